import { DAY, HOUR, MINUTE, SECOND, WEEK } from '../../time/units';
import type { Series } from '../series';
import { type WindowSpec, tumblingWindow } from './window-spec';
import { fillsWindows } from './cutter';

const FALLBACK: WindowSpec = { kind: 'rows', rows: 5 };
const MIN_WINDOWS = 8;

const INTERVAL_LIMITS = [10 * SECOND, 10 * MINUTE, 6 * HOUR, 3 * DAY, 2 * WEEK, 45 * DAY, Infinity];
const WINDOW_FOR_INTERVAL: WindowSpec[] = [
  ...[MINUTE, HOUR, DAY, WEEK].map(tumblingWindow),
  { kind: 'calendar', months: 1 },
  { kind: 'calendar', months: 3 },
  FALLBACK,
];

function bandOf(interval: number): number {
  let band = 0;
  while (interval > INTERVAL_LIMITS[band]) band++;
  return band;
}

function endOfEqualIntervals(times: Float64Array, start: number): number {
  const interval = times[start] - times[start - 1];
  let end = start + 1;
  while (end < times.length && times[end] - times[end - 1] === interval) end++;
  return end;
}

/** The intervals between a series' distinct times, by band. Counting them saves sorting them. */
export interface IntervalCounts {
  rowCount: number;
  counts: number[];
  least: number[];
  greatest: number[];
}

const NO_INTERVALS: IntervalCounts = {
  rowCount: 0,
  counts: INTERVAL_LIMITS.map(() => 0),
  least: INTERVAL_LIMITS.map(() => Infinity),
  greatest: INTERVAL_LIMITS.map(() => 0),
};

/** @param earlier Those of the first rows of these times, which are then not counted again. */
export function countIntervals(times: Float64Array, earlier = NO_INTERVALS): IntervalCounts {
  const [counts, least, greatest] = [[...earlier.counts], [...earlier.least], [...earlier.greatest]];
  for (let start = Math.max(1, earlier.rowCount), end: number; start < times.length; start = end) {
    const interval = times[start] - times[start - 1];
    end = endOfEqualIntervals(times, start);
    if (interval === 0) continue;
    const band = bandOf(interval);
    counts[band] += end - start;
    if (interval < least[band]) least[band] = interval;
    if (interval > greatest[band]) greatest[band] = interval;
  }
  return { rowCount: times.length, counts, least, greatest };
}

/** The band of the median interval. */
function medianBand(all: IntervalCounts[]): number {
  const counts = INTERVAL_LIMITS.map((_, band) => all.reduce((sum, one) => sum + one.counts[band], 0));
  const half = counts.reduce((sum, count) => sum + count) / 2;
  let seen = 0;
  for (let band = 0; band < counts.length && half > 0; band++) {
    seen += counts[band];
    if (seen > half) return band;
    if (seen < half) continue;
    const below = all.reduce((most, { greatest }) => Math.max(most, greatest[band]), 0);
    const above = all.reduce((smallest, { least }) => Math.min(smallest, ...least.slice(band + 1)), Infinity);
    return bandOf((below + above) / 2);
  }
  return INTERVAL_LIMITS.length - 1;
}

/**
 * The window that suits the sampling, one for all series so that they can be compared.
 * @param countsOf For a caller that keeps the counts of each series.
 */
export function defaultWindow(
  allSeries: readonly Series[],
  countsOf = ({ times }: Series): IntervalCounts => countIntervals(times),
): WindowSpec {
  if (allSeries.some(({ axis }) => axis.kind === 'index')) return FALLBACK;
  const window = WINDOW_FOR_INTERVAL[medianBand(allSeries.map((series) => countsOf(series)))];
  if (window.kind !== 'tumbling' && window.kind !== 'calendar') return window;
  return allSeries.some((series) => fillsWindows(series, window, MIN_WINDOWS)) ? window : FALLBACK;
}
