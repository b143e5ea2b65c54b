import { DataError } from '../../errors';
import { countLineEnds, lastLineStart, nextLineStart, skipLines } from '../bytes/lines';
import { type ByteSource, readSlice } from '../bytes/source';
import { monthsOfCell, yearOf } from '../cells/periods';
import { MAX_COLUMNS, MAX_RECORD_BYTES, type SplitFault } from '../limits';
import { splitRecords } from '../split';
import { type CellKind, type Classifier, type HeadRow, shareOf } from './cell-kinds';
import { isRowOfTimes } from './time-across';

/** Whole lines from the start of a file. */
export interface HeadBytes {
  bytes: Buffer;
  /** Where the first of them is in the file. */
  start: number;
  firstLine: number;
  isWholeFile: boolean;
  /** Set where an overlong line follows them. */
  fault?: SplitFault;
}

export interface Head {
  rows: HeadRow[];
  /** Where the rest of the file begins. */
  end: number;
  fault?: SplitFault;
}

const MAX_HEAD_BYTES = 4 * MAX_RECORD_BYTES;
const PROBE_COUNT = 8;
const PROBE_LINES = 4;
/** A remainder this small is sampled whole. */
const SMALL_REMAINDER = 4096;

/** About `lineCount` lines from line `firstLine` on. */
export function readHeadBytes(source: ByteSource, firstLine: number, lineCount: number): HeadBytes {
  for (let size = 1 << 16; ; size *= 8) {
    const bytes = readSlice(source, 0, Math.min(size, MAX_HEAD_BYTES));
    const mark = bytes.toString('latin1', 0, 9).match(/^(\xef\xbb\xbf)*/)?.[0].length ?? 0;
    const start = skipLines(bytes, mark, firstLine - 1);
    let end = skipLines(bytes, start, lineCount);
    const isCut = end === bytes.length && end < source.size;
    if (isCut && size < MAX_HEAD_BYTES) continue;
    if (isCut) end = Math.max(start, lastLineStart(bytes.subarray(0, -1)));
    let fault: SplitFault | undefined;
    for (let position = start; position < (isCut ? bytes.length : end) && !fault;) {
      const next = nextLineStart(bytes, position, bytes.length);
      if (next - position > MAX_RECORD_BYTES) {
        fault = { kind: 'long-record', line: firstLine + countLineEnds(bytes, start, position) };
        end = position;
      }
      position = next;
    }
    return { bytes: bytes.subarray(start, end), start, firstLine, isWholeFile: end === source.size, fault };
  }
}

export function checkColumnCount({ cells, line }: HeadRow): void {
  if (cells.length <= MAX_COLUMNS) return;
  throw new DataError({ code: 'tooManyColumns', line, count: cells.length, limit: MAX_COLUMNS });
}

function markAsNames(row: HeadRow): void {
  row.namesTimes = true;
  row.kinds = row.kinds.map((kind) => (kind === 'empty' ? kind : 'text'));
}

/** A row of years or dates over numbers is a header, though its cells would pass for data. */
function markHeaderOfTimes(rows: readonly HeadRow[]): void {
  const isTyped = (kind: CellKind): boolean => kind === 'number' || kind === 'time';
  const kindsOf = ({ cells, kinds }: HeadRow): CellKind[] =>
    kinds.map((kind, at) => (yearOf(cells[at]) ? 'number' : kind));
  const index = rows.findIndex((each) => kindsOf(each).filter(isTyped).length >= 3);
  const [row, ...below] = rows.slice(index);
  if (index < 0 || !isRowOfTimes(row.cells, kindsOf(row))) return;
  const isAlike = ({ cells, kinds }: HeadRow): boolean => isRowOfTimes(cells, kinds);
  const headerKinds = kindsOf(row);
  const hasNumbers = ({ kinds }: HeadRow): boolean =>
    kinds.some((kind, at) => kind === 'number' && isTyped(headerKinds[at]));
  if (!below.some(hasNumbers) || isAlike(below[0])) return;
  markAsNames(row);
}

