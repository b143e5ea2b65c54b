// The largest falls and rises. They are found in the rows, since a pass's turn need not be the highest point nearby.
import type { Series } from '../../engine/series';
import { type Steps, inSteps } from '../../engine/steps';
import { fillCandlePoints } from '../../engine/trends/candles';
import { daysBetween, percentChange } from '../../engine/trends/legs';
import { type Section, numberColumn, timeColumn, wordColumn } from '../../output/table';
import { Listing } from './listing';

interface Run {
  start: number;
  end: number;
  /** The nearest earlier run that starts lower. */
  lower?: Run;
  /** Its place in the list of runs. */
  index: number;
}

/**
 * Every rise that starts at its lowest point, ends at its highest, and is part of no larger such rise. They do not
 * overlap. This is Ruzzo and Tompa's search for maximal scoring subsequences, which takes linear time.
 */
function* wholeRises(count: number, heightAt: (point: number) => number): Steps<Run[]> {
  const runs: Run[] = [];
  const add = (start: number, end: number): void => {
    for (;;) {
      let lower = runs.at(-1);
      while (lower && heightAt(lower.start) >= heightAt(start)) lower = lower.lower;
      if (!lower || heightAt(lower.end) >= heightAt(end))
        return void runs.push({ start, end, lower, index: runs.length });
      // It starts lower and ends lower, so the two are one rise.
      start = lower.start;
      runs.length = lower.index;
    }
  };
  yield* inSteps(count - 1, (from, to) => {
    for (let point = from; point < to; point++) if (heightAt(point + 1) > heightAt(point)) add(point, point + 1);
  });
  return runs;
}

function* movesWithin(series: Series, isFall: boolean, [first, end]: [number, number]): Steps<Section> {
  const { values, candles } = series;
  const perRow = candles ? 2 : 1;
  const all = candles ? new Float64Array(2 * values.length) : values;
  if (candles) yield* inSteps(values.length, (from, to) => fillCandlePoints(all, candles, values, from, to));
  const points = all.subarray(perRow * first, perRow * end);
  const runs = yield* wholeRises(points.length, (point) => (isFall ? -points[point] : points[point]));

  const from = (row: number): number => first + Math.floor(runs[row].start / perRow);
  const to = (row: number): number => first + Math.floor(runs[row].end / perRow);
  const startValue = (row: number): number => points[runs[row].start];
  const endValue = (row: number): number => points[runs[row].end];
  const columns = [
    numberColumn('change_percent', 'number', (row) => percentChange(startValue(row), endValue(row))),
    timeColumn('start_time', series, from),
    timeColumn('end_time', series, to),
    numberColumn('start_value', 'value', startValue),
    numberColumn('end_value', 'value', endValue),
    numberColumn('days', 'number', (row) => daysBetween(series, from(row), to(row))),
    numberColumn('rows', 'integer', (row) => to(row) - from(row)),
    // A fall belongs to no pass, but exports keep the columns that they were released with.
    ...['pass', 'state'].map((name) => numberColumn(name, 'integer', () => NaN)),
    wordColumn('direction', 'down', 'up', () => isFall),
    numberColumn('change', 'amount', (row) => endValue(row) - startValue(row)),
  ];
  return { rowCount: runs.length, columns, firstPoint: from, lastPoint: to };
}

/** The falls or the rises among some rows, from the largest down: by percentage or, without `isRatio`, by difference. */
export function* largestMoves(
  series: Series,
  isFall: boolean,
  isRatio: boolean,
  rows: [number, number] = [0, series.times.length],
): Steps<Listing> {
  const section = yield* movesWithin(series, isFall, rows);
  const size = section.columns.filter(({ name }) => name === (isRatio ? 'change_percent' : 'change'))[0];
  const listing = yield* Listing.of([section], () => true);
  // A rise from zero or below has no percentage, and is larger than any that has one.
  return yield* listing.sortedByKey(({ row }) => -Math.abs(size.key(row)) || (isFall ? NaN : -Infinity));
}
