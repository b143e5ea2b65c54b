import { isNumber } from '../cells/numbers';
import { isComment, looksLikeData } from '../cells/words';
import { splitsOnSpaces } from '../split';
import { type Body, filledWidth, fitsBody } from './body';
import type { HeadRow } from './cell-kinds';
import { hasRole, isSeriesName, isTimeName, isValueName, wordsOf } from './names';
import { countSteps } from './regularity';

export interface Header {
  /** The row that names the columns; absent where none does. */
  names?: HeadRow;
  /** The other rows of a header of several: tickers, units. */
  others: HeadRow[];
  /** The index of the first row that is read as data. */
  dataStart: number;
}

const MAX_HEADER_ROWS = 6;
const FEWEST_LABELLED_ROWS = 3;
const UNIT = /^[[(].*[\])]$|[°%/]|^(-|[a-zµ]{1,2}|yyyy.*|dd.*|hh.*)$/i;

function hasNumbers({ kinds }: HeadRow, body: Body): boolean {
  return kinds.some((kind, column) => kind === 'number' && body.kinds[column] === 'number');
}

/** A data row, whether or not it can be read. */
function isData(row: HeadRow, body: Body): boolean {
  if (row.namesTimes) return false;
  const isAllMissing = row.kinds.every((kind) => kind === 'empty');
  return fitsBody(row, body) || isAllMissing || looksLikeData(row.cells[body.key] ?? '');
}

/** The names in a row that agree with what is below them. */
function knownNameCount({ cells }: HeadRow, { kinds }: Body): number {
  return cells.map(wordsOf).filter((words, column) => {
    if (kinds[column] !== 'number') return kinds[column] === 'text' ? isSeriesName(words) : isTimeName(words);
    return isValueName(words) || isTimeName(words) || hasRole(words, 'quantity');
  }).length;
}

/** Whether its numbers are those of a data row, and not names such as pandas' 0, 1, 2, depths or numbered tickers. */
function hasValues(row: HeadRow, body: Body): boolean {
  const numeric = [...body.kinds.keys()].filter((column) => body.kinds[column] === 'number');
  const columns = numeric.filter((column) => row.kinds[column] === 'number');
  if (columns.length === 0 || columns.length * 2 < numeric.length || knownNameCount(row, body) > 0) return false;
  const numberIn = ({ cells }: HeadRow, column: number): number => parseFloat(cells[column].replace(',', '.'));
  const numbers = columns.map((column) => numberIn(row, column));
  if (columns.every((column, place) => row.cells[column] === String(place))) return false;
  const isLikeBelow = (column: number, place: number): boolean => {
    const below = body.typical.filter(({ line }) => line > row.line).map((each) => numberIn(each, column));
    const [least, most] = [Math.min, Math.max].map((extreme) => extreme(...below.filter(Number.isFinite)));
    return numbers[place] >= 2 * least - most && numbers[place] <= 2 * most - least;
  };
  const areSteps = numbers.length > 1 && countSteps(numbers).up === numbers.length - 1;
  const hasFractions = columns.some((column) => /\d[.,]\d/.test(row.cells[column]) && isNumber(row.cells[column]));
  return (hasFractions && (!areSteps || !row.cells[body.key])) || columns.every(isLikeBelow);
}

/** Whether a comment has a name for each column, or for each but a clock. */
function fitsColumns({ cells }: HeadRow, { width, kinds, typical }: Body, delimiter: string): boolean {
  const hasMarkAlone = splitsOnSpaces(delimiter) && /^\W+$/.test(cells[0]);
  const names = filledWidth(cells) - Number(hasMarkAlone);
  return names >= width - Number(kinds.includes('clock')) && names <= typical[0].cells.length;
}

function couldName(row: HeadRow, body: Body, delimiter: string): boolean {
  const { cells } = row;
  if (isComment(cells[0]) && !fitsColumns(row, body, delimiter)) return false;
  if (isData(row, body) || /^sep=/i.test(cells[0])) return false;
  const isOtherWidth = cells.length < body.width - 1 || filledWidth(cells) > body.typical[0].cells.length + 1;
  const isSetting = isOtherWidth && hasNumbers(row, body);
  if (isSetting || hasValues(row, body)) return false;
  const filled = cells.filter(Boolean).length + (cells[0] === '' ? 1 : 0);
  return filled >= Math.max(Math.min(2, body.width), body.width / 3);
}

function nameScore(row: HeadRow, body: Body): number {
  if (row.namesTimes) return 20;
  const units = row.cells.filter((cell) => UNIT.test(cell)).length / row.cells.length;
  const widthOff = Math.min(2, Math.abs(filledWidth(row.cells) - body.width));
  const demerits = 2 * units + 2 * widthOff + (hasNumbers(row, body) ? 3 : 0) + (isComment(row.cells[0]) ? 12 : 0);
  return 10 * Math.min(2, knownNameCount(row, body)) - demerits;
}

/** Rows with no time under the header, as a device lists its owner and its alarms. A lone one with a value is data. */
function skipSettings(rows: readonly HeadRow[], body: Body, start: number): number {
  if (body.kinds[body.key] !== 'time') return start;
  let end = start;
  while (end < body.runStart && rows[end].kinds[body.key] === 'empty') end++;
  const lacksValues = ({ kinds }: HeadRow): boolean => kinds.includes('text') && !kinds.includes('number', 1);
  return rows.slice(start, end).some(lacksValues) ? end : start;
}

