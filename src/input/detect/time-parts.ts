// Times that have a column for each part: year, month, day and so on.
import { dateToTime, dayOfYearStart } from '../../time/calendar';
import { parseClock } from '../cells/clock';
import { monthNamed } from '../cells/months';
import type { TimeField, TimePart } from '../types';
import { shareOf } from './cell-kinds';
import type { SampledColumn } from './columns';
import { type TimeChoice, isClockName, risingShare, withNextClock } from './joined-times';
import { timePartOf } from './names';

export const PART_ORDER: TimePart[] = ['year', 'month', 'day', 'hour', 'minute', 'second'];

const DAY_OF_YEAR_NAME = /^(doy|jd|jday|yday|julian(day|date)?|dayofyear|day)$/;
const WEEK_NAME = /^((iso)?week(no|number)?|wk|kw|woche|semaine|semana|settimana)$/;
/** No name, or one too short to tell a month from a minute: `YY MM DD hh mm`. */
const VAGUE_NAME = /^(y+|m+|d+|h+|s+|mi|da)?$/;

/** What may follow a year's column where no name tells. */
const RUNS: TimeField[][] = [
  ['month', 'day', 'hour', 'minute', 'second'],
  ['month', 'day', 'clock'],
  ['dayOfYear', 'clock'],
];

type Field = [TimeField, SampledColumn];

function partsChoice(fields: Field[]): TimeChoice {
  const parts = fields.map(([field]) => field);
  return { columns: fields.map(([, column]) => column), spelling: { kind: 'parts', parts } };
}

function namedPart(columns: readonly SampledColumn[], part: TimePart): SampledColumn | undefined {
  return columns.find(
    ({ words, kind, cells }) =>
      timePartOf(words) === part &&
      (kind === 'number' || (kind === 'text' && (part === 'quarter' || monthNamed(cells[0]) > 0))) &&
      // A `min` that is not whole minutes is a minimum.
      (part !== 'minute' || cells.every((cell) => /^[0-5]?\d$/.test(cell))),
  );
}

/** The named parts, as far as they go without a gap. */
function namedParts(columns: readonly SampledColumn[], order: readonly TimePart[]): Field[] {
  const found: Field[] = [];
  for (const part of order) {
    const column = namedPart(columns, part);
    if (!column) break;
    found.push([part, column]);
  }
  return found;
}

/** Whether a column runs through the day as `1430` or `14:30`. */
function holdsClocks({ kind, cells }: SampledColumn): boolean {
  const isCompact = (cell: string): boolean => (parseClock(cell, 'hhmm')?.ofDay ?? NaN) >= 0;
  return kind === 'clock' || (shareOf(cells, isCompact) > 0.9 && cells.some((cell) => Number(cell) >= 100));
}

/** A date in parts, with the columns that give its time of day. */
function withTimeOfDay(date: Field[], columns: readonly SampledColumn[]): TimeChoice {
  const clock = columns.find((column) => isClockName(column.words) && holdsClocks(column));
  const parts = namedParts(columns, ['hour', 'minute', 'second']);
  const withClock = (column: SampledColumn): TimeChoice => partsChoice([...date, ['clock', column]]);
  if (clock && (parts.length === 0 || parts[0][1] === clock)) return withClock(clock);
  return parts.length > 0 ? partsChoice([...date, ...parts]) : withNextClock(partsChoice(date), columns, withClock);
}

/** Small numbers beside a year may as well be quarters, weeks or groups. */
function canEndTime(field: TimeField, column: SampledColumn): boolean {
  if (field === 'month') return column.cells.includes('12');
  return field === 'clock' ? holdsClocks(column) : field !== 'dayOfYear';
}

