import { h, setAttributes, setChildren } from '../../shared/dom';
import { oneAtATime } from './pacing';
import { RowScroller } from '../tables/scroller';

/** Rows fetched beyond those in view, to either side. */
const SPARE_ROWS = 30;
const MAX_PAGE_ROWS = 300;
/** ARIA counts rows from 1, which is the header. */
const FIRST_ROW_INDEX = 2;

let listCount = 0;

interface AnyPage {
  rowCount: number;
  start: number;
  rows: unknown[];
}

export interface PageClient<Page extends AnyPage> {
  /** Undefined where there is nothing to show, and null where a newer question has replaced this one. */
  page(start: number, count: number): Promise<Page | undefined | null>;
  /** A page has come. It is new unless it only holds other rows of the same list. */
  onPage(isNew: boolean): void;
  onPress(row: Page['rows'][number], index: number, event: MouseEvent): void;
  /** The rows in view are at hand. */
  draw(): void;
}

/** Holds the page of a list that its scroller has in view, and fetches another when that no longer covers it. */
export class PagedRows<Page extends AnyPage> {
  readonly scroller = new RowScroller(() => this.show());
  page?: Page;
  private readonly body = h('div', { role: 'rowgroup' });
  private readonly idPrefix = `list-${++listCount}-row-`;
  private isStale = false;
  /** While the rows on screen are those of another list, their numbers mean nothing. */
  private isReplaced = false;

  constructor(private readonly client: PageClient<Page>) {
    this.scroller.pane.append(this.body);
    // The rows are made anew as the selection changes, so a click is taken when the button goes down.
    this.body.addEventListener('mousedown', (event) => {
      const index = Number((event.target as Element).closest('[aria-rowindex]')?.ariaRowIndex) - FIRST_ROW_INDEX;
      const row = this.rowAt(index);
      if (!row || event.button !== 0 || this.isReplaced) return;
      event.preventDefault();
      this.scroller.element.focus();
      client.onPress(row, index, event);
    });
  }

  get rowCount(): number {
    return this.page?.rowCount ?? 0;
  }

  rowAt(index: number | undefined): Page['rows'][number] | undefined {
    return index === undefined ? undefined : this.page?.rows[index - this.page.start];
  }

  /** Fetches the rows again, once they are on show. The old ones stay until the new have come. */
  refresh(): void {
    this.isStale = true;
    this.fetch();
  }

  /** The same for another list, from its top. */
  restart(): void {
    this.isStale = this.isReplaced = true;
    this.scroller.scrollTo(0);
  }

  show(): void {
    if (this.isCovered()) this.client.draw();
    else this.fetch();
  }

  /** Replaces the rows in view, and says whether the one at the cursor is among them. */
  drawRows(
    cursor: number | undefined,
    elementOf: (row: Page['rows'][number], index: number) => HTMLElement | undefined,
  ): boolean {
    const { element, first, visibleCount } = this.scroller;
    const elements = Array.from({ length: visibleCount }, (_, offset) => {
      const index = first + offset;
      const row = this.rowAt(index);
      const own = row ? elementOf(row, index) : undefined;
      if (own) setAttributes(own, { id: this.idPrefix + index, role: 'row', 'aria-rowindex': index + FIRST_ROW_INDEX });
      return own;
    });
    setChildren(this.body, ...elements);
    const atCursor = cursor === undefined ? undefined : elements[cursor - first];
    setAttributes(element, { 'aria-rowcount': this.rowCount + 1, 'aria-activedescendant': atCursor?.id });
    return atCursor !== undefined;
  }

  private readonly fetch = oneAtATime(async () => {
    const { element, first, visibleCount } = this.scroller;
    if (element.clientHeight === 0 || this.isCovered()) return;
    const isNew = this.isStale;
    this.isStale = false;
    element.setAttribute('aria-busy', 'true');
    const count = Math.min(MAX_PAGE_ROWS, visibleCount + 2 * SPARE_ROWS);
    const page = await this.client.page(Math.max(0, first - SPARE_ROWS), count);
    if (page === null) return;
    element.removeAttribute('aria-busy');
    this.page = page;
    this.isReplaced &&= this.isStale;
    this.scroller.setRowCount(this.rowCount);
    if (!this.isStale) this.client.onPage(isNew);
    this.show();
  });

  private isCovered(): boolean {
    const { first, visibleCount } = this.scroller;
    const last = Math.min(first + Math.min(visibleCount, MAX_PAGE_ROWS - 2 * SPARE_ROWS), this.rowCount) - 1;
    const hasRows = this.rowCount === 0 || (this.rowAt(first) !== undefined && this.rowAt(last) !== undefined);
    return hasRows && !this.isStale;
  }
}
