import { columnMaker } from '../columns';
import { NONE } from '../series';

/**
 * The bars of one pass, gap bars included. Every `Int32Array` but `size` holds positions in the series. With candles a
 * row holds two points, so values stand here and are not to be looked up in the series.
 */
export interface Bars {
  count: number;
  /** 1 for a gap bar, 0 for a window's. */
  isGap: Uint8Array;
  /** The rows of the bar's first and last points. */
  start: Int32Array;
  end: Int32Array;
  high: Int32Array;
  low: Int32Array;
  highValue: Float64Array;
  lowValue: Float64Array;
  /** +1 where the Low comes first, −1 where the High does, 0 where they are one point. */
  direction: Int8Array;
  /** The rows in its window or, from pass 2 on, the reversals. */
  size: Int32Array;
  sign: Int8Array;
  trend: Int8Array;
  /** The row that made the bar final, or `NONE` while it is open. */
  confirmedBy: Int32Array;
}

export function allocateBars(capacity: number): Bars {
  const column = columnMaker(capacity, 2 * 8 + 6 * 4 + 4);
  return {
    count: 0,
    highValue: column(Float64Array),
    lowValue: column(Float64Array),
    start: column(Int32Array),
    end: column(Int32Array),
    high: column(Int32Array),
    low: column(Int32Array),
    size: column(Int32Array),
    confirmedBy: column(Int32Array),
    direction: column(Int8Array),
    sign: column(Int8Array),
    trend: column(Int8Array),
    isGap: column(Uint8Array),
  };
}

/** The position of a bar's First: the earlier of its High and Low. */
export function firstOf(bars: Bars, bar: number): number {
  return Math.min(bars.high[bar], bars.low[bar]);
}

export function secondOf(bars: Bars, bar: number): number {
  return Math.max(bars.high[bar], bars.low[bar]);
}

export function firstValueOf(bars: Bars, bar: number): number {
  return bars.direction[bar] > 0 ? bars.lowValue[bar] : bars.highValue[bar];
}

export function secondValueOf(bars: Bars, bar: number): number {
  return bars.direction[bar] > 0 ? bars.highValue[bar] : bars.lowValue[bar];
}

function flipsAt({ trend }: Bars, bar: number): boolean {
  return bar > 0 && trend[bar] * trend[bar - 1] < 0;
}

/** The position of the reversal that shows when the trend flips at this bar, or `NONE`. */
export function reversalAt(bars: Bars, bar: number): number {
  if (!flipsAt(bars, bar)) return NONE;
  return bars.trend[bar] < 0 ? bars.high[bar - 1] : bars.low[bar - 1];
}

/** Its value, or NaN. */
export function reversalValueAt(bars: Bars, bar: number): number {
  if (!flipsAt(bars, bar)) return NaN;
  return bars.trend[bar] < 0 ? bars.highValue[bar - 1] : bars.lowValue[bar - 1];
}