/** The start of a run of columns that is enough to put the rows in order, and any named parts after it. */
function orderingRun(
  year: SampledColumn,
  following: readonly SampledColumn[],
  run: readonly TimeField[],
): TimeChoice | undefined {
  const fields: Field[] = [['year', year]];
  let found: TimeChoice | undefined;
  for (const [place, field] of run.entries()) {
    const column = following.at(place);
    if (column?.kind !== 'number' || (found && column.words.length === 0)) break;
    if (!VAGUE_NAME.test(column.words.join('')) && timePartOf(column.words) !== field) break;
    fields.push([field, column]);
    if (canEndTime(field, column) && risingShare(partsChoice(fields)) > 0.9) found = partsChoice(fields);
  }
  return found;
}

/** Whether the day of the year comes before the month and the day, and so says nothing more. */
function startsWithSpareDay(year: SampledColumn, following: readonly SampledColumn[]): boolean {
  return year.cells.every((cell, row) => {
    const [dayOfYear, month, day] = following.slice(0, 3).map(({ cells }) => Number(cells[row]));
    return dayOfYearStart(Number(cell), dayOfYear) === dateToTime(Number(cell), month, day);
  });
}

/** Data loggers and weather stations write the parts side by side, with short names or none. */
function partsByPlace(columns: readonly SampledColumn[]): TimeChoice | undefined {
  const index = columns.findIndex(
    ({ words, cells }) =>
      (VAGUE_NAME.test(words.join('')) || timePartOf(words) === 'year') &&
      shareOf(cells, (cell) => /^(1[6-9]|20)\d\d$/.test(cell)) === 1 &&
      shareOf(cells, (cell, row) => cell === cells[row + 1]) > 0.4,
  );
  if (index < 0) return undefined;
  const [year, ...following] = columns.slice(index);
  if (startsWithSpareDay(year, following)) following.shift();
  return RUNS.map((run) => orderingRun(year, following, run)).find(Boolean);
}

function partsByName(columns: readonly SampledColumn[]): TimeChoice | undefined {
  const year = namedPart(columns, 'year');
  if (!year) return undefined;
  const date = namedParts(columns, ['year', 'month', 'day']);
  if (date.length === 3) return withTimeOfDay(date, columns);

  const numberNamed = (name: RegExp, cell: RegExp): SampledColumn | undefined =>
    columns.find(
      ({ words, kind, cells }) =>
        kind === 'number' && name.test(words.join('')) && shareOf(cells, (text) => cell.test(text)) > 0.9,
    );
  // Beside a column for each month, GISS's `J-D` is the mean from January to December.
  const hasMonthsAcross = columns.filter(({ name }) => monthNamed(name) > 0).length >= 12;
  const dayOfYear = hasMonthsAcross ? undefined : numberNamed(DAY_OF_YEAR_NAME, /^[0-3]?\d?\d(\.0*)?$/);
  // A column that is only called day may be that of the month.
  if (
    dayOfYear &&
    (dayOfYear.words[0] !== 'day' || dayOfYear.words.length > 1 || dayOfYear.cells.some((cell) => Number(cell) > 31))
  ) {
    return withTimeOfDay([date[0], ['dayOfYear', dayOfYear]], columns);
  }
  if (date.length === 2) return partsChoice(date);
  const week = numberNamed(WEEK_NAME, /^[0-5]?\d$/);
  if (week) return { columns: [year, week], spelling: { kind: 'custom', pattern: '%G %V', hasOffset: false } };
  // Statistical offices write M01 and Q1.
  const period = columns.find(({ cells }) => shareOf(cells, (cell) => /^(M\d\d|Q0?\d)$/.test(cell)) === 1);
  if (period) return partsChoice([date[0], [period.cells[0].startsWith('M') ? 'month' : 'quarter', period]]);
  const quarters = namedParts(columns, ['year', 'quarter']);
  return quarters.length > 1 ? partsChoice(quarters) : undefined;
}

/** A time that is spread over a year's column and those of its parts. */
export function partColumns(columns: readonly SampledColumn[]): TimeChoice | undefined {
  return partsByName(columns) ?? partsByPlace(columns);
}
