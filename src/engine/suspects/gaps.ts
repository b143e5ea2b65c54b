import { WEEK } from '../../time/units';
import type { Series } from '../series';
import { medianPause } from './usual';

const MEDIAN_PAUSES = 10;
const RECURRING_PAUSES = 3;

/** The rows that follow an outage. Nights, weekends and holidays recur, and so are none. */
export function findGaps({ times, axis }: Series): number[] {
  if (axis.kind === 'index') return [];
  const least = MEDIAN_PAUSES * medianPause(times);
  // A recurring pause that is shorter than these could not raise the bar.
  const long: number[] = [];
  let pauseCount = 0;
  for (let row = 1; row < times.length; row++) {
    const pause = times[row] - times[row - 1];
    if (pause > 0) pauseCount++;
    if (RECURRING_PAUSES * pause > least) long.push(row);
  }
  const pauseBefore = (row: number): number => times[row] - times[row - 1];
  const fortnights = Math.floor((times[times.length - 1] - times[0]) / (2 * WEEK));
  const rareCount = Math.min(Math.max(fortnights, 3), Math.floor(pauseCount / 10));
  const recurring = Float64Array.from(long, pauseBefore).sort().reverse().at(rareCount) ?? 0;
  return long.filter((row) => pauseBefore(row) > Math.max(least, RECURRING_PAUSES * recurring));
}
