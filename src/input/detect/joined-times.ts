// Times that are spread over several columns.
import { DAY } from '../../time/units';
import { parseClock } from '../cells/clock';
import { monthNamed } from '../cells/months';
import { parseDateCell } from '../cells/times';
import type { DateSpelling, TimePart, TimeSpelling } from '../types';
import { shareOf } from './cell-kinds';
import { type SampledColumn } from './columns';
import { isTimeName, timePartOf } from './names';
import { clockColumnStyle } from './spelling';

export interface TimeChoice {
  columns: SampledColumn[];
  spelling: TimeSpelling;
  /** True for an index that nothing but its order in the sample speaks for. */
  isTentative?: boolean;
}

export const PART_ORDER: TimePart[] = ['year', 'month', 'day', 'hour', 'minute', 'second'];

const WEEK_NAME = /^((iso)?week(no|number)?|wk|kw|woche|semaine|semana|settimana)$/;

export function withClockColumn(
  date: SampledColumn,
  spelling: DateSpelling,
  clock: SampledColumn,
): TimeChoice | undefined {
  const clockColumn = clockColumnStyle(clock, true);
  if (!clockColumn) return undefined;
  const hasOffset = shareOf(clock.cells, (cell) => parseClock(cell, clockColumn)?.offset !== undefined) > 0.5;
  return { columns: [date, clock], spelling: { ...spelling, clockColumn, hasOffset: hasOffset || spelling.hasOffset } };
}

/** Joins a column of whole days to the column that gives their time of day, if there is one. */
export function withAnyClock(
  date: SampledColumn,
  spelling: TimeSpelling,
  columns: readonly SampledColumn[],
): TimeChoice {
  const alone = { columns: [date], spelling };
  if (spelling.kind !== 'date' || !spelling.pattern.includes('%d')) return alone;
  if (date.cells.some((cell) => Math.abs(parseDateCell(cell, spelling).local % DAY) > 0)) return alone;
  const isClock = ({ kind, words, index }: SampledColumn): boolean => {
    if (index === date.index) return false;
    const isNamed = /^(time|zeit|uhrzeit|hhmm(ss)?)$/.test(words.join('')) || timePartOf(words) === 'hour';
    // Beside dates that never repeat, a clock with a name of its own is a measurement, such as sunrise.
    const isBeside =
      Math.abs(index - date.index) === 1 && (words.length === 0 || new Set(date.cells).size < date.cells.length);
    return isNamed || (kind === 'clock' && (isBeside || isTimeName(words)));
  };
  const joined = columns.filter(isClock).map((clock) => withClockColumn(date, spelling, clock));
  return joined.find(Boolean) ?? alone;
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

/** Year, month, day and clock columns, as far as they go without a gap. */
export function partColumns(columns: readonly SampledColumn[]): TimeChoice | undefined {
  const named = (part: TimePart): SampledColumn | undefined =>
    columns.find(
      ({ words, kind, cells }) =>
        timePartOf(words) === part &&
        (kind === 'number' || (kind === 'text' && (part === 'quarter' || monthNamed(cells[0]) > 0))),
    );
  const year = named('year');
  const dayOfYear = columns.find(({ words }) => /^(doy|jday|dayofyear)$/.test(words.join('')));
  if (year && dayOfYear && !named('month')) {
    const hour = named('hour');
    return {
      columns: [year, dayOfYear, ...(hour ? [hour] : [])],
      spelling: { kind: 'custom', pattern: hour ? '%Y %j %H' : '%Y %j', hasOffset: false },
    };
  }
  const week = columns.find(
    ({ words, kind, cells }) =>
      kind === 'number' && WEEK_NAME.test(words.join('')) && cells.every((cell) => /^[0-5]?\d$/.test(cell)),
  );
  if (year && week && !named('month')) {
    return { columns: [year, week], spelling: { kind: 'custom', pattern: '%G %V', hasOffset: false } };
  }
  const order: TimePart[] = named('month') ? PART_ORDER : ['year', 'quarter'];
  const found: SampledColumn[] = [];
  for (const part of order) {
    const column = named(part);
    // A `min` that is not whole minutes is a minimum.
    if (!column || (part === 'minute' && !column.cells.every((cell) => /^[0-5]?\d$/.test(cell)))) break;
    found.push(column);
  }
  return found.length > 1
    ? { columns: found, spelling: { kind: 'parts', parts: order.slice(0, found.length) } }
    : undefined;
}
