import type { Series } from '../../engine/series';
import { firstAfter, firstAtOrAfter } from '../../time/search';

/** Places a series along the chart: by position, so that nights and weekends take no room, or by true time. */
export interface Ruler {
  trueTime: boolean;
  xOf(position: number): number;
  /** The first position beyond an x; the number of points where there is none. */
  firstAfter(x: number): number;
  nearest(x: number): number;
  /** These two interpolate between points, and stop at the series' ends. */
  timeAt(x: number): number;
  xAtTime(time: number): number;
}

function clamp(number: number, least: number, most: number): number {
  return Math.max(least, Math.min(most, number));
}

export function rulerOf({ times }: Series, trueTime: boolean): Ruler {
  const last = times.length - 1;
  const withinTimes = (time: number): number => clamp(time, times[0], times[last]);
  const positionAtTime = (time: number): number => {
    const next = firstAtOrAfter(times, withinTimes(time));
    return next === 0 ? 0 : next - (times[next] - withinTimes(time)) / (times[next] - times[next - 1]);
  };
  if (trueTime) {
    return {
      trueTime,
      xOf: (position) => times[position],
      firstAfter: (x) => firstAfter(times, x),
      nearest: (x) => Math.round(positionAtTime(x)),
      timeAt: withinTimes,
      xAtTime: withinTimes,
    };
  }
  return {
    trueTime,
    xOf: (position) => position,
    firstAfter: (x) => clamp(Math.floor(x) + 1, 0, times.length),
    nearest: (x) => clamp(Math.round(x), 0, last),
    timeAt(x) {
      const within = clamp(x, 0, last);
      const before = Math.floor(within);
      return times[before] + (within - before) * (times[Math.ceil(within)] - times[before]);
    },
    xAtTime: positionAtTime,
  };
}
