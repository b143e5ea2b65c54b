// Single points and FHLS bars. They never change once made, so copies of the engine can share them.
import type { Zone } from '../../time/zone';
import type { Series } from '../series';
import { isHighFirst } from './candles';
import { findExtremes } from './extremes';
import type { TieRule } from './parameters';

/** It carries its own time and clock, since a tracker no longer has the row that it came from. */
export interface Point {
  /** The row, counted from the first that the engine took. */
  readonly position: number;
  readonly value: number;
  readonly time: number;
  readonly zone: Zone;
}

export interface Bar {
  readonly isGap: boolean;
  /** The rows of its first and last points. */
  readonly start: number;
  readonly end: number;
  /** The rows in its window or, from pass 2 on, the reversals. */
  readonly size: number;
  readonly high: Point;
  readonly low: Point;
  /** +1 where the Low comes first, −1 where the High does, 0 where they are one point. */
  readonly direction: number;
}

export function compare(value: number, other: number): number {
  return value > other ? 1 : value < other ? -1 : 0;
}

export function signAgainst(bar: Bar, before: Bar): number {
  return compare(compare(bar.high.value, before.high.value) + compare(bar.low.value, before.low.value), 0);
}

/** @param base The position of the first of these rows. */
export function pointOfRow({ times, zone }: Series, base: number, values: Float64Array, row: number): Point {
  return { position: base + row, value: values[row], time: times[row], zone };
}

const found = { high: 0, low: 0 };

/** The bar of the rows from `start` up to `end`. */
export function barOfRows(rows: Series, base: number, start: number, end: number, ties: TieRule): Bar {
  const { candles, values } = rows;
  const takesLatestLow = ties === 'standard';
  findExtremes(candles ? candles.high : values, start, end, takesLatestLow, found);
  const high = pointOfRow(rows, base, candles ? candles.high : values, found.high);
  if (candles) findExtremes(candles.low, start, end, takesLatestLow, found);
  const low = pointOfRow(rows, base, candles ? candles.low : values, found.low);

  let direction = compare(high.position, low.position);
  if (candles && direction === 0) {
    // A flat candle is two equal points, of which the tie rule picks the Low.
    if (high.value === low.value) direction = takesLatestLow ? -1 : 0;
    else direction = isHighFirst(candles, values, found.low) ? -1 : 1;
  }
  return { isGap: false, start: base + start, end: base + end - 1, size: end - start, high, low, direction };
}

export function barOfPoint(point: Point): Bar {
  return { isGap: false, start: point.position, end: point.position, size: 1, high: point, low: point, direction: 0 };
}

/** The bar of two parts of one window. */
export function joinBars(earlier: Bar, later: Bar, ties: TieRule): Bar {
  const hasNewHigh = later.high.value > earlier.high.value;
  const hasNewLow = ties === 'lua' ? later.low.value < earlier.low.value : later.low.value <= earlier.low.value;
  const withBoth = hasNewHigh ? later : earlier;
  return {
    isGap: false,
    start: earlier.start,
    end: later.end,
    size: earlier.size + later.size,
    high: hasNewHigh ? later.high : earlier.high,
    low: hasNewLow ? later.low : earlier.low,
    direction: hasNewHigh === hasNewLow ? withBoth.direction : hasNewHigh ? 1 : -1,
  };
}

/** It runs from the Second of one bar to the First of the next. */
export function gapBar(before: Bar, after: Bar, ties: TieRule): Bar {
  const from = before.direction > 0 ? before.high : before.low;
  const to = after.direction > 0 ? after.low : after.high;
  const rises = ties === 'lua' ? to.value >= from.value : to.value > from.value;
  return {
    isGap: true,
    start: from.position,
    end: to.position,
    size: 2,
    high: rises ? to : from,
    low: rises ? from : to,
    direction: rises ? 1 : -1,
  };
}
