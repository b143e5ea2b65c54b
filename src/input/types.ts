import type { Series } from '../engine/series';
import type { UserError } from '../errors';
import type { Message } from '../messages/message';
import type { OptionName } from '../messages/names';

/** A file to read from disk, text or bytes already in memory, or a stream such as standard input. */
export type Input = { path: string } | { text: string } | { bytes: Uint8Array } | { stream: AsyncIterable<Uint8Array> };

/** What the caller needs of a read, as against what the user says of the file. */
export interface ReadControl {
  /** Accept a file with no value column. */
  allowEventLog?: boolean;
  /** Record each point's line in `Series.lines`. */
  keepLines?: boolean;
  /** Read a volume column into `Series.volumes`. */
  keepVolumes?: boolean;
  /** Leave out a last line that has no line end, because the file is still being written. */
  dropUnfinishedLine?: boolean;
  /** The bundle that worker threads run. Without it everything is read on the calling thread. */
  workerPath?: string;
  signal?: AbortSignal;
  /** Called with the share of the file that has been read, from 0 to 1. */
  onProgress?: (share: number, files?: { done: number; count: number }) => void;
  /** For tests and benchmarks, which compare the ways of reading. */
  tuning?: { blockBytes?: number; threads?: number; generalReaderOnly?: boolean };
}

export type { DateOrder } from '../time/axis';
export type DecimalMark = '.' | ',';
export type EpochUnit = 's' | 'ms' | 'us' | 'ns';
export type TimePart = 'year' | 'quarter' | 'month' | 'day' | 'hour' | 'minute' | 'second';
/** `clock` is `1430` or `14:30`. */
export type TimeField = TimePart | 'dayOfYear' | 'clock';

/** `colons` is `14:30`, with optional seconds, fraction and AM or PM. */
export type ClockStyle = 'none' | 'colons' | 'hhmmss' | 'hhmm' | 'hour';

/** A date, perhaps with a clock after it or in a second column. */
export interface DateSpelling {
  kind: 'date';
  /** The date alone, in strftime's notation, with `%q` for a quarter: `%d/%m/%Y`. */
  pattern: string;
  /** The clock in the date's own cell. */
  clock: ClockStyle;
  /** The clock in the second time column. */
  clockColumn?: ClockStyle;
  hasOffset: boolean;
  /** Whether the cells give periods, `A - B`, of which the start is read. */
  isSpan?: boolean;
  /** Set where the second time column counts the periods of the day from 1. */
  periodsPerDay?: number;
  /** The zone whose name follows the first time. */
  zoneName?: string;
}

/** How the time columns are spelled. */
export type TimeSpelling =
  | DateSpelling
  /** The user's own strftime pattern, for the time columns joined by spaces. */
  | { kind: 'custom'; pattern: string; hasOffset: boolean }
  /** Where the unit changes part-way, each cell's size gives its own. */
  | { kind: 'epoch'; unit: EpochUnit | 'mixed' }
  /** A spreadsheet's count of days since 1899-12-30. */
  | { kind: 'serial' }
  /** `2015.042`. With `isDaily`, each stands for the day in which it falls. */
  | { kind: 'decimalYear'; isDaily: boolean }
  /** One time column for each of `parts`. */
  | { kind: 'parts'; parts: TimeField[] }
  /** Plain numbers, or the seconds of elapsed times such as `0 days 01:30:00`. */
  | { kind: 'index'; decimal: DecimalMark; isElapsed?: boolean }
  /** No time column: rows count from 1. */
  | { kind: 'row' };

export interface CandleColumns {
  high: number;
  low: number;
  open?: number;
  hasClose: boolean;
}

export interface ValueColumn {
  /** From 0, as all column numbers here. */
  column: number;
  decimal: DecimalMark;
  /** The name of the series that it makes, where there are several value columns. */
  seriesName: string;
  /** Set where candles are read. Without a Close, `column` is the High's. */
  candles?: CandleColumns;
  /** Set where `ReadControl.keepVolumes` asks for it and the file has one. */
  volume?: number;
  /** The columns of the adjusted close and of the close, where some of its prices are as they were traded. */
  adjustment?: { adjusted: number; close: number; isApplied: boolean };
  /** What follows each number, such as `°C`. */
  unit?: string;
  /** Whether `K`, `M` and `B` multiply. */
  multiplies?: boolean;
  /** Whether a status flag may follow a number: `9.2 b`. */
  hasFlags?: boolean;
  /** Where time runs across the columns: what this one adds to its row's time, or to 1970 where rows have none. */
  across?: { months: number; micros: number };
}

