import { countOf } from '../../../src/messages/text';
import type { PageRow, RowRange, TableName, TableSpec } from '../../../src/protocol/tables';
import type { SessionState } from '../../../src/protocol/webview-messages';
import { type Child, h, link, onClick, setChildren } from '../../shared/dom';
import { send } from '../../shared/host';
import { textField } from '../../shared/toolkit';
import { compareButton, toggleCompared } from '../compare/choosing';
import type { Model } from '../state/model';
import { askOrFault } from '../requests/queries';
import { watch } from '../state/watch';
import { Filters } from './filters';
import { Grid } from './grid';
import type { ShownPage } from './grid-view';
import { RowLink } from './row-link';
import { SeriesOpener } from './series-opener';
import { SummaryLine } from './summary';

/** These show more than the table of that name has, so Export always offers both. */
const EDITORS_OWN: TableName[] = ['reversals', 'moves', 'largest', 'series'];

/** While the filters are folded, nothing else says which pass the screener describes, or that Legs is ranked. */
function foldedLabel({ name, type }: TableSpec, page: ShownPage | undefined): string {
  if (name === 'largest') return `Largest ${type === 'up' ? 'rises' : 'falls'} ▾`;
  return page?.pass ? `Pass ${page.pass} ▾` : 'Filters';
}

/** One table at a time, with its filters and what can be done with its rows. */
export class TableView {
  private readonly filters: Filters;
  private readonly grid: Grid;
  private readonly opener: SeriesOpener;
  private readonly rowLink: RowLink;
  private readonly slide = textField('Slide', (text) => this.setSlide(text.trim().slice(0, 200)), {
    class: 'inline',
    placeholder: 'none',
    title: 'Starts a window this often, such as 1 day, so that windows overlap',
  });
  private readonly count = h('span', { class: 'count muted', role: 'status' });
  private readonly summary = new SummaryLine();
  private readonly empty = h('p', { class: 'empty muted', hidden: true });
  private readonly sourceLink = link('Show in source', () => this.showSource());
  private readonly filterButton = onClick(
    h('button', { class: 'chip unfolds', type: 'button', title: 'Show the filters' }, 'Filters'),
    () => this.toggleFilters(),
  );
  private readonly compare: HTMLElement;
  readonly element: HTMLElement;
  /** Undefined while the tables are out of sight, when nothing is fetched. */
  private table?: TableName;
  private page?: ShownPage;
  private asking = new AbortController();
  private uri = '';

  /** @param chooser The list of the tables that share a tab. */
  constructor(
    private readonly model: Model,
    chooser: HTMLElement,
  ) {
    const { viewState, viewport, selected } = model;
    this.filters = new Filters(model, () => this.table && this.restart(false));
    this.grid = new Grid({
      page: (start, count) => this.fetchPage(start, count),
      isTicked: ({ series }) => series !== undefined && viewState.get('compared').includes(series),
      onTick: ({ series }) => series !== undefined && toggleCompared(viewState, series),
      onSort: (column) => this.filters.cycleSort(column),
      onChoose: (row) => void this.choose(row),
      onOpen: (row) => void this.open(row),
      onCopy: () => this.copy(),
    });
    this.opener = new SeriesOpener(model);
    this.rowLink = new RowLink(model, this.grid, () => this.filters.spec, this.opener);
    this.compare = compareButton(viewState, () => this.page?.rows.flatMap(({ series }) => series ?? []) ?? []);
    const actions = h(
      'div',
      { class: 'actions' },
      this.compare,
      this.count,
      this.sourceLink,
      link('Copy rows', () => this.copy()),
      link('Export…', () => this.export()),
    );
    const bar = h('div', { class: 'bar' }, chooser, this.slide, this.filterButton, this.filters.element, actions);
    this.element = h('div', { class: 'table' }, bar, this.summary.element, this.empty, this.grid.element);
    this.sourceLink.hidden = true;
    this.filterButton.setAttribute('aria-expanded', 'false');

    model.onData(() => this.refresh());
    watch(
      () => viewport.range.value,
      () => this.table && this.filters.spec.within && this.restart(false),
    );
    watch(
      () => viewState.get('compared'),
      () => this.grid.show(),
    );
    watch(
      () => selected.detail.value,
      () => {
        this.sourceLink.hidden = !selected.detail.value?.line;
        if (this.table) this.rowLink.followChart();
      },
    );
  }

