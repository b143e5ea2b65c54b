import { formatCount } from '../../../src/messages/text';
import type { Overview } from '../../../src/protocol/overview';
import { TABLE_TITLES, type TableName } from '../../../src/protocol/tables';

export interface Tab {
  /** A table's name, or that of a tab which is none. */
  id: TableName | 'changes' | 'more' | 'data';
  label: string;
  hint: string;
}

function catalogueTab(id: TableName): Tab {
  const { label = id, description = id } = TABLE_TITLES.find(({ name }) => name === id) ?? {};
  return { id, label, hint: `${description[0].toUpperCase()}${description.slice(1)}` };
}

const SERIES: Tab = { id: 'series', label: 'Series', hint: 'Every series, with its trends and its last turn' };
const DATA: Tab = { id: 'data', label: 'Data', hint: 'The rows of the source, and how each was read' };
const TREND_TABS: Tab[] = [
  { id: 'reversals', label: 'Reversals', hint: 'Every turn, top or bottom, and when it became certain' },
  { id: 'moves', label: 'Legs', hint: 'The moves from each turn to the next, and the largest falls and rises' },
  { id: 'stacked', label: 'Stacked', hint: 'Each confirmed turn once, with the highest pass that has it' },
  {
    id: 'bars',
    label: 'FHLS',
    hint: 'First, High, Low, Second: each window as a bar of its two extremes, in the order they came',
  },
];

function changesTab(count: number): Tab {
  const label = count > 0 ? `Changes (${formatCount(count)})` : 'Changes';
  return {
    id: 'changes',
    label,
    hint: 'The turns that became certain since you last looked, and those that are pending',
  };
}

/** Tabs that earlier versions remembered, and the one that now has their rows. */
const SUCCESSORS: Record<string, TableName | undefined> = {
  legs: 'moves',
  present: 'moves',
  turns: 'reversals',
  extremes: 'bars',
};

/** The tabs, of which the first is the one that opens, and the tables that share the tab More. */
export function tabsOf(
  { hasValues, seriesCount, frame }: Pick<Overview, 'hasValues' | 'seriesCount' | 'frame'>,
  changeCount = 0,
): {
  tabs: Tab[];
  more: Tab[];
} {
  const series = seriesCount > 1 ? [SERIES] : [];
  const statistics = [catalogueTab('aggregates'), ...(frame ? [catalogueTab('rolling')] : [])];
  if (!hasValues) return { tabs: [...statistics, ...series, DATA], more: [] };
  const more = [...statistics, catalogueTab('timeline'), catalogueTab('passes'), catalogueTab('suspects')];
  const moreTab: Tab = { id: 'more', label: 'More', hint: more.map(({ label }) => label).join(', ') };
  const first =
    seriesCount > 1 ? [SERIES, changesTab(changeCount), ...TREND_TABS] : [...TREND_TABS, changesTab(changeCount)];
  return { tabs: [...first, moreTab, DATA], more };
}

/** The tab to open for a remembered name, and its table. The two differ under More. */
export function findTab({ tabs, more }: ReturnType<typeof tabsOf>, remembered = ''): { tab: Tab; table: Tab } {
  const wanted = SUCCESSORS[remembered] ?? remembered;
  const underMore = more.find(({ id }) => id === wanted);
  const tab = tabs.find(({ id }) => id === (underMore ? 'more' : wanted)) ?? tabs[0];
  return { tab, table: tab.id === 'more' ? (underMore ?? more[0]) : tab };
}
