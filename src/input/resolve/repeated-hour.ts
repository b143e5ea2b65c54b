// The hour that comes twice when clocks go back, in times that have no offset.
import { timeToDate } from '../../time/calendar';
import { DAY, HOUR, MINUTE, floorMod, floorTo } from '../../time/units';
import { type Zone, toLocal } from '../../time/zone';
import type { Points } from '../scan/points';
import type { StepCounts } from './sort';

/** Autumn in the south and in the north. */
const AUTUMN_MONTHS = [2, 3, 4, 5, 9, 10, 11];
/** The hours that repeat somewhere. */
const NIGHT_HOURS = [23, 0, 1, 2, 3];
/** Clocks go back once a year. */
export const LEAST_APART = 300 * DAY;

/** Whether the step from `before` to `after`, between the rows `earlier` and `later`, is a clock going back. */
export function isSetBack(earlier: number, before: number, after: number, later: number): boolean {
  const hour = floorTo(after, HOUR);
  const isNight = NIGHT_HOURS.includes(floorMod(hour, DAY) / HOUR) && AUTUMN_MONTHS.includes(timeToDate(hour).month);
  // Meters that label an interval by its end run on to the full hour.
  if (!isNight || before > hour + HOUR) return false;
  const isSunday = floorMod(floorTo(hour + HOUR, DAY) / DAY, 7) === 3;
  if (before === after) {
    const isLastRow = Number.isNaN(later);
    return isSunday && earlier === before - HOUR && (isLastRow || later === after + HOUR);
  }
  // Nearly all countries change on a Sunday. On other nights, two rows that changed places must not pass.
  const isCoveredTwice = earlier >= after && later <= before;
  return isCoveredTwice || (isSunday && before < hour + HOUR);
}

/**
 * Gives each repeated hour a time of its own, in place, where nothing else keeps the series from being in order.
 * Later rows move on by an hour and get an offset that takes it back, so that they print as they were written.
 * @returns The start of each hour that repeats.
 */
export function separateRepeatedHours(points: Points, { up, down }: StepCounts): number[] {
  const { times } = points;
  const isNewestFirst = down > up;
  const [along, against] = isNewestFirst ? [down, up] : [up, down];
  const years = Math.abs(times[times.length - 1] - times[0]) / LEAST_APART + 1;
  const mayTiesRepeat = along < times.length - 1 && times.length - 1 - along <= years;
  if (against > years || (against === 0 && !mayTiesRepeat)) return [];
  const place = (row: number): number => (isNewestFirst ? times.length - 1 - row : row);
  const timeAt = (row: number): number => times[place(row)] ?? NaN;
  const [backSteps, ties]: number[][] = [[], []];
  let hasOtherTies = false;
  for (let row = 1; row < times.length; row++) {
    const [before, after] = [timeAt(row - 1), timeAt(row)];
    if (after > before || (after === before && hasOtherTies)) continue;
    if (isSetBack(timeAt(row - 2), before, after, timeAt(row + 1))) (after < before ? backSteps : ties).push(row);
    else if (after < before) return [];
    else hasOtherTies = true;
  }
  const rows = [...backSteps, ...(hasOtherTies ? [] : ties)].sort((one, other) => one - other);
  const hours = rows.map((row) => floorTo(timeAt(row), HOUR));
  if (rows.length === 0 || hours.some((hour, index) => hour - hours[index - 1] < LEAST_APART)) return [];

  points.offsets = new Int16Array(times.length);
  for (let row = rows[0], passed = 0; row < times.length; row++) {
    if (row === rows[passed]) passed++;
    times[place(row)] += passed * HOUR;
    points.offsets[place(row)] = (-passed * HOUR) / MINUTE;
  }
  return hours;
}

/** The hours that `separateRepeatedHours` found, from the zone that its offsets make. */
export function repeatedHoursOf(zone: Zone): number[] {
  const hours: number[] = [];
  for (let at = zone.steadyUntil(zone.steadyUntil(-Infinity)); at < Infinity; at = zone.steadyUntil(at)) {
    hours.push(floorTo(toLocal(zone, at), HOUR));
  }
  return hours;
}
