import { type Series, sliceSeries } from '../../engine/series';
import type { Steps } from '../../engine/steps';
import {
  type Analysis,
  type TrendParameters,
  analysisSteps,
  analyzeSeries,
  continuedSteps,
} from '../../engine/trends/analysis';
import { grewFrom, lineageOf } from '../reading/versions';
import { SharedSteps } from '../requests/steps';
import { Memo } from './memo';

/** Enough for the series on show and four that are compared. */
export const KEPT_SERIES = 6;

/** What is kept of the series of one name. A later version takes the place of an earlier. */
class Kept {
  readonly whole = new Memo<SharedSteps<Analysis>>();
  /** Two editors of one file may each be at a date of their own. */
  readonly early = new Memo<SharedSteps<Analysis>>(2);
  /** The whole analysis that was last finished, from which that of a grown series goes on. */
  last?: Analysis;
}

/** The analyses of the series that were last asked for, under one set of parameters. They outlast new rows. */
export class Analyses {
  private readonly kept = new Memo<Kept>(KEPT_SERIES);

  constructor(readonly trends: TrendParameters) {}

  /** The analysis of the first `rowCount` rows. */
  steps(series: Series, rowCount = Infinity): Steps<Analysis> {
    const kept = this.keptOf(series);
    if (rowCount >= series.times.length) return this.wholeSteps(series, kept);
    const start = (): Steps<Analysis> => analysisSteps(sliceSeries(series, 0, rowCount), this.trends);
    return kept.early.get([lineageOf(series), rowCount], () => new SharedSteps(start)).steps();
  }

  /** For a look at all series: uses an analysis that is kept, but displaces none. Of any other, no part is run yet. */
  *passingSteps(series: Series, rowCount = Infinity): Steps<Analysis> {
    if (rowCount < series.times.length) return analyzeSeries(sliceSeries(series, 0, rowCount), this.trends);
    const kept = this.kept.peek([series.name]);
    return kept ? yield* this.wholeSteps(series, kept) : analyzeSeries(series, this.trends);
  }

  private keptOf({ name }: Series): Kept {
    return this.kept.get([name], () => new Kept());
  }

  private wholeSteps(series: Series, kept: Kept): Steps<Analysis> {
    return kept.whole.get([series], () => new SharedSteps(() => this.analyze(series, kept))).steps();
  }

  private *analyze(series: Series, kept: Kept): Steps<Analysis> {
    const { last } = kept;
    kept.last = yield* last && grewFrom(series, last.series)
      ? continuedSteps(last, series)
      : analysisSteps(series, this.trends);
    return kept.last;
  }
}
