import { DataError } from '../../errors';
import type { OptionName } from '../../messages/names';
import { areLabels, unitOf } from '../cells/units';
import { isMissing } from '../cells/words';
import { splitsOnSpaces } from '../split';
import { type Body, filledWidth } from './body';
import { type CellKind, type Classifier, columnKind } from './cell-kinds';
import type { Header } from './header';
import { isTimeName, wordsOf } from './names';

export interface SampledColumn {
  /** From 0. */
  index: number;
  /** What the user sees: `Close AAPL`, `column 3`. */
  name: string;
  /** The words of its cell in the row of names; none where it has no name. */
  words: string[];
  /** What tells it from other columns of the same name, in a header of several rows. */
  ticker?: string;
  kind: CellKind;
  /** Its sampled cells that are not missing, in the file's order. */
  cells: string[];
}

const MOST_MIXED_UNITS = 4;
const TERM = /^\d{1,3} ?[a-z]+$/i;

/** True too where the column is empty. */
export function isAllZero({ cells, kind }: SampledColumn): boolean {
  return kind !== 'text' && !cells.some((cell) => /[1-9１-９]/.test(cell));
}

function countsUp(cells: readonly string[]): boolean {
  const first = cells.slice(0, 20);
  return first.length > 1 && first.every((cell, row) => /^\d+$/.test(cell) && Number(cell) === Number(first[0]) + row);
}

/** R leaves the row names out of the header. An unquoted `1,002.5` makes rows as much too long, and must not pass. */
function lacksRowNames(names: readonly string[], { typical, kinds }: Body): boolean {
  if (countsUp(typical.map(({ cells }) => cells[0]))) return true;
  const hasSplitNumber = typical.every(({ cells }) => cells.slice(1, -1).some((cell) => /^-?\d+$/.test(cell)));
  return kinds[0] === 'time' && !hasSplitNumber && !names.some((name) => isTimeName(wordsOf(name)));
}

/** The header's cells, one over each column. */
export function alignNames({ names, others }: Header, body: Body, delimiter: string): string[] {
  if (!names) return Array<string>(body.width).fill('');
  const cells = [...names.cells];
  if (/^[#%]$/.test(cells[0]) && splitsOnSpaces(delimiter) && cells.length > body.width) cells.shift();
  else cells[0] = cells[0].replace(/^#\s*(?=\S)/, '');

  if (cells.length === body.width - 1) {
    const clock = body.kinds.indexOf('clock');
    const hasRowNumbers = countsUp(body.typical.map((row) => row.cells[0]));
    if (body.kinds[clock - 1] === 'time' && (splitsOnSpaces(delimiter) || !hasRowNumbers)) cells.splice(clock, 0, '');
    else if (lacksRowNames(cells, body)) cells.unshift('');
  }
  // yfinance names the time column in a row of its own.
  const last = others.at(-1);
  if (last && last.line > names.line && filledWidth(last.cells) === 1 && isTimeName(wordsOf(last.cells[0]))) {
    cells[0] = last.cells[0];
  }
  return cells;
}

/** Spreadsheets write a merged cell once and leave the rest of it empty. */
function fillRight(cells: readonly string[], width: number): string[] {
  let last = '';
  return Array.from({ length: width }, (_, column) => (column === 0 ? cells[0] : (last = cells[column] || last)));
}

/** The header row that tells columns of the same name apart. */
function findTickers(names: readonly string[], otherRows: readonly string[][]): string[] | undefined {
  if (new Set(names).size === names.length) return undefined;
  return otherRows
    .map((cells) => fillRight(cells, names.length))
    .find((row) => new Set(names.map((name, column) => `${name}\n${row[column]}`)).size === names.length);
}

/** Whether cells that read as quantities are codes, such as `01G`, or a few terms, such as `3 months` and `1 year`. */
function areNames(cells: readonly string[]): boolean {
  const distinct = [...new Set(cells)];
  const units = new Set(distinct.map(unitOf).filter(Boolean));
  if (units.size === 0) return false;
  const areCodes = units.size > MOST_MIXED_UNITS && distinct.every((cell) => /^[a-z\d]+$/i.test(cell));
  const areTerms = units.size > 1 && distinct.length * 3 <= cells.length && distinct.every((cell) => TERM.test(cell));
  return areCodes || areTerms || areLabels(cells);
}

/** @param otherRows The header's rows besides that of the names. */
export function sampleColumns(
  names: string[],
  otherRows: readonly string[][],
  rows: string[][],
  classify: Classifier,
): SampledColumn[] {
  const width = Math.max(filledWidth(names), ...rows.map(filledWidth));
  const merged = fillRight(names, width);
  const tickers = findTickers(merged, otherRows);
  return Array.from({ length: width }, (_, index) => {
    const own = (tickers ? merged[index] : names[index]) ?? '';
    const cells = rows.map((row) => row[index] ?? '').filter((cell) => !isMissing(cell));
    const likeliest = columnKind(cells.map(classify));
    const kind = likeliest === 'number' && areNames(cells) ? 'text' : likeliest;
    const ticker = index > 0 && kind !== 'time' ? tickers?.[index] : undefined;
    const name = [own, ticker].filter(Boolean).join(' ') || `column ${index + 1}`;
    return { index, name, words: wordsOf(own), ticker, kind, cells };
  });
}

function findNamed(columns: readonly SampledColumn[], text: string): SampledColumn[] {
  const wanted = wordsOf(text);
  const sameWords = (words: string[]): boolean => wanted.length > 0 && words.join(' ') === wanted.join(' ');
  const exact =
    columns.find(({ name }) => name === text) ??
    (/^\d+$/.test(text) ? columns[Number(text) - 1] : columns.find(({ name }) => sameWords(wordsOf(name))));
  if (exact) return [exact];
  const everyTicker = columns.filter(({ words }) => sameWords(words));
  if (everyTicker.length > 0) return everyTicker;
  const partial = columns.filter(
    ({ name }) => wanted.length > 0 && wanted.every((word) => wordsOf(name).includes(word)),
  );
  return partial.length === 1 ? partial : [];
}

/** The columns that an option names, by name or number and joined by commas. Empty for `none`. */
export function namedColumns(columns: readonly SampledColumn[], text: string, option: OptionName): SampledColumn[] {
  const whole = columns.find(({ name }) => name === text.trim());
  if (whole) return [whole];
  if (text.trim().toLowerCase() === 'none') return [];
  const found = text.split(',').flatMap((part) => {
    const named = findNamed(columns, part.trim());
    if (named.length > 0) return named;
    throw new DataError(
      { code: 'noSuchColumn', column: part.trim(), columns: columns.map(({ name }) => name) },
      option,
    );
  });
  return [...new Set(found)];
}

export function namedColumn(
  columns: readonly SampledColumn[],
  text: string,
  option: OptionName,
): SampledColumn | undefined {
  const [column, another] = namedColumns(columns, text, option);
  if (another) throw new DataError({ code: 'namesSeveralColumns', text }, option);
  return column;
}
