import { DataError } from '../../errors';
import { guessDecimal, parseNumber } from '../cells/numbers';
import { parseWrittenTime } from '../cells/times';
import type { Overrides } from '../overrides';
import type { TimeSpelling } from '../types';
import { shareOf } from './cell-kinds';
import { type SampledColumn, namedColumns } from './columns';
import { decimalYearSpelling, holdsElapsedTimes } from './counted-times';
import { hasRole, isTimeName, isValueName, timePartOf } from './names';
import { countSteps } from './regularity';
import { dateSpelling, numericSpelling } from './spelling';
import {
  type TimeChoice,
  risingShare,
  withAnyClock,
  withClockColumn,
  withHalfColumn,
  withPeriodColumn,
} from './joined-times';
import { PART_ORDER, partColumns } from './time-parts';

const COMPACT_DAYS: TimeSpelling = { kind: 'date', pattern: '%Y%m%d', clock: 'none', hasOffset: false };
const BEGINS_AS_DATE = /^(\d+([/.-])\d+\2\d+\b|(19|20)\d\d[01]\d[0-3]\d[ T]\d)/;
const ELAPSED: TimeSpelling = { kind: 'index', decimal: '.', isElapsed: true };
const ROW_ORDER: TimeChoice = { columns: [], spelling: { kind: 'row' } };

function unknownFormat({ name, cells }: SampledColumn): DataError {
  return new DataError({ code: 'unknownTimeFormat', column: name, cell: cells[0] ?? '' }, 'timeFormat');
}

function indexChoice(column: SampledColumn, overrides: Overrides, delimiter: string): TimeChoice {
  const decimal = overrides.decimal ?? guessDecimal(column.cells, delimiter).decimal;
  return { columns: [column], spelling: decimalYearSpelling(column) ?? { kind: 'index', decimal } };
}

function spellingOf(column: SampledColumn, overrides: Overrides, isChosen: boolean): TimeSpelling | undefined {
  if (column.kind === 'number') return numericSpelling(column, isChosen, overrides.dateOrder);
  return column.kind === 'time' || isChosen || isTimeName(column.words)
    ? dateSpelling(column, overrides.dateOrder)
    : undefined;
}

/** Reads the columns that the user named. */
function chosenTime(chosen: SampledColumn[], overrides: Overrides, delimiter: string): TimeChoice {
  if (chosen.length === 0) return ROW_ORDER;
  if (overrides.timeSpelling) return { columns: chosen, spelling: overrides.timeSpelling };
  const [first, second] = chosen;
  const spelling = spellingOf(first, overrides, true);
  if (!second) {
    if (spelling) return { columns: chosen, spelling };
    if (first.kind === 'number') return indexChoice(first, overrides, delimiter);
    if (holdsElapsedTimes(first)) return { columns: chosen, spelling: ELAPSED };
    throw unknownFormat(first);
  }
  if (first.kind === 'clock' && second.kind !== 'clock') return chosenTime([second, first], overrides, delimiter);
  const withHalf = /^[ap]m$/i.test(chosen.at(-1)?.cells[0] ?? '');
  if (withHalf) return withHalfColumn(chosenTime(chosen.slice(0, -1), overrides, delimiter), chosen);
  const isDay = chosen.length === 2 && spelling?.kind === 'date' && spelling.pattern.includes('%d');
  const joined = isDay
    ? (withPeriodColumn(first, spelling, second) ?? withClockColumn(first, spelling, second))
    : undefined;
  if (joined) return joined;
  if (first.kind !== 'number' || isDay || chosen.length > PART_ORDER.length)
    throw unknownFormat(isDay ? second : first);
  const named = partColumns(chosen);
  if (named?.columns.length === chosen.length) return named;
  return { columns: chosen, spelling: { kind: 'parts', parts: PART_ORDER.slice(0, chosen.length) } };
}

/** Finds the column, or the two neighbours, that the user's time format reads. */
function formattedTime(columns: readonly SampledColumn[], spelling: TimeSpelling): TimeChoice {
  const singles = columns.toSorted((a, b) => Number(isTimeName(b.words)) - Number(isTimeName(a.words)));
  const pairs = columns.slice(1).map((column, index) => [columns[index], column]);
  const reads = (group: SampledColumn[]): boolean =>
    !isValueName(group[0].words) &&
    !hasRole(group[0].words, 'quantity') &&
    shareOf(group[0].cells, (_, row) => {
      const cells = group.map((column) => column.cells[row] ?? '');
      return !Number.isNaN(parseWrittenTime(cells, spelling).local);
    }) > 0.5;
  const likeliest = columns.find(({ kind }) => kind === 'time') ?? singles[0];
  return { columns: [...singles.map((column) => [column]), ...pairs].find(reads) ?? [likeliest], spelling };
}

/** Whether a column with no time's name rises by one, as the numbers of rows and trades do. */
export function isCounter({ words, cells }: SampledColumn): boolean {
  return (
    !isTimeName(words) &&
    shareOf(cells.slice(1), (cell, row) => Math.abs(Number(cell) - Number(cells[row])) === 1) > 0.8
  );
}

