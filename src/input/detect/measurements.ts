// Tells the columns that measure something from those that only describe their row.
import { timeToDate } from '../../time/calendar';
import { DAY, HOUR, MINUTE, floorMod } from '../../time/units';
import { parseWrittenTime } from '../cells/times';
import type { TimePart } from '../types';
import { shareOf } from './cell-kinds';
import type { SampledColumn } from './columns';
import type { TimeChoice } from './joined-times';
import { hasRole, isCalendarName, isEntityName, isIdentifierName, isTimeName, isValueName, timePartOf } from './names';
import { numericSpelling } from './spelling';
import { type TableSample, rowsBySeries } from './table-sample';

/** Why a column of numbers is no measurement. Whether it is constant takes the whole table to tell. */
export type NonMeasurement = 'time' | 'identifier' | 'counter' | 'flag' | 'place';

interface TimedRow {
  cells: string[];
  time: number;
  /** Its year, month, day, hour and minute. */
  parts: number[];
}

const LEAST_WRITTEN_DATE = 1000_01_01;
const LARGEST_PARTS: Record<TimePart, number> = {
  year: 9999,
  quarter: 4,
  month: 12,
  day: 366,
  hour: 24,
  minute: 59,
  second: 60,
};
/** Fewer rows than this may count up, or match the time, by chance. */
const TELLING_ROWS = 6;
/** The sample's first rows follow each other in the table. */
const CONSECUTIVE_ROWS = 20;
const MOST_FLAG_VALUES = 8;
const NEXT_TO_NOTHING = 1e-3;

function isWhole({ cells }: SampledColumn): boolean {
  return shareOf(cells, (cell) => /^-?\d+(\.0+)?$/.test(cell)) > 0.9;
}

function mostlyRepeats({ cells }: SampledColumn): boolean {
  return new Set(cells).size * 2 <= cells.length;
}

/** Where each station has one sampled row, the sample cannot show that its place is constant. */
function hasRowPerEntity({ columns }: TableSample): boolean {
  return columns.some((column) => column.kind === 'text' && isEntityName(column.words) && !mostlyRepeats(column));
}

function isNamedAsTime(column: SampledColumn, { columns }: TableSample): boolean {
  const { words, cells } = column;
  const part = timePartOf(words);
  // `MM` is a month or a minute beside `DD` or `HH`, and millimetres elsewhere.
  if (words.join() === 'mm') return columns.some((other) => /^(dd|hh)$/.test(other.words.join()));
  if (part) {
    // `min` may be a minimum, and `hr` a heart rate.
    const isMinimum = words[0] === 'min' && !columns.some((other) => timePartOf(other.words) === 'hour');
    const isClock = part === 'hour' && cells.every((cell) => /^[0-2]?\d[03]0$|^[03]?0$/.test(cell));
    return !isMinimum && isWhole(column) && (isClock || cells.every((cell) => Number(cell) <= LARGEST_PARTS[part]));
  }
  if (hasRole(words, 'date') || isCalendarName(words)) return !isValueName(words);
  if (hasRole(words, 'stamp')) return numericSpelling(column, true)?.kind === 'epoch';
  return isTimeName(words) && numericSpelling(column, false) !== undefined;
}

/** The last sampled rows, which lie far apart, each with its time. */
function timedRows({ columns, spelling }: TimeChoice, { rows }: TableSample): TimedRow[] {
  if (spelling.kind === 'row' || spelling.kind === 'index') return [];
  return rows.slice(-CONSECUTIVE_ROWS * 2).map((cells) => {
    const time = parseWrittenTime(
      columns.map(({ index }) => cells[index] ?? ''),
      spelling,
    ).local;
    const { year, month, day } = timeToDate(time);
    const [hour, minute] = [floorMod(Math.floor(time / HOUR), 24), floorMod(Math.floor(time / MINUTE), 60)];
    return { cells, time, parts: [year, month, day, hour, minute] };
  });
}

/** Whether the column gives a part of each row's time, or the same time again, perhaps on another clock. */
function repeatsTime(column: SampledColumn, rows: readonly TimedRow[]): boolean {
  const numbers = rows.map(({ cells }) => Number(cells[column.index]));
  if (rows.length < TELLING_ROWS || new Set(numbers).size < 2) return false;
  if (numbers[0] > LARGEST_PARTS.year) {
    const spelling = numbers[0] > LEAST_WRITTEN_DATE ? numericSpelling(column, true) : undefined;
    const isNear = ({ cells, time }: TimedRow): boolean =>
      spelling !== undefined && Math.abs(parseWrittenTime([cells[column.index]], spelling).local - time) <= 2 * DAY;
    return rows.every(isNear);
  }
  const minutes = rows.map(({ parts }) => parts[4]);
  const isClock = new Set(minutes).size > 1 && numbers.every((number, row) => number % 100 === minutes[row]);
  return isClock || rows[0].parts.some((_, part) => numbers.every((number, row) => number === rows[row].parts[part]));
}

