import type { Candles, Series } from '../../engine/series';
import type { Analysis } from '../../engine/trends/analysis';
import { Display } from '../../output/display';
import type { View } from '../../protocol/view';
import type { AnalysisContext } from '../analysis/analysis-context';
import { Memo, perObject } from '../analysis/memo';
import { type Ruler, rulerOf } from './ruler';
import { shownCandles } from './shown-candles';

/** What is known in a view. An answer that is made from this alone cannot give the future away. */
export interface Known {
  series: Series;
  analysis: Analysis;
  /** Those to draw, which the analysis need not have used. They may go on past `last`. */
  candles?: Candles;
  display: Display;
  ruler: Ruler;
  /** The position of the last row. */
  last: number;
}

const displays = perObject<Series, Memo<Display>>(() => new Memo());

/** How a series' times and numbers are told in a view. */
export function displayIn(series: Series, { changes }: View): Display {
  return displays(series).get([changes], () => new Display(series, changes));
}

export function knownIn(context: AnalysisContext, view: View): Known {
  const analysis = context.analysis(view);
  const { series } = analysis;
  const ruler = rulerOf(series, view.trueTime);
  const candles = shownCandles(context, view);
  return { series, analysis, candles, display: displayIn(series, view), ruler, last: series.times.length - 1 };
}
