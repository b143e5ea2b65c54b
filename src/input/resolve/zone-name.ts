import { DAY, HOUR, MINUTE } from '../../time/units';
import type { Zone } from '../../time/zone';
import type { Points } from '../scan/points';

/**
 * A zone's name does not say which of the two a time in the repeated autumn hour is, so each is read as the first.
 * This moves those that the order of the rows shows to be the second, in place.
 */
export function placeRepeatedHours({ times, offsets }: Points, zone: Zone): void {
  const isNewestFirst = times[0] > times[times.length - 1];
  const step = isNewestFirst ? -1 : 1;
  for (let row = isNewestFirst ? times.length - 2 : 1; row >= 0 && row < times.length; row += step) {
    const before = times[row - step];
    const repeatsHourly = times[row] === before && before - times[row - 2 * step] === HOUR;
    if (times[row] >= before && !repeatsHourly) continue;
    const laterOffset = zone.offsetAt(times[row] + DAY);
    const second = times[row] + offsets[row] * MINUTE - laterOffset;
    if (second <= times[row] || zone.offsetAt(second) !== laterOffset) continue;
    times[row] = second;
    offsets[row] = laterOffset / MINUTE;
  }
}
