import type { Series } from '../../engine/series';
import type { Column } from '../../output/table';
import { perObject } from '../analysis/memo';

/** Each series' place by name, with `T2` before `T10`. */
const nameRanks = perObject((series: Series[]): Int32Array => {
  const { compare } = new Intl.Collator('en', { numeric: true });
  const indexes = [...series.keys()].sort((a, b) => compare(series[a].name, series[b].name));
  const ranks = new Int32Array(series.length);
  indexes.forEach((index, rank) => (ranks[index] = rank));
  return ranks;
});

/** The name of each row's series, for a table that spans several. */
export function seriesColumn(series: Series[], indexOf: (row: number) => number): Column {
  return {
    name: 'series',
    type: 'text',
    key: (row) => nameRanks(series)[indexOf(row)],
    text: (row) => series[indexOf(row)].name,
  };
}
