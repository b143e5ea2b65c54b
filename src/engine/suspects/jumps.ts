import { FAR } from './spikes';
import type { UsualStep } from './usual';

/** The rows on each side of a jump that have to be calm, and how few will do at the end of the series. */
const CALM_ROWS = 15;
const CALM_ROWS_AT_END = 4;
/** Of the larger of its two values. A split of two for one is just above it. */
const LEAST_SHARE = 0.45;
/** A series with more is of that nature, like a machine that is switched on and off. */
const MAX_JUMPS = 10;

export interface Jump {
  position: number;
  /** The last row before it that is no spike. */
  previous: number;
}

/** Up to `count` rows that are no spikes, going from `start` in `direction`. */
function rowsFrom(start: number, direction: number, count: number, end: number, spikes: Set<number>): number[] {
  const rows: number[] = [];
  for (let row = start; row >= 0 && row < end && rows.length < count; row += direction) {
    if (!spikes.has(row)) rows.push(row);
  }
  return rows;
}

/**
 * Steps to a new level, with the spikes left out.
 * @param abrupt Holds every row that is more than six usual steps from the one before.
 * @param splits Rows whose step has a known cause.
 */
export function findJumps(
  values: Float64Array,
  abrupt: readonly number[],
  usual: UsualStep,
  spikes: Set<number>,
  splits: Set<number>,
): Jump[] {
  const jumps: Jump[] = [];
  const afterSpikes = [...spikes].map((row) => row + 1).filter((row) => row < values.length);
  for (const position of [...abrupt.filter((row) => !spikes.has(row - 1)), ...afterSpikes]) {
    if (spikes.has(position) || splits.has(position)) continue;
    let previous = position - 1;
    while (spikes.has(previous)) previous--;
    const step = Math.abs(values[position] - values[previous]);
    const larger = Math.max(Math.abs(values[position]), Math.abs(values[previous]));
    const isLarge = step > FAR * usual.size && step >= LEAST_SHARE * larger;
    if (!isLarge) continue;
    const isCalm = (rows: number[], fewest: number): boolean =>
      rows.length >= fewest && rows.slice(1).every((row, at) => step > FAR * Math.abs(values[row] - values[rows[at]]));
    if (!isCalm(rowsFrom(previous, -1, CALM_ROWS, values.length, spikes), CALM_ROWS)) continue;
    if (!isCalm(rowsFrom(position, 1, CALM_ROWS, values.length, spikes), CALM_ROWS_AT_END)) continue;
    if (jumps.push({ position, previous }) > MAX_JUMPS) return [];
  }
  return jumps;
}
