// Times that are written as a year, a quarter or a month, or as a decimal year.
import { dateToTime } from '../../time/calendar';
import { DAY, SECOND, floorTo } from '../../time/units';
import { DATE_PATTERNS } from './date-patterns';
import { compilePattern } from './pattern';

const PERIOD_PATTERNS = ['%Y', ...DATE_PATTERNS.filter((pattern) => !/%[dV]/.test(pattern))];

/** `2015`, R's `X2015`, and the World Bank's `2015 [YR2015]`. */
const YEAR = /^(?:[XY]|FY ?)?(1[6-9]\d\d|2[01]\d\d)(?: \[YR\d{4}\])?$/;

export function yearOf(name: string): number {
  return Number(YEAR.exec(name)?.[1]);
}

/** The months in one period of this pattern; undefined where it has days or weeks. */
export function monthsOfPattern(pattern: string): number | undefined {
  if (!PERIOD_PATTERNS.includes(pattern)) return undefined;
  return pattern === '%Y' ? 12 : pattern.includes('%q') ? 3 : 1;
}

/** The pattern of a cell that names a year, a quarter or a month. */
export function periodPatternOf(cell: string): string | undefined {
  if (cell.length > 20 || !/\d{4}/.test(cell)) return undefined;
  return PERIOD_PATTERNS.find((pattern) => !Number.isNaN(compilePattern(pattern)(cell).local));
}

/** The months in the period that a cell names; undefined where it names none. */
export function monthsOfCell(cell: string): number | undefined {
  return monthsOfPattern(periodPatternOf(cell) ?? '');
}

/** `2015.5` is the middle of 2015. */
export function parseDecimalYear(cell: string, isDaily: boolean): number {
  const match = /^(\d{4})(?:[.,](\d*))?$/.exec(cell);
  if (!match) return NaN;
  const [start, end] = [0, 1].map((later) => dateToTime(Number(match[1]) + later, 1, 1));
  const time = start + Math.round((Number(`0.${match[2] ?? 0}`) * (end - start)) / SECOND) * SECOND;
  return isDaily ? floorTo(time, DAY) : time;
}
