import { expect, test } from 'vitest';
import { ViewStore, parseViewState } from '../../webview/editor/state/view-state';
import { Choices } from '../../webview/editor/tables/choices';
import { findTab, tabsOf } from '../../webview/editor/tables/tabs';

test.each([
  ['series', 'Series'],
  ['reversals', 'Reversals'],
  ['legs', 'Legs'],
  ['stacked', 'Stacked'],
  ['bars', 'FHLS'],
  ['aggregates', 'More: Aggregates'],
  ['rolling', 'More: Rolling'],
  ['present', 'Legs'],
  ['turns', 'Reversals'],
  ['timeline', 'More: Timeline'],
  ['passes', 'More: Passes'],
  ['extremes', 'FHLS'],
  ['data', 'Data'],
  ['constructor', 'Series'],
])('the tab %s, as 0.2.0 remembered it, opens %s', (remembered, expected) => {
  const { tab, table } = findTab(tabsOf({ hasValues: true, seriesCount: 2, frame: 'ROWS 5 PRECEDING' }), remembered);
  expect([...new Set([tab.label, table.label])].join(': ')).toBe(expected);
});

test('filters and orders come back from the stored view, and one that is damaged spoils no other', () => {
  const reopened = (stored: object) => {
    const store = new ViewStore();
    store.set(parseViewState(JSON.parse(JSON.stringify(stored))));
    return new Choices(store);
  };
  const store = new ViewStore();
  const choices = new Choices(store);
  choices.set({ search: 'bank', pass: 2 });
  choices.setType('series', 'up');
  choices.cycleSort('series', 'change_percent');
  expect(reopened(store.all).chosen).toMatchObject({ search: 'bank', pass: 2, types: { series: 'up' } });
  expect(reopened(store.all).sortOf('series')).toEqual({ column: 'change_percent', isDescending: false });
  const { search, pass, types } = reopened({ filters: { search: 'bank', pass: -1, types: 7 } }).chosen;
  expect([search, pass, types]).toEqual(['bank', undefined, {}]);
});
