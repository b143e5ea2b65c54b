import type { TableName } from '../../../src/protocol/tables';
import type { SessionState } from '../../../src/protocol/webview-messages';
import { h, onClick, setAttributes } from '../../shared/dom';
import { type Option, Select, Tabs } from '../../shared/toolkit';
import { ChangesView } from '../changes/view';
import { onDataRequest } from '../data/request';
import { DataView } from '../data/view';
import type { Model } from '../state/model';
import { watch } from '../state/watch';
import { TableView } from './table-view';
import { type Tab, findTab, tabsOf } from './tabs';

const optionsOf = (tabs: Tab[]): Option[] => tabs.map(({ id, label }) => [id, label]);

/** The tabs under the chart, which fold away. */
export class TablePanel {
  private readonly chooser = new Select('Table', (tab) => this.open(tab));
  private readonly tables: TableView;
  private readonly changes: ChangesView;
  private readonly data = new DataView();
  private readonly tabs: Tabs;
  private readonly fold = onClick(h('button', { class: 'fold', type: 'button', 'aria-label': 'Show the tables' }), () =>
    this.model.viewState.set({ isFolded: !this.model.isFolded.value }),
  );
  readonly element: HTMLElement;
  /** The one of the tab More that was last on show. */
  private lastMore = 'more';

  constructor(private readonly model: Model) {
    const { viewState, viewport, isFolded } = model;
    this.tables = new TableView(model, this.chooser.element);
    this.changes = new ChangesView(model);
    const body = h('div', { class: 'tab-body' }, this.tables.element, this.changes.element, this.data.element);
    this.tabs = new Tabs('Tables', body, (tab) => {
      // The toolkit also reports the tab that it was told to show.
      if (tab !== this.active?.tab.id) this.open(tab === 'more' ? this.lastMore : tab);
    });
    this.element = h('section', { class: 'lower', 'aria-label': 'Tables' }, this.tabs.element, this.fold);

    this.tabs.element.addEventListener('click', ({ target }) => {
      if (isFolded.value && (target as Element).closest('[role=tab]')) viewState.set({ isFolded: false });
    });
    onDataRequest(() => this.open('data'));
    model.onData(() => this.data.setView(viewport.view.value));
    addEventListener('compare-series', () => viewState.set({ compared: [], isComparing: true }));
    watch(
      () => [viewport.overview.value, viewState.get('tab'), isFolded.value, this.changes.count.value],
      () => this.show(),
    );
  }

  setSession(state: SessionState): void {
    this.tables.setSession(state);
    this.changes.setSession(state);
    this.data.show(state);
  }

  private get active(): { tabs: Tab[]; more: Tab[]; tab: Tab; table: Tab } | undefined {
    const overview = this.model.viewport.overview.value;
    if (!overview) return undefined;
    const offered = tabsOf(overview, this.changes.count.value);
    return { ...offered, ...findTab(offered, this.model.viewState.get('tab')) };
  }

  private open(tab: string): void {
    this.model.viewState.set(this.model.isFolded.value ? { tab, isFolded: false } : { tab });
  }

  private show(): void {
    if (!this.active) return;
    const { tabs, more, tab, table } = this.active;
    // An event log has no chart to make room for.
    const canFold = this.model.viewport.overview.value?.hasValues ?? false;
    const isFolded = canFold && this.model.isFolded.value;
    this.tabs.show(optionsOf(tabs), tab.id);
    for (const { id, hint } of tabs) this.element.querySelector(`#tab-${id}`)?.setAttribute('title', hint);

    this.element.classList.toggle('folded', isFolded);
    setAttributes(this.fold, {
      hidden: !canFold,
      'aria-expanded': String(!isFolded),
      title: isFolded ? 'Show the tables' : 'Fold the tables away',
    });

    setAttributes(this.chooser.element, { hidden: tab.id !== 'more', title: table.hint });
    if (tab.id === 'more') {
      this.lastMore = table.id;
      this.chooser.show(optionsOf(more), table.id);
    }
    this.data.element.hidden = tab.id !== 'data';
    this.changes.show(tab.id === 'changes' && !isFolded);
    this.tables.element.hidden = tab.id === 'data' || tab.id === 'changes';
    this.tables.show(isFolded || this.tables.element.hidden ? undefined : (table.id as TableName), table.label);
  }
}
