// The package's library.
import { analyzeSeries } from '../engine/trends/analysis';
import { formatWindow } from '../engine/windows/window-spec';
import { checkOptions } from '../options/check';
import { resolveTrendOptions } from '../options/trends';
import { toSeries } from './points';
import { toPass, toPresent, toStacked, toTimeline } from './results';
import type { CandlePoints, Options, PassPresent, PassTimeline, Points, Trends } from './types';

export type * from './types';

/** Finds the trends of one series at every scale. Bad points or options throw an error that names the cause. */
export function analyze(points: Points | CandlePoints, options: Options = {}): Trends {
  const series = toSeries(points, options.timezone);
  const texts = {
    window: options.window?.toString(),
    offset: options.offset,
    passes: options.passes?.toString(),
    stackWindow: options.stackWindow?.toString(),
    ties: options.ties,
    candles: String(series.candles !== undefined),
  };
  checkOptions(texts);
  const analysis = analyzeSeries(series, resolveTrendOptions(texts, [series]));
  // These two cost nothing until they are read.
  let present: PassPresent[] | undefined;
  let timeline: PassTimeline[] | undefined;
  return {
    window: formatWindow(analysis.parameters.window),
    passes: analysis.passes.map(toPass),
    stacked: toStacked(analysis),
    get present() {
      return (present ??= toPresent(analysis));
    },
    get timeline() {
      return (timeline ??= toTimeline(analysis));
    },
  };
}
