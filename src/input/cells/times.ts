import { dateToTime, dayOfYearStart } from '../../time/calendar';
import { DAY, HOUR, MILLISECOND, MINUTE, SECOND } from '../../time/units';
import { firstInstantAt } from '../../time/zone';
import type { DateSpelling, EpochUnit, TimeField, TimeSpelling } from '../types';
import { MAX_TIME_LENGTH, parseClock, parseElapsed, splitClock, timeOfDay } from './clock';
import { monthNamed } from './months';
import { parseNumber } from './numbers';
import { type WrittenTime, compilePattern } from './pattern';
import { parseDecimalYear } from './periods';
import { spanStart } from './spans';
import { splitZoneName, zoneNamed } from './zone-names';

/** How many places the decimal point moves to make microseconds. */
export const EPOCH_SHIFT: Record<EpochUnit, number> = { s: 6, ms: 3, us: 0, ns: -3 };
/** Epochs from 1973 to 2286. Each unit is a thousand times the last, so their ranges do not meet. */
export const EPOCH_RANGES: [unit: EpochUnit, least: number, most: number][] = [
  ['s', 1e8, 1e10],
  ['ms', 1e11, 1e13],
  ['us', 1e14, 1e16],
  ['ns', 1e17, 1e19],
];
const SERIAL_ZERO = dateToTime(1899, 12, 30);
const EARLIEST_TIME = dateToTime(1, 1, 1);
const LATEST_TIME = dateToTime(10_000, 1, 1);

const UNREADABLE: WrittenTime = { local: NaN };
export const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,?\s+/i;

/** The unit in which a number is a likely epoch time. */
export function epochUnitOf(number: number): EpochUnit | undefined {
  return EPOCH_RANGES.find(([, least, most]) => number >= least && number < most)?.[0];
}

/** Moves the decimal point in the text, because nanoseconds have more digits than a double. */
function parseEpoch(cell: string, given: EpochUnit | 'mixed'): number {
  const unit = given === 'mixed' ? epochUnitOf(parseFloat(cell)) : given;
  const match = /^(-?)(\d+)(?:[.,](\d*))?(?:e\+?(\d\d?))?$/i.exec(cell);
  if (!match || !unit) return NaN;
  const [, sign, whole, fraction = '', exponent = '0'] = match;
  const point = Math.max(0, whole.length + Number(exponent) + EPOCH_SHIFT[unit]);
  const time = Number(`${sign}0${(whole + fraction).padEnd(point, '0').slice(0, point)}`);
  return time >= EARLIEST_TIME && time < LATEST_TIME ? time + 0 : NaN;
}

/** Rounds to the second, or to the millisecond where there are digits enough, since a day's fraction is never exact. */
function parseSerial(cell: string): number {
  const match = /^(\d{1,6})(?:[.,](\d*))?$/.exec(cell);
  if (!match) return NaN;
  const step = (match[2]?.length ?? 0) > 8 ? MILLISECOND : SECOND;
  return SERIAL_ZERO + Number(match[1]) * DAY + Math.round((Number(`0.${match[2] ?? 0}`) * DAY) / step) * step;
}

/** Reads a cell with a date and perhaps a clock. Spreadsheets leave the clock off at midnight. */
export function parseDateCell(cell: string, { pattern, clock }: Pick<DateSpelling, 'pattern' | 'clock'>): WrittenTime {
  if (cell.length > MAX_TIME_LENGTH) return UNREADABLE;
  const [text, zoneName] = splitZoneName(cell);
  const split = splitClock(text, clock);
  const midnight = compilePattern(pattern)((split?.date ?? text).replace(WEEKDAY, '')).local;
  const written = split ? { local: midnight + split.clock.ofDay, offset: split.clock.offset } : { local: midnight };
  return zoneName === undefined || written.offset !== undefined ? written : inZone(written.local, zoneName);
}

function inZone(local: number, zoneName: string): WrittenTime {
  const zone = Number.isNaN(local) ? undefined : zoneNamed(zoneName);
  return zone ? { local, offset: Math.round(zone.offsetAt(firstInstantAt(zone, local)) / MINUTE) } : UNREADABLE;
}

