// The method: rows make windows, windows bars, and bars reversals, which are the points of the next pass. It keeps only
// what the next row needs, and tells a listener the rest. docs/method.md has the rule.
import type { Series } from '../series';
import { type Cut, WindowCutter } from '../windows/cutter';
import {
  type Bar,
  NO_BAR,
  NO_POINT,
  type Point,
  copyBar,
  copyPoint,
  extendByPoint,
  extendByRows,
  setGapBar,
  setToRow,
  signAgainst,
} from './fhls';
import { MAX_PASSES, type TrendParameters } from './parameters';

export interface MethodPass {
  /** From 1. */
  readonly number: number;
  /** The bar of the open window, as it stands. */
  open: Bar;
  /** The last confirmed bar, and its trend. */
  last: Bar;
  trend: number;
}

export interface MethodState {
  rowCount: number;
  cut?: Cut;
  /** Pass 1, and each later pass that has had a point. */
  passes: readonly MethodPass[];
}

/**
 * `by` is the row that confirms the bar, the reversal or the window. Lower passes are told first. Bars and points hold
 * only during the call.
 */
export interface MethodListener {
  /** The pass has the bar's trend by then. */
  onBar(pass: MethodPass, bar: Bar, sign: number, by: Point): void;
  /** @param type `TOP` or `BOTTOM`. */
  onReversal(pass: MethodPass, type: number, point: Point, by: Point): void;
  /** After the bars and reversals that the window made. */
  onWindow?(pass: MethodPass, bar: Bar, by: Point): void;
}

interface RunningPass extends MethodPass {
  /** Where its gap bars are written. */
  readonly gap: Bar;
}

function newPass(number: number, earlier?: MethodPass): RunningPass {
  const { open = NO_BAR, last = NO_BAR, trend = 0 } = earlier ?? {};
  return { number, open: copyBar(open), last: copyBar(last), trend, gap: copyBar(NO_BAR) };
}

export class Method {
  rowCount: number;
  readonly passes: RunningPass[] = [];
  /** The row that confirms the window that is closing. */
  private readonly by = copyPoint(NO_POINT);
  /** The rows in a window of pass 1, or what cuts its windows of time. */
  private readonly windows: number | WindowCutter;

  /**
   * @param passCount The most passes to run.
   * @param earlier The state to go on from. It is not changed.
   */
  constructor(
    private readonly parameters: TrendParameters,
    private readonly passCount: number,
    private readonly listener: MethodListener,
    earlier?: MethodState,
  ) {
    this.rowCount = earlier?.rowCount ?? 0;
    for (const pass of earlier?.passes ?? [undefined]) this.passes.push(newPass(this.passes.length + 1, pass));
    const { window } = parameters;
    this.windows = window.kind === 'rows' ? window.rows : new WindowCutter(window, earlier?.cut);
  }

  /** It changes with the next row. */
  get state(): MethodState {
    const { rowCount, windows, passes } = this;
    return { rowCount, cut: typeof windows === 'number' ? undefined : windows.cut, passes };
  }

  /** Takes the rows from `start` up to `end`. None may be earlier than those taken before. */
  addRows(rows: Series, start: number, end: number): void {
    const { windows, by } = this;
    const { ties } = this.parameters;
    const first = this.passes[0];
    const base = this.rowCount - start;
    for (let row = start, next: number; row < end; row = next) {
      // A window of rows is confirmed by its last row, and one of time by the first row of the next.
      if (typeof windows === 'number') {
        next = Math.min(end, row + windows - first.open.size);
        extendByRows(first.open, rows, base, row, next, ties);
        if (first.open.size < windows) continue;
        setToRow(by, rows, base, next - 1, rows.values[next - 1]);
        this.closeWindow(first, by);
      } else {
        if (windows.opensWindow(rows, row)) {
          setToRow(by, rows, base, row, rows.values[row]);
          this.closeWindow(first, by);
        }
        next = windows.skipWithinWindow(rows, row, end);
        extendByRows(first.open, rows, base, row, next, ties);
      }
    }
    this.rowCount += end - start;
  }

  /** Confirms the open window of a pass, if it has one. */
  closeWindow(pass: RunningPass, by: Point): void {
    const { open, last, gap } = pass;
    if (open.size === 0) return;
    const sign = last.size === 0 ? 0 : signAgainst(open, last);
    const hasGap = sign === 0 && last.size > 0;
    let atGap: Point | undefined;
    if (hasGap) {
      setGapBar(gap, last, open, this.parameters.ties);
      const gapSign = signAgainst(gap, last);
      atGap = this.addBar(pass, last, gap, gapSign, gapSign || pass.trend, by);
    }
    const trend = hasGap ? signAgainst(open, gap) || pass.trend : sign;
    const atWindow = this.addBar(pass, hasGap ? gap : last, open, sign, trend, by);
    this.listener.onWindow?.(pass, open, by);
    if (atGap) this.stack(pass, atGap, by);
    if (atWindow) this.stack(pass, atWindow, by);

    // The next window is written over the bar that is no longer needed.
    pass.last = open;
    pass.open = last;
    last.size = 0;
  }

  /** Returns the reversal, if the trend flips at this bar. */
  private addBar(pass: MethodPass, before: Bar, bar: Bar, sign: number, trend: number, by: Point): Point | undefined {
    const trendBefore = pass.trend;
    pass.trend = trend;
    this.listener.onBar(pass, bar, sign, by);
    if (trendBefore === 0 || trend === trendBefore) return undefined;
    const reversal = trendBefore > 0 ? before.high : before.low;
    this.listener.onReversal(pass, trendBefore, reversal, by);
    return reversal;
  }

  /** Hands a reversal to the pass above as its next point. */
  private stack(below: MethodPass, reversal: Point, by: Point): void {
    if (below.number >= this.passCount || below.number >= MAX_PASSES) return;
    if (below.number === this.passes.length) this.passes.push(newPass(below.number + 1));
    const pass = this.passes[below.number];
    extendByPoint(pass.open, reversal, this.parameters.ties);
    if (pass.open.size === this.parameters.stackWindow) this.closeWindow(pass, by);
  }
}
