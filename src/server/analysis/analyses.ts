import { type Series, sliceSeries } from '../../engine/series';
import type { Steps } from '../../engine/steps';
import { type Analysis, type TrendParameters, analysisSteps } from '../../engine/trends/analysis';
import { RecentValues } from './memo';
import { SharedSteps } from '../requests/steps';

/** Enough for the series on show and four that are compared. */
export const KEPT_SERIES = 6;

interface Kept {
  whole: SharedSteps<Analysis>;
  /** By their number of rows. Two editors of one file may each be at a date of their own. */
  early: RecentValues<number, SharedSteps<Analysis>>;
}

/** The analyses of the series that were last asked for, under one set of parameters. */
export class Analyses {
  private readonly kept = new RecentValues<Series, Kept>(KEPT_SERIES);

  /** @param earlier An analysis that differs only in the number of passes. */
  constructor(
    readonly trends: TrendParameters,
    private readonly earlier?: Analysis,
  ) {}

  /** The analysis of the first `rowCount` rows. */
  steps(series: Series, rowCount = Infinity): Steps<Analysis> {
    const { trends, earlier } = this;
    const analyze = (rows: Series): SharedSteps<Analysis> =>
      new SharedSteps(() => analysisSteps(rows, trends, rows === earlier?.series ? earlier.passes : []));
    const { whole, early } = this.kept.get(series, () => ({ whole: analyze(series), early: new RecentValues(2) }));
    if (rowCount >= series.times.length) return whole.steps();
    return early.get(rowCount, () => analyze(sliceSeries(series, 0, rowCount))).steps();
  }

  /** For a sweep over all series: uses an analysis that is kept, but displaces none. */
  passingSteps(series: Series, rowCount = Infinity): Steps<Analysis> {
    if (rowCount < series.times.length) return analysisSteps(sliceSeries(series, 0, rowCount), this.trends);
    return this.kept.peek(series)?.whole.steps() ?? analysisSteps(series, this.trends);
  }
}
