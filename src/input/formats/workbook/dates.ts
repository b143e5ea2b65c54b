// A workbook stores a date as a count of days. Only the cell's number format says that it is one.
import { MILLISECOND } from '../../../time/units';

/** An `elapsed` time, `[h]:mm`, is shown past 24 hours. */
export type DateStyle = 'date' | 'dateTime' | 'clock' | 'elapsed';

const DAY_MILLISECONDS = 86_400_000;
const START_1900 = Date.UTC(1899, 11, 30);
const START_1904 = Date.UTC(1904, 0, 1);
/** The 1900 system counts a 29 February in that year, so the days before it are one short. */
const FALSE_LEAP_DAY = 60;
const START_OF_DATES = Date.UTC(1000, 0, 1);
const END_OF_DATES = Date.UTC(10_000, 0, 1);

/** The formats that have a number and no code. Those from 27 on, but for 45 to 47, are East Asian and Thai. */
const BUILT_IN: [first: number, last: number, style: DateStyle][] = [
  [14, 17, 'date'],
  [18, 21, 'clock'],
  [22, 22, 'dateTime'],
  [27, 31, 'date'],
  [32, 33, 'clock'],
  [34, 36, 'date'],
  [45, 45, 'clock'],
  [46, 46, 'elapsed'],
  [47, 47, 'clock'],
  [50, 58, 'date'],
  [71, 74, 'date'],
  [75, 76, 'clock'],
  [77, 77, 'dateTime'],
  [78, 78, 'clock'],
  [79, 79, 'elapsed'],
  [80, 80, 'clock'],
  [81, 81, 'date'],
];

export function builtInStyle(id: number): DateStyle | undefined {
  return BUILT_IN.find(([first, last]) => id >= first && id <= last)?.[2];
}

/** What a format code such as `dd/mm/yyyy hh:mm` shows; undefined for a number. */
export function styleOfCode(code: string): DateStyle | undefined {
  const fields = code.replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|general|am\/pm/gi, '').split(';')[0];
  if (fields.includes('[')) return 'elapsed';
  if (/[hs]/i.test(fields)) return /[dy]/i.test(fields) ? 'dateTime' : 'clock';
  return /[dmy]/i.test(fields) ? 'date' : undefined;
}

/** To the millisecond, since a day's fraction is never exact. */
export function lengthOfDays(days: number): number {
  return Math.round(days * DAY_MILLISECONDS) * MILLISECOND;
}

/** The wall-clock time that a count of days stands for; undefined where the number is no date. */
export function timeOfDays(days: number, is1904: boolean): number | undefined {
  const start = is1904 ? START_1904 : START_1900 + (days < FALSE_LEAP_DAY ? DAY_MILLISECONDS : 0);
  const time = start + Math.round(days * DAY_MILLISECONDS);
  return time > START_OF_DATES && time < END_OF_DATES ? time * MILLISECOND : undefined;
}
