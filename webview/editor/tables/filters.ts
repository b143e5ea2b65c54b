import type { Page, RowType, TableName, TableSpec } from '../../../src/protocol/tables';
import { h, onClick } from '../../shared/dom';
import { type Option, Select, checkbox, textField } from '../../shared/toolkit';
import type { Model } from '../state/model';
import { watch } from '../state/watch';
import { Choices, MAX_TYPED } from './choices';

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
  stacked: TURN_TYPES,
  moves: [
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
const TIMELESS: TableName[] = ['series', 'passes', 'suspects'];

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
  private readonly choices: Choices;
  private table: TableName = 'reversals';

  private readonly passSelect = new Select('Filter by pass', (value) => this.setPass(Number(value) || undefined));
  private readonly typeSelect = new Select('Filter by type', (value) =>
    this.choices.setType(this.table, (value || undefined) as RowType | undefined),
  );
  private readonly visibleBox = checkbox('Visible period', (isVisibleOnly) => {
    // The box also reports what it was told to show.
    if (isVisibleOnly !== this.choices.chosen.isVisibleOnly) this.choices.set({ isVisibleOnly });
  });
  private readonly turnedField = textField('Turned within', (turnedWithin) => this.choices.set({ turnedWithin }), {
    class: 'inline',
    maxlength: MAX_TYPED,
    placeholder: 'any time',
    title: 'Only the series whose last turn became certain this recently, such as 10 days or 4 hours',
  });
  private readonly latest = h('span', { class: 'muted', hidden: true });
  private readonly searchField = textField('Search series', (search) => this.choices.set({ search }), {
    class: 'inline unlabelled',
    maxlength: MAX_TYPED,
    placeholder: 'Search',
    title: 'A part of the name, or several between commas',
  });
  private readonly largest = {
    down: this.largestChip('down', 'Largest falls', 'Each fall once and whole, from the highest point before it'),
    up: this.largestChip('up', 'Largest rises', 'Each rise once and whole, from the lowest point before it'),
  };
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
    onChange: () => void,
  ) {
    const { viewState } = model;
    this.choices = new Choices(viewState);
    watch(
      () => [viewState.get('filters'), viewState.get('screenPass')],
      () => {
        this.show(this.table);
        onChange();
      },
    );
    this.visibleBox.title = 'Only the rows of the period that the chart shows';
    this.passSelect.element.title = 'The scale: each pass finds larger turns than the one below';
  }

  get spec(): TableSpec {
    const { table, choices, model } = this;
    const { pass, types, largest, isVisibleOnly, search, turnedWithin } = choices.chosen;
    const name = table === 'moves' && largest ? 'largest' : table;
    const spec = { name, sort: choices.sortOf(name), type: name === 'largest' ? largest : types[name] };
    if (name === 'series') return { ...spec, pass: model.viewState.get('screenPass'), search, turnedWithin };
    const within = isVisibleOnly && !TIMELESS.includes(name) ? model.viewport.range.value : undefined;
    return { ...spec, pass: TYPES[name] && pass, within };
  }

  get isFiltered(): boolean {
    const { name, pass, type, within, search, turnedWithin } = this.spec;
    return Boolean((pass && name !== 'series') || (type && name !== 'largest') || within || search || turnedWithin);
  }

  get isSorted(): boolean {
    return this.choices.chosen.sorts[this.spec.name] !== undefined;
  }

  cycleSort(column: string): void {
    this.choices.cycleSort(this.spec.name, column);
  }

  clear(): void {
    this.choices.clear(this.table);
  }

  show(table: TableName): void {
    this.table = table;
    const { name, type = '' } = this.spec;
    const { largest, isVisibleOnly, search, turnedWithin } = this.choices.chosen;
    const hasValues = this.model.viewport.overview.value?.hasValues ?? false;
    const types = hasValues ? TYPES[name] : undefined;
    this.passSelect.element.hidden = this.typeSelect.element.hidden = !types;
    this.turnedField.hidden = table !== 'series' || !hasValues;
    this.latest.hidden = this.turnedField.hidden || !turnedWithin;
    this.searchField.hidden = table !== 'series';
    this.visibleBox.hidden = TIMELESS.includes(table) || !hasValues;
    for (const [direction, chip] of Object.entries(this.largest)) {
      chip.hidden = table !== 'moves';
      chip.setAttribute('aria-pressed', String(direction === largest));
    }
    if (types) this.typeSelect.show(types, type);
    this.visibleBox.checked = isVisibleOnly;
    this.searchField.value = search;
    this.turnedField.value = turnedWithin;
  }

  /** The passes come with a page, since "As known on" must not give away how many there will be. */
  showPasses({ passCount, pass = this.choices.chosen.pass, latest }: Page): void {
    this.latest.textContent = latest ? `to ${latest}` : '';
    this.passSelect.show(passOptions(this.table, passCount, pass), String(pass ?? ''));
  }

  private setPass(pass: number | undefined): void {
    if (this.table === 'series') this.model.viewState.set({ screenPass: pass });
    else this.choices.set({ pass });
  }

  private largestChip(direction: RowType, label: string, title: string): HTMLElement {
    return onClick(h('button', { class: 'chip', type: 'button', title }, label), () =>
      this.choices.toggleLargest(direction),
    );
  }
}
