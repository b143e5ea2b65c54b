// Columns of plain numbers, or of elapsed times, that stand for the time.
import { parseElapsed } from '../cells/clock';
import type { TimeSpelling } from '../types';
import { shareOf } from './cell-kinds';
import type { SampledColumn } from './columns';
import { isTimeName } from './names';
import { countSteps } from './regularity';

/** The numbers that a spreadsheet shows for the years 1954 to 2064 once a column has lost its date format. */
const SERIAL_RANGE = [20_000, 60_000];
const WEEK_IN_YEARS = 7 / 366;

function numbersIn({ cells }: SampledColumn): number[] {
  return cells.map((cell) => Number(cell.replace(',', '.')));
}

export function mayBeDayNumbers(column: SampledColumn): boolean {
  return numbersIn(column).every((number) => number >= SERIAL_RANGE[0] && number < SERIAL_RANGE[1]);
}

/** Seconds of the day lie in the same range, but they skip no weekends, and their fractions are no minutes of a day. */
export function showsDayNumbers(column: SampledColumn): boolean {
  const numbers = numbersIn(column);
  // Day 0 was a Saturday.
  if (numbers.every(Number.isInteger)) return new Set(numbers).size >= 20 && numbers.every((day) => day % 7 > 1);
  const isWholeMinute = (day: number): boolean => Math.abs(day * 1440 - Math.round(day * 1440)) < 0.01;
  return numbers.every(isWholeMinute) && column.cells.some((cell) => /[.,]\d{4}[1-9]/.test(cell));
}

/** For a column that would otherwise be plain numbers. */
export function decimalYearSpelling(column: SampledColumn): TimeSpelling | undefined {
  const { words, cells } = column;
  const isNamed = words.length === 0 || isTimeName(words) || /^dec(imal)?(year|yr|date)$/.test(words.join(''));
  const years = numbersIn(column);
  const areYears = cells.every((cell) => /^(1[6-9]|20)\d\d([.,]\d*)?$/.test(cell)) && !years.every(Number.isInteger);
  if (!isNamed || !areYears || column.kind !== 'number') return undefined;
  const steps = years.slice(1).map((year, row) => Math.abs(year - years[row]));
  // Without a name, only steps that a calendar would make tell years from a rising measurement.
  const isCalendarStep = (step: number): boolean =>
    [1, 4, 12, 24, 52].some((parts) => Math.abs(step * parts - 1) < 0.1);
  if (words.length === 0 && shareOf(steps, isCalendarStep) < 0.5) return undefined;
  return { kind: 'decimalYear', isDaily: steps.every((step) => step === 0 || step > WEEK_IN_YEARS / 2) };
}

/** Whether the column holds pandas' `0 days 01:30:00`, going one way as the time does and a duration does not. */
export function holdsElapsedTimes({ kind, cells }: SampledColumn): boolean {
  if (kind !== 'text' || shareOf(cells, (cell) => !Number.isNaN(parseElapsed(cell))) < 0.9) return false;
  const { up, down } = countSteps(cells.map(parseElapsed));
  return Math.min(up, down) * 4 < up + down;
}
