import type { ColumnRoles } from '../../detect/column-roles';
import { BlockRows } from '../../scan/block-rows';
import { type Scan, Collector } from '../../scan/collector';
import { GeneralRows } from '../../scan/general-rows';
import { type ScanJob, pointsPerRow, sideColumns, usedColumns } from '../../scan/job';
import { allocatePoints } from '../../scan/points';
import type { ReadControl } from '../../types';
import type { Cells } from './cells';
import { holdsNumbers } from './columns';
import type { ParquetFile, PlacedCells } from './file';
import { TypedRows } from './typed-rows';

const BLOCK_POINTS = 1 << 16;

/** The scanner's job for rows that are not text. Positions count rows. */
function jobOf({ columns, rowCount }: ParquetFile, roles: ColumnRoles, keepLines: boolean): ScanJob {
  // A decimal mark is for the columns of text.
  const values = roles.values.map((value) =>
    holdsNumbers(columns[value.column]) ? { ...value, decimal: '.' as const } : value,
  );
  return {
    roles: { ...roles, values },
    source: { size: rowCount, bytes: new Uint8Array() },
    dataStart: 0,
    firstDataLine: FIRST_DATA_LINE,
    delimiter: ',',
    columnCount: columns.length,
    cellsPerRow: columns.length,
    isRectangular: false,
    dataLooksCommented: true,
    rowsAbove: [],
    keepLines,
    blockBytes: BLOCK_POINTS,
    generalReaderOnly: false,
  };
}

/** Rows are numbered as in the file's CSV, below a line of names. */
export const FIRST_DATA_LINE = 2;

function neededColumns(roles: ColumnRoles): number[] {
  const others = [roles.gapColumn, ...roles.values.flatMap(sideColumns)];
  return [...new Set([...usedColumns(roles), ...others.filter((column) => column !== undefined)])];
}

function cutCells({ first, cells }: PlacedCells, start: number, end: number): Cells {
  const skipped = start - first;
  const numbers = cells.numbers?.subarray(skipped, end - first);
  return { length: end - start, numbers, text: (row) => cells.text(row + skipped) };
}

/** Reads the columns that have a role, a block of rows at a time. */
export async function scanParquet(file: ParquetFile, roles: ColumnRoles, control: ReadControl): Promise<Scan> {
  const job = jobOf(file, roles, control.keepLines ?? false);
  const needed = neededColumns(roles);
  const unpacking = file.startPass();
  const nextPages = needed.map((column) => file.pagesOf(file.columns[column], 0, unpacking));
  const pages = nextPages.map((nextPage) => nextPage());
  const blockRows = Math.min(file.rowCount, Math.ceil(BLOCK_POINTS / pointsPerRow(roles)));
  const points = allocatePoints(job, blockRows * pointsPerRow(roles));
  const collector = new Collector(job);
  const general = new GeneralRows(job);
  const typed = control.tuning?.generalReaderOnly ? undefined : TypedRows.create(file.columns, job.roles);
  // A row is not blank for lacking the columns that were not read.
  const texts = file.columns.map(() => '?');

  for (let start = 0; start < file.rowCount; start = collector.position) {
    let end = start + blockRows;
    for (const [at, { first, cells }] of pages.entries()) {
      if (first + cells.length === start) pages[at] = nextPages[at]();
      end = Math.min(end, pages[at].first + pages[at].cells.length);
    }
    const block: Cells[] = [];
    for (const [at, column] of needed.entries()) block[column] = cutCells(pages[at], start, end);

    const rows = new BlockRows(points);
    const readTyped = typed?.readerOf(block, end - start, rows);
    for (readTyped?.(); rows.lineCount < end - start; readTyped?.()) {
      for (const column of needed) texts[column] = block[column].text(rows.lineCount);
      general.read(texts, rows);
      rows.lineCount++;
    }
    collector.add(rows.finish(start, end), points);
    control.onProgress?.(end / file.rowCount);
    if (end < file.rowCount) await new Promise(setImmediate);
    control.signal?.throwIfAborted();
  }
  return collector.finish();
}
