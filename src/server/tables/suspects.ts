// The rows of every series that may make false trends.
import { NONE, type Series } from '../../engine/series';
import type { Suspect } from '../../engine/suspects/suspects';
import type { Display } from '../../output/display';
import type { Column, Section } from '../../output/table';
import { suspectsTable } from '../../output/tables/suspects';
import type { View } from '../../protocol/view';
import { displayIn } from '../chart/known';
import { suspectsOf } from '../chart/doubt';
import { shortName } from '../data/names';
import { describeRow } from './analysis-tables';
import type { EditorTable } from './editor-table';
import { Listing } from './listing';
import type { Standing } from './screener/standing';
import { seriesColumn } from './series-column';

/** How long a gap is, or how far any other suspect lies from the row before. */
function sizeColumn({ times, values }: Series, suspects: readonly Suspect[], display: () => Display): Column {
  return {
    name: 'size',
    type: 'word',
    key(row) {
      const { kind, value, previous } = suspects[row];
      return kind === 'gap' || previous === NONE
        ? NaN
        : Math.abs((value - values[previous]) / (display().isRatio ? values[previous] : 1));
    },
    text(row) {
      const { kind, position, value, previous } = suspects[row];
      if (kind === 'gap') return display().length(times[position] - times[previous]);
      return (previous !== NONE && display().change(values[previous], value)) || '';
    },
  };
}

/** @param shown The series whose columns an empty table has. */
export function suspectsOfAll(standings: Standing[], shown: Series, isNamed: boolean, view: View): EditorTable {
  const owners = standings.filter(({ series }) => suspectsOf(series).length > 0);
  const all = owners.length > 0 ? owners.map(({ series }) => series) : [shown];
  const table = all.map((series, index): Section => {
    const suspects = owners.length > 0 ? suspectsOf(series) : [];
    const [section] = suspectsTable(series, suspects);
    const size = sizeColumn(series, suspects, () => displayIn(series, view));
    return { ...section, columns: [...(isNamed ? [seriesColumn(all, () => index)] : []), ...section.columns, size] };
  });
  const fileColumns = table[0].columns.map(({ name }) => name).filter((name) => name !== 'size');
  return {
    passCount: 0,
    screenColumns: ['series', 'kind', 'time', 'size', 'value', 'previous_value', 'previous_time'],
    fileColumns,
    list: () => Listing.of(table, () => true),
    describe(row) {
      const series = all[table.indexOf(row.section)];
      const { cells, focus } = describeRow(row, displayIn(series, view));
      if (isNamed) cells[0].text = shortName(series.name);
      return { cells, focus, series: isNamed ? series.name : undefined };
    },
  };
}
