import { parseClock } from '../cells/clock';
import { DATE_PATTERNS, withDateOrder } from '../cells/date-patterns';
import { spanStarts } from '../cells/spans';
import { epochUnitOf, parseDateCell } from '../cells/times';
import { splitZoneName } from '../cells/zone-names';
import type { ClockStyle, DateOrder, DateSpelling, TimeSpelling } from '../types';
import { commonest, fitsPattern, inlineClockOf, shareOf } from './cell-kinds';
import type { SampledColumn } from './columns';
import { mayBeDayNumbers, showsDayNumbers } from './counted-times';
import { hasRole, isIdentifierName, isTimeName, isValueName, timePartOf } from './names';
import { countSteps, disorderOf, regularityOf, whyBetter } from './regularity';

/** Calendar times that are written as one whole number, by their length. */
const DIGIT_PATTERNS = new Map([
  [4, '%Y'],
  [6, '%Y%m'],
  [8, '%Y%m%d'],
  [10, '%Y%m%d%H'],
  [12, '%Y%m%d%H%M'],
  [14, '%Y%m%d%H%M%S'],
]);

/** These look too much like any number to be tried in a column that is not named date. */
const COMPACT_DATES = ['%y%m%d', '%d%m%Y', '%m%d%Y'];

const YEARS: DateSpelling = { kind: 'date', pattern: '%Y', clock: 'none', hasOffset: false };

/** A few bad cells do not stop a column from being what the rest of it is. */
const NEARLY_ALL = 0.9;

/** The patterns that read the most cells. */
function bestPatterns(cells: readonly string[], clock: ClockStyle): string[] {
  const [iso] = DATE_PATTERNS;
  const shareRead = (pattern: string): number =>
    shareOf(cells, (cell) => !Number.isNaN(parseDateCell(cell, { pattern, clock }).local));
  if (fitsPattern(cells[0], iso, clock) && shareRead(iso) === 1) return [iso];
  const few = [0, 0.25, 0.5, 0.75, 1].map((share) => cells[Math.round(share * (cells.length - 1))]);
  const candidates = DATE_PATTERNS.filter((pattern) => few.some((cell) => fitsPattern(cell, pattern, clock)));
  const shares = candidates.map(shareRead);
  return candidates.filter((_, index) => shares[index] === Math.max(...shares));
}

/** `24-03-15` is year first only where that is clearly the more regular reading. */
function preferYearFirst(cells: readonly string[], patterns: string[], clock: ClockStyle): string {
  const yearFirst = patterns.find((pattern) => pattern.startsWith('%y'));
  if (!yearFirst || yearFirst === patterns[0]) return patterns[0];
  const [ours, theirs] = [yearFirst, patterns[0]].map((pattern) => {
    const times = Float64Array.from(cells, (cell) => parseDateCell(cell, { pattern, clock }).local);
    const readable = times.filter((time) => !Number.isNaN(time));
    return { ...regularityOf([readable.toSorted()], disorderOf(readable)), isMonthly: false };
  });
  // One day of the year, in years that follow each other, is rare unless it starts or ends a month.
  const isOneOddDay =
    new Set(cells.map((cell) => cell.slice(0, 5))).size === 1 &&
    new Set(cells).size > 2 &&
    /^(1[6-9]|2[0-7])/.test(cells[0]);
  return whyBetter(ours, theirs) || isOneOddDay ? yearFirst : patterns[0];
}

/** `Jan 30, Jan 31, Feb 01` fits a month and a year, but counts days. */
function lacksYears(cells: readonly string[], pattern: string): boolean {
  if (!/^%b.%y$/.test(pattern) || new Set(cells.map((cell) => cell.slice(0, 3))).size < 2) return false;
  const numbers = cells.map((cell) => Number(cell.slice(-2)));
  const staysInMonth = (cell: string, row: number): boolean =>
    cell.slice(0, 3) === cells[row + 1]?.slice(0, 3) && cell !== cells[row + 1];
  return Math.max(...numbers) <= 31 && shareOf(cells, staysInMonth) > 0.5;
}

function plainDateSpelling(cells: readonly string[], order: DateOrder | undefined): DateSpelling | undefined {
  if (cells.length === 0) return undefined;
  // Colons cover cells with no clock too, so a clock that first comes late in the file is still read.
  const clock = commonest(cells.map(inlineClockOf).filter((style) => style !== 'none')) ?? 'colons';
  const patterns = bestPatterns(cells, clock);
  if (patterns.length === 0 || lacksYears(cells, patterns[0])) return undefined;
  const pattern = order ? withDateOrder(patterns[0], order) : preferYearFirst(cells, patterns, clock);
  const hasOffset = shareOf(cells, (cell) => parseDateCell(cell, { pattern, clock }).offset !== undefined) > 0.5;
  const [, zoneName] = splitZoneName(cells[0]);
  return { kind: 'date', pattern, clock, hasOffset, ...(zoneName && { zoneName }) };
}

