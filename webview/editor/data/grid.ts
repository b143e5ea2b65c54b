import type { DataColumn, DataPage, DataRow, RowFate } from '../../../src/protocol/data';
import { clamp, fillWhenChanged, h, onClick, setAttributes } from '../../shared/dom';
import { PagedRows } from '../requests/paged-rows';
import { ROLE_NAMES } from './roles';

const WIDEST_COLUMN = 32;
const FATE_WIDTH = 12;

export const FATE_NAMES: Record<RowFate, string> = {
  used: 'used',
  missing: 'missing',
  unreadable: 'unreadable',
  passedOver: 'passed over',
  unread: '',
  later: 'not yet known',
};

export interface DataSource {
  /** Undefined where there is nothing to show. */
  page(start: number, count: number): Promise<DataPage | undefined>;
  onHeading(column: DataColumn, button: HTMLElement): void;
  onSelect(row: DataRow | undefined): void;
  onOpen(row: DataRow): void;
}

function roleText({ roles }: DataColumn): string {
  return roles.map((role) => ROLE_NAMES[role]).join(', ');
}

function classOf({ content, roles }: DataColumn): string {
  return `${content === 'number' ? 'number' : ''} ${roles.length > 0 ? 'in-use' : ''}`;
}

function cellsOf({ line, fate, cells, reason }: DataRow, columns: DataColumn[]): HTMLElement[] {
  const cell = (className: string, text = ''): HTMLElement => h('span', { role: 'gridcell', class: className }, text);
  const own =
    typeof cells === 'string'
      ? [h('span', { role: 'gridcell', class: 'whole', title: cells }, cells)]
      : columns.map((column, place) => cell(classOf(column), cells[place]));
  return [cell('number muted', String(line)), cell('fate', FATE_NAMES[fate]), ...own, cell('reason', reason)];
}

/** The lines of the source, of which only those in view exist. */
export class DataGrid {
  private readonly head = h('div', { class: 'row head', role: 'row', 'aria-rowindex': 1 });
  private readonly rows = new PagedRows<DataPage>({
    page: (start, count) => this.source.page(start, count),
    onPage: (isNew) => isNew && this.startList(),
    onPress: (row, index, { detail }) => (detail === 2 ? this.source.onOpen(row) : this.select(index)),
    draw: () => this.draw(),
  });
  private readonly scroller = this.rows.scroller;
  readonly element = this.scroller.element;
  private cursor?: number;
  /** The row to select when the next page has told how many there are. */
  private wanted?: number;
  private widths: number[] = [];

  constructor(private readonly source: DataSource) {
    const { element } = this;
    this.scroller.pane.prepend(this.head);
    setAttributes(element, { role: 'grid', tabindex: 0, 'aria-label': 'Data table' });
    element.addEventListener('keydown', (event) => event.target === element && this.press(event));
  }

  refresh(): void {
    this.rows.refresh();
  }

  /** Shows another list of rows, from its top or with one of them selected. */
  restart(selected?: number): void {
    [this.cursor, this.wanted] = [undefined, selected];
    this.rows.restart();
  }

  private startList(): void {
    const { wanted } = this;
    [this.widths, this.wanted] = [[], undefined];
    if (wanted !== undefined) this.select(wanted);
  }

  private select(index: number): void {
    this.cursor = clamp(index, 0, this.rows.rowCount - 1);
    this.scroller.reveal(this.cursor);
  }

  private press(event: KeyboardEvent): void {
    const step = this.scroller.stepOf(event.key);
    const row = this.rows.rowAt(this.cursor);
    if (this.rows.rowCount === 0) return;
    if (step !== undefined) this.select((this.cursor ?? this.scroller.first - 1) + step);
    else if (event.key === 'Enter' && row) this.source.onOpen(row);
    else return;
    event.preventDefault();
  }

  private draw(): void {
    const { cursor } = this;
    const columns = this.rows.page?.columns ?? [];
    this.showHead(columns);
    const isCursorDrawn = this.rows.drawRows(cursor, (row, index) => {
      const attributes = { class: `row ${row.fate}`, title: row.reason, 'aria-selected': String(index === cursor) };
      return h('div', attributes, ...cellsOf(row, columns));
    });
    if (cursor === undefined || isCursorDrawn) this.source.onSelect(this.rows.rowAt(cursor));
  }

  /** Columns only widen while the user scrolls, so that they do not jump about. */
  private showHead(columns: DataColumn[]): void {
    const rows = this.rows.page?.rows.filter(({ fate }) => fate !== 'passedOver') ?? [];
    this.widths = columns.map((column, place) => {
      const heading = column.name.length + 2 + (column.roles.length > 0 ? roleText(column).length + 2 : 0);
      const lengths = rows.map(({ cells }) => (typeof cells === 'string' ? 0 : (cells[place]?.length ?? 0)));
      return Math.min(WIDEST_COLUMN, Math.max(this.widths[place] ?? 0, heading, ...lengths));
    });
    const widths = [Math.max(4, String(this.rows.page?.lineCount).length), FATE_WIDTH, ...this.widths];
    const tracks = widths.map((width) => `calc(${width}ch + 18px)`);
    this.element.style.setProperty('--columns', `${tracks.join(' ')} minmax(24ch, 1fr)`);
    this.element.style.setProperty('--cell-count', String(Math.max(1, columns.length)));

    const heading = (text: string, className?: string): HTMLElement =>
      h('span', { role: 'columnheader', class: className }, text);
    fillWhenChanged(this.head, columns, () => [
      heading('Line', 'number'),
      heading('Read as'),
      ...columns.map((column) => this.columnHeading(column)),
      heading('Reason'),
    ]);
  }

  private columnHeading(column: DataColumn): HTMLElement {
    const role = column.roles.length > 0 && h('span', { class: 'role' }, roleText(column));
    const attributes = { type: 'button', 'aria-haspopup': 'menu', title: `Change the role of ${column.name}` };
    const button = h('button', attributes, role, role && ' ', h('span', { class: 'name' }, column.name));
    onClick(button, () => this.source.onHeading(column, button));
    return h('span', { role: 'columnheader', class: classOf(column) }, button);
  }
}
