// Keeps the reversals and the bars that the method makes, as columns.
import { withRoom } from '../columns';
import { NONE } from '../series';
import { type Bars, allocateBars } from './bars';
import { type Bar, NO_POINT, type Point } from './fhls';
import { Method, type MethodListener, type MethodPass, type MethodState } from './method';
import type { TrendParameters } from './parameters';
import { type Reversals, allocateReversals, trimPoints } from './reversals';

export interface RecordedPasses {
  /** The most that was kept: bars come with their reversals. */
  detail: 'reversals' | 'bars';
  /** Both from pass 1 on. */
  reversals: Reversals[];
  bars: Bars[];
  /** Where the method stood after the last row. */
  state: MethodState;
}

function confirmedBars(bars: Bars): Bars {
  let { count } = bars;
  while (count > 0 && bars.confirmedBy[count - 1] === NONE) count--;
  return { ...bars, count };
}

function trimmed(reversals: Reversals): Reversals {
  const { count, position, value, type } = trimPoints(reversals);
  const { confirmedCount, confirmedBy } = reversals;
  return { count, confirmedCount, value, position, confirmedBy: confirmedBy.subarray(0, count), type };
}

export class PassRecorder implements MethodListener {
  private readonly reversals: Reversals[] = [];
  private readonly bars: Bars[] = [];

  /** @param earlier What it had confirmed is copied, to go on from. */
  constructor(
    private readonly windowCount: number,
    private readonly detail: RecordedPasses['detail'],
    earlier?: RecordedPasses,
  ) {
    for (const reversals of earlier?.reversals ?? []) {
      this.reversals.push(withRoom({ ...reversals, count: reversals.confirmedCount }, allocateReversals));
    }
    for (const bars of earlier?.bars ?? []) this.bars.push(withRoom(confirmedBars(bars), allocateBars));
  }

  onBar({ number, trend }: MethodPass, bar: Bar, sign: number, by: Point): void {
    if (number > this.reversals.length) this.addPass();
    if (this.detail !== 'bars') return;
    let bars = this.bars[number - 1];
    if (bars.count === bars.trend.length) bars = this.bars[number - 1] = withRoom(bars, allocateBars);
    const index = bars.count++;
    bars.isGap[index] = bar.isGap ? 1 : 0;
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
    let reversals = this.reversals[number - 1];
    if (reversals.count === reversals.type.length) {
      reversals = this.reversals[number - 1] = withRoom(reversals, allocateReversals);
    }
    const index = reversals.count++;
    reversals.position[index] = point.position;
    reversals.value[index] = point.value;
    reversals.type[index] = type;
    reversals.confirmedBy[index] = by.position;
    if (by.position !== NONE) reversals.confirmedCount = reversals.count;
  }

  /** An open window makes its bars and reversals all the same. No row confirms them, and no later pass reads them. */
  finish(parameters: TrendParameters, state: MethodState): RecordedPasses {
    const method = new Method(parameters, 1, this, state);
    for (const pass of method.passes) method.closeWindow(pass, NO_POINT);
    if (this.reversals.length === 0) this.addPass();
    return { detail: this.detail, reversals: this.reversals.map(trimmed), bars: this.bars, state };
  }

  private addPass(): void {
    // A window makes up to two bars, and a pass seldom has more than a third of the windows of the one below.
    const windowCount = Math.ceil(this.windowCount / 3 ** this.reversals.length);
    this.reversals.push(allocateReversals(windowCount));
    if (this.detail === 'bars') this.bars.push(allocateBars(2 * windowCount));
  }
}