/** The row that names the time and stands over rows of settings, any of which could pass for names. */
function findOverSettings(rows: readonly HeadRow[], body: Body, delimiter: string): number | undefined {
  const index = rows.slice(0, body.runStart).findLastIndex(({ kinds }) => kinds[body.key] !== 'empty');
  if (index < 0 || skipSettings(rows, body, index + 1) === index + 1) return undefined;
  const { cells } = rows[index];
  const isHeader = filledWidth(cells) >= body.width && isTimeName(wordsOf(cells[body.key]));
  return isHeader && couldName(rows[index], body, delimiter) ? index : undefined;
}

/**
 * The row of names over rows that describe each column and are labelled where the times will be: `Unit`, `Frequency`,
 * `Series Start`. Statistics offices write these, and leave the time itself without a name.
 */
function findOverLabels(rows: readonly HeadRow[], body: Body): Header | undefined {
  const { key, runStart, width } = body;
  if (body.kinds[key] !== 'time') return undefined;
  // `Data Type` and `Collection Month` hold a word for a time, and are labels all the same.
  const isLabel = (words: string[]): boolean => words.length > 1 || !isTimeName(words);
  const isLabelled = ({ cells, kinds }: HeadRow): boolean => kinds[key] === 'text' && isLabel(wordsOf(cells[key]));
  const index = rows.slice(0, runStart).findLastIndex((row) => !isLabelled(row));
  const [names, ...labelled] = rows.slice(Math.max(0, index), runStart);
  if (index < 0 || labelled.length < FEWEST_LABELLED_ROWS || knownNameCount(rows[runStart - 1], body) > 0) {
    return undefined;
  }
  const namesAll = body.kinds.every((_, column) => column === key || names.kinds[column] === 'text');
  const areFull = width > 2 && labelled.every(({ cells }) => filledWidth(cells) === width);
  const hasUnits = labelled.some(({ cells }) => /^units?\b/i.test(cells[key]));
  if (!namesAll || names.kinds[key] === 'time' || !(areFull || hasUnits)) return undefined;
  // Under several columns called Close, one of those rows has the tickers.
  const others = names.cells.some((name) => isValueName(wordsOf(name))) ? labelled : [];
  return { names, others, dataStart: runStart };
}

/** A row of merged cells has few names, each over several columns. The row below then has its own several times. */
function spansColumns({ cells, kinds }: HeadRow, below: HeadRow): boolean {
  const names = below.cells.filter(Boolean);
  const areNames = kinds.every((kind) => kind === 'text' || kind === 'empty');
  return areNames && cells.slice(1).filter(Boolean).length > 1 && new Set(names).size < names.length;
}

/** The last row above the data that could name its columns. A bad row or a repeated header among the data cannot. */
function findLastCandidate(rows: readonly HeadRow[], body: Body, delimiter: string): number {
  const hasData = (row: HeadRow): boolean => fitsBody(row, body) && hasNumbers(row, body);
  return rows.slice(0, body.runStart).findLastIndex((row, index) => {
    if (!couldName(row, body, delimiter)) return false;
    const above = rows[index - 1];
    const isAmongData = above !== undefined && hasData(above);
    const first = rows.findIndex(({ cells }) => cells.join() === row.cells.join());
    const isRepeat = rows.slice(first, index).some(hasData);
    return !isRepeat && (!isAmongData || knownNameCount(row, body) > 0);
  });
}

/** The header whose names are in row `index`: rows of tickers or units may follow it before the data. */
function headerAt(rows: readonly HeadRow[], body: Body, index: number, above: HeadRow[]): Header {
  const continues = (row: HeadRow): boolean =>
    !isData(row, body) && (!hasNumbers(row, body) || isSeriesName(wordsOf(row.cells[0])));
  let dataStart = index + 1;
  while (dataStart < body.runStart && continues(rows[dataStart])) dataStart++;
  const others = [...above, ...rows.slice(index + 1, dataStart)];
  return { names: rows[index], others, dataStart: skipSettings(rows, body, dataStart) };
}

/** @param given `first` where the user has said that the first of `rows` is the header. */
export function findHeader(rows: readonly HeadRow[], body: Body, delimiter: string, given?: 'first' | 'none'): Header {
  const overLabels = given === 'none' ? undefined : findOverLabels(rows, body);
  if (overLabels && (!given || overLabels.names === rows[0])) return overLabels;
  if (given === 'first') return headerAt(rows, body, 0, []);
  const last =
    given === 'none' ? -1 : (findOverSettings(rows, body, delimiter) ?? findLastCandidate(rows, body, delimiter));
  if (last < 0) {
    const isTableRow = (row: HeadRow): boolean =>
      (isData(row, body) || (row.cells.length === body.typical[0].cells.length && hasValues(row, body))) &&
      (row.cells.length >= body.width || row === rows[body.runStart]);
    return { others: [], dataStart: Math.max(0, rows.findIndex(isTableRow)) };
  }

  let first = last;
  const spacing = (rows[body.runStart + 1]?.line ?? Infinity) - rows[body.runStart].line;
  const adjoins = (index: number): boolean => rows[index + 1].line - rows[index].line <= spacing;
  const belongs = (index: number): boolean =>
    adjoins(index) && (couldName(rows[index], body, delimiter) || spansColumns(rows[index], rows[index + 1]));
  while (first > 0 && last - first < MAX_HEADER_ROWS && belongs(first - 1)) first--;
  let best = last;
  for (let index = last - 1; index >= first; index--) {
    if (nameScore(rows[index], body) > nameScore(rows[best], body)) best = index;
  }
  return headerAt(rows, body, best, rows.slice(first, best));
}
