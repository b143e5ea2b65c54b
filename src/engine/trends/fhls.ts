// Single points and FHLS bars. The engine writes over the few that it has, since making new ones for each window took a
// third of its time. Whoever keeps one must copy it.
import { UTC, type Zone } from '../../time/zone';
import { NONE, type Series } from '../series';
import { isHighFirst } from './candles';
import { findExtremes } from './extremes';
import type { TieRule } from './parameters';

/** It carries its own time and clock, since a tracker no longer has the row that it came from. */
export interface Point {
  /** The row, counted from the first that the engine took. */
  position: number;
  value: number;
  time: number;
  zone: Zone;
}

export interface Bar {
  isGap: boolean;
  /** The rows of its first and last points. */
  start: number;
  end: number;
  /** The rows in its window or, from pass 2 on, the reversals. With 0 there is no bar, and the rest means nothing. */
  size: number;
  readonly high: Point;
  readonly low: Point;
  /** +1 where the Low comes first, −1 where the High does, 0 where they are one point. */
  direction: number;
}

export const NO_POINT: Readonly<Point> = { position: NONE, value: NaN, time: NaN, zone: UTC };
export const NO_BAR: Readonly<Bar> = {
  isGap: false,
  start: 0,
  end: 0,
  size: 0,
  high: NO_POINT,
  low: NO_POINT,
  direction: 0,
};

export function copyPoint({ position, value, time, zone }: Point): Point {
  return { position, value, time, zone };
}

export function copyBar({ isGap, start, end, size, high, low, direction }: Bar): Bar {
  return { isGap, start, end, size, high: copyPoint(high), low: copyPoint(low), direction };
}

export function setPoint(point: Point, source: Point): void {
  point.position = source.position;
  point.value = source.value;
  point.time = source.time;
  point.zone = source.zone;
}

/** @param base The position of the first of these rows. */
export function setToRow(point: Point, rows: Series, base: number, row: number, value: number): void {
  point.position = base + row;
  point.value = value;
  point.time = rows.times[row];
  point.zone = rows.zone;
}

export function compare(value: number, other: number): number {
  return Number(value > other) - Number(value < other);
}

export function signAgainst(bar: Bar, before: Bar): number {
  return compare(compare(bar.high.value, before.high.value) + compare(bar.low.value, before.low.value), 0);
}

function isNewHigh(bar: Bar, value: number): boolean {
  return bar.size === 0 || value > bar.high.value;
}

function isNewLow(bar: Bar, value: number, ties: TieRule): boolean {
  return bar.size === 0 || value < bar.low.value || (value === bar.low.value && ties === 'standard');
}

/** The direction of a bar whose High and Low are in one row. */
function directionInRow({ candles, values }: Series, row: number, ties: TieRule): number {
  if (!candles) return 0;
  // A flat candle is two equal points, of which the tie rule picks the Low.
  if (candles.high[row] === candles.low[row]) return ties === 'standard' ? -1 : 0;
  return isHighFirst(candles, values, row) ? -1 : 1;
}

const found = { high: 0, low: 0 };

/** Extends the bar of a window by the rows from `start` up to `end`. */
export function extendByRows(bar: Bar, rows: Series, base: number, start: number, end: number, ties: TieRule): void {
  const { candles, values } = rows;
  const highs = candles ? candles.high : values;
  const lows = candles ? candles.low : values;
  findExtremes(highs, start, end, ties === 'standard', found);
  const { high } = found;
  if (candles) findExtremes(lows, start, end, ties === 'standard', found);
  const { low } = found;

  const hasNewHigh = isNewHigh(bar, highs[high]);
  if (hasNewHigh) {
    setToRow(bar.high, rows, base, high, highs[high]);
    bar.direction = 1;
  }
  if (isNewLow(bar, lows[low], ties)) {
    setToRow(bar.low, rows, base, low, lows[low]);
    if (!hasNewHigh) bar.direction = -1;
    else bar.direction = high === low ? directionInRow(rows, high, ties) : compare(high, low);
  }
  if (bar.size === 0) bar.start = base + start;
  bar.end = base + end - 1;
  bar.size += end - start;
}

/** Extends the bar of a later pass by a reversal. Two may share a candle, so their rows do not tell their order. */
export function extendByPoint(bar: Bar, point: Point, ties: TieRule): void {
  const isHigh = isNewHigh(bar, point.value);
  const isLow = isNewLow(bar, point.value, ties);
  if (isHigh) setPoint(bar.high, point);
  if (isLow) setPoint(bar.low, point);
  if (isHigh || isLow) bar.direction = Number(isHigh) - Number(isLow);
  if (bar.size === 0) bar.start = point.position;
  bar.end = point.position;
  bar.size++;
}

/** A gap bar runs from the Second of one bar to the First of the next. */
export function setGapBar(gap: Bar, before: Bar, after: Bar, ties: TieRule): void {
  const from = before.direction > 0 ? before.high : before.low;
  const to = after.direction > 0 ? after.low : after.high;
  const rises = ties === 'lua' ? to.value >= from.value : to.value > from.value;
  gap.isGap = true;
  gap.start = from.position;
  gap.end = to.position;
  gap.size = 2;
  setPoint(gap.high, rises ? to : from);
  setPoint(gap.low, rises ? from : to);
  gap.direction = rises ? 1 : -1;
}