function isDecimalHour({ index }: SampledColumn, rows: readonly TimedRow[]): boolean {
  const fits = ({ cells, time }: TimedRow): boolean =>
    Math.abs(Number(cells[index]) * HOUR - floorMod(time, DAY)) <= MINUTE;
  return rows.length >= TELLING_ROWS && rows.every(fits) && rows.some(({ time }) => floorMod(time, DAY) > HOUR);
}

function isDecimalYear({ index }: SampledColumn, rows: readonly TimedRow[]): boolean {
  const fits = ({ cells, parts: [year] }: TimedRow): boolean => Math.floor(Number(cells[index])) === year;
  return rows.length >= TELLING_ROWS && rows.every(fits);
}

function isCounter(column: SampledColumn, series: readonly SampledColumn[], sample: TableSample): boolean {
  const { words, index, cells } = column;
  if (index === 0 && (words[0] === 'unnamed' || (words.length === 1 && hasRole(words, 'rowIndex')))) return true;
  const first = sample.rows.slice(0, CONSECUTIVE_ROWS);
  const stepsByOne = (runs: string[][][]): boolean => {
    const steps = runs.flatMap((rows) => rows.slice(1).map((row, at) => Number(row[index]) - Number(rows[at][index])));
    const startsAsOne = words.length === 0 ? index === 0 : Number(cells[0]) <= 1 && steps[0] === 1;
    const isTelling = steps.length >= TELLING_ROWS - 1 || startsAsOne || words.join() === 'record';
    return isTelling && Math.abs(steps[0]) === 1 && steps.every((step) => step === steps[0]);
  };
  return stepsByOne([first]) || (series.length > 0 && stepsByOne(rowsBySeries(first, series)));
}

function isIdentifier(column: SampledColumn): boolean {
  const { words, cells } = column;
  if (isIdentifierName(words)) return true;
  if (!isWhole(column) || isValueName(words)) return false;
  const isThing = hasRole(words, 'entity') || hasRole(words, 'numbered');
  if (isThing && words.length > 1 && hasRole(words.slice(-1), 'number')) return true;
  // A column called `meter` may hold the meter's readings, but those do not repeat.
  if (isThing && words.length === 1 && mostlyRepeats(column)) return true;
  return cells.every((cell) => cell.length >= 15 && cell.length === cells[0].length && /^\d+$/.test(cell));
}

function isFlag(column: SampledColumn): boolean {
  if (hasRole(column.words, 'flag')) return true;
  // Air quality is a measurement.
  return hasRole(column.words, 'status') && isWhole(column) && new Set(column.cells).size <= MOST_FLAG_VALUES;
}

/** For each of these columns of numbers, why it is no measurement, if it is none. */
export function findNonMeasurements(
  numeric: readonly SampledColumn[],
  time: TimeChoice,
  series: readonly SampledColumn[],
  sample: TableSample,
): Map<SampledColumn, NonMeasurement | undefined> {
  let rows: TimedRow[] | undefined;
  const why = (column: SampledColumn): NonMeasurement | undefined => {
    if (isNamedAsTime(column, sample)) return 'time';
    if (isIdentifier(column)) return 'identifier';
    if (isFlag(column)) return 'flag';
    if (isValueName(column.words)) return undefined;
    if (hasRole(column.words, 'place') && (mostlyRepeats(column) || hasRowPerEntity(sample))) return 'place';
    if (!isWhole(column)) {
      const mayBeYears = column.cells.every((cell) => /^[12]\d{3}(\.|$)/.test(cell));
      if (mayBeYears && isDecimalYear(column, (rows ??= timedRows(time, sample)))) return 'time';
      const mayBeHours = column.cells.every((cell) => Number(cell) >= 0 && Number(cell) <= 24);
      return mayBeHours && isDecimalHour(column, (rows ??= timedRows(time, sample))) ? 'time' : undefined;
    }
    if (isCounter(column, series, sample)) return 'counter';
    return repeatsTime(column, (rows ??= timedRows(time, sample))) ? 'time' : undefined;
  };
  return new Map(numeric.map((column) => [column, why(column)]));
}

/** Whether the numbers never change or, among many, once or twice by next to nothing, as a machine's total memory does. */
export function isSteady(numbers: ArrayLike<number>): boolean {
  const allowed = numbers.length < CONSECUTIVE_ROWS ? 0 : 2;
  let changes = 0;
  for (let row = 1; row < numbers.length; row++) {
    if (numbers[row] === numbers[row - 1]) continue;
    const isTiny = Math.abs(numbers[row] - numbers[0]) <= NEXT_TO_NOTHING * Math.abs(numbers[0]);
    if (!isTiny || ++changes > allowed) return false;
  }
  return true;
}

/** Whether the sampled rows of each series show the column unchanged, and are enough to show it. */
export function seemsConstant({ index }: SampledColumn, series: readonly string[][][]): boolean {
  let isShown = false;
  const isConstant = series.every((rows) => {
    const cells = rows.map((row) => row[index]).filter(Boolean);
    isShown ||= cells.length > 1;
    return cells.every((cell) => cell === cells[0]) || isSteady(cells.map((cell) => Number(cell.replace(',', '.'))));
  });
  return isConstant && isShown;
}
