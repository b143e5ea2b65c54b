import type { Series } from '../../engine/series';
import { finish } from '../../engine/steps';
import { type TrendHistory, breadthSteps } from '../../engine/trends/breadth';
import { formatTime } from '../../time/format';
import { firstAtOrAfter } from '../../time/search';
import { type Column, type Table, numberColumn } from '../table';
import { passSection } from './sections';

/** The series whose way of printing times loses nothing of the others': dates alone would drop their times of day. */
function finestSeries(allSeries: readonly Series[]): Series {
  const ofKind = (kind: string): Series | undefined => allSeries.find(({ axis }) => axis.kind === kind);
  return ofKind('instant') ?? ofKind('wall') ?? allSeries[0];
}

/** Times that belong to no one series. A file's own offsets are known only at its rows, so one with a row there serves. */
function sharedTimeColumn(allSeries: readonly Series[], times: Float64Array): Column {
  const finest = finestSeries(allSeries);
  let clock = finest;
  const offset = (_: number, time: number): number => {
    const hasRow = (series: Series): boolean => series.times[firstAtOrAfter(series.times, time)] === time;
    if (!finest.zone.isComplete && !hasRow(clock)) clock = allSeries.find(hasRow) ?? finest;
    return clock.zone.offsetAt(time);
  };
  return {
    name: 'time',
    type: 'time',
    key: (row) => times[row],
    clock: { axis: finest.axis, offset },
    text: (row) => formatTime(times[row], finest.axis, offset(row, times[row])),
  };
}

/** One table for all the series. Its rows speak of no points. */
export function breadthTable(allSeries: readonly Series[], histories: readonly TrendHistory[]): Table {
  const passCount = histories.reduce((most, { passes }) => Math.max(most, passes.length), 1);
  return Array.from({ length: passCount }, (_, index) => {
    const { time, rising, falling } = finish(breadthSteps(histories, index + 1));
    return passSection(index + 1, {
      rowCount: time.length,
      firstPoint: () => 0,
      lastPoint: () => 0,
      columns: [
        sharedTimeColumn(allSeries, time),
        numberColumn('rising', 'integer', (row) => rising[row]),
        numberColumn('falling', 'integer', (row) => falling[row]),
      ],
    });
  });
}