/** Everything that was detected or overridden. Plain data, so it can cross threads and processes. */
export interface Reading {
  format: 'text' | 'parquet' | 'xlsx';
  /** A WHATWG name, such as `utf-8`, `utf-16le` or `windows-1252`. */
  encoding: string;
  gzip: boolean;
  /** Whether a Parquet file has a timestamp of the type that Spark refuses. */
  hasNanoseconds?: boolean;
  /** Whether a used column of a Parquet file is what it is only by pandas' or Arrow's own schema, which Spark ignores. */
  needsWriterTypes?: boolean;
  /** One character. One space stands for any run of spaces, and two for runs of at least two. */
  delimiter: string;
  /** The line that names the columns, from 1; absent where there is none. */
  headerLine?: number;
  /** The line after the titles and the header rows. */
  firstDataLine: number;
  /** From this line on, remarks and totals are a footer, and not unreadable rows. */
  footerLine?: number;
  /** Whether most rows start as a comment does, such as `#1001`, so that none is one. */
  dataLooksCommented?: boolean;
  /** A column without a name is called `column 3`. */
  columns: { name: string; content: 'time' | 'number' | 'text' | 'empty' }[];
  /** The columns, and the empty cells that trailing separators add to the header. */
  cellsPerRow: number;
  timeColumns: number[];
  time: TimeSpelling;
  /** Empty for an event log. */
  values: ValueColumn[];
  /** Their texts, joined by ` / `, name a row's series. */
  seriesColumns: number[];
  /** Its text joins the names of only those series that would otherwise mix a share and a bond, say. */
  kindColumn?: number;
  /** Set in `key=value` folders: the values of the last columns, which are the keys and are not in the file. */
  keyValues?: string[];
  gapColumn?: number;
  /** Whether the file has highs and lows, read or not. */
  offersCandles: boolean;
  /** Columns besides the value that could be analyzed. Empty where there are several value columns. */
  otherMeasurements: number[];
  /** Whether only its place among the measurements spoke for the value column. */
  isValueByPlace?: boolean;
  /** The titles of the tables beside and below the one that was read. */
  otherTables?: string[];
  /** Numbers that were taken as missing values. */
  missingCodes: number[];
  /** The zone that instants are cut and printed in, where the user named one. */
  timezone?: string;
  /** The titles and header rows. */
  rowsAbove: string[][];
  /** The first data rows as the file has them. */
  firstRows: string[][];
}

/** A row that could not be used. */
export interface Problem {
  /** From 1. */
  line: number;
  /** The cell at fault, or the row where no one cell is. */
  cell: string;
  /** A phrase that quotes the cell: `the value "15O2.3" is not a number`. */
  reason: Message;
  /** An index into `Dataset.files`, where there are several. */
  file?: number;
}

/** One of several files that were read together. */
export interface SourceFile {
  /** On disk: the file, or the archive that holds it. Empty for an archive that is not on disk. */
  path: string;
  /** Its path within an archive. */
  entry?: string;
  /** The one that was read of a workbook. */
  sheet?: string;
  reading: Reading;
}

/** How the rows of a text file were read. The result is the same in every way; the speed is not. */
export interface ScanPaths {
  /** Readable rows, by the reader that took them. */
  fastRows: number;
  generalRows: number;
  /** The blocks that worker threads read. */
  workerBlocks: number;
  /** What should have run and failed. These are among the notes too. */
  fallbacks: Message[];
}

export interface Dataset {
  reading: Reading;
  /** In the order first met. At least one, and none is empty. */
  series: Series[];
  /** Whether tables get a `series` column. */
  named: boolean;
  /** Points in all series. */
  pointCount: number;
  missingCount: number;
  unreadableCount: number;
  /** The first unreadable rows, up to a cap. */
  problems: Problem[];
  /** Lines among or below the data that are not data: comments, totals, repeated headers. */
  ignoredCount: number;
  /** The order of each series' rows in the file. `mixed` where series differ or one is shuffled. */
  rowOrder: 'ascending' | 'descending' | 'mixed';
  /** The series that were newest first, and so were reversed whole. */
  reversedNames: string[];
  /** Whether a quoted cell among the data runs over a line end. */
  hasQuotedLineBreaks: boolean;
  /** Whether `dropUnfinishedLine` left a line out. */
  droppedUnfinishedLine: boolean;
  /** Guesses that the user should know of. */
  notes: Message[];
  paths?: ScanPaths;
  /** Where several files were read together. `reading` is then the first one's. */
  files?: SourceFile[];
  /** The files of a folder that could not be read. */
  skippedFiles?: { path: string; entry?: string; reason: UserError['detail']; option?: OptionName }[];
  /** A workbook's sheets, and the one that was read. */
  sheets?: { names: string[]; chosen: string };
}
