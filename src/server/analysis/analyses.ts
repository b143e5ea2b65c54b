import { isDeepStrictEqual } from 'node:util';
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
import { Memo, perObject } from './memo';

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
  /** What is kept has all passes, so that a new pass count needs no run over the rows. */
  private readonly allPasses: TrendParameters;
  private readonly kept: Memo<Kept>;
  private readonly cut = perObject((all: Analysis) => all.firstPasses(this.trends.passes));

  /** @param earlier What it kept serves here too, if only the pass count differs. */
  constructor(
    readonly trends: TrendParameters,
    earlier?: Analyses,
  ) {
    this.allPasses = { ...trends, passes: Infinity };
    this.kept = earlier && isDeepStrictEqual(earlier.allPasses, this.allPasses) ? earlier.kept : new Memo(KEPT_SERIES);
  }

  /** The analysis of the first `rowCount` rows. */
  *steps(series: Series, rowCount = Infinity): Steps<Analysis> {
    const kept = this.keptOf(series);
    if (rowCount >= series.times.length) return this.cut(yield* this.wholeSteps(series, kept));
    const start = (): Steps<Analysis> => analysisSteps(sliceSeries(series, 0, rowCount), this.allPasses);
    return this.cut(yield* kept.early.get([lineageOf(series), rowCount], () => new SharedSteps(start)).steps());
  }

  /** For a look at all series: uses an analysis that is kept, but displaces none. Of any other, no part is run yet. */
  *passingSteps(series: Series, rowCount = Infinity): Steps<Analysis> {
    if (rowCount < series.times.length) return analyzeSeries(sliceSeries(series, 0, rowCount), this.trends);
    const kept = this.kept.peek([series.name]);
    return kept ? this.cut(yield* this.wholeSteps(series, kept)) : analyzeSeries(series, this.trends);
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
      : analysisSteps(series, this.allPasses);
    return kept.last;
  }
}
