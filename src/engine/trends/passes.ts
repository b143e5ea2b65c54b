// Keeps every bar and reversal that the method makes of a series, as columns.
import { withRoom } from '../columns';
import { NONE, type Series } from '../series';
import { type Steps, inSteps } from '../steps';
import { likelyWindowCount } from '../windows/cutter';
import type { WindowSpec } from '../windows/window-spec';
import { type Bars, allocateBars } from './bars';
import type { Bar, Point } from './fhls';
import { Method, type MethodListener, type MethodPass, type MethodState } from './method';
import type { TrendParameters } from './parameters';
import { type Reversals, allocateReversals, trimPoints } from './reversals';

export interface Pass {
  /** From 1. */
  number: number;
  window: WindowSpec;
  bars: Bars;
  reversals: Reversals;
}

export interface StackedPasses {
  passes: Pass[];
  /** Where the method stood after the last row. */
  state: MethodState;
}

class PassRecorder implements MethodListener {
  readonly passes: Pass[] = [];

  constructor(
    private readonly parameters: TrendParameters,
    private readonly windowCount: number,
  ) {}

  pass(number: number): Pass {
    if (number > this.passes.length) {
      // A window makes up to two bars, and a pass seldom has more than a third of the windows of the one below.
      const room = Math.ceil((2 * this.windowCount) / 3 ** (number - 1));
      const { window, stackWindow } = this.parameters;
      this.passes.push({
        number,
        window: number === 1 ? window : { kind: 'rows', rows: stackWindow },
        bars: allocateBars(room),
        reversals: allocateReversals(Math.ceil(room / 2)),
      });
    }
    return this.passes[number - 1];
  }

  /** Starts from a copy of what an earlier run had confirmed. */
  resume({ number, window, bars, reversals }: Pass): void {
    let count = bars.count;
    while (count > 0 && bars.confirmedBy[count - 1] === NONE) count--;
    this.passes.push({
      number,
      window,
      bars: withRoom({ ...bars, count }, allocateBars),
      reversals: withRoom({ ...reversals, count: reversals.confirmedCount }, allocateReversals),
    });
  }

  onBar({ number, trend }: MethodPass, bar: Bar, sign: number, by: Point): void {
    const pass = this.pass(number);
    if (pass.bars.count === pass.bars.trend.length) pass.bars = withRoom(pass.bars, allocateBars);
    const { bars } = pass;
    const index = bars.count++;
    bars.isGap[index] = Number(bar.isGap);
    bars.start[index] = bar.start;
    bars.end[index] = bar.end;
    bars.high[index] = bar.high.position;
    bars.low[index] = bar.low.position;
    bars.highValue[index] = bar.high.value;
    bars.lowValue[index] = bar.low.value;
    bars.direction[index] = bar.direction;
    bars.size[index] = bar.size;
    bars.sign[index] = sign;
    bars.trend[index] = trend;
    bars.confirmedBy[index] = by.position;
  }

  onReversal({ number }: MethodPass, type: number, point: Point, by: Point): void {
    const pass = this.pass(number);
    if (pass.reversals.count === pass.reversals.type.length)
      pass.reversals = withRoom(pass.reversals, allocateReversals);
    const { reversals } = pass;
    const index = reversals.count++;
    reversals.position[index] = point.position;
    reversals.value[index] = point.value;
    reversals.type[index] = type;
    reversals.confirmedBy[index] = by.position;
    if (by.position !== NONE) reversals.confirmedCount = reversals.count;
  }
}

/** An open window makes its bars and reversals all the same. No row confirms them, and no later pass reads them. */
function recordProvisional(recorder: PassRecorder, parameters: TrendParameters, state: MethodState): void {
  const method = new Method({ ...parameters, passes: 1 }, recorder, state);
  for (const pass of method.passes) {
    if (pass.open) method.closeWindow(pass, { ...pass.open.high, position: NONE });
  }
}

function trimmed({ number, window, bars, reversals }: Pass): Pass {
  const { count, position, value, type } = trimPoints(reversals);
  const { confirmedCount } = reversals;
  const confirmedBy = reversals.confirmedBy.subarray(0, count);
  return { number, window, bars, reversals: { count, confirmedCount, value, position, confirmedBy, type } };
}

/**
 * Runs the passes: the first on the series, each later one on the confirmed reversals of the one before.
 * @param earlier Those of the series' first rows, to go on from.
 */
export function* stackPasses(
  series: Series,
  parameters: TrendParameters,
  earlier?: StackedPasses,
): Steps<StackedPasses> {
  const recorder = new PassRecorder(parameters, likelyWindowCount(series, parameters.window));
  for (const pass of earlier?.passes ?? []) recorder.resume(pass);
  const method = new Method(parameters, recorder, earlier?.state);
  const taken = method.rowCount;
  yield* inSteps(series.times.length - taken, (start, end) => method.addRows(series, taken + start, taken + end));
  const { state } = method;
  recordProvisional(recorder, parameters, state);
  return { passes: state.passes.map(({ number }) => trimmed(recorder.pass(number))), state };
}
