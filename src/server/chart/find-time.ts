import { positionsWithin } from '../../engine/period';
import type { Series } from '../../engine/series';
import { resolveBound } from '../../options/bound';
import type { FoundTime } from '../../protocol/chart';
import type { QueryOf } from '../../protocol/queries';
import type { AnalysisContext } from '../analysis/analysis-context';
import { areComparable } from '../tables/known';

/** It searches the whole series, since a typed "as known on" date may lie after the present one. */
export function findTime(context: AnalysisContext, { view, text }: QueryOf<'findTime'>): FoundTime | null {
  const { shown } = context;
  const { times, zone } = shown;
  const moment = resolveBound(text, undefined, shown);
  const [start, end] = positionsWithin(shown, moment, moment);
  const position = Math.max(0, end - 1);
  const ruler = context.ruler(view);
  const lastInstant = moment.end - (moment.isInstant ? 0 : zone.offsetAt(times[position])) - 1;
  // Another series may have begun, though the one on show had not.
  const hasBegun = (one: Series): boolean => areComparable(one, shown) && one.times[0] <= lastInstant;
  if (end === 0 && !context.series.some(hasBegun)) return null;
  return {
    span: [ruler.xOf(Math.min(start, position)), ruler.xOf(position)],
    position,
    time: end === 0 ? lastInstant : Math.max(times[position], lastInstant),
  };
}