/** Period 1 starts at midnight. */
function periodStart(cell: string, periodsPerDay: number): number {
  const period = /^\d{1,3}$/.test(cell) ? Number(cell) : NaN;
  return period >= 1 && period <= periodsPerDay ? ((period - 1) * DAY) / periodsPerDay : NaN;
}

function parseDate(cells: readonly string[], spelling: DateSpelling): WrittenTime {
  const [dateCell, clockCell] = spelling.isSpan ? cells.map((cell) => spanStart(cell) ?? cell) : cells;
  const date = parseDateCell(dateCell, spelling);
  if (spelling.periodsPerDay) return { ...date, local: date.local + periodStart(clockCell, spelling.periodsPerDay) };
  if (!spelling.clockColumn) return date;
  const clock = parseClock(clockCell, spelling.clockColumn);
  return clock ? { local: date.local + clock.ofDay, offset: clock.offset ?? date.offset } : UNREADABLE;
}

/** Flux towers write half past one as 1.5. */
function parseHours(cell: string): number {
  const ofDay = /^\d\d?(\.\d+)?$/.test(cell) ? Math.round((Number(cell) * HOUR) / SECOND) * SECOND : NaN;
  return ofDay <= DAY ? ofDay : NaN;
}

function parseParts(cells: readonly string[], parts: readonly TimeField[]): number {
  const cellOf = (part: TimeField): string | undefined => cells[parts.indexOf(part)];
  const read = (part: TimeField, absent: number): number => {
    const cell = cellOf(part);
    if (cell === undefined) return absent;
    if ((part === 'second' ? /^\d\d?(\.\d+)?$/ : /^\d{1,4}(\.0*)?$/).test(cell)) return Number(cell);
    if (part === 'quarter') return Number(/^Q0?(\d)$/i.exec(cell)?.[1]);
    return part === 'month' ? Number(/^M(\d\d)$/.exec(cell)?.[1] ?? monthNamed(cell)) : NaN;
  };
  const year = read('year', NaN);
  const midnight = parts.includes('dayOfYear')
    ? dayOfYearStart(year, read('dayOfYear', 1))
    : dateToTime(year, read('month', read('quarter', 1) * 3 - 2), read('day', 1));
  const [clock, hour] = [cellOf('clock'), cellOf('hour')];
  if (clock !== undefined) return midnight + (parseClock(clock, clock.includes(':') ? 'colons' : 'hhmm')?.ofDay ?? NaN);
  if (hour !== undefined && !parts.includes('minute')) return midnight + parseHours(hour);
  const second = read('second', 0);
  return (
    midnight + timeOfDay(read('hour', 0), read('minute', 0), Math.floor(second), Math.round((second % 1) * SECOND))
  );
}

/** Reads the cells of the time columns as they are written. */
export function parseWrittenTime(cells: readonly string[], spelling: TimeSpelling): WrittenTime {
  switch (spelling.kind) {
    case 'date':
      return parseDate(cells, spelling);
    case 'custom': {
      const text = cells.join(' ');
      return text.length > 4 * MAX_TIME_LENGTH ? UNREADABLE : compilePattern(spelling.pattern)(text);
    }
    case 'epoch':
      return { local: parseEpoch(cells[0], spelling.unit) };
    case 'serial':
      return { local: parseSerial(cells[0]) };
    case 'decimalYear':
      return { local: parseDecimalYear(cells[0], spelling.isDaily) };
    case 'parts':
      return { local: parseParts(cells, spelling.parts) };
    case 'index': {
      const local = spelling.isElapsed ? parseElapsed(cells[0]) : parseNumber(cells[0], spelling.decimal);
      return Number.isFinite(local) ? { local } : UNREADABLE;
    }
    case 'row':
      // Rows are numbered once the blocks of a file have been joined.
      return { local: 0 };
  }
}

export function hasOffsets(spelling: TimeSpelling): boolean {
  return 'hasOffset' in spelling && spelling.hasOffset;
}

export function isWallClock(spelling: TimeSpelling): boolean {
  return !['epoch', 'index', 'row'].includes(spelling.kind) && !hasOffsets(spelling);
}

/** The time on the series' axis. NaN where it is unreadable, or has an offset and its column none, or the reverse. */
export function axisTime({ local, offset }: WrittenTime, spelling: TimeSpelling): number {
  if ((offset !== undefined) !== hasOffsets(spelling)) return NaN;
  return local - (offset ?? 0) * MINUTE;
}