/** So is a year or two over names with other numbers. */
function markHeaderOfFewYears(rows: readonly HeadRow[]): void {
  const index = rows.findIndex(({ kinds }) => kinds.includes('number'));
  const hasOnlyYears = ({ cells, kinds }: HeadRow): boolean =>
    kinds[0] === 'text' &&
    kinds.includes('number') &&
    kinds.every((kind, at) => kind !== 'number' || yearOf(cells[at]) > 0);
  const isFirstOfItsWidth = index >= 0 && rows[index - 1]?.cells.length !== rows[index].cells.length;
  if (!isFirstOfItsWidth || !hasOnlyYears(rows[index]) || rows.some(({ kinds }) => kinds.includes('time'))) return;
  const isNamed = ({ cells, kinds }: HeadRow): boolean =>
    kinds[0] === 'text' && cells.length === rows[index].cells.length;
  const below = rows.slice(index + 1);
  if (shareOf(below, isNamed) > 0.75 && shareOf(below, hasOnlyYears) < 0.25) markAsNames(rows[index]);
}

/** Years in a first column that goes on with quarters or months are times, and no numbers or titles. */
function markYearsAmongPeriods(rows: readonly HeadRow[]): void {
  const isPeriod = ({ cells, kinds }: HeadRow): boolean => kinds[0] === 'time' && monthsOfCell(cells[0]) !== undefined;
  const years = rows.filter(({ cells }) => /^(1[6-9]|20)\d\d$/.test(cells[0]));
  if (years.length > 1 && rows.filter(isPeriod).length > 2) for (const { kinds } of years) kinds[0] = 'time';
}

export function splitHead(head: HeadBytes, delimiter: string, classify: Classifier): Head {
  const { records, openQuote } = splitRecords(head.bytes, 0, head.bytes.length, delimiter);
  const rows: HeadRow[] = [];
  let line = head.firstLine;
  for (const { cells, start, lineCount } of records) {
    if (cells.some(Boolean)) {
      rows.push({ cells, kinds: cells.slice(0, MAX_COLUMNS).map(classify), line, start: head.start + start });
    }
    line += lineCount;
  }
  markHeaderOfTimes(rows);
  markHeaderOfFewYears(rows);
  markYearsAmongPeriods(rows);
  const fault: SplitFault | undefined = openQuote ? { kind: 'open-quote', line: line + openQuote.linesIn } : head.fault;
  return { rows, end: head.start + (records.at(-1)?.end ?? 0), fault };
}

/**
 * Rows from all over the rest of the file, its end included, so that first guesses are mostly right. A probe may
 * begin within a quoted cell, so the caller keeps only rows that look like the table's.
 */
export function probeRows(source: ByteSource, from: number, delimiter: string, rowBytes: number): string[][] {
  const rest = source.size - from;
  const split = (bytes: Buffer, start: number, end: number): string[][] =>
    splitRecords(bytes, start, end, delimiter).records.map(({ cells }) => cells);
  const probeBytes = Math.min(Math.ceil(rowBytes * (PROBE_LINES + 1)), MAX_RECORD_BYTES / 4);
  if (isSampledWhole(source, from) || rest <= probeBytes * PROBE_COUNT)
    return split(readSlice(source, from, rest), 0, rest);
  return Array.from({ length: PROBE_COUNT }, (_, probe) => {
    const bytes = readSlice(source, from + Math.floor((rest * (probe + 1)) / PROBE_COUNT) - probeBytes, probeBytes);
    const start = nextLineStart(bytes, 0, bytes.length);
    return split(bytes, start, probe === PROBE_COUNT - 1 ? bytes.length : Math.max(start, lastLineStart(bytes)));
  }).flat();
}

export function isSampledWhole(source: ByteSource, headEnd: number): boolean {
  return source.size - headEnd <= SMALL_REMAINDER;
}
