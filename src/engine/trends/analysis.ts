import type { Series } from '../series';
import { type Steps, finish } from '../steps';
import type { WindowSpec } from '../windows/window-spec';
import type { Bars } from './bars';
import type { TrendParameters } from './parameters';
import type { RecordedPasses } from './passes';
import type { Reversals } from './reversals';
import { type Sweep, firstPassesOf, recordPasses, recordSweep } from './record';

export { MAX_PASSES, type TrendParameters } from './parameters';

export interface Pass {
  /** From 1. */
  number: number;
  window: WindowSpec;
  bars: Bars;
  reversals: Reversals;
}

/** Each part is worked out when it is first asked for, in a run over the rows that keeps no more than that part needs. */
export class Analysis {
  private swept?: Sweep;
  private recorded?: RecordedPasses;
  private allPasses?: Pass[];

  constructor(
    readonly series: Series,
    readonly parameters: TrendParameters,
  ) {}

  /** The certain turns. */
  get sweep(): Sweep {
    return this.swept ?? finish(this.sweepSteps());
  }

  /** Those of each of the method's passes. */
  get reversals(): Reversals[] {
    return this.method.reversals;
  }

  /** That of the last confirmed bar of one of the method's passes. */
  confirmedTrend(pass: number): number {
    return this.method.state.passes[pass - 1].trend;
  }

  /** The first reads the series, and each later one the confirmed reversals of the one before. */
  get passes(): Pass[] {
    if (this.allPasses) return this.allPasses;
    if (this.recorded?.detail !== 'bars') this.recorded = finish(recordPasses(this.series, this.parameters, 'bars'));
    const { window, stackWindow } = this.parameters;
    const { bars, reversals } = this.recorded;
    return (this.allPasses = reversals.map((_, index) => ({
      number: index + 1,
      window: index === 0 ? window : { kind: 'rows', rows: stackWindow },
      bars: bars[index],
      reversals: reversals[index],
    })));
  }

  get first(): Pass {
    return this.passes[0];
  }

  /** Whether any reversal is confirmed. Either part can tell, so one that is there already does. */
  get hasReversal(): boolean {
    return (this.recorded?.reversals[0].confirmedCount ?? this.sweep.passes[0].turns.count) > 0;
  }

  /** @param detail What to keep of the method's passes in the same run, which is quicker than a run for each. */
  *sweepSteps(detail?: RecordedPasses['detail']): Steps<Sweep> {
    this.swept ??= yield* recordSweep(this.series, this.parameters, this.recorded ? undefined : detail);
    this.recorded ??= this.swept.recorded;
    return this.swept;
  }

  *continuedSteps(grown: Series): Steps<Analysis> {
    const { parameters, swept, recorded } = this;
    const analysis = new Analysis(grown, parameters);
    if (swept) analysis.swept = yield* recordSweep(grown, parameters, swept.recorded?.detail, swept);
    if (recorded === swept?.recorded) analysis.recorded = analysis.swept?.recorded;
    else if (recorded) analysis.recorded = yield* recordPasses(grown, parameters, recorded.detail, recorded);
    return analysis;
  }

  /** What fewer passes would have given, without another run over the rows. No pass depends on a later one. */
  firstPasses(passes: number): Analysis {
    const analysis = new Analysis(this.series, { ...this.parameters, passes });
    analysis.swept = firstPassesOf(this.sweep, analysis.parameters);
    analysis.recorded = analysis.swept.recorded;
    return analysis;
  }

  private get method(): RecordedPasses {
    return (this.recorded ??= finish(recordPasses(this.series, this.parameters, 'reversals')));
  }
}

export function analyzeSeries(series: Series, parameters: TrendParameters): Analysis {
  return new Analysis(series, parameters);
}

/** An analysis with every part worked out. */
export function* analysisSteps(series: Series, parameters: TrendParameters): Steps<Analysis> {
  const analysis = new Analysis(series, parameters);
  yield* analysis.sweepSteps('bars');
  return analysis;
}

/**
 * The analysis of a series that begins with all the rows of an earlier one. Each part that the earlier analysis has goes
 * on from where it stopped, and that analysis stays as it is.
 */
export function continuedSteps(earlier: Analysis, grown: Series): Steps<Analysis> {
  return earlier.continuedSteps(grown);
}