  setSession(state: SessionState): void {
    const { uri, parameters } = state;
    this.uri = uri;
    this.opener.setSession(state);
    if (document.activeElement !== this.slide || !document.hasFocus()) this.slide.value = parameters.slide ?? '';
  }

  /** Without a table, it is out of sight. */
  show(table: TableName | undefined, label: string): void {
    const isOther = table !== this.table;
    this.table = table;
    if (!table) return;
    this.filters.show(table);
    this.slide.hidden = table !== 'aggregates';
    this.compare.hidden = table !== 'series' || !this.model.viewport.overview.value?.hasValues;
    this.grid.element.setAttribute('aria-label', `${label} table`);
    if (isOther) this.restart(table !== 'series');
  }

  private setSlide(value: string): void {
    send({ type: 'setParameter', uri: this.uri, name: 'slide', value: value || undefined });
  }

  private toggleFilters(): void {
    this.filterButton.setAttribute('aria-expanded', String(this.filterButton.ariaExpanded !== 'true'));
  }

  private refresh(): void {
    if (!this.table) return;
    this.grid.refresh();
    this.rowLink.find(false);
  }

  /** Shows other rows from the top, and cancels the work for those before. */
  private restart(revealsSelection: boolean): void {
    this.asking.abort();
    this.asking = new AbortController();
    this.filterButton.classList.toggle('active', this.filters.isFiltered);
    this.grid.restart();
    this.rowLink.find(revealsSelection);
  }

  private async fetchPage(start: number, count: number): Promise<ShownPage | undefined | null> {
    const { spec } = this.filters;
    const { signal } = this.asking;
    const view = this.model.viewport.view.value;
    const reply = await askOrFault({ type: 'page', view, table: spec, start, count }, signal);
    if (signal.aborted) return null;
    const page = (this.page = 'value' in reply ? { ...reply.value, spec } : undefined);
    const noun = spec.name === 'series' ? ['series', 'series'] : ['row', 'rows'];
    if (page) this.filters.showPasses(page);
    this.filterButton.textContent = foldedLabel(spec, page);
    this.count.textContent = page ? countOf(page.rowCount, noun[0], noun[1]) : '';
    this.summary.show(page);
    this.empty.hidden = Boolean(page?.rowCount);
    this.empty.className = page ? 'empty muted' : 'empty fault';
    setChildren(this.empty, ...('fault' in reply ? [reply.fault.message] : this.emptyText()));
    return page;
  }

  private emptyText(): Child[] {
    if (this.filters.isFiltered)
      return ['Nothing passes these filters. ', link('Clear filters', () => this.filters.clear())];
    if (this.table === 'suspects') return ['No split, spike, jump or gap was seen.'];
    if (this.model.viewport.view.value.known !== undefined) return ['No rows yet. Move “As known on” to a later date.'];
    return ['No rows. Try a smaller window.'];
  }

  private choose(row: PageRow): Promise<boolean> {
    // Compare has no place for a selection.
    if (row.focus) this.model.viewState.set({ isComparing: false });
    return this.rowLink.choose(row);
  }

  private async open(row: PageRow): Promise<void> {
    this.model.viewState.set({ isComparing: false });
    if ((await this.rowLink.choose(row)) && row.focus) this.showSource();
  }

  private showSource(): void {
    const { line, file } = this.model.selected.detail.value ?? {};
    if (line) send({ type: 'showSource', line, file });
  }

  private get shownRows(): RowRange {
    return { view: this.model.viewport.view.value, table: this.filters.spec, start: 0, count: this.grid.rowCount };
  }

  /** The selected rows, or all where none is. In the screener, one row is only the series on show. */
  private copy(): void {
    const { selection } = this.grid;
    const isChosen = this.table !== 'series' || selection?.count !== 1 || document.activeElement === this.grid.element;
    send({ type: 'copyRows', range: { ...this.shownRows, ...(isChosen ? selection : {}) } });
  }

  private export(): void {
    const { filters, shownRows } = this;
    const table = filters.spec.name;
    const differs =
      EDITORS_OWN.includes(table) || filters.isFiltered || filters.isSorted || shownRows.view.known !== undefined;
    send({ type: 'command', name: 'exportTable', table, shown: differs ? shownRows : undefined });
  }
}
