import type { Message } from '../../messages/message';
import { dateToTime, timeToDate } from '../../time/calendar';
import { DAY, floorMod } from '../../time/units';
import { CENTURY_PIVOT } from '../cells/pattern';
import { countSteps } from '../detect/regularity';

const HALF_A_CENTURY = 50 * 365 * DAY;

export function centuryEarlier(time: number): number {
  const { year, month, day } = timeToDate(time);
  return dateToTime(year - 100, month, 1) + (day - 1) * DAY + floorMod(time, DAY);
}

/** The part of a series that is a century too late, where that alone keeps it from being in order. */
function latePart(times: Float64Array): Float64Array | undefined {
  const jump = times.findIndex((time, position) => Math.abs(time - times[position - 1]) > HALF_A_CENTURY);
  if (jump < 0) return undefined;
  const [before, after] = [times.subarray(0, jump), times.subarray(jump)];
  const fallsBack = times[jump] < times[jump - 1];
  const steps = [before, after].map(countSteps);
  const [along, against] = [steps[0].up + steps[1].up, steps[0].down + steps[1].down];
  const isOrdered = fallsBack ? along > 20 * against : against > 20 * along;
  return !isOrdered ? undefined : fallsBack ? before : after;
}

/** Mends, in place, series that two-digit years took across the pivot (1965 to 1975), and says how years were read. */
export function resolveCentury(allTimes: readonly Float64Array[]): Message {
  const late = allTimes.map(latePart).filter((part) => part !== undefined);
  if (late.length === 0) return { code: 'centuryByPivot', pivot: CENTURY_PIVOT };
  const earliest = late.reduce((least, part) => Math.min(least, part[0], part[part.length - 1]), Infinity);
  // A series that ends before the pivot shows no jump, but belongs with those that do.
  const whollyLate = allTimes.filter((times) =>
    times.every((time) => time >= Math.max(earliest, dateToTime(2040, 1, 1))),
  );
  for (const part of [...late, ...whollyLate]) part.set(part.map(centuryEarlier));
  return { code: 'centuryByOrder', year: timeToDate(earliest).year - 100 };
}