const [CERTAIN, BARE_SECONDS, COUNTER, CONSTANT] = [0, 1, 2, 3];

/** Lower is better. Exchanges' trade numbers have grown as large as epoch seconds, and only a name tells them apart. */
function rankOf({ columns, spelling }: TimeChoice): number {
  // The date of the export, say, on every row.
  if (columns.every(({ cells }) => new Set(cells).size === 1)) return CONSTANT;
  if (spelling.kind !== 'epoch' || isTimeName(columns[0].words)) return CERTAIN;
  return isCounter(columns[0]) ? COUNTER : spelling.unit === 's' ? BARE_SECONDS : CERTAIN;
}

function calendarTime(columns: readonly SampledColumn[], overrides: Overrides): TimeChoice | undefined {
  const hasDates = columns.some(({ kind }) => kind === 'time');
  const hasOtherNumbers = overrides.value !== undefined || columns.filter(({ kind }) => kind === 'number').length > 1;
  const parts = partColumns(columns);
  let best: TimeChoice | undefined;
  for (const column of columns) {
    const isNumber = column.kind === 'number';
    if (parts?.columns.includes(column) && !hasDates) return parts;
    // A year beside a date, or a number that merely rises, gives way to real dates.
    const isNamed = isTimeName(column.words) && (timePartOf(column.words) !== 'year' || !hasDates);
    if (isNumber && !isNamed && (hasDates || !hasOtherNumbers)) continue;
    const spelling = spellingOf(column, overrides, false);
    if (!spelling) {
      // A day or two of `yyyymmdd` show no order until their clock is joined to them.
      const joined = isNumber && column.words.length === 0 && withAnyClock(column, COMPACT_DAYS, columns);
      if (joined && risingShare(joined) > 0.9 && joined.columns.length > 1) return joined;
      continue;
    }
    const isYears = spelling.kind === 'date' && spelling.pattern === '%Y';
    if (isYears && best && rankOf(best) < CONSTANT) continue;
    const choice = withAnyClock(column, spelling, columns);
    if (rankOf(choice) === CERTAIN) return choice;
    if (!best || rankOf(choice) < rankOf(best)) best = choice;
  }
  return best;
}

function indexTime(columns: readonly SampledColumn[], overrides: Overrides, delimiter: string): TimeChoice {
  const numeric = columns.filter(({ kind }) => kind === 'number');
  const leavesValue = numeric.length > 1 || overrides.value !== undefined;
  const candidates = leavesValue ? numeric.filter(({ words }) => !isValueName(words)) : [];
  const steps = ({ cells }: SampledColumn): { up: number; down: number } => {
    const { decimal } = guessDecimal(cells, delimiter);
    return countSteps(cells.map((cell) => parseNumber(cell, decimal)));
  };
  const isNamed = (column: SampledColumn): boolean => {
    if (!isTimeName(column.words) && !hasRole(column.words, 'step')) return false;
    const { up, down } = steps(column);
    return Math.min(up, down) * 4 < up + down;
  };
  // A month with its day and hour, but no year, is neither a calendar nor a count.
  if (new Set(numeric.map(({ words }) => timePartOf(words)).filter(Boolean)).size > 1) return ROW_ORDER;
  const named = candidates.find(isNamed);
  if (named) return indexChoice(named, overrides, delimiter);
  const first = candidates[0];
  if (first !== numeric[0] || !first || hasRole(first.words, 'quantity')) return ROW_ORDER;
  const { up, down } = steps(first);
  return up > 0 && down === 0 ? { ...indexChoice(first, overrides, delimiter), isTentative: true } : ROW_ORDER;
}

/** @param taken Columns that the user has given another role. */
export function chooseTime(
  all: readonly SampledColumn[],
  taken: readonly SampledColumn[],
  overrides: Overrides,
  delimiter: string,
): TimeChoice {
  if (overrides.time !== undefined) return chosenTime(namedColumns(all, overrides.time, 'time'), overrides, delimiter);
  const columns = all.filter((column) => !taken.includes(column));
  if (overrides.timeSpelling && columns.length > 0) return formattedTime(columns, overrides.timeSpelling);
  const calendar = calendarTime(columns, overrides);
  if (calendar) return withHalfColumn(calendar, columns);
  const elapsed = columns.find(holdsElapsedTimes);
  if (elapsed) return { columns: [elapsed], spelling: ELAPSED };
  // Falling back on the row order here would hide that the file's times were not understood.
  const unread = columns.find(
    ({ kind, words, cells }) =>
      kind === 'time' ||
      (kind === 'text' && shareOf(cells, (cell) => (isTimeName(words) ? /\d/ : BEGINS_AS_DATE).test(cell)) > 0.5),
  );
  if (unread) throw unknownFormat(unread);
  return indexTime(columns, overrides, delimiter);
}