/** How a column of dates in words or with separators is spelled. */
export function dateSpelling({ cells }: SampledColumn, order: DateOrder | undefined): DateSpelling | undefined {
  const starts = spanStarts(cells);
  const ofStarts = starts?.every((start) => /^[12]\d{3}$/.test(start))
    ? YEARS
    : starts && plainDateSpelling(starts, order);
  return ofStarts ? { ...ofStarts, isSpan: true } : plainDateSpelling(cells, order);
}

export function isHourName(words: readonly string[]): boolean {
  return timePartOf(words) === 'hour' || /^(hours|hourending|hourofday)$/.test(words.join(''));
}

/** How a column gives the time of day, if it does. Plain numbers count only where `isNamed`. */
export function clockColumnStyle({ kind, cells, words }: SampledColumn, isNamed: boolean): ClockStyle | undefined {
  if (kind === 'clock') return 'colons';
  if (!isNamed || cells.length === 0) return undefined;
  const longest = Math.max(...cells.map((cell) => cell.length));
  const isHour = isHourName(words) && longest <= 2;
  const style = cells[0].includes('.') ? 'colons' : isHour ? 'hour' : longest > 4 ? 'hhmmss' : 'hhmm';
  return shareOf(cells, (cell) => (parseClock(cell, style)?.ofDay ?? NaN) >= 0) >= NEARLY_ALL ? style : undefined;
}

/** Whether numbers mostly go one way, as times do even where several series follow each other. */
function isOrdered(numbers: readonly number[]): boolean {
  const { up, down } = countSteps(numbers);
  return Math.max(up, down) >= 2 && Math.min(up, down) <= 0.1 * (up + down);
}

function digitSpelling(cells: readonly string[], isYearNamed: boolean): TimeSpelling | undefined {
  const pattern = DIGIT_PATTERNS.get(commonest(cells.map((cell) => cell.length)) ?? 0);
  if (!pattern) return undefined;
  const [earliest, latest] = isYearNamed ? [1, 9999] : [pattern.length <= 6 ? 1500 : 1900, 2200];
  const fits = (cell: string): boolean =>
    Number(cell.slice(0, 4)) >= earliest && Number(cell.slice(0, 4)) <= latest && fitsPattern(cell, pattern, 'none');
  // Ten digits that start with 19 or 20 may be epoch seconds as well, and a count may pass through the years.
  if (shareOf(cells, fits) < (pattern === '%Y' || pattern === '%Y%m%d%H' ? 1 : NEARLY_ALL)) return undefined;
  return pattern.includes('%H')
    ? { kind: 'custom', pattern, hasOffset: false }
    : { kind: 'date', pattern, clock: 'none', hasOffset: false };
}

/** How a column of numbers spells years, `yyyymmdd` or epochs, where its name, its order or the user says it does. */
export function numericSpelling(column: SampledColumn, isChosen: boolean, order?: DateOrder): TimeSpelling | undefined {
  const { words } = column;
  const cells = column.cells.filter((cell) => /^-?\d+([.,]\d*)?(e\+?\d+)?$/i.test(cell));
  const numbers = cells.map((cell) => Number(cell.replace(',', '.')));
  if (cells.length === 0 || cells.length * 2 < column.cells.length) return undefined;
  const isNamed = isChosen || isTimeName(words);
  const isOtherwiseNamed = isValueName(words) || isIdentifierName(words) || hasRole(words, 'quantity');
  if (!isNamed && (isOtherwiseNamed || hasRole(words, 'rowIndex') || !isOrdered(numbers))) return undefined;

  const calendar = digitSpelling(cells, timePartOf(words) === 'year');
  if (calendar) return calendar;
  const compact =
    hasRole(words, 'date') &&
    COMPACT_DATES.find((pattern) => cells.every((cell) => fitsPattern(cell, pattern, 'none')));
  if (compact)
    return { kind: 'date', pattern: order ? withDateOrder(compact, order) : compact, clock: 'none', hasOffset: false };
  const mayBeDays = isTimeName(words) && words.length <= 2 && !isOtherwiseNamed && isOrdered(numbers);
  const days = { ...column, cells };
  if (mayBeDays && mayBeDayNumbers(days) && (hasRole(words, 'date') || showsDayNumbers(days)))
    return { kind: 'serial' };
  // Only a name that says so lets epochs run through 1970, where they look like any small number.
  const isEpochNamed = /epoch|unix|uxt|timestamp/.test(words.join('')) || (isNamed && Math.min(...numbers) < -1e7);
  const largest = Math.max(...numbers.map(Math.abs));
  const units = numbers.map(epochUnitOf).filter((unit) => unit !== undefined);
  const likeliest = units.length >= NEARLY_ALL * numbers.length ? commonest(units) : undefined;
  if (likeliest && new Set(units).size > 1) return { kind: 'epoch', unit: 'mixed' };
  const isWholeHours = largest >= 86_400 && largest < 1e8 && numbers.every((number) => number % 3600 === 0);
  const unit = likeliest ?? (isEpochNamed ? (epochUnitOf(largest) ?? (isWholeHours ? 's' : undefined)) : undefined);
  return unit && { kind: 'epoch', unit };
}
