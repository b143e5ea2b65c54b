// A cell that is shown as hours and minutes may be a time of day or a duration. Its column tells which.
import { DAY, SECOND, floorMod } from '../../../time/units';
import { Kind, type SheetCells } from './sheet-cells';

/** A day of 25 hours or a few late trains leave a column of clocks what it is. */
const CLOCK_SHARE = 0.75;

/**
 * Makes each cell of hours and minutes a clock, or all of them a number of seconds.
 * @returns Whether they became seconds.
 */
export function settleClocks(cells: SheetCells, column: Uint32Array): boolean {
  const { kinds, values } = cells;
  const timed = column.filter((cell) => kinds[cell] === Kind.clock || kinds[cell] === Kind.elapsed);
  if (timed.length === 0) return false;
  const middle = timed[timed.length >> 1];
  const row = cells.rowOf(middle);
  const hasDate = row.some((cell) => cells.isDate(cell));
  const withinDay = timed.filter((cell) => values[cell] >= 0 && values[cell] <= DAY).length;

  if (kinds[middle] === Kind.clock) {
    if (withinDay === timed.length) return false;
    // A clock that was filled down by adding an hour runs on past midnight, and is shown without its days.
    if (hasDate) {
      for (const cell of timed) cells.set(cell, Kind.clock, floorMod(values[cell], DAY));
      return false;
    }
  } else {
    // A logger writes `[h]:mm` to show 24:00, after a date and beside what it measured.
    const mayFollowDate = hasDate || row[0] !== middle;
    const hasMeasurement = row.some((cell) => kinds[cell] === Kind.number || kinds[cell] === Kind.text);
    if (mayFollowDate && hasMeasurement && withinDay >= CLOCK_SHARE * timed.length) return false;
  }
  for (const cell of timed) cells.set(cell, Kind.number, values[cell] / SECOND);
  return true;
}
