import type { Message } from '../../messages/message';
import type { ByteSource } from '../bytes/source';
import type { ColumnRoles } from '../detect/column-roles';
import type { SplitFault } from '../limits';
import { splitsOnSpaces } from '../split';
import type { Problem, ValueColumn } from '../types';
import type { ColumnSpans } from './short-rows';
import type { Survey } from './survey';

/** What decides the meaning of a row of cells. */
export interface RowRules {
  delimiter: string;
  columnCount: number;
  cellsPerRow: number;
  /** Whether the table has only times and numbers, and so no remark that a row may lack. */
  isRectangular: boolean;
  /** Whether most rows start as a comment does, such as `#1001`, so that none is one. */
  dataLooksCommented?: boolean;
  roles: ColumnRoles & { missingCodes?: number[] };
  rowsAbove: string[][];
  /** The one of them that names the columns. */
  header?: string[];
  /** Set where cells are parted by spaces, and stand one under another. */
  columnSpans?: ColumnSpans;
}

/** All that a thread needs to read any block of a file's data rows. */
export interface ScanJob extends RowRules {
  source: ByteSource;
  dataStart: number;
  firstDataLine: number;
  keepLines: boolean;
  blockBytes: number;
  generalReaderOnly: boolean;
}

export interface RowProblem extends Problem {
  reason: Message;
  fault: 'time' | 'value' | 'shape' | 'candle';
  /** The column of an unreadable value. */
  column?: number;
  /** Whether it reads like a remark or a total, which below the last data row is no problem. */
  isNote: boolean;
  /** Whether it is a header, where files were joined, that has the columns in use in other places. */
  isReorderedHeader: boolean;
  /** How many readable rows come before it. */
  readableBefore: number;
}

export interface RowCounts {
  /** Rows with a readable time and a value that is readable or missing. */
  readable: number;
  /** Those of them that the fast path read. */
  fastRows: number;
  missing: number;
  unreadable: number;
  unreadableTimes: number;
  ignored: number;
  /** Those of the ignored rows that name a year or a quarter, in a column of shorter periods. */
  longerPeriods: number;
  /** Points whose value stands for their High and Low. */
  flawedCandles: number;
  /** Records of more than one line. */
  multiline: number;
  /** Unreadable rows that are notes and have no readable row after them. */
  trailingNotes: number;
}

export function noRows(): RowCounts {
  return {
    readable: 0,
    fastRows: 0,
    missing: 0,
    unreadable: 0,
    unreadableTimes: 0,
    ignored: 0,
    longerPeriods: 0,
    flawedCandles: 0,
    multiline: 0,
    trailingNotes: 0,
  };
}

/** What a block held, but for its points. Lines, rows and series are counted from the block's start. */
export interface BlockResult {
  /** The bytes of the file that it covers: the records that start within the block. */
  start: number;
  end: number;
  lineCount: number;
  pointCount: number;
  counts: RowCounts;
  names: string[];
  survey: Survey;
  problems: RowProblem[];
  /** The line of the first of `counts.trailingNotes`. */
  firstNoteLine: number;
  /** Not thrown, because a block whose start was guessed wrongly may only seem to have one. */
  fault?: SplitFault;
}

/** A value's own column, and those of its candle. */
export function priceColumns({ column, candles }: ValueColumn): number[] {
  return [column, candles?.high, candles?.low, candles?.open].filter((each) => each !== undefined);
}

/** The columns that are read beside a value, and whose cells never make a row unreadable. */
export function sideColumns({ volume, adjustment }: ValueColumn): number[] {
  return [volume, adjustment?.adjusted, adjustment?.close].filter((each) => each !== undefined);
}

export function usedColumns({ timeColumns, values, seriesColumns }: ColumnRoles): number[] {
  return [...timeColumns, ...values.flatMap(priceColumns), ...seriesColumns];
}

/** Whether time runs across the value columns. */
export function isUnfolded({ values }: ColumnRoles): boolean {
  return values[0]?.across !== undefined;
}

/** A row that ends before this column is unreadable. */
export function lastNeededColumn({ roles, delimiter, isRectangular, columnCount }: RowRules): number {
  // The last year of a table of months may just stop.
  if (isUnfolded(roles)) return Math.max(...usedColumns({ ...roles, values: roles.values.slice(0, 1) }));
  // Between runs of spaces an empty cell leaves no trace, so in a short row no cell is known to be in its column.
  return splitsOnSpaces(delimiter) && isRectangular ? columnCount - 1 : Math.max(...usedColumns(roles));
}

/** How many series each name in the series columns makes. */
export function seriesPerName(roles: ColumnRoles): number {
  return isUnfolded(roles) ? 1 : pointsPerRow(roles);
}

/** How many points a readable row makes. A row of an event log makes one. */
export function pointsPerRow({ values }: ColumnRoles): number {
  return Math.max(1, values.length);
}
