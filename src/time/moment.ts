import { dateToTime, monthStart } from './calendar';
import { DAY, HOUR, MINUTE, SECOND } from './units';

/** The stretch `[start, end)` that a partly written time stands for: `2015` is a year, `2015-03-02T10` an hour. */
export interface Moment {
  start: number;
  end: number;
  /** True where an offset was written, so that the bounds are instants and not wall-clock times. */
  isInstant: boolean;
}

const QUARTER = /^(\d{4})-?Q([1-4])$/i;
const COMPACT_DATE = /^(\d{4})(\d\d)(\d\d)$/;
const DATE = /^(\d{4})(?:[-/.](\d\d?)(?:[-/.](\d\d?)(?:[T ]\s*(.+))?)?)?$/i;
const CLOCK = /^(\d\d?)(?::(\d\d)(?::(\d\d)(?:[.,](\d{1,6}))?)?)?\s*(?:(Z)|([+-])(\d\d):?(\d\d)?)?$/i;

function months(first: number, count: number): Moment {
  return { start: monthStart(first), end: monthStart(first + count), isInstant: false };
}

function withinDay(midnight: number, text: string): Moment | undefined {
  const clock = CLOCK.exec(text);
  if (!clock) return undefined;
  const [, hour, minute, second, fraction, zulu, sign, offsetHours, offsetMinutes] = clock;
  if (Number(hour) > 23 || Number(minute) > 59 || Number(second) > 59) return undefined;
  const offset = sign ? Number(`${sign}1`) * (Number(offsetHours) * HOUR + Number(offsetMinutes ?? 0) * MINUTE) : 0;
  const ofDay = Number(hour) * HOUR + Number(minute ?? 0) * MINUTE + Number(second ?? 0) * SECOND;
  const start = midnight + ofDay + Number((fraction ?? '').padEnd(6, '0')) - offset;
  const length = fraction ? 10 ** (6 - fraction.length) : second ? SECOND : minute ? MINUTE : HOUR;
  return { start, end: start + length, isInstant: Boolean(zulu ?? sign) };
}

/** Reads a year-first time of any precision; undefined where the text is not one. */
export function parseMoment(text: string): Moment | undefined {
  const quarter = QUARTER.exec(text);
  if (quarter) return months(Number(quarter[1]) * 12 + (Number(quarter[2]) - 1) * 3, 3);
  const date = COMPACT_DATE.exec(text) ?? DATE.exec(text);
  if (!date) return undefined;
  const [, year, month, day, clock] = date;
  const midnight = dateToTime(Number(year), Number(month ?? 1), Number(day ?? 1));
  if (Number.isNaN(midnight)) return undefined;
  if (!day) return months(Number(year) * 12 + Number(month ?? 1) - 1, month ? 1 : 12);
  return clock ? withinDay(midnight, clock) : { start: midnight, end: midnight + DAY, isInstant: false };
}
