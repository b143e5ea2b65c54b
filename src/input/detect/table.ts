import { DataError } from '../../errors';
import { type ByteSource, readSlice } from '../bytes/source';
import { isComment, looksCommented } from '../cells/words';
import { splitError } from '../limits';
import type { Overrides } from '../overrides';
import { type ColumnSpans, findColumnSpans } from '../scan/short-rows';
import { splitsOnSpaces } from '../split';
import { type Body, filledWidth, fitsBody } from './body';
import { type Classifier, cellClassifier } from './cell-kinds';
import { type SampledColumn, alignNames, sampleColumns } from './columns';
import { type Dialect, findDialect } from './delimiter';
import { findHeader } from './header';
import { type Head, checkColumnCount, isSampledWhole, probeRows, readHeadBytes } from './sample';
import type { TableSample } from './table-sample';

/** Where a file's table is and what a sample of it holds. */
export interface FoundTable extends TableSample {
  headerLine?: number;
  /** The cells of that line. */
  header?: string[];
  firstDataLine: number;
  /** The position of that line in the file. */
  dataStart: number;
  cellsPerRow: number;
  /** Titles and header rows, which come again where files were joined. */
  rowsAbove: string[][];
  columnSpans?: ColumnSpans;
}

/** The first is enough for most files and keeps small runs quick; the others get past long preambles. */
const HEAD_LINES = [40, 1000, 20_000];
const CONVINCING_ROWS = 12;

function isConvincing({ head, body }: Dialect): boolean {
  if (!body || body.typical.length < CONVINCING_ROWS) return false;
  const startsTyped = body.kinds.includes('time') || body.kinds[0] === 'number';
  return startsTyped && head.rows.slice(-CONVINCING_ROWS).some((row) => fitsBody(row, body));
}

function sampleHead(source: ByteSource, overrides: Overrides, classify: Classifier): Dialect {
  const firstLine = typeof overrides.headerLine === 'number' ? overrides.headerLine : 1;
  for (let attempt = 0; ; attempt++) {
    const bytes = readHeadBytes(source, firstLine, HEAD_LINES[attempt]);
    const dialect = findDialect(bytes, overrides.delimiter, classify);
    const isLast = attempt === HEAD_LINES.length - 1 || (attempt > 0 && dialect.body !== undefined);
    if (isLast || bytes.isWholeFile || bytes.fault || isConvincing(dialect)) return dialect;
  }
}

function noTable({ rows, fault }: Head, { headerLine }: Overrides): DataError {
  if (fault) return splitError(fault);
  if (rows.length === 0 && typeof headerLine === 'number' && headerLine > 1) {
    return new DataError({ code: 'nothingFromLine', line: headerLine }, 'headerRow');
  }
  if (rows.length === 0) return new DataError({ code: 'emptyFile' });
  const last = rows[rows.length - 1];
  if (rows.filter(({ cells }) => cells.length === last.cells.length).length === 1) {
    return new DataError({ code: 'onlyAHeader', columns: last.cells });
  }
  return new DataError({ code: 'noNumbersInRows', cells: last.cells }, 'delimiter');
}

/** With a time format or a decimal mark that only the user knows, no cell may look typed; their header row is enough. */
function assumedBody({ rows }: Head, overrides: Overrides): Body | undefined {
  if (typeof overrides.headerLine !== 'number' || overrides.value === undefined || rows.length < 2) return undefined;
  return { width: filledWidth(rows[0].cells), kinds: [], key: 0, runStart: 1, typical: rows.slice(1) };
}

/** @param leastWidth For rows that have more columns than the header names. */
export function findTable(source: ByteSource, overrides: Overrides, leastWidth = 0): FoundTable {
  const classify = cellClassifier(overrides.timeSpelling);
  const { delimiter, head, body = assumedBody(head, overrides) } = sampleHead(source, overrides, classify);
  head.rows.forEach(checkColumnCount);
  if (!body) throw noTable(head, overrides);

  const given = typeof overrides.headerLine === 'number' ? 'first' : overrides.headerLine;
  const header = findHeader(head.rows, body, delimiter, given);
  const first = head.rows[header.dataStart];
  if (!first) throw noTable(head, overrides);
  const names = alignNames(header, body, delimiter);
  while (names.length < leastWidth) names.push('');

  const headRows = head.rows.slice(header.dataStart);
  const probed = probeRows(source, head.end, delimiter, (head.end - first.start) / headRows.length);
  const rowsAbove = head.rows.slice(0, header.dataStart).map(({ cells }) => cells);
  const candidates = [...headRows, ...probed.map((cells) => ({ cells, kinds: cells.map(classify) }))];
  const fitting = candidates.filter((row) => fitsBody(row, body) && filledWidth(row.cells) <= names.length);
  const sampled = (fitting.length > 0 ? fitting : headRows).map(({ cells }) => cells.slice(0, names.length));
  const rows = looksCommented(sampled) ? sampled : sampled.filter(([first]) => !isComment(first));
  const otherRows = header.others.map(({ cells }) => cells);
  const columns = sampleColumns(names, otherRows, rows, classify).map((column): SampledColumn =>
    body.settings?.includes(column.index) ? { ...column, kind: 'text', words: [], cells: [] } : column,
  );
  const lines = (): string[] =>
    readSlice(source, first.start, head.end - first.start)
      .toString()
      .split(/[\r\n]+/)
      .filter(Boolean);
  return {
    delimiter,
    hasHeader: header.names !== undefined,
    headerLine: header.names?.line,
    header: header.names?.cells,
    firstDataLine: first.line,
    dataStart: first.start,
    cellsPerRow: names.length,
    columns,
    rows,
    isSampleWhole: isSampledWhole(source, head.end),
    rowsAbove,
    columnSpans: splitsOnSpaces(delimiter) ? findColumnSpans(lines(), delimiter, columns.length) : undefined,
  };
}
