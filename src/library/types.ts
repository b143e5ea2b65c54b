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

/** A turn that would be certain if the open window closed as it stands. It may still move or vanish. */
export interface PendingTurn {
  /** From 1. */
  pass: number;
  type: 'top' | 'bottom';
  value: number;
  index: number;
  /** Milliseconds since 1970, or null where the points have no times. */
  time: number | null;
}

/** Each part is worked out when it is first read. */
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
  /** Lowest pass first. */
  pending: PendingTurn[];
}

export interface TrackerOptions extends Options {
  /** It has no default here, since that depends on points that are still to come. */
  window: number | string;
}

export interface Point {
  /** A date, or milliseconds since 1970. */
  time?: number | Date;
  value: number;
}

export interface Candle extends Pick<Point, 'time'> {
  high: number;
  low: number;
  open?: number;
  /** The close. */
  value?: number;
}

/** A turn that can no longer move or vanish. Its indexes count the points that were added, from 0. */
export interface TrackedTurn extends PendingTurn {
  /** The point whose arrival made it certain. */
  certainIndex: number;
  certainTime: number | null;
}

export interface TrackedPass extends Pick<PassPresent, 'pass' | 'trend' | 'reach' | 'level' | 'isPastLevel'> {
  /** Its last certain turn. */
  since: TrackedTurn | null;
}

/** Plain JSON, under 16 KB. Store it whole: its other keys are not for reading or changing. */
export interface TrackerState {
  version: number;
  options: TrackerOptions;
}

export interface Tracker {
  /**
   * Returns the turns that this point made certain, lowest pass first. The first point decides whether there are times
   * and candles. One that is earlier than the last, not finite or of another kind throws, and changes nothing.
   */
  add(point: Point | Candle): TrackedTurn[];
  /** Pass 1, and each later pass that has a trend. */
  readonly present: TrackedPass[];
  readonly pending: PendingTurn[];
  /** An independent tracker in the same state. Add a candle that is still forming to a copy. */
  copy(): Tracker;
  /** For `restoreTracker`. */
  toJSON(): TrackerState;
}
