import type { Series } from '../../engine/series';
import type { Analysis } from '../../engine/trends/analysis';
import { Display } from '../../output/display';
import type { View } from '../../protocol/view';
import type { AnalysisContext } from '../analysis/analysis-context';
import { perObject } from '../analysis/memo';
import { type Ruler, rulerOf } from './ruler';

/** What is known in a view. An answer that is made from this alone cannot give the future away. */
export interface Known {
  series: Series;
  analysis: Analysis;
  display: Display;
  ruler: Ruler;
  /** The position of the last row. */
  last: number;
}

const displayOf = perObject((series: Series) => new Display(series));

export function knownIn(context: AnalysisContext, view: View): Known {
  const analysis = context.analysis(view);
  const { series } = analysis;
  const ruler = rulerOf(series, view.trueTime);
  return { series, analysis, display: displayOf(series), ruler, last: series.times.length - 1 };
}
