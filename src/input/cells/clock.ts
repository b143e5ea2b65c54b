import { HOUR, MINUTE, SECOND } from '../../time/units';
import type { ClockStyle } from '../types';

/** Zone names that mean one offset wherever they are written, in minutes. */
export const ZONE_NAMES = new Map(
  Object.entries({
    ...{ Z: 0, UTC: 0, GMT: 0, WET: 0, WEST: 60, CET: 60, CEST: 120, EET: 120, EEST: 180, JST: 540 },
    ...{ EST: -300, EDT: -240, MST: -420, MDT: -360, PST: -480, PDT: -420 },
  }),
);

/** Longer cells are not tried, since the expressions here would take long to refuse them. */
export const MAX_TIME_LENGTH = 80;

export const ZONE = '(?:UTC|GMT)?[+-]\\d\\d?(?::?\\d\\d)?|[A-Z]{3,4}|Z';
const AFTER_CLOCK = `\\s*(?:([ap])\\.?m\\.?)?\\s*(${ZONE})?(?:\\s*\\([^()]*\\)| [A-Z]{3,4})?`;

/** Each captures the hour, minute, second and fraction. */
const CLOCKS: Record<Exclude<ClockStyle, 'none'>, string> = {
  colons: '(\\d\\d?)(?:[:.](\\d\\d)(?:[:.](\\d\\d)(?:[.,](\\d+))?)?|(?=\\s*[ap]\\.?m))',
  hhmmss: '(\\d\\d)(\\d\\d)(\\d\\d)(?:[., ]?(\\d{3,9}))?',
  hhmm: '(\\d\\d)(\\d\\d)()()',
  hour: '(\\d\\d?)()()()',
};
export const WIDTHS: Partial<Record<ClockStyle, number>> = { hhmmss: 6, hhmm: 4 };

export interface ClockReading {
  /** Microseconds since midnight; NaN for a clock that cannot be. */
  ofDay: number;
  /** Minutes ahead of UTC; absent where none is written. */
  offset?: number;
}

/** NaN where the text names no offset. */
export function parseZone(text: string): number {
  const match = /([+-])(\d\d?):?(\d\d)?$/.exec(text);
  if (!match) return ZONE_NAMES.get(text.toUpperCase()) ?? NaN;
  const [hours, minutes] = [Number(match[2]), Number(match[3] ?? 0)];
  return hours > 18 || minutes > 59 ? NaN : (match[1] === '-' ? -1 : 1) * (hours * 60 + minutes);
}

/** Digits after the sixth are dropped. */
export function fractionMicros(digits: string | undefined): number {
  return digits ? Number(digits.slice(0, 6).padEnd(6, '0')) : 0;
}

/** Accepts 24:00, with which loggers end a day, and a leap second. `half` is `a` or `p` on a twelve-hour clock. */
export function timeOfDay(hour: number, minute: number, second: number, micros: number, half?: string): number {
  if (minute > 59 || second > 60 || (half && hour > 12)) return NaN;
  const hours = half ? (hour % 12) + (half.toLowerCase() === 'p' ? 12 : 0) : hour;
  const ofDay = hours * HOUR + minute * MINUTE + second * SECOND + micros;
  return hours < 24 || ofDay === 24 * HOUR ? ofDay : NaN;
}

function readingOf([hour, minute, second, fraction, half, zone]: (string | undefined)[]): ClockReading {
  const ofDay = timeOfDay(Number(hour), Number(minute ?? 0), Number(second ?? 0), fractionMicros(fraction), half);
  const offset = zone === undefined ? undefined : parseZone(zone);
  return { ofDay: Number.isNaN(offset) ? NaN : ofDay, offset };
}

/** What may stand between a date and its clock. */
export const BEFORE_CLOCK = '(?:T|_|(?<=\\d{4}):|,? at |,?\\s+)';

/** An expression for a clock that ends its cell. It captures hour, minute, second, fraction, half of day and zone. */
export function clockSource(style: keyof typeof CLOCKS): string {
  return CLOCKS[style] + AFTER_CLOCK;
}

const compiled = new Map<string, RegExp>();

function clockRegex(style: keyof typeof CLOCKS, before: string): RegExp {
  let regex = compiled.get(style + before);
  if (!regex) compiled.set(style + before, (regex = new RegExp(`^${before}${clockSource(style)}$`, 'i')));
  return regex;
}

/** Reads a cell that holds only a clock. Spreadsheets drop the leading zeros of compact ones. */
export function parseClock(cell: string, style: ClockStyle): ClockReading | undefined {
  if (style === 'none' || cell === '' || cell.length > MAX_TIME_LENGTH) return undefined;
  const match = clockRegex(style, '').exec(cell.padStart(WIDTHS[style] ?? 0, '0'));
  return match ? readingOf(match.slice(1)) : undefined;
}

/** Takes the clock off the end of a cell; undefined where it has none. */
export function splitClock(cell: string, style: ClockStyle): { date: string; clock: ClockReading } | undefined {
  if (style === 'none' || cell.length > MAX_TIME_LENGTH) return undefined;
  const match = clockRegex(style, `(.*?\\S)${BEFORE_CLOCK}`).exec(cell);
  return match ? { date: match[1], clock: readingOf(match.slice(2)) } : undefined;
}

/** The seconds in pandas' `2 days 01:30:00.5`; NaN for any other text. */
export function parseElapsed(cell: string): number {
  const match = /^(-?\d{1,6}) days?(?:,? \+?(\d\d?):(\d\d):(\d\d)(?:\.(\d+))?)?$/.exec(cell);
  if (!match) return NaN;
  const [days, hours, minutes, seconds] = match.slice(1, 5).map((digits) => Number(digits ?? 0));
  return (days * 24 * HOUR + timeOfDay(hours, minutes, seconds, fractionMicros(match[5]))) / SECOND;
}
