// Tables whose time runs across the columns: a column for each month, time of day, date or year.
import { DataError } from '../../errors';
import { DAY, HOUR } from '../../time/units';
import { parseClock } from '../cells/clock';
import { rivalPattern } from '../cells/date-patterns';
import { monthNamed } from '../cells/months';
import { yearOf } from '../cells/periods';
import { parseDateCell } from '../cells/times';
import type { DateOrder, DateSpelling, TimeSpelling, ValueColumn } from '../types';
import { type CellKind, cellClassifier, shareOf } from './cell-kinds';
import type { SampledColumn } from './columns';
import type { TimeChoice } from './joined-times';
import { isTimeName } from './names';
import { countSteps, disorderOf, regularityOf, whyBetter } from './regularity';
import { dateSpelling } from './spelling';

export interface AcrossColumn {
  column: SampledColumn;
  across: NonNullable<ValueColumn['across']>;
}

const FEWEST_COLUMNS = 3;
function goOneWay(numbers: readonly number[]): boolean {
  const { up, down } = countSteps(numbers);
  return numbers.length >= FEWEST_COLUMNS && Math.max(up, down) === numbers.length - 1;
}

/** Whether a row could be a header of years or dates, which would otherwise pass for data. */
export function isRowOfTimes(cells: readonly string[], kinds: readonly CellKind[]): boolean {
  const dates = cells.filter((_, column) => kinds[column] === 'time');
  if (dates.length > 0) return new Set(dates).size >= FEWEST_COLUMNS && !kinds.includes('number');
  const years = cells.filter((_, column) => kinds[column] === 'number').map(yearOf);
  const isEven = years.every((year, place) => place === 0 || year - years[place - 1] === years[1] - years[0]);
  return goOneWay(years) && (isEven || years.length > FEWEST_COLUMNS + 1);
}

/** The columns whose names `place` can read, if they go one way. Others, such as totals, are left out. */
function placed(
  columns: readonly SampledColumn[],
  unit: 'months' | 'micros',
  place: (name: string) => number,
): AcrossColumn[] | undefined {
  const read = columns.filter(({ name }) => !Number.isNaN(place(name)));
  const numeric = read.filter(({ kind }) => kind === 'number');
  const isTable = numeric.length > 0 && numeric.length >= read.filter(({ kind }) => kind === 'text').length;
  if (!isTable || !goOneWay(read.map(({ name }) => place(name)))) return undefined;
  return read.map((column): AcrossColumn => ({ column, across: { months: 0, micros: 0, [unit]: place(column.name) } }));
}

function numbered(columns: readonly SampledColumn[], pattern: RegExp, count: number): (name: string) => number {
  const numberOf = (name: string): number => Number(pattern.exec(name)?.[1]);
  const numbers = columns.map(({ name }) => numberOf(name)).filter((number) => !Number.isNaN(number));
  return numbers.length === count && Math.max(...numbers) <= count ? numberOf : () => NaN;
}

/** A water year or a fiscal one is named for the year in which it ends, and a span for that in which it starts. */
function namedMonth(columns: readonly SampledColumn[], isSpan: boolean): (name: string) => number {
  const monthOf = (name: string): number => monthNamed(name.replace(/\.$/, '')) - 1;
  const months = columns.map(({ name }) => monthOf(name)).filter((month) => month >= 0);
  const [first] = months;
  const wraps = first > 0 && months.length === 12 && months.every((month, place) => month === (first + place) % 12);
  return (name) => (wraps ? ((monthOf(name) - first + 12) % 12) + first - (isSpan ? 0 : 12) : monthOf(name));
}

/** Climate records have no header: a year, its twelve months, and perhaps their mean or sum. */
function unnamedMonths(columns: readonly SampledColumn[]): AcrossColumn[] | undefined {
  if (![12, 13].includes(columns.length) || columns.some(({ words, kind }) => words.length > 0 || kind !== 'number'))
    return undefined;
  const months = columns.slice(0, 12);
  const isSummary = (cell: string, row: number): boolean => {
    const sum = months.reduce((total, { cells }) => total + Number(cells[row]), 0);
    return [sum, sum / 12].some((summary) => Math.abs(Number(cell) - summary) <= 0.1 + 0.02 * Math.abs(summary));
  };
  if (columns.length > 12 && shareOf(columns[12].cells, isSummary) < 0.5) return undefined;
  return placed(months, 'months', (name) => months.findIndex((column) => column.name === name));
}

function monthsAcross(columns: readonly SampledColumn[], isSpan = false): AcrossColumn[] | undefined {
  const month = numbered(columns, /^m?(0?[1-9]|1[0-2]) ?[月월]?$/i, 12);
  const quarter = numbered(columns, /^(?:q|qtr ?|quarter )([1-4])$/i, 4);
  return (
    placed(columns, 'months', namedMonth(columns, isSpan)) ??
    placed(columns, 'months', (name) => month(name) - 1) ??
    placed(columns, 'months', (name) => 3 * (quarter(name) - 1))
  );
}

