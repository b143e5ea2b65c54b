import { monthNumber, monthStart } from '../../time/calendar';
import { DAY, floorMod, floorTo } from '../../time/units';
import { type Zone, reachedLocal, toLocal } from '../../time/zone';
import type { Series } from '../series';
import type { CalendarWindow, TumblingWindow } from './window-spec';

export type ClockWindow = TumblingWindow | CalendarWindow;

/** The wall-clock start of the window that holds the wall-clock time `local`. */
export function localStart(window: ClockWindow, local: number): number {
  if (window.kind === 'tumbling') return floorTo(local - window.offset, window.size) + window.offset;
  const month = monthNumber(local);
  return monthStart(month - floorMod(month, window.months));
}

export function localEnd(window: ClockWindow, start: number): number {
  return window.kind === 'tumbling' ? start + window.size : monthStart(monthNumber(start) + window.months);
}

/** A change of offset ends a short window, so that the hour that repeats in autumn has its own. */
export function endsAtOffsetChange(window: ClockWindow): boolean {
  return window.kind === 'tumbling' && window.size < DAY;
}

/** The wall-clock start of the window that a point opens. A bound in an hour that repeats is the first of the two. */
export function localStartAt(zone: Zone, window: ClockWindow, time: number): number {
  return localStart(window, endsAtOffsetChange(window) ? toLocal(zone, time) : reachedLocal(zone, time));
}

/** When the session ends that the point at `position` would be the last of. */
export function sessionReach({ times, gaps }: Series, position: number, gap: number): number {
  return times[position] + (gaps && gaps[position] > 0 ? gaps[position] : gap);
}
