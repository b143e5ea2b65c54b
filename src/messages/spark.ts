import { countOf, listOf, quoted } from './text';
import type { NoArguments, Voice, Wordings } from './voice';

const RESAVE = 'Save it as a plain UTF-8 CSV with one header line and ISO dates, and export from that.';

/** Each is a cause and its remedy. */
const OBSTACLES = {
  archive: ['it is in a zip archive', 'Unpack it, and export from the files.'],
  century: ['the century of its two-digit years follows from the order of the rows', RESAVE],
  countedFiles: ['its rows are counted, and it has several files', 'Add a time column, or export from one file.'],
  countedTitles: ['its rows are counted, and Spark would count its titles or notes too', RESAVE],
  differentLayouts: [
    'its files differ in their columns, formats or missing-value codes',
    'Export a job for each kind of file.',
  ],
  fileNamesForTable: [
    'its series are named for its files, and a table has none',
    'Export from a file with a series column.',
  ],
  flags: ['some of its numbers have a status flag after them', RESAVE],
  gzipName: ['it is a gzip, but its name does not end in .gz', 'Rename it.'],
  hiddenName: ['Spark passes over a file whose name starts with a dot or an underscore', 'Rename it.'],
  keysAndFileNames: [
    'its series are named both for key=value folders and for the files in them',
    'Make the name of each file a key too, or name the series columns.',
  ],
  keysOfCsv: [
    'a key of its folders is also a column of its files, or has a name with unusual characters',
    'Rename the key, or write the files as Parquet.',
  ],
  kinds: [
    'some of its symbols stand for two series, which another column tells apart',
    'Name both columns as series columns.',
  ],
  mixedDirections: ['too many of its series run in different directions', 'Sort it by time.'],
  nanoseconds: [
    'its timestamps are in nanoseconds',
    'Write it again in microseconds: in pandas, with coerce_timestamps="us".',
  ],
  noHeader: ['it has no header to match the columns by name', RESAVE],
  parquetForCsv: ['it is Parquet, which does not show how a CSV input is written', 'Export from a part of the CSV.'],
  repeatedHour: [
    'its times have no offsets, and repeat an hour in autumn',
    'Write the times with their offsets, or in UTC.',
  ],
  rowsInTwoFiles: ['some rows are in two of its files, and Spark would count them twice', 'Remove the overlap.'],
  sameFileNames: ['files in different folders have the same name', 'Rename them, or add a series column.'],
  severalTables: [
    'it holds several tables, one under another',
    'Save the first as a file of its own, and export from that.',
  ],
  spaces: ['its columns are separated by runs of spaces', RESAVE],
  spans: ['its times are spans', RESAVE],
  timeAcross: ['its time runs across the columns', 'Save it with one row for each time, and export from that.'],
  titleLikeData: ['a title line above the header would be taken for data', RESAVE],
  unevenKeys: ['its key=value folders differ in their keys or their places', 'Export a job for each table.'],
  unknownTimes: ['its times are spelled in a way that the job does not know', RESAVE],
  utf16: ['Spark cannot split a file in the UTF-16 encoding into lines', RESAVE],
  weekNumbers: ['its times are week numbers', RESAVE],
  workbook: ['it is an Excel workbook', RESAVE],
  writerTypes: [
    'its columns need what pandas or Arrow stored beside them',
    'Write it again with plain columns: in pandas, with one level of names, after to_timestamp() and reset_index().',
  ],
};

export type SparkObstacle = keyof typeof OBSTACLES;

const FORMATS = {
  csv: 'CSV, with the columns and formats of the extract',
  parquet: 'Parquet, by the column names of the extract',
  table: 'a table, by the column names of the extract',
};

interface SeriesKey {
  columns: string[];
  namesByFile: boolean;
  /** Set where several value columns each make a series. */
  valueColumns?: number;
  /** Columns that must not change within a series. */
  watched: string[];
}

function describeSeries({ columns, namesByFile, valueColumns, watched }: SeriesKey): string {
  const keys = [
    ...(namesByFile ? ['the file name'] : []),
    ...columns,
    ...(valueColumns ? [`the ${valueColumns} value columns`] : []),
  ];
  const key =
    keys.length > 0
      ? `Series are told apart by ${listOf(keys)}.`
      : 'There is no series column, so all rows are one series.';
  return watched.length > 0 ? `${key} The job stops if a series has more than one ${watched.join(' or ')}.` : key;
}

