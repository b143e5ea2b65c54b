import type { Series } from '../series';
import type { UsualStep } from './usual';

/** A row is judged among this many around it. */
export const NEIGHBOURHOOD = 31;
/** The highest and the lowest of those that are left out, and so the longest run of spikes. */
const TRIMMED = 3;
/** How many times the range of the rest, and the usual step, a spike lies outside that range. */
export const FAR = 6;
/** A count that is usually below this may well be 0. */
const SMALL_COUNT = 10;
/** No return is seen from the first and last rows, where a market's opening minute would pass for a spike. */
const LEAST_SHARE_AT_END = 0.05;

export interface Spike {
  position: number;
  value: number;
  /** How far it lies outside the range of the rest. */
  distance: number;
}

/** Whether at most three rows of `around`, the value's own among them, come within `margin` of it or pass it. */
function standsOut(around: Float64Array, value: number, margin: number): boolean {
  let [notBelow, notAbove] = [0, 0];
  for (let row = 0; row < around.length && (notBelow <= TRIMMED || notAbove <= TRIMMED); row++) {
    if (value - around[row] <= margin) notBelow++;
    if (around[row] - value <= margin) notAbove++;
  }
  return notBelow <= TRIMMED || notAbove <= TRIMMED;
}

function spikeAt(column: Float64Array, position: number, margin: number): Spike | undefined {
  const value = column[position];
  const start = Math.max(0, Math.min(position - (NEIGHBOURHOOD >> 1), column.length - NEIGHBOURHOOD));
  const around = column.subarray(start, start + NEIGHBOURHOOD);
  if (!standsOut(around, value, value === 0 ? 0 : margin)) return undefined;
  const sorted = around.toSorted();
  const [least, most] = [sorted[TRIMMED], sorted[NEIGHBOURHOOD - 1 - TRIMMED]];
  const distance = Math.max(value - most, least - value);
  // An instrument that fails often writes 0.
  const isDropout = value === 0 && (least >= SMALL_COUNT || !Number.isInteger(least));
  const isFar = distance > FAR * (most - least) && (isDropout || distance > margin);
  const isAtEnd = position < TRIMMED || position >= column.length - TRIMMED;
  const isSlight = isAtEnd && distance <= LEAST_SHARE_AT_END * Math.abs(value);
  return isFar && !isSlight ? { position, value, distance } : undefined;
}

/** The rows that a step larger than `least`, or one to or from 0, leads to. */
export function abruptRows(column: Float64Array, least: number): number[] {
  const rows: number[] = [];
  for (let row = 1; row < column.length; row++) {
    const before = column[row - 1];
    const value = column[row];
    if (Math.abs(value - before) > least || (before === 0) !== (value === 0)) rows.push(row);
  }
  return rows;
}

/** A spike is at most three steps from an ordinary row, so one of those steps is at least this large. */
export function leastStepToSpike({ size, isTelling }: UsualStep): number {
  return isTelling ? (FAR / TRIMMED) * size : 0;
}

function spikesIn(column: Float64Array, abrupt: readonly number[], usual: UsualStep): Spike[] {
  const margin = usual.isTelling ? FAR * usual.size : 0;
  const spikes: Spike[] = [];
  let position = 0;
  for (const row of abrupt) {
    const end = Math.min(row + TRIMMED, column.length);
    for (position = Math.max(position, row - TRIMMED); position < end; position++) {
      const spike = spikeAt(column, position, margin);
      if (spike) spikes.push(spike);
    }
  }
  return spikes;
}

/**
 * In order of position. A candle is one spike, at its further extreme.
 * @param abrupt The `abruptRows` of the values. Only rows near such a step are looked at.
 */
export function findSpikes({ values, candles }: Series, abrupt: readonly number[], usual: UsualStep): Spike[] {
  if (!candles) return spikesIn(values, abrupt, usual);
  return [candles.high, candles.low]
    .flatMap((column) => spikesIn(column, abruptRows(column, leastStepToSpike(usual)), usual))
    .sort((a, b) => a.position - b.position || b.distance - a.distance)
    .filter(({ position }, index, all) => position !== all[index - 1]?.position);
}
