import { firstAfter } from './search';
import { DAY, HOUR, floorTo } from './units';

/** The moment at which a clock was put back, and its offset until then. */
export interface SetBack {
  at: number;
  offsetBefore: number;
}

/** Maps instants to the wall clock on which windows are cut and times are printed. Offsets are in microseconds. */
export interface Zone {
  /** Its IANA name or its one offset, `+09:00`, where it was named. */
  readonly name?: string;
  /** True where the offset is known at every instant, not only at the rows of a file. */
  readonly isComplete: boolean;
  offsetAt(instant: number): number;
  /** An instant after this one before which the offset stays the same. It may be the same beyond it too. */
  steadyUntil(instant: number): number;
  /** The change to the offset that holds at this instant, if it put the clock back lately at a known moment. */
  setBackBefore(instant: number): SetBack | undefined;
}

export function fixedZone(offset: number): Zone {
  return { isComplete: true, offsetAt: () => offset, steadyUntil: () => Infinity, setBackBefore: () => undefined };
}

/** The zone of epoch times, and the neutral one for times that have no offset. */
export const UTC: Zone = fixedZone(0);

/** The offsets that a file gives for its ascending `times`. Each holds until the next row, and the first before too. */
export function writtenZone(times: ArrayLike<number>, offsetOfRow: (row: number) => number): Zone {
  const [starts, offsets, rowsBefore]: number[][] = [[], [], []];
  for (let row = 0, last = NaN; row < times.length; row++) {
    const offset = offsetOfRow(row);
    if (offset === last) continue;
    starts.push(times[row]);
    offsets.push((last = offset));
    rowsBefore.push(row > 0 ? times[row - 1] : -Infinity);
  }
  if (offsets.length === 1) return fixedZone(offsets[0]);
  return {
    isComplete: false,
    offsetAt: (instant) => offsets[Math.max(0, firstAfter(starts, instant) - 1)],
    steadyUntil: (instant) => starts[firstAfter(starts, instant)] ?? Infinity,
    setBackBefore(instant) {
      const change = firstAfter(starts, instant) - 1;
      const offsetBefore = offsets[change - 1];
      // Only rows that are no further apart than the change is large show when it came. Clocks change on the hour.
      if (!(starts[change] - rowsBefore[change] <= offsetBefore - offsets[change])) return undefined;
      const onTheHour = floorTo(starts[change] + offsetBefore, HOUR) - offsetBefore;
      return { at: Math.max(onTheHour, rowsBefore[change] + 1), offsetBefore };
    },
  };
}

export function toLocal(zone: Zone, instant: number): number {
  return instant + zone.offsetAt(instant);
}

/** The latest time that the clock has shown. It stands still while an hour repeats. */
export function reachedLocal(zone: Zone, instant: number): number {
  const setBack = zone.setBackBefore(instant);
  return Math.max(toLocal(zone, instant), setBack ? setBack.at + setBack.offsetBefore - 1 : -Infinity);
}

/** The first instant at which a complete zone shows `local` or later. */
export function firstInstantAt(zone: Zone, local: number): number {
  const earlierOffset = zone.offsetAt(local - DAY);
  if (zone.offsetAt(local - earlierOffset) === earlierOffset) return local - earlierOffset;
  const laterOffset = zone.offsetAt(local + DAY);
  if (zone.offsetAt(local - laterOffset) === laterOffset) return local - laterOffset;
  // The clock jumped over this time.
  return zone.steadyUntil(local - laterOffset);
}
