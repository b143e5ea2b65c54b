// A date's column with the columns that give its time of day.
import { DAY } from '../../time/units';
import { parseClock } from '../cells/clock';
import { spanStarts } from '../cells/spans';
import { parseWrittenTime } from '../cells/times';
import type { DateSpelling, TimeSpelling } from '../types';
import { shareOf } from './cell-kinds';
import { type SampledColumn } from './columns';
import { isTimeName } from './names';
import { clockColumnStyle, isHourName } from './spelling';

export interface TimeChoice {
  columns: SampledColumn[];
  spelling: TimeSpelling;
  /** True for an index that nothing but its order in the sample speaks for. */
  isTentative?: boolean;
}

const CLOCK_NAME = /^(time|zeit|uhrzeit|(time)?hhmm(ss)?|hrmi?n|hourmin(ute)?|timeofday)$/;
/** Weather services name the clock for its zone. */
const ZONE_NAME = /^(utc|gmt|[a-z]{1,2}[sde]t)?$/;

export function isClockName(words: readonly string[]): boolean {
  return CLOCK_NAME.test(words.join('')) || isHourName(words);
}

/** The share of the sample's rows whose time is later than the row before's. */
export function risingShare({ columns, spelling }: TimeChoice): number {
  const cellsOf = (row: number): string[] => columns.map(({ cells }) => cells[row] ?? '');
  const times = columns[0].cells.map((_, row) => parseWrittenTime(cellsOf(row), spelling).local);
  return shareOf(times.slice(1), (time, row) => time > times[row]);
}

/** The days with the numbers beside them as their clock, where days repeat and those numbers put their rows in order. */
export function withNextClock(
  days: TimeChoice,
  columns: readonly SampledColumn[],
  join: (clock: SampledColumn) => TimeChoice | undefined,
): TimeChoice {
  const next = columns.find(({ index }) => index - 1 === days.columns.at(-1)?.index);
  if (next?.kind !== 'number' || !ZONE_NAME.test(next.words.join('')) || risingShare(days) > 0.6) return days;
  const joined =
    next.cells.every((cell) => /^\d+$/.test(cell)) && next.cells.some((cell) => cell.length > 2) && join(next);
  return joined && risingShare(joined) > 0.9 ? joined : days;
}

export function withClockColumn(
  date: SampledColumn,
  spelling: DateSpelling,
  clock: SampledColumn,
): TimeChoice | undefined {
  const starts = spanStarts(clock.cells);
  const cells = starts ?? clock.cells;
  const clockColumn = clockColumnStyle({ ...clock, cells }, true);
  if (!clockColumn) return undefined;
  const hasOffset =
    spelling.hasOffset || shareOf(cells, (cell) => parseClock(cell, clockColumn)?.offset !== undefined) > 0.5;
  return { columns: [date, clock], spelling: { ...spelling, clockColumn, hasOffset, ...(starts && { isSpan: true }) } };
}

const PERIOD_NAME = /^(settlement|sett|trading|time)?(period[eo]?|interval)(id|no|number)?$/;
/** Hours, half hours and quarters of an hour. */
const PERIODS_PER_DAY = [24, 48, 96];

/** Joins days that repeat to a column that counts the periods of each, as electricity markets have. */
export function withPeriodColumn(
  date: SampledColumn,
  spelling: DateSpelling,
  column: SampledColumn,
): TimeChoice | undefined {
  const { words, cells } = column;
  if (!PERIOD_NAME.test(words.join('')) || !cells.every((cell) => /^0*[1-9]\d{0,2}$/.test(cell))) return undefined;
  const last = Math.max(...cells.map(Number));
  // The day on which clocks go back has an hour more.
  const periodsPerDay = PERIODS_PER_DAY.find((count) => last > 0.75 * count && last <= count + count / 24);
  const daysRepeat = new Set(date.cells).size < date.cells.length;
  return periodsPerDay && daysRepeat
    ? { columns: [date, column], spelling: { ...spelling, periodsPerDay } }
    : undefined;
}

/** Joins a column of whole days to the column that gives their time of day, if there is one. */
export function withAnyClock(
  date: SampledColumn,
  spelling: TimeSpelling,
  columns: readonly SampledColumn[],
): TimeChoice {
  const alone = { columns: [date], spelling };
  if (spelling.kind !== 'date' || !spelling.pattern.includes('%d')) return alone;
  if (date.cells.some((cell) => Math.abs(parseWrittenTime([cell], spelling).local % DAY) > 0)) return alone;
  const isClock = ({ kind, words, index }: SampledColumn): boolean => {
    if (index === date.index) return false;
    // Beside dates that never repeat, a clock with a name of its own is a measurement, such as sunrise.
    const isBeside =
      Math.abs(index - date.index) === 1 && (words.length === 0 || new Set(date.cells).size < date.cells.length);
    return isClockName(words) || (kind === 'clock' && (isBeside || isTimeName(words)));
  };
  const joined = columns.filter(isClock).map((clock) => withClockColumn(date, spelling, clock));
  joined.push(...columns.map((column) => withPeriodColumn(date, spelling, column)));
  return joined.find(Boolean) ?? withNextClock(alone, columns, (clock) => withClockColumn(date, spelling, clock));
}

/** Takes in a column of AM and PM that follows the time. */
export function withHalfColumn(choice: TimeChoice, columns: readonly SampledColumn[]): TimeChoice {
  const last = choice.columns.at(-1);
  const half = columns.find(
    ({ index, cells }) => index - 1 === last?.index && cells.length > 0 && cells.every((cell) => /^[ap]m$/i.test(cell)),
  );
  if (!half || !last || choice.spelling.kind !== 'date' || !/\d:\d\d$/.test(last.cells[0])) return choice;
  const pattern = `${choice.spelling.pattern} %I:%M${/:\d\d:/.test(last.cells[0]) ? ':%S' : ''} %p`;
  return { columns: [...choice.columns, half], spelling: { kind: 'custom', pattern, hasOffset: false } };
}
