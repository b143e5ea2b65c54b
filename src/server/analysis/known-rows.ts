// What "As known on" means for a table that is saved whole.
import { sliceSeries } from '../../engine/series';
import type { View } from '../../protocol/view';
import { knownRowCount, knownTimeOf } from '../tables/known';
import { Analyses } from './analyses';
import { AnalysisContext } from './analysis-context';

/** The same analysis of only the rows that are known in this view. The window stays, though their default may differ. */
export function knownPartOf(context: AnalysisContext, view: View): AnalysisContext {
  const { dataset, series, shown, parameters, trends } = context;
  const time = knownTimeOf(context, view);
  const known = series
    .map((one) => sliceSeries(one, 0, knownRowCount(one, shown, time)))
    .filter(({ times }) => times.length > 0);
  // An analysis has at least one row, as the chart has.
  const rows = known.length > 0 ? known : [sliceSeries(shown, 0, 1)];
  return new AnalysisContext(dataset, rows, parameters, new Analyses(trends));
}

/** The date of "As known on" as people read it; null where it hides no row. */
export function knownDateOf(context: AnalysisContext, view: View): string | null {
  const time = knownTimeOf(context, view);
  const hidesRows = context.series.some((one) => knownRowCount(one, context.shown, time) < one.times.length);
  return time !== undefined && hidesRows ? context.display.timeUpTo(time) : null;
}
