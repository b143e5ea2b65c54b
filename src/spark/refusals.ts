// What Spark cannot be made to read as the local reader does.
import { basename } from 'node:path';
import { DataError } from '../errors';
import { keysOf } from '../input/sources/folder-keys';
import type { Reading, TimeSpelling, ValueColumn } from '../input/types';
import type { SparkObstacle } from '../messages/spark';
import { dateToTime } from '../time/calendar';
import { UTC } from '../time/zone';
import { hasEvenKeys, isKeyColumn, mixesKeysAndFileNames, usesKeys } from './folder-keys';
import { commonFolder, isHiddenFromSpark } from './places';
import { MAX_LISTED_SERIES, type SparkRequest } from './request';
import { columnNames } from './source';
import { timeTextOf } from './times';

type Finding = SparkObstacle | false | undefined;

/** Each property of a value column is either translated or refused, so a new one does not compile until it is here. */
const VALUE_OBSTACLES: Record<keyof ValueColumn, Finding> = {
  column: false,
  decimal: false,
  seriesName: false,
  candles: false,
  volume: false,
  adjustment: false,
  unit: false,
  multiplies: false,
  hasFlags: 'flags',
  across: 'timeAcross',
};

function spellingObstacle(time: TimeSpelling): Finding {
  switch (time.kind) {
    case 'date':
      return time.isSpan ? 'spans' : Boolean(time.periodsPerDay ?? time.zoneName) && 'unknownTimes';
    case 'decimalYear':
      return 'unknownTimes';
    case 'index':
      return time.isElapsed === true && 'unknownTimes';
    case 'custom':
    case 'epoch':
    case 'serial':
    case 'parts':
    case 'row':
      return false;
  }
}

function formatObstacle({ dataset: { reading }, input }: SparkRequest): Finding {
  switch (reading.format) {
    case 'text':
      return input.format !== 'csv' && reading.headerLine === undefined && 'noHeader';
    case 'parquet':
      if (input.format === 'csv') return 'parquetForCsv';
      if (reading.needsWriterTypes) return 'writerTypes';
      return input.isExtract && reading.hasNanoseconds && 'nanoseconds';
    case 'xlsx':
      return input.format === 'csv' ? 'workbook' : reading.headerLine === undefined && 'noHeader';
  }
}

/** Whether the job's expression for times would match this row. */
function matchesTime(cells: readonly string[], request: SparkRequest): boolean {
  return new RegExp(`^${request.grammar.time?.source ?? '[-+\\d.,e]+'}$`, 'i').test(timeTextOf(cells, request));
}

function timeObstacles(request: SparkRequest): Finding[] {
  const { dataset, grammar, input } = request;
  const { reading, series } = dataset;
  const pivot = dateToTime(1900 + grammar.centuryPivot - 1, 12, 31);
  return [
    spellingObstacle(reading.time),
    grammar.time?.fields.includes('V') && 'weekNumbers',
    grammar.time && !reading.firstRows.some((row) => matchesTime(row, request)) && 'unknownTimes',
    grammar.time?.fields.includes('y') && series.some(({ times }) => times[0] < pivot) && 'century',
    // For another input, the job says that it sorts times as they are written.
    input.isExtract && series.some(({ axis, zone }) => axis.kind === 'wall' && zone !== UTC) && 'repeatedHour',
    dataset.reversedNames.length > MAX_LISTED_SERIES && dataset.rowOrder === 'mixed' && 'mixedDirections',
  ];
}

function layoutOf(reading: Reading): string {
  const { format, encoding, delimiter, columns, time, timeColumns, values, seriesColumns, gapColumn } = reading;
  const roles = [time, timeColumns, values, seriesColumns, gapColumn, reading.missingCodes, reading.timezone];
  return JSON.stringify([format, encoding, delimiter, columns.length, roles]);
}

function fileObstacles({ dataset, input, namesByFile }: SparkRequest): Finding[] {
  const { files = [], reading, notes } = dataset;
  const names = files.length > 0 ? commonFolder(files.map(({ path }) => path)).names : [basename(input.path)];
  const stems = new Set(files.map(({ path, entry }) => (entry ?? '') + basename(path)));
  const layout = layoutOf(reading);
  return [
    input.isExtract && files.some(({ entry }) => entry !== undefined) && 'archive',
    [dataset, ...files].some((each) => each.reading.kindColumn !== undefined) && 'kinds',
    files.some((file) => layoutOf(file.reading) !== layout) && 'differentLayouts',
    notes.some((note) => note.code === 'rowsInTwoFiles') && 'rowsInTwoFiles',
    files.length > 1 && reading.time.kind === 'row' && 'countedFiles',
    namesByFile && input.format === 'table' && 'fileNamesForTable',
    namesByFile && !reading.keyValues && stems.size < files.length && 'sameFileNames',
    input.isExtract && names.some(isHiddenFromSpark) && 'hiddenName',
  ];
}

function keyObstacles({ dataset, input }: SparkRequest): Finding[] {
  const { reading, files = [] } = dataset;
  if (!usesKeys(reading)) return [];
  const names = columnNames(reading);
  const isRenamed = reading.columns.some(({ name }, column) => isKeyColumn(column, reading) && name !== names[column]);
  const isAlsoInFile = keysOf(files[0]).length > (reading.keyValues?.length ?? 0);
  return [
    input.isExtract && !hasEvenKeys(files) && 'unevenKeys',
    input.format === 'csv' && (isRenamed || isAlsoInFile) && 'keysOfCsv',
    mixesKeysAndFileNames(dataset) && 'keysAndFileNames',
  ];
}

function textObstacles(request: SparkRequest): Finding[] {
  const { dataset, input } = request;
  const { reading, files = [{ reading, path: input.path }] } = dataset;
  const titles = reading.rowsAbove.slice(reading.headerLine === 1 ? 1 : 0);
  const passesForData = (row: string[]): boolean =>
    matchesTime(row, request) && reading.values.every(({ column }) => /\d/.test(row[column] ?? ''));
  return [
    dataset.notes.some(({ code }) => code === 'laterTablesLeftOut') && 'severalTables',
    reading.encoding.startsWith('utf-16') && 'utf16',
    reading.delimiter.startsWith(' ') && 'spaces',
    input.isExtract && files.some((file) => file.reading.gzip && !file.path.endsWith('.gz')) && 'gzipName',
    reading.time.kind === 'row'
      ? titles.length + dataset.ignoredCount > 0 && 'countedTitles'
      : titles.some(passesForData) && 'titleLikeData',
  ];
}

export function refuseDifferences(request: SparkRequest): void {
  const properties = Object.keys(VALUE_OBSTACLES) as (keyof ValueColumn)[];
  const { values } = request.dataset.reading;
  const obstacle = [
    formatObstacle(request),
    ...properties.map((key) => values.some((value) => value[key] !== undefined) && VALUE_OBSTACLES[key]),
    ...timeObstacles(request),
    ...fileObstacles(request),
    ...keyObstacles(request),
    ...(request.input.format === 'csv' ? textObstacles(request) : []),
  ].find(Boolean);
  if (obstacle) throw new DataError({ code: 'sparkCannotRead', obstacle });
}
