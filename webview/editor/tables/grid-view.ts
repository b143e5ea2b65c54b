import type { Cell, Page, PageColumn, PageRow, TableSpec } from '../../../src/protocol/tables';
import { fillWhenChanged, h, onClick, setAttributes } from '../../shared/dom';
import { SUSPECT_HINTS, TERM_HINTS, headingOf } from './headings';
import { SERIES_CELL_EXTRA, seriesCell, trendClass } from './series-cell';

const MAX_COLUMN_CHARACTERS = 40;
const CELL_PADDING = 16;
const ARROW_PADDING = 6;
const TERM_COLUMNS = ['type', 'state', 'kind'];

/** A page with the question that it answers. */
export interface ShownPage extends Page {
  spec: TableSpec;
}

/** The row of headings, which also sets the widths of the columns. */
export class GridHead {
  readonly element = h('div', { class: 'row head', role: 'row', 'aria-rowindex': 1 });
  private widths: number[] = [];

  constructor(
    private readonly grid: HTMLElement,
    private readonly onSort: (column: string) => void,
  ) {}

  /** Until then columns only widen, so that they do not jump about while the user scrolls. */
  resetWidths(): void {
    this.widths = [];
  }

  show({ spec, columns, rows, pass }: ShownPage): void {
    const headings = columns.map(({ name }) => headingOf(spec.name, name));
    this.widths = headings.map(({ label }, column) => {
      // A character is as wide as a digit on average, but names are often in capitals.
      const stretch = columns[column].name === 'series' ? 1.25 : 1;
      const lengths = rows.map(({ cells }) => cells[column].text.length * stretch);
      return Math.min(MAX_COLUMN_CHARACTERS, Math.max(this.widths[column] ?? 0, label.length + 0.5, ...lengths));
    });
    const tracks = this.widths.map((width, column) => {
      const padding = isArrowColumn(columns[column].name, pass) ? ARROW_PADDING : CELL_PADDING;
      const extra = column === 0 && rows[0]?.sparkline ? SERIES_CELL_EXTRA : 0;
      return `calc(${width}ch + ${padding + extra}px)`;
    });
    this.grid.style.setProperty('--columns', tracks.join(' '));

    fillWhenChanged(this.element, headings, () =>
      headings.map(({ label, hint }, column) => {
        const button = onClick(h('button', { title: hint }, label), () => this.onSort(columns[column].name));
        return h('span', { role: 'columnheader' }, button);
      }),
    );
    columns.forEach((column, index) => {
      setAttributes(this.element.children[index], {
        class: columnClass(column, pass),
        'aria-sort': spec.sort?.column === column.name && (spec.sort.isDescending ? 'descending' : 'ascending'),
      });
    });
  }
}

/** Only the screener describes a pass, and it has a narrow column of arrows for each. */
function isArrowColumn(name: string, pass: number | undefined): boolean {
  return pass !== undefined && name.startsWith('trend_');
}

function columnClass({ name, isNumeric }: PageColumn, pass: number | undefined): string {
  if (name === 'series') return 'series';
  if (isArrowColumn(name, pass)) return name === `trend_${pass}` ? 'arrow chosen' : 'arrow';
  return isNumeric ? 'number' : '';
}

function cellElement(
  { text, trend, hint, isWarning }: Cell,
  column: PageColumn,
  { spec, pass }: ShownPage,
): HTMLElement {
  const terms = spec.name === 'suspects' ? SUSPECT_HINTS : TERM_HINTS;
  const title = TERM_COLUMNS.includes(column.name) ? terms[text] : hint;
  return h(
    'span',
    {
      role: 'gridcell',
      class: `${columnClass(column, pass)} ${isWarning ? 'doubtful' : (trendClass(trend) ?? '')}`,
      title,
    },
    text,
  );
}

export function rowElement(page: ShownPage, row: PageRow, isSelected: boolean, isTicked: boolean): HTMLElement {
  const cells = row.cells.map((cell, column) =>
    column === 0 && row.sparkline
      ? seriesCell(cell.text, row.sparkline, isTicked)
      : cellElement(cell, page.columns[column], page),
  );
  const attributes = {
    class: row.isProvisional ? 'row provisional' : 'row',
    'aria-selected': String(isSelected),
  };
  return h('div', attributes, ...cells);
}
