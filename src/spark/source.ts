// The view of the input, and the cells that the job takes from it.
import { ownColumnCount } from '../input/key-columns';
import { TABLE_ENDING } from '../input/sources/file-names';
import type { Reading } from '../input/types';
import { isKeyColumn } from './folder-keys';
import { type SparkRequest, viewName } from './request';
import { type Parts, comment, fileView, identifier, plainName, regex, select, view, withSetting } from './sql';

/** Spark puts a row here, as text, if it has more or fewer cells than the view has columns. */
export const MISFIT = '_corrupt_record';
export const CHARSET_SETTING = 'spark.sql.legacy.javaCharsets';
const KEY_TYPES_SETTING = 'spark.sql.sources.partitionColumnTypeInference.enabled';
const BUILT_IN_ENCODINGS = ['utf-8', 'iso-8859-1'];

/** Spark 4 reads other encodings only with a setting. */
export function needsCharsetSetting({ input, dataset }: SparkRequest): boolean {
  return input.format === 'csv' && !BUILT_IN_ENCODINGS.includes(dataset.reading.encoding);
}

/** Whether the input is Parquet that may have folders named `key=value`. Spark would make the number 5 of `0005`. */
export function hasKeysAsText({ input }: SparkRequest): boolean {
  return input.format === 'parquet' && !input.searchesFolders;
}

/** A different plain name for each cell of a row: the file's own where that can be written. */
export function columnNames(reading: Reading): string[] {
  const { columns, cellsPerRow } = reading;
  const spareCells = Math.max(0, cellsPerRow - ownColumnCount(reading));
  const taken = new Set([MISFIT]);
  return Array.from({ length: columns.length + spareCells }, (_, column) => {
    let name = plainName(columns[column]?.name ?? '') || `column ${column + 1}`;
    while (taken.has(name.toLowerCase())) name += `_${column + 1}`;
    taken.add(name.toLowerCase());
    return name;
  });
}

/** For each column of the extract, how a query on the input refers to it. */
export function columnsSql({ input, dataset: { reading } }: SparkRequest): string[] {
  const names = input.format === 'csv' ? columnNames(reading) : reading.columns.map(({ name }) => name);
  return names.map((name) => identifier(name));
}

/** The columns of a value: its own, and with candles the High, the Low and any Open. */
export function numberColumns({ column, candles }: Reading['values'][0]): number[] {
  return candles ? [column, candles.high, candles.low, candles.open ?? column] : [column];
}

/** The adjusted close and the close, where prices are scaled by them. A row may lack them. */
export function adjustmentColumns({ adjustment }: Reading['values'][0]): number[] {
  return adjustment?.isApplied ? [adjustment.adjusted, adjustment.close] : [];
}

function neededColumns({ timeColumns, seriesColumns, values }: Reading): number[] {
  return [...timeColumns, ...seriesColumns, ...values.flatMap(numberColumns)];
}

/** The columns of the view of a CSV input. Those of the extract's keys are left out where it reads an extract without them. */
function csvColumnsSql(request: SparkRequest): string[] {
  const { input, dataset } = request;
  const lacksKeys = input.isExtract && input.searchesFolders;
  return columnsSql(request).filter((_, column) => !(lacksKeys && isKeyColumn(column, dataset.reading)));
}

function csvView(request: SparkRequest): string {
  const { input, dataset } = request;
  const { reading } = dataset;
  // Any other header is skipped as a row without a time, so a file that lacks one loses no row.
  const couldPassForData = reading.timeColumns.every(
    (column) => isKeyColumn(column, reading) || /\d/.test(reading.rowsAbove[0]?.[column] ?? ''),
  );
  const options = {
    path: input.path,
    basePath: input.basePath,
    recursiveFileLookup: input.searchesFolders,
    header: (reading.headerLine === 1 && couldPassForData) || undefined,
    sep: reading.delimiter === '\\' ? '\\\\' : reading.delimiter,
    encoding: reading.encoding === 'utf-8' ? undefined : reading.encoding,
    escape: '"',
    multiLine: dataset.hasQuotedLineBreaks,
    ignoreLeadingWhiteSpace: true,
    ignoreTrailingWhiteSpace: true,
    // Otherwise Spark would not count the cells of a row.
    columnPruning: false,
    columnNameOfCorruptRecord: MISFIT,
  };
  const columns = [...csvColumnsSql(request), MISFIT].map((name) => `${name} STRING`);
  return fileView(viewName('input', request), 'csv', options, columns);
}

export function inputStatements(request: SparkRequest): Parts {
  const { input, dataset, constantColumns } = request;
  const name = viewName('input', request);
  switch (input.format) {
    case 'csv':
      return [needsCharsetSetting(request) && `SET ${CHARSET_SETTING}=true;`, csvView(request)];
    case 'parquet': {
      const files = fileView(name, 'parquet', {
        path: input.path,
        basePath: input.basePath,
        recursiveFileLookup: input.searchesFolders,
      });
      if (!hasKeysAsText(request)) return [files];
      return [
        comment('The setting keeps the keys of partitions as text, so that ticker=0005 keeps its zeros.').trimEnd(),
        ...withSetting(KEY_TYPES_SETTING, 'false', files),
        !input.isExtract &&
          fileView(viewName('listed', request), 'parquet', { path: input.path, recursiveFileLookup: true }),
      ];
    }
    case 'table': {
      // Were this the same query as the user's table, dropping the view would take that out of the cache.
      const { gapColumn } = dataset.reading;
      const used = [
        ...neededColumns(dataset.reading),
        ...dataset.reading.values.flatMap(adjustmentColumns),
        ...constantColumns,
        ...(gapColumn === undefined ? [] : [gapColumn]),
      ];
      const columns = columnsSql(request).filter((_, column) => used.includes(column));
      return [view(name, select([...columns, 'NULL AS tc_unused'], `FROM ${identifier(...input.path.split('.'))}`))];
    }
  }
}

/** Whether a row of CSV holds the cells that are needed, and no filled one past the last column. */
export function isWholeSql({ dataset: { reading }, constants }: SparkRequest): string {
  const separator = reading.delimiter === '\t' ? '\\t' : reading.delimiter.replace(/[\\^$.*+?()[\]{}|&-]/, '\\$&');
  const cell = `(?> *(?:"[^"]*")++ *(?=${separator}|$)|[^${separator}]*)`;
  const least = Math.max(0, ...neededColumns(reading).filter((column) => !isKeyColumn(column, reading)));
  const shape = `^${cell}(?:${separator}${cell}){${least},${ownColumnCount(reading) - 1}}[${separator}"\\s]*$`;
  const why = 'A line that has the cells that are needed, and no filled one past the last column.';
  return `misfit IS NULL OR misfit RLIKE ${constants.pattern('WHOLE_ROW', why, shape)}`;
}

/** The name of a row's file, less its endings. */
export function fileNameSql(): string {
  const name = "url_decode(replace(substring_index(input_file_name(), '/', -1), '+', '%2B'))";
  return `regexp_replace(${name}, ${regex(`(?i)(${TABLE_ENDING.source.slice(0, -1)})?(\\.gz)?$`)}, '')`;
}