function clocksAcross(columns: readonly SampledColumn[]): AcrossColumn[] | undefined {
  const hour = numbered(columns, /^(?:h|he|hr|hour)?[ _]?(\d\d?) ?[h時时시]?$/i, 24);
  // A span stands at its start.
  const clock = (name: string): number => parseClock(name.split(/ ?[-–] ?| to /)[0], 'colons')?.ofDay ?? NaN;
  const last = columns.findLast(({ name }) => !Number.isNaN(clock(name)))?.name;
  return (
    placed(columns, 'micros', clock) ??
    placed(columns, 'micros', (name) => (name === last && clock(name) === 0 ? DAY : clock(name))) ??
    placed(columns, 'micros', (name) => hour(name) * HOUR)
  );
}

/** Of day first and month first, the one that reads more names, or else clearly more regularly. */
function settleOrder(names: string[], spelling: DateSpelling): DateSpelling {
  const pattern = rivalPattern(spelling.pattern);
  if (!pattern) return spelling;
  const rival = { ...spelling, pattern };
  const [ours, theirs] = [spelling, rival].map((each) =>
    Float64Array.from(names, (name) => parseDateCell(name, each).local).filter((time) => !Number.isNaN(time)),
  );
  if (ours.length !== theirs.length) return ours.length > theirs.length ? spelling : rival;
  const [our, their] = [ours, theirs].map((times) => regularityOf([times.toSorted()], disorderOf(times)));
  if (whyBetter(our, their)) return spelling;
  if (whyBetter(their, our)) return rival;
  throw new DataError({ code: 'headerDatesAmbiguous', text: names[1] }, 'dateOrder');
}

function datesAcross(columns: readonly SampledColumn[], order: DateOrder | undefined): AcrossColumn[] | undefined {
  const years = placed(columns, 'months', (name) => 12 * (yearOf(name) - 1970));
  if (years) return years;
  const classify = cellClassifier(undefined);
  const names = columns.map(({ name }) => name).filter((name) => classify(name) === 'time');
  const guessed = names.length >= FEWEST_COLUMNS ? dateSpelling({ ...columns[0], cells: names }, order) : undefined;
  if (!guessed) return undefined;
  const spelling = order ? guessed : settleOrder(names, guessed);
  return placed(columns, 'micros', (name) => parseDateCell(name, spelling).local);
}

function isWholeDays({ columns, spelling }: TimeChoice): boolean {
  if (spelling.kind === 'parts') return spelling.parts.at(-1) === 'day';
  if (spelling.kind !== 'date' || spelling.clockColumn || !spelling.pattern.includes('%d')) return false;
  return columns[0].cells.every((cell) => !(Math.abs(parseDateCell(cell, spelling).local % DAY) > 0));
}

function isYears(spelling: TimeSpelling): boolean {
  return spelling.kind === 'parts'
    ? spelling.parts.join() === 'year'
    : 'pattern' in spelling && spelling.pattern === '%Y';
}

/** pandas writes years as `2015.0`. Alone they serve as plain numbers, but months need a calendar. */
export function withYearsForMonths(time: TimeChoice, columns: readonly SampledColumn[]): TimeChoice {
  const areYears =
    time.spelling.kind === 'index' && time.columns[0].cells.every((cell) => /^[12]\d{3}\.0+$/.test(cell));
  return areYears && monthsAcross(columns)
    ? { columns: time.columns, spelling: { kind: 'parts', parts: ['year'] } }
    : time;
}

/** Months across years, or times of day across dates. */
export function acrossRowTimes(columns: readonly SampledColumn[], time: TimeChoice): AcrossColumn[] | undefined {
  if (isYears(time.spelling)) {
    const isRowAYear = new Set(time.columns[0].cells).size === time.columns[0].cells.length;
    return monthsAcross(columns, 'isSpan' in time.spelling) ?? (isRowAYear ? unnamedMonths(columns) : undefined);
  }
  return columns.filter(({ name }) => /\d/.test(name)).length >= FEWEST_COLUMNS && isWholeDays(time)
    ? clocksAcross(columns)
    : undefined;
}

/** Dates or years across names. Beside a column of dates they are rather contracts or vintages, each a series. */
export function acrossNames(
  columns: readonly SampledColumn[],
  order: DateOrder | undefined,
): AcrossColumn[] | undefined {
  const [{ kind, words }] = columns;
  return kind === 'time' || (kind === 'number' && isTimeName(words)) ? undefined : datesAcross(columns, order);
}

/** Refuses names down with too few periods across for a series. Its rows in their order would be a false one. */
export function checkPeriodCount(columns: readonly SampledColumn[]): void {
  const periods = columns.filter(({ kind }) => kind === 'number').map(({ name }) => name);
  const classify = cellClassifier(undefined);
  const areFew = periods.length > 0 && periods.length < FEWEST_COLUMNS;
  if (areFew && columns[0].kind === 'text' && periods.every((name) => yearOf(name) > 0 || classify(name) === 'time')) {
    // Months down and a year across are in order.
    if (!monthNamed(columns[0].cells[0])) throw new DataError({ code: 'tooFewPeriods', periods }, 'value');
  }
}
