// The library's types stand in this file alone, so that the engine's own are free to change.

export interface Points {
  /** Finite numbers. */
  values: ArrayLike<number>;
  /** In ascending order: dates, or milliseconds since 1970. Without them only windows of rows apply. */
  times?: ArrayLike<number | Date>;
}

/** Tops are then found at the highs, and bottoms at the lows. */
export interface CandlePoints extends Pick<Points, 'times'> {
  highs: ArrayLike<number>;
  lows: ArrayLike<number>;
  /** A candle's high is taken to come before its low where its close is below its open. */
  opens?: ArrayLike<number>;
  /** The closes. */
  values?: ArrayLike<number>;
}

export interface Options {
  /** A number of rows, or text such as `15 minutes`, `1 month` or `session 5 minutes`. By default it suits the sampling. */
  window?: number | string;
  /** Shifts time windows, such as `9 hours`. */
  offset?: string;
  passes?: number | 'all';
  /** Reversals in a window from pass 2 on. The default is 2. */
  stackWindow?: number;
  ties?: 'standard' | 'lua';
  /** The IANA zone on whose clock windows are cut. The default is UTC. */
  timezone?: string;
}

export interface Reversal {
  /** Into the points, as every index here is. */
  index: number;
  value: number;
  type: 'top' | 'bottom';
  /** The point that confirmed it; null while it is provisional. */
  confirmedIndex: number | null;
}

export interface StackedReversal extends Reversal {
  confirmedIndex: number;
  /** The highest pass that confirmed it, and the point at which that pass did. */
  order: number;
  orderConfirmedIndex: number;
}

export interface Bar {
  kind: 'window' | 'gap';
  startIndex: number;
  endIndex: number;
  highIndex: number;
  lowIndex: number;
  high: number;
  low: number;
  /** +1, −1 or 0. */
  sign: number;
  trend: number;
  confirmedIndex: number | null;
}

export interface Pass {
  bars: Bar[];
  reversals: Reversal[];
  /** Of the last confirmed bar: +1 rising, −1 falling, 0 not yet known. */
  trend: number;
}

/** A reversal that can no longer move or vanish. `confirmedIndex` is null until the method has confirmed it. */
export interface Turn extends Reversal {
  /** The point whose arrival made it certain. */
  certainIndex: number;
}

/** Where a pass stands after the last point, by what is certain. */
export interface PassPresent {
  /** From 1. */
  pass: number;
  /** +1 rising, −1 falling, 0 not yet known. */
  trend: number;
  turns: Turn[];
  /** The last of the turns, and the change from it to the last value. */
  since: Turn | null;
  changePercent: number | null;
  /** How far the present leg has surely gone. */
  reach: number | null;
  /** A window that closes past this value ends the trend. */
  level: number | null;
  /** Whether the open window is past the level already. */
  isPastLevel: boolean;
  /** Of the legs between the turns, and of the wait until each was certain. */
  medianRows: number | null;
  medianDays: number | null;
  medianChangePercent: number | null;
  medianWaitDays: number | null;
}

/** A pass's state as it was known once each point had come. */
export interface PassTimeline {
  trend: Int8Array;
  /** NaN where there is none. */
  level: Float64Array;
}

export interface Trends {
  /** The window of pass 1, in words that `Options.window` takes. */
  window: string;
  /** From pass 1 up. */
  passes: Pass[];
  /** Each confirmed reversal of pass 1. */
  stacked: StackedReversal[];
  /** Pass 1, and each later pass that has a trend. There may be more of them than `passes`. */
  readonly present: PassPresent[];
  /** For the same passes as `present`. */
  readonly timeline: PassTimeline[];
}
