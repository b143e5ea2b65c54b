import type { Series } from '../series';
import { type Steps, finish } from '../steps';
import type { TrendParameters } from './parameters';
import { type Pass, type StackedPasses, stackPasses } from './passes';
import { type Sweep, sweep } from './sweep';

export { MAX_PASSES, type TrendParameters } from './parameters';
export type { Pass } from './passes';

/** It has two parts, each worked out when first asked for: the method's passes, and the sweep for certain turns. */
export class Analysis {
  private stacked?: StackedPasses;
  private swept?: Sweep;

  constructor(
    readonly series: Series,
    readonly parameters: TrendParameters,
  ) {}

  /** From the first on. */
  get passes(): Pass[] {
    return (this.stacked ?? finish(this.stackSteps())).passes;
  }

  get first(): Pass {
    return this.passes[0];
  }

  get sweep(): Sweep {
    return this.swept ?? finish(this.sweepSteps());
  }

  /** Whether any reversal is confirmed. Either part can say, so one that is there already does. */
  get hasReversal(): boolean {
    return (this.stacked?.passes[0].reversals.confirmedCount ?? this.sweep.passes[0].turns.count) > 0;
  }

  *stackSteps(): Steps<StackedPasses> {
    return (this.stacked ??= yield* stackPasses(this.series, this.parameters));
  }

  *sweepSteps(): Steps<Sweep> {
    return (this.swept ??= yield* sweep(this.series, this.parameters));
  }

  *continuedSteps(grown: Series): Steps<Analysis> {
    const analysis = new Analysis(grown, this.parameters);
    if (this.stacked) analysis.stacked = yield* stackPasses(grown, this.parameters, this.stacked);
    if (this.swept) analysis.swept = yield* sweep(grown, this.parameters, this.swept);
    return analysis;
  }
}

export function analyzeSeries(series: Series, parameters: TrendParameters): Analysis {
  return new Analysis(series, parameters);
}

/** An analysis whose passes have been run. */
export function* analysisSteps(series: Series, parameters: TrendParameters): Steps<Analysis> {
  const analysis = new Analysis(series, parameters);
  yield* analysis.stackSteps();
  return analysis;
}

/**
 * The analysis of a series that begins with all the rows of an earlier one. Each part that the earlier analysis has goes
 * on from where it stopped, and that analysis stays as it is.
 */
export function continuedSteps(earlier: Analysis, grown: Series): Steps<Analysis> {
  return earlier.continuedSteps(grown);
}
