// The method: rows make windows, windows bars, and bars reversals, which are the points of the next pass. It keeps only
// what the next row needs, and tells a listener the rest. docs/method.md has the rule.
import type { Series } from '../series';
import { type Cut, WindowCutter } from '../windows/cutter';
import { type Bar, type Point, barOfPoint, barOfRows, gapBar, joinBars, pointOfRow, signAgainst } from './fhls';
import { MAX_PASSES, type TrendParameters } from './parameters';

export interface MethodPass {
  /** From 1. */
  readonly number: number;
  /** The bar of the open window, as it stands. */
  open: Bar | undefined;
  /** The last confirmed bar, and its trend. */
  last: Bar | undefined;
  trend: number;
}

export interface MethodState {
  rowCount: number;
  cut?: Cut;
  /** Pass 1, and each later pass that has had a point. */
  passes: readonly MethodPass[];
}

/** `by` is the row that confirms the bar, the reversal or the window. Lower passes are told first. */
export interface MethodListener {
  /** The pass has the bar's trend by then. */
  onBar(pass: MethodPass, bar: Bar, sign: number, by: Point): void;
  /** @param type `TOP` or `BOTTOM`. */
  onReversal(pass: MethodPass, type: number, point: Point, by: Point): void;
  /** After the bars and reversals that the window made. */
  onWindow?(pass: MethodPass, bar: Bar, by: Point): void;
}

function newPass(number: number, earlier?: MethodPass): MethodPass {
  return { number, open: earlier?.open, last: earlier?.last, trend: earlier?.trend ?? 0 };
}

export class Method {
  rowCount: number;
  readonly passes: MethodPass[] = [];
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

  get state(): MethodState {
    const { rowCount, windows, passes } = this;
    return { rowCount, cut: typeof windows === 'number' ? undefined : windows.cut, passes };
  }

  /** Takes the rows from `start` up to `end`. None may be earlier than those taken before. */
  addRows(rows: Series, start: number, end: number): void {
    const { windows } = this;
    const first = this.passes[0];
    const base = this.rowCount - start;
    for (let row = start, next: number; row < end; row = next) {
      if (typeof windows === 'number') {
        // A window of rows is confirmed by its last row, and one of time by the first row of the next.
        next = Math.min(end, row + windows - (first.open?.size ?? 0));
        const size = this.extendWindow(first, barOfRows(rows, base, row, next, this.parameters.ties));
        if (size === windows) this.closeWindow(first, pointOfRow(rows, base, rows.values, next - 1));
      } else {
        if (windows.opensWindow(rows, row)) this.closeWindow(first, pointOfRow(rows, base, rows.values, row));
        next = windows.skipWithinWindow(rows, row, end);
        this.extendWindow(first, barOfRows(rows, base, row, next, this.parameters.ties));
      }
    }
    this.rowCount += end - start;
  }

  /** Returns the size of the open window. */
  private extendWindow(pass: MethodPass, bar: Bar): number {
    pass.open = pass.open ? joinBars(pass.open, bar, this.parameters.ties) : bar;
    return pass.open.size;
  }

  /** Confirms the open window of a pass, if it has one. */
  closeWindow(pass: MethodPass, by: Point): void {
    const { open, last } = pass;
    if (!open) return;
    pass.open = undefined;
    const sign = last ? signAgainst(open, last) : 0;
    let atGap: Point | undefined;
    let trend = sign;
    if (last && sign === 0) {
      const gap = gapBar(last, open, this.parameters.ties);
      const gapSign = signAgainst(gap, last);
      atGap = this.addBar(pass, gap, gapSign, gapSign || pass.trend, by);
      trend = signAgainst(open, gap) || pass.trend;
    }
    const atWindow = this.addBar(pass, open, sign, trend, by);
    this.listener.onWindow?.(pass, open, by);
    if (atGap) this.stack(pass, atGap, by);
    if (atWindow) this.stack(pass, atWindow, by);
  }

  /** Returns the reversal, if the trend flips at this bar. */
  private addBar(pass: MethodPass, bar: Bar, sign: number, trend: number, by: Point): Point | undefined {
    const { last, trend: trendBefore } = pass;
    pass.last = bar;
    pass.trend = trend;
    this.listener.onBar(pass, bar, sign, by);
    if (!last || trendBefore === 0 || trend === trendBefore) return undefined;
    const reversal = trendBefore > 0 ? last.high : last.low;
    this.listener.onReversal(pass, trendBefore, reversal, by);
    return reversal;
  }

  /** Hands a reversal to the pass above as its next point. */
  private stack(below: MethodPass, reversal: Point, by: Point): void {
    if (below.number >= this.passCount || below.number >= MAX_PASSES) return;
    if (below.number === this.passes.length) this.passes.push(newPass(below.number + 1));
    const pass = this.passes[below.number];
    if (this.extendWindow(pass, barOfPoint(reversal)) === this.parameters.stackWindow) this.closeWindow(pass, by);
  }
}
