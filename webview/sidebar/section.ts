import { OPTIONS } from '../../src/options/catalog';
import type { SectionName } from '../../src/options/option';
import { PARAMETER_NAMES, type ParameterName } from '../../src/options/parameters';
import type { SessionState } from '../../src/protocol/webview-messages';
import { type Child, h } from '../shared/dom';
import { host } from '../shared/host';
import { Field } from './field';
import { FIELD_RULES } from './field-rules';

/** The sections that fold away, in their order. The basics are always open. */
export const FOLD_TITLES: Record<Exclude<SectionName, 'basics'>, string> = {
  columns: 'Columns',
  rolling: 'Rolling average',
  format: 'File format',
  advanced: 'Advanced',
};

const openTitles = new Set((host.getState() as string[] | undefined) ?? []);

function fieldNames(section: string): ParameterName[] {
  const rank = (name: ParameterName): number => (FIELD_RULES[name]?.comesFirst ? 0 : 1);
  return PARAMETER_NAMES.filter((name) => OPTIONS[name].field?.section === section).sort((a, b) => rank(a) - rank(b));
}

/** The remarks of half-width fields go under their row. */
function cellsOf(fields: Field[]): HTMLElement[] {
  const cells: HTMLElement[] = [];
  const waiting: HTMLElement[] = [];
  for (const field of fields) {
    if (!field.isHalfWidth || waiting.length === 2) cells.push(...waiting.splice(0));
    cells.push(field.element);
    if (field.isHalfWidth) waiting.push(field.remarks);
  }
  return [...cells, ...waiting];
}

function fold(title: string, mark: HTMLElement, content: HTMLElement): HTMLElement {
  const summary = h('summary', {}, title, mark);
  const details = h<HTMLDetailsElement>('details', { open: openTitles.has(title) }, summary, content);
  details.addEventListener('toggle', () => {
    openTitles[details.open ? 'add' : 'delete'](title);
    host.setState([...openTitles]);
  });
  return details;
}

/** The fields that the catalogue puts in one section. With a title, it folds away. */
export class Section {
  readonly element: HTMLElement;
  private readonly fields: Field[];
  private readonly mark = h('span', { class: 'muted changed' });

  /** @param action A link that follows the fields. */
  constructor(name: string, title?: string, action?: Child) {
    this.fields = fieldNames(name).map((field) => new Field(field));
    const grid = h('div', { class: 'fields' }, ...cellsOf(this.fields), action);
    this.element = title ? fold(title, this.mark, grid) : grid;
  }

  show(state: SessionState): void {
    for (const field of this.fields) field.show(state);
    const count = this.fields.filter(({ name }) => state.parameters[name] !== undefined).length;
    this.mark.textContent = count > 0 ? `${count} set` : '';
  }
}
