import type { Page, RowType, TableName, TableSpec } from '../../../src/protocol/tables';
import { h, onClick } from '../../shared/dom';
import { type Option, Select, checkbox, textField } from '../../shared/toolkit';
import type { Model } from '../state/model';
import { Choices } from './choices';

const MAX_TYPED = 200;

const TURN_TYPES: Option[] = [
  ['', 'Tops and bottoms'],
  ['top', 'Tops'],
  ['bottom', 'Bottoms'],
];

/** The choices for each table's column of words. Tables that have them can also be filtered by pass. */
const TYPES: Partial<Record<TableName, Option[]>> = {
  bars: [
    ['', 'All bars'],
    ['window', 'Window bars'],
    ['gap', 'Gap bars'],
  ],
  reversals: TURN_TYPES,
  turns: TURN_TYPES,
  stacked: TURN_TYPES,
  legs: [
    ['', 'Up and down'],
    ['up', 'Up'],
    ['down', 'Down'],
  ],
  series: [
    ['', 'Any trend'],
    ['up', 'Rising'],
    ['down', 'Falling'],
  ],
};

/** These describe the whole series, and not some period of it. */
const TIMELESS: TableName[] = ['series', 'present', 'passes'];

function passOptions(table: TableName, passCount: number, chosen: number | undefined): Option[] {
  const passes = Array.from({ length: passCount }, (_, index) => index + 1);
  if (chosen !== undefined && chosen > passCount) passes.push(chosen);
  const options = passes.map((pass): Option => [
    String(pass),
    table === 'stacked' ? `Order ${pass} and up` : `Pass ${pass}`,
  ]);
  return table === 'series' ? options : [['', table === 'stacked' ? 'All orders' : 'All passes'], ...options];
}

/** The controls that choose a table's rows. */
export class Filters {
  private readonly choices = new Choices();
  private table: TableName = 'reversals';

  private readonly passSelect = new Select('Filter by pass', (value) => this.change(() => this.setPass(Number(value))));
  private readonly typeSelect = new Select('Filter by type', (value) =>
    this.change(() => (this.choices.types[this.table] = (value || undefined) as RowType | undefined)),
  );
  private readonly visibleBox = checkbox('Visible period', (isChecked) =>
    this.change(() => (this.choices.isVisibleOnly = isChecked)),
  );
  private readonly turnedField = textField(
    'Turned in the last',
    (text) => this.change(() => (this.choices.turnedWithin = text.slice(0, MAX_TYPED))),
    { class: 'inline', placeholder: '10 days', title: 'Only the series whose last turn became certain this recently' },
  );
  private readonly latest = h('span', { class: 'muted', hidden: true });
  private readonly searchField = textField(
    'Search series',
    (text) => this.change(() => (this.choices.search = text.slice(0, MAX_TYPED))),
    { class: 'inline unlabelled', placeholder: 'Search', title: 'A part of the name, or several between commas' },
  );
  private readonly largest = { down: this.largestChip('down', 'falls'), up: this.largestChip('up', 'rises') };
  readonly element = h(
    'div',
    { class: 'filters' },
    this.largest.down,
    this.largest.up,
    this.passSelect.element,
    this.typeSelect.element,
    this.turnedField,
    this.latest,
    this.searchField,
    this.visibleBox,
  );

  constructor(
    private readonly model: Model,
    private readonly onChange: () => void,
  ) {
    this.visibleBox.title = 'Only the rows of the period that the chart shows';
    this.passSelect.element.title = 'The scale: each pass finds larger turns than the one below';
  }

  get spec(): TableSpec {
    const { table, choices, model } = this;
    if (table === 'series') {
      const { search, turnedWithin } = choices;
      const pass = model.viewState.get('screenPass');
      return { name: table, sort: choices.sortOf(table), pass, type: choices.types[table], search, turnedWithin };
    }
    const name = table === 'legs' && choices.largest ? 'moves' : table;
    return {
      name,
      sort: choices.sortOf(name),
      pass: TYPES[table] && choices.pass,
      type: name === 'moves' ? choices.largest : choices.types[name],
      within: choices.isVisibleOnly && !TIMELESS.includes(name) ? model.viewport.range.value : undefined,
    };
  }

  get isFiltered(): boolean {
    const { name, pass, type, within, search, turnedWithin } = this.spec;
    return Boolean((pass && name !== 'series') || type || within || search || turnedWithin);
  }

  get isSorted(): boolean {
    return this.choices.isSorted(this.spec.name);
  }

  cycleSort(column: string): void {
    this.change(() => this.choices.cycleSort(this.spec.name, column));
  }

  show(table: TableName): void {
    this.table = table;
    const { name, type = '' } = this.spec;
    const hasValues = this.model.viewport.overview.value?.hasValues ?? false;
    const types = hasValues ? TYPES[table] : undefined;
    this.passSelect.element.hidden = !types;
    this.typeSelect.element.hidden = !types || name === 'moves';
    this.turnedField.hidden = table !== 'series' || !hasValues;
    this.latest.hidden = this.turnedField.hidden || !this.choices.turnedWithin;
    this.searchField.hidden = table !== 'series';
    this.visibleBox.hidden = TIMELESS.includes(table) || !hasValues;
    for (const [direction, chip] of Object.entries(this.largest)) {
      chip.hidden = table !== 'legs';
      chip.setAttribute('aria-pressed', String(direction === this.choices.largest));
    }
    if (types && name !== 'moves') this.typeSelect.show(types, type);
  }

  /** The passes come with a page, since "As known on" must not give away how many there will be. */
  showPasses({ passCount, pass = this.choices.pass, latest }: Page): void {
    this.latest.textContent = latest ? `to ${latest}` : '';
    this.passSelect.show(passOptions(this.table, passCount, pass), String(pass ?? ''));
  }

  private setPass(pass: number): void {
    if (this.table === 'series') this.model.viewState.set({ screenPass: pass });
    else this.choices.pass = pass || undefined;
  }

  private largestChip(direction: RowType, moves: string): HTMLElement {
    const title = `The largest ${moves} of any pass, each once: a leg that overlaps a larger one is left out`;
    return onClick(h('button', { class: 'chip', type: 'button', title }, `Largest ${moves}`), () =>
      this.change(() => this.choices.toggleLargest(direction)),
    );
  }

  private change(apply: () => void): void {
    apply();
    this.show(this.table);
    this.onChange();
  }
}