export const SPARK_MESSAGES = {
  sparkNeedsOutput: (_: NoArguments, say: Voice) =>
    `Name the folder that the job writes to with ${say.option('output')} DIR.`,
  sparkNeedsInput: (_: NoArguments, say: Voice) =>
    `Spark cannot read standard input or unsaved text. Name its input with ${say.option('input')}.`,
  sparkFolderIsGlob: ({ path }: { path: string }) =>
    `Spark would take ${quoted(path)} for a glob. Choose a folder without * ? [ ] { } or \\ in its path.`,
  sparkInputIsDelta: ({ path }: { path: string }, say: Voice) =>
    `${quoted(path)} is a Delta table, whose removed files the job would read too. Give the name of the table as ${say.option('input')}.`,
  sparkLacksTable: ({ table, tables }: { table: string; tables: string[] }) =>
    `A Spark job cannot write the ${table} table. It writes ${listOf(tables)}.`,
  sparkNeedsPairs: ({ table }: { table: string }, say: Voice) =>
    `A Spark job writes the ${table} table only with ${say.setting('stackWindow', '2')}. Choose that, or the reversals table.`,
  sparkLacksJson: (_: NoArguments, say: Voice) =>
    `A Spark job writes several files, and so not one JSON array. Choose ${say.setting('format', 'jsonl')}.`,
  sparkKeepsSpikes: (_: NoArguments, say: Voice) =>
    `A Spark job cannot leave out spikes. Export without ${say.option('dropSpikes')}, and filter such rows in its input.`,
  sparkFrameNeedsRolling: (_: NoArguments, say: Voice) => `A frame applies only to ${say.setting('table', 'rolling')}.`,
  sparkFrameInMonths: () => 'A Spark job cannot roll over calendar months or years. Give the frame in days.',
  sparkCannotRead: ({ obstacle }: { obstacle: SparkObstacle }) =>
    `Spark cannot be made to read this data the same way: ${OBSTACLES[obstacle].join('. ')}`,

  sparkSeries: describeSeries,
  sparkAllPasses: ({ passes, hasSpareColumns }: { passes: number; hasSpareColumns: boolean }) =>
    `For all passes the job runs ${countOf(passes, 'pass', 'passes')}, and says whether that was enough.` +
    (hasSpareColumns ? ' The timeline has columns for each, also for one that never has a trend.' : ''),
  sparkReadsInput: ({ format }: { format: keyof typeof FORMATS }) => `The input is read as ${FORMATS[format]}.`,
  sparkEqualTimes: ({ isTable, isReversed }: { isTable: boolean; isReversed: boolean }) =>
    isTable
      ? 'Rows of one series with equal times have no known order in a table.'
      : `Equal times keep their order within a file${isReversed ? ', reversed as in the extract' : ''}. Across files, their order is not known.`,
  sparkCountsRows: () => 'Without a time column the input must be one file, since rows are numbered in its order.',
  sparkRepeatedHour: () => 'Times without offsets are sorted as written, also where an hour repeats in autumn.',
  sparkZonedInput: () => 'The time zone does apply to the input, whose time column must be of the type TIMESTAMP.',
  sparkTimestampInUtc: (_: NoArguments, say: Voice) =>
    `A column of the type TIMESTAMP is cut and printed in UTC, unless ${say.option('timezone')} is given.`,
  sparkSkipsTitles: () => 'The title and header lines above the data are skipped as rows without a time.',
  sparkLineBreaks: ({ areKnown }: { areKnown: boolean }) =>
    areKnown
      ? 'Quoted cells hold line breaks, so each file is read by a single task.'
      : 'If quoted cells of the input hold line breaks, set multiLine to true in the script.',
  sparkCharset: () => 'For this encoding the job sets spark.sql.legacy.javaCharsets, and resets it at its end.',
  sparkFileNames: () => 'The job names its series with input_file_name(), which Unity Catalog may refuse.',
  sparkSkipsRows: (_: NoArguments, say: Voice) =>
    `Unreadable rows are skipped without a warning. Export with ${say.option('strict')} to stop at one instead.`,
  sparkRounds: () => 'Spark rounds as it adds, so sums and averages may differ in their last digits.',
  sparkSlowFrame: () =>
    'On an index, Spark adds up a RANGE frame again for each row, so a wide one is slow. A ROWS frame is not.',
  sparkSeriesOrder: () => 'The first series of the extract come first, in its order, and then the others by name.',
  sparkOutputInInput: () =>
    'The output is inside the input folder, so a later job on that folder would read it as data.',
  sparkShare: () =>
    'Spark may refuse a network share given by its server name. If it does, map the share to a drive and export again.',
} satisfies Wordings;

/** What a job says when it stops itself. */
export const JOB_FAULTS = {
  escapedLiterals: 'Turn spark.sql.parser.escapedStringLiterals off.',
  sessionZone: 'Set spark.sql.session.timeZone to UTC.',
  outputInUse: 'The output folder is not empty. Remove it, or choose another.',
  outputMixed: 'Another run also wrote to the output folder. Remove it and run again.',
  overtaken: 'Another run has taken over the output folder, so this one has stopped.',
  scratchDisturbed: 'Another run is using the scratch folder. Run again when it has ended.',
  noRows: 'No row of the input could be read. Check its path and its layout.',
  subfolders: 'The input has subfolders that are not partitions. Set recursiveFileLookup to true for it in the script.',
  unreadableRow: 'Unreadable row: ',
  otherSpelling: 'Export from an extract that starts with a time spelled like ',
  zoneNeedsInstants: 'A time zone applies only to a column of the type TIMESTAMP. Export again without --timezone.',
  windowsOverlap: 'Windows overlap, because the offsets of one series go back and forth. Export with --timezone.',
  seriesMerged: (columns: string[], namesByFile: boolean) =>
    `A series of the input has more than one ${[...columns, ...(namesByFile ? ['file'] : [])].join(' or ')}, ` +
    'unlike the extract. Export again with --series and the columns that tell series apart, or with --series none.',
};

/** What a job for all passes says if it needed more of them, and what it says otherwise. */
export function passesVerdict(passes: number, isCertain: boolean): [string, string] {
  const lack = isCertain ? `Pass ${passes + 1} has a trend too` : `Pass ${passes} still confirmed reversals`;
  return [`${lack}. Export again with more passes.`, 'No further pass is needed.'];
}
