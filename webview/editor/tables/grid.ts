import type { PageRow, TableName } from '../../../src/protocol/tables';
import { clamp, setAttributes } from '../../shared/dom';
import { type PageClient, PagedRows } from '../requests/paged-rows';
import { GridHead, type ShownPage, rowElement } from './grid-view';

export interface GridSource extends Pick<PageClient<ShownPage>, 'page'> {
  isTicked(row: PageRow): boolean;
  onTick(row: PageRow): void;
  onSort(column: string): void;
  onChoose(row: PageRow): void;
  onOpen(row: PageRow): void;
  onCopy(): void;
}

/** A table of any length. Rows are selected, sorted and fetched by their number alone. */
export class Grid {
  private readonly rows = new PagedRows<ShownPage>({
    page: (start, count) => this.source.page(start, count),
    onPage: (isNew) => this.takePage(isNew),
    onPress: (row, index, event) => this.click(row, index, event),
    draw: () => this.draw(),
  });
  private readonly scroller = this.rows.scroller;
  readonly element = this.scroller.element;
  private readonly head = new GridHead(this.element, (column) => this.source.onSort(column));
  /** The selection runs from where it began to where the keyboard is. */
  private selected?: { anchor: number; cursor: number };
  private table?: TableName;
  /** A row that was chosen by key before it had been fetched. */
  private awaited?: number;

  constructor(private readonly source: GridSource) {
    const { element } = this;
    this.scroller.pane.prepend(this.head.element);
    setAttributes(element, { role: 'grid', tabindex: 0, 'aria-multiselectable': 'true' });
    element.addEventListener('keydown', (event) => event.target === element && this.press(event));
  }

  get selection(): { start: number; count: number } | undefined {
    if (!this.selected) return undefined;
    const { anchor, cursor } = this.selected;
    return { start: Math.min(anchor, cursor), count: Math.abs(anchor - cursor) + 1 };
  }

  get rowCount(): number {
    return this.rows.rowCount;
  }

  /** Fetches the rows again. The old ones stay until the new have come. */
  refresh(): void {
    this.rows.refresh();
  }

  /** The same for other rows, or another order: from the top, with none selected. */
  restart(): void {
    this.selected = this.awaited = undefined;
    this.rows.restart();
  }

  /** Follows a selection that was made elsewhere. */
  mark(index: number | undefined, isRevealed: boolean): void {
    this.selected = index === undefined ? undefined : { anchor: index, cursor: index };
    if (index !== undefined && isRevealed) this.scroller.reveal(index);
    else this.show();
  }

  show(): void {
    this.rows.show();
  }

  private takePage(isNew: boolean): void {
    const table = this.rows.page?.spec.name;
    if (isNew) this.head.resetWidths();
    if (table !== this.table) this.element.scrollLeft = 0;
    this.table = table;
    const awaited = this.rows.rowAt(this.awaited);
    if (!awaited) return;
    this.awaited = undefined;
    this.source.onChoose(awaited);
  }

  private draw(): void {
    const { selected, selection } = this;
    const { page } = this.rows;
    this.head.element.hidden = !page;
    if (page) this.head.show(page);
    this.rows.drawRows(selected?.cursor, (row, index) => {
      const isSelected = !!selection && index >= selection.start && index < selection.start + selection.count;
      return page && rowElement(page, row, isSelected, this.source.isTicked(row));
    });
  }

  private moveTo(target: number, isExtending: boolean): void {
    const cursor = clamp(target, 0, this.rowCount - 1);
    this.selected = { anchor: isExtending ? (this.selected?.anchor ?? cursor) : cursor, cursor };
    const row = this.rows.rowAt(cursor);
    this.awaited = row || isExtending ? undefined : cursor;
    if (row && !isExtending) this.source.onChoose(row);
    this.scroller.reveal(cursor);
  }

  private click(row: PageRow, index: number, event: MouseEvent): void {
    if ((event.target as Element).closest('.tick')) this.source.onTick(row);
    else if (event.detail === 2) this.source.onOpen(row);
    else this.moveTo(index, event.shiftKey);
  }

  private press(event: KeyboardEvent): void {
    const step = this.scroller.stepOf(event.key);
    const shortcut = (event.ctrlKey || event.metaKey) && event.key.toLowerCase();
    const row = this.selected && this.rows.rowAt(this.selected.cursor);
    if (this.rowCount === 0) return;
    if (step !== undefined) this.moveTo((this.selected?.cursor ?? this.scroller.first - 1) + step, event.shiftKey);
    else if (event.key === 'Enter' && row) this.source.onOpen(row);
    else if (event.key === ' ' && row?.sparkline) this.source.onTick(row);
    else if (shortcut === 'c') this.source.onCopy();
    else if (shortcut === 'a') this.selected = { anchor: this.rowCount - 1, cursor: 0 };
    else return;
    // VS Code would otherwise select or copy the whole page.
    event.preventDefault();
    event.stopPropagation();
    this.show();
  }
}
