// "As known on" across series, which share times but not positions.
import { positionsWithin } from '../../engine/period';
import type { Series } from '../../engine/series';
import type { View } from '../../protocol/view';
import { firstAfter } from '../../time/search';
import { toLocal } from '../../time/zone';
import type { AnalysisContext } from '../analysis/analysis-context';

/** The time up to which every series is known in this view; undefined where all is known. */
export function knownTimeOf(context: AnalysisContext, view: View): number | undefined {
  if (view.known === undefined) return undefined;
  return view.knownTime ?? context.shown.times[Math.max(0, context.ruler(view).firstAfter(view.known) - 1)];
}

/** Whether the known date, which holds for every series, lies before the first row of the one on show. */
export function startsLater({ series, shown }: AnalysisContext, { known, knownTime }: View): boolean {
  return series.length > 1 && known !== undefined && knownTime !== undefined && knownTime < shown.times[0];
}

/** Row numbers and dates cannot share an axis. */
export function areComparable(one: Series, other: Series): boolean {
  return (one.axis.kind === 'index') === (other.axis.kind === 'index');
}

/** How many rows of a series had come by a time of the one on show. */
export function knownRowCount(series: Series, shown: Series, time: number | undefined): number {
  if (time === undefined) return series.times.length;
  if (!areComparable(series, shown)) return 0;
  if (series.axis.kind === 'instant' || series.zone === shown.zone) return firstAfter(series.times, time);
  // Wall-clock times are an hour on for each autumn in which their series repeats one.
  const local = toLocal(shown.zone, time);
  return positionsWithin(series, undefined, { start: local, end: local + 1, isInstant: false })[1];
}
