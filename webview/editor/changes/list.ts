import type { Change, ChangesPage } from '../../../src/protocol/changes';
import { clamp, fillWhenChanged, h, setAttributes } from '../../shared/dom';
import { PagedRows } from '../requests/paged-rows';

const WIDEST_COLUMN = 40;
/** A character is as wide as a digit on average, but names are often in capitals. */
const NAME_STRETCH = 1.25;

export interface ShownChanges extends ChangesPage {
  isPending: boolean;
}

interface ListColumn {
  heading: string;
  hint?: string;
  isNumeric?: boolean;
  stretch?: number;
  textOf(change: Change): string;
  classOf?(change: Change): string;
}

function columnsOf({ isPending, rows }: ShownChanges): ListColumn[] {
  const names: ListColumn = { heading: 'Series', stretch: NAME_STRETCH, textOf: ({ series = '' }) => series };
  return [
    ...(rows[0]?.series === undefined ? [] : [names]),
    { heading: 'Pass', isNumeric: true, textOf: ({ pass }) => String(pass) },
    {
      heading: isPending ? 'Would turn' : 'Turned',
      textOf: ({ isTop }) => (isTop ? '↘ down' : '↗ up'),
      classOf: ({ isTop }) => (isTop ? 'falling' : 'rising'),
    },
    { heading: 'Value', hint: 'The value of the top or bottom', isNumeric: true, textOf: ({ value }) => value },
    { heading: 'Time', hint: 'The time of the top or bottom', textOf: ({ time }) => time },
    { heading: isPending ? 'Last row' : 'Certain at', textOf: ({ knownAt }) => knownAt },
    { heading: 'Change since', hint: 'From the turn to the last row', isNumeric: true, textOf: ({ since }) => since },
  ];
}

export interface ChangesSource {
  page(start: number, count: number): Promise<ShownChanges | undefined>;
  onChoose(change: Change): void;
}

/** The rows of the Changes tab, of which only those in view exist. */
export class ChangesList {
  private readonly head = h('div', { class: 'row head', role: 'row', 'aria-rowindex': 1 });
  private readonly rows = new PagedRows<ShownChanges>({
    page: (start, count) => this.source.page(start, count),
    onPage: (isNew) => isNew && (this.widths = []),
    onPress: (_, index) => this.select(index),
    draw: () => this.draw(),
  });
  private readonly scroller = this.rows.scroller;
  readonly element = this.scroller.element;
  /** The row that was chosen. New turns move it to another place in the list. */
  private chosen?: Change;
  private cursor?: number;
  private widths: number[] = [];

  constructor(private readonly source: ChangesSource) {
    const { element } = this;
    this.scroller.pane.prepend(this.head);
    setAttributes(element, { role: 'grid', tabindex: 0, 'aria-label': 'Changes table' });
    element.addEventListener('keydown', (event) => {
      const step = this.scroller.stepOf(event.key);
      if (step === undefined || this.rows.rowCount === 0) return;
      event.preventDefault();
      this.select((this.cursor ?? this.scroller.first - 1) + step);
    });
  }

  refresh(): void {
    this.rows.refresh();
  }

  restart(): void {
    this.cursor = this.chosen = undefined;
    this.rows.restart();
  }

  /** The row is chosen once it is drawn, since it may not have been fetched yet. */
  private select(index: number): void {
    this.cursor = clamp(index, 0, this.rows.rowCount - 1);
    this.chosen = undefined;
    this.scroller.reveal(this.cursor);
  }

  private followCursor({ rows, start }: ShownChanges): void {
    const { chosen } = this;
    if (chosen) {
      const place = rows.findIndex(
        ({ series, pass, time, isTop }) =>
          series === chosen.series && pass === chosen.pass && time === chosen.time && isTop === chosen.isTop,
      );
      this.cursor = place < 0 ? undefined : start + place;
      return;
    }
    this.chosen = this.rows.rowAt(this.cursor);
    if (this.chosen) this.source.onChoose(this.chosen);
  }

  private draw(): void {
    const { page } = this.rows;
    const columns = page?.rowCount ? columnsOf(page) : [];
    if (page) this.followCursor(page);
    this.showHead(columns, page?.rows ?? []);
    this.rows.drawRows(this.cursor, (change, index) => {
      const cells = columns.map(({ isNumeric, textOf, classOf }) =>
        h('span', { role: 'gridcell', class: isNumeric ? 'number' : classOf?.(change) }, textOf(change)),
      );
      const className = page?.isPending ? 'row provisional' : 'row';
      return h('div', { class: className, 'aria-selected': String(index === this.cursor) }, ...cells);
    });
  }

  /** Columns only widen while the user scrolls, so that they do not jump about. */
  private showHead(columns: ListColumn[], rows: Change[]): void {
    this.widths = columns.map(({ heading, stretch = 1, textOf }, place) => {
      const lengths = rows.map((change) => textOf(change).length * stretch);
      return Math.min(WIDEST_COLUMN, Math.max(this.widths[place] ?? 0, heading.length + 0.5, ...lengths));
    });
    this.element.style.setProperty('--columns', this.widths.map((width) => `calc(${width}ch + 20px)`).join(' '));
    this.element.classList.toggle('is-empty', columns.length === 0);
    fillWhenChanged(this.head, columns, () =>
      columns.map(({ heading, hint, isNumeric }) =>
        h('span', { role: 'columnheader', class: isNumeric && 'number', title: hint }, heading),
      ),
    );
  }
}
