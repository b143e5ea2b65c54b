// The package's library.
import { analyzeSeries } from '../engine/trends/analysis';
import { resolveTrendOptions } from '../options/trends';
import { toOptionTexts, zoneOf } from './options';
import { toSeries } from './points';
import { toTrends } from './results';
import { loadState } from './saved-state';
import { PointTracker } from './tracker';
import type { CandlePoints, Options, Points, Tracker, TrackerOptions, TrackerState, Trends } from './types';

export type * from './types';

/** Finds the trends of one series at every scale. Bad points or options throw an error that names the cause. */
export function analyze(points: Points | CandlePoints, options: Options = {}): Trends {
  const series = toSeries(points, zoneOf(options));
  const texts = toOptionTexts(options, series.candles !== undefined);
  return toTrends(analyzeSeries(series, resolveTrendOptions(texts, [series])));
}

/** Finds the certain turns of `analyze` a point at a time, in memory that does not grow. */
export function createTracker(options: TrackerOptions): Tracker {
  return PointTracker.create(options);
}

/** Goes on from what `toJSON` gave, in this release or an earlier one. A state that is damaged throws. */
export function restoreTracker(state: TrackerState): Tracker {
  return PointTracker.restore(loadState(state));
}
