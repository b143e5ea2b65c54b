// The type of a table's time columns, and their cells.
import type { Series } from '../../engine/series';
import { dateToTime } from '../../time/calendar';
import { formatOffset } from '../../time/format';
import { HOUR, SECOND } from '../../time/units';
import type { Column } from '../table';

export type TimeType =
  /** `zone` is absent for wall-clock times. */
  | { kind: 'timestamp'; zone?: string }
  /** An index is of whole numbers or of any. Series with times of different kinds have only their text in common. */
  | { kind: 'whole' | 'double' | 'text' };

const ISO_TIME = /^(-?\d+)-(\d\d)-(\d\d)(?:T([\d:]{8})(?:\.(\d+))?(?:Z|([+-])([\d:]+))?)?$/;

/** Polars refuses an offset that is not of whole hours. These places have kept theirs since 1986. */
const PLACES = new Map([
  ['+04:30', 'Asia/Kabul'],
  ['+05:30', 'Asia/Kolkata'],
  ['+05:45', 'Asia/Kathmandu'],
  ['+06:30', 'Asia/Yangon'],
  ['+09:30', 'Australia/Darwin'],
]);
const PLACES_SINCE = dateToTime(1986, 1, 1);

/** As Arrow names it. A file's own offsets that change name no zone. */
function zoneName({ zone, times }: Series): string {
  if (zone.name !== undefined && !/^[+-]/.test(zone.name)) return zone.name;
  const offset = zone.offsetAt(0);
  if (!zone.isComplete || offset === 0) return 'UTC';
  const text = formatOffset(offset, false);
  if (offset % HOUR === 0) return text;
  return (times[0] >= PLACES_SINCE && PLACES.get(text)) || 'UTC';
}

export function timeTypeOf(allSeries: readonly Series[]): TimeType {
  const kinds = new Set(allSeries.map(({ axis }) => (axis.kind === 'date' ? 'wall' : axis.kind)));
  if (kinds.size > 1) return { kind: 'text' };
  if (kinds.has('index')) {
    return { kind: allSeries.every(({ times }) => times.every(Number.isSafeInteger)) ? 'whole' : 'double' };
  }
  if (!kinds.has('instant')) return { kind: 'timestamp' };
  const [zone, another] = new Set(allSeries.map(zoneName));
  return { kind: 'timestamp', zone: another === undefined ? zone : 'UTC' };
}

function microsOfClock(clock: string): number {
  const [hours, minutes = 0, seconds = 0] = clock.split(':').map(Number);
  return ((hours * 60 + minutes) * 60 + seconds) * SECOND;
}

/** As `timestampsOf`, for a column that has no one clock. Far from 1970 only the text has every microsecond. */
export function timestampOfText(text: string): bigint {
  const [, year, month, day, clock = '', fraction = '', sign, offset = ''] = ISO_TIME.exec(text) ?? [];
  const local = dateToTime(Number(year), Number(month), Number(day)) + microsOfClock(clock);
  return BigInt(local - microsOfClock(offset) * (sign === '-' ? -1 : 1)) + BigInt(fraction.padEnd(6, '0'));
}

/** Microseconds since 1970: in UTC for an instant, and as it is printed for a wall-clock time. */
export function timestampsOf({ key, clock }: Column): (row: number) => number {
  return (row) => {
    const time = key(row);
    const isShifted = clock && clock.axis.kind !== 'instant' && !Number.isNaN(time);
    return Math.round(isShifted ? time + clock.offset(row, time) : time);
  };
}
