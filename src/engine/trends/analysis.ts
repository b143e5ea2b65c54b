import { NONE, type Series } from '../series';
import { type Steps, finish, inSteps } from '../steps';
import { cutWindows, rowEdges } from '../windows/cut';
import type { WindowSpec } from '../windows/window-spec';
import { type Bars, type PassInput, type TieRule, makeBars } from './bars';
import { fillCandlePoints } from './candles';
import { type Reversals, findReversals } from './reversals';

/** A damped oscillation barely shrinks from pass to pass, so stacking needs an end. */
export const MAX_PASSES = 32;

export interface TrendParameters {
  window: WindowSpec;
  /** The most passes to run; Infinity for all. */
  passes: number;
  stackWindow: number;
  ties: TieRule;
}

export interface Pass {
  /** From 1. */
  number: number;
  window: WindowSpec;
  bars: Bars;
  reversals: Reversals;
}

export interface Analysis {
  series: Series;
  parameters: TrendParameters;
  first: Pass;
  /** From the first on. */
  readonly passes: Pass[];
}

function* seriesInput(series: Series, window: WindowSpec): Steps<PassInput> {
  const { values, candles } = series;
  const points = candles ? new Float64Array(2 * values.length) : values;
  if (candles) yield* inSteps(values.length, (start, end) => fillCandlePoints(points, candles, values, start, end));
  return {
    points,
    pointsPerRow: candles ? 2 : 1,
    edges: cutWindows(series, window),
    confirmation:
      window.kind === 'rows'
        ? (start, end) => (end - start === window.rows ? end - 1 : NONE)
        : (_, end) => (end < values.length ? end : NONE),
  };
}

function stackedInput(below: Reversals, rows: number): PassInput {
  return {
    points: below.value,
    positions: below.position,
    pointsPerRow: 1,
    edges: rowEdges(below.confirmedCount, rows),
    confirmation: (start, end) => (end - start === rows ? below.confirmedBy[end - 1] : NONE),
  };
}

function* passAfter(below: Pass | undefined, series: Series, parameters: TrendParameters): Steps<Pass> {
  const { stackWindow, ties } = parameters;
  const window: WindowSpec = below ? { kind: 'rows', rows: stackWindow } : parameters.window;
  const input = below ? stackedInput(below.reversals, stackWindow) : yield* seriesInput(series, window);
  const bars = yield* makeBars(input, ties);
  return { number: (below?.number ?? 0) + 1, window, bars, reversals: yield* findReversals(bars) };
}

/**
 * Runs the passes: the first on the series, each later one on the confirmed reversals of the one before.
 * @param earlier Those of an analysis that differed only in how many were asked for. They are not run again.
 */
export function* analysisSteps(series: Series, parameters: TrendParameters, earlier: Pass[] = []): Steps<Analysis> {
  const passes: Pass[] = [];
  for (;;) {
    const pass = earlier.at(passes.length) ?? (yield* passAfter(passes.at(-1), series, parameters));
    passes.push(pass);
    const isLast = pass.reversals.confirmedCount === 0 || passes.length >= Math.min(parameters.passes, MAX_PASSES);
    if (isLast) return { series, parameters, first: passes[0], passes };
  }
}

/** Runs the later passes when they are first asked for. The present is found from the first alone. */
class LazyAnalysis implements Analysis {
  readonly first: Pass;
  private all?: Pass[];

  constructor(
    readonly series: Series,
    readonly parameters: TrendParameters,
  ) {
    this.first = finish(passAfter(undefined, series, parameters));
  }

  get passes(): Pass[] {
    return (this.all ??= finish(analysisSteps(this.series, this.parameters, [this.first])).passes);
  }
}

export function analyzeSeries(series: Series, parameters: TrendParameters): Analysis {
  return new LazyAnalysis(series, parameters);
}
