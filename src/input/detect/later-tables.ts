// Reports have several tables, one under another, each after an empty line.
import { countLineEnds, skipLines } from '../bytes/lines';
import { type ByteSource, readSlice } from '../bytes/source';
import { axisTime, parseWrittenTime } from '../cells/times';
import { isComment, looksLikeData, plain } from '../cells/words';
import type { RowProblem } from '../scan/job';
import { splitRecords } from '../split';
import type { ColumnRoles } from './column-roles';
import type { FoundTable } from './table';

export interface LaterTables {
  /** The position in the file at which the first table has ended. */
  start: number;
  /** Of the second table's header. */
  line: number;
  titles: string[];
}

interface Row {
  cells: string[];
  line: number;
  start: number;
}

/** Text is searched from a little above the first row of words, for this many bytes. */
const SEARCHED_BYTES = 1 << 20;
const MAX_TITLE_LINES = 8;

function startOfLine(source: ByteSource, line: number): number {
  for (let position = 0, left = line - 1; ;) {
    const bytes = readSlice(source, position, SEARCHED_BYTES + 1);
    const count = countLineEnds(bytes, 0, Math.min(bytes.length, SEARCHED_BYTES));
    if (count >= left || bytes.length <= SEARCHED_BYTES) return position + skipLines(bytes, 0, left);
    left -= count;
    position += SEARCHED_BYTES;
  }
}

/** The runs of filled rows from a line on. */
function paragraphsFrom(source: ByteSource, firstLine: number, delimiter: string): Row[][] {
  const from = startOfLine(source, firstLine);
  const bytes = readSlice(source, from, SEARCHED_BYTES);
  const paragraphs: Row[][] = [[]];
  let line = firstLine;
  for (const { cells, start, lineCount } of splitRecords(bytes, 0, bytes.length, delimiter).records) {
    if (cells.some(Boolean)) paragraphs[paragraphs.length - 1].push({ cells, line, start: from + start });
    else paragraphs.push([]);
    line += lineCount;
  }
  return paragraphs.filter((rows) => rows.length > 0);
}

function filled({ cells }: Pick<Row, 'cells'>): string[] {
  return cells.filter(Boolean);
}

function isData({ cells }: Row): boolean {
  return !isComment(cells[0]) && cells.some(looksLikeData);
}

/** The place of a row of names, under any titles and over at least two rows of data as wide. */
function headerIn(rows: readonly Row[]): number {
  return rows.slice(0, MAX_TITLE_LINES).findIndex((row, index) => {
    const below = rows.slice(index + 1, index + 3);
    const isOverData = below.length === 2 && below.every((one) => isData(one) && one.cells.length === row.cells.length);
    const areAboveTitles = rows.slice(0, index).every((one) => filled(one).length === 1 || !isData(one));
    return filled(row).length > 1 && !isData(row) && !isComment(row.cells[0]) && isOverData && areAboveTitles;
  });
}

/** The tables below the one that was read, where its unreadable rows show any. */
export function findLaterTables(
  source: ByteSource,
  table: FoundTable,
  { roles, problems }: { roles: ColumnRoles; problems: RowProblem[] },
): LaterTables | undefined {
  const first = problems.find(({ cell }) => !looksLikeData(cell));
  if (!first || !table.header) return undefined;
  const firstLine = Math.max(table.firstDataLine, first.line - 2 * MAX_TITLE_LINES);
  const paragraphs = paragraphsFrom(source, firstLine, table.delimiter);
  const timeOf = (cells: readonly string[] = []): number =>
    axisTime(
      parseWrittenTime(
        roles.timeColumns.map((column) => cells[column] ?? ''),
        roles.time,
      ),
      roles.time,
    );
  const namesOf = (cells: string[]): string => filled({ cells }).map(plain).sort().join();
  const ourNames = namesOf(table.header);

  let later: LaterTables | undefined;
  for (let index = 1; index < paragraphs.length; index++) {
    const [before, rows] = [paragraphs[index - 1], paragraphs[index]];
    const place = headerIn(rows);
    if (place < 0) continue;
    const header = rows[place];
    const titles = place > 0 || before.some(isData) ? rows.slice(0, place) : before;
    const lastRow = paragraphs.slice(0, index).flat().findLast(isData);
    const [began, ended, resumes] = [table.rows[0], lastRow?.cells, rows[place + 1].cells].map(timeOf);
    // Files that were joined have the same names, and times that go on or the same titles.
    const startsAgain = (resumes - began) * (resumes - ended) <= 0 && resumes !== ended;
    const isRetitled = titles.some(({ cells }) => !table.rowsAbove.some((above) => above.join() === cells.join()));
    if (!later && namesOf(header.cells) === ourNames && !(startsAgain && isRetitled)) continue;
    const title = titles
      .map((row) =>
        filled(row)
          .join(' ')
          .replace(/^[#\s-]+|[#\s-]+$/g, ''),
      )
      .find(Boolean);
    later ??= { start: (titles[0] ?? header).start, line: header.line, titles: [] };
    later.titles.push(title && isRetitled ? title : filled(header).join(', '));
  }
  return later;
}
