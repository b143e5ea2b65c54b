// The keys of the `key=value` folders above a file are columns of its table, after its own, the same on every row.
import { DataError } from '../errors';
import { axisTime, hasOffsets, parseWrittenTime } from './cells/times';
import { cellClassifier } from './detect/cell-kinds';
import type { ColumnRoles } from './detect/column-roles';
import { type SampledColumn, sampleColumns } from './detect/columns';
import { isCalendarName, isTimeName } from './detect/names';
import type { TableSample } from './detect/table-sample';
import { MAX_SERIES, TooManySeriesError } from './limits';
import type { Overrides } from './overrides';
import type { ScanTable } from './resolve/parsed-file';
import type { Scan } from './scan/collector';
import { priceColumns, seriesPerName } from './scan/job';
import { renameSeries } from './scan/rename';
import type { Reading } from './types';

export interface FolderKey {
  name: string;
  value: string;
}

/** How many of the columns are in the file itself. */
export function ownColumnCount({ columns, keyValues }: Reading): number {
  return columns.length - (keyValues?.length ?? 0);
}

/** A row of the file with the keys' values after it. */
export function withKeyCells(cells: readonly string[], ownCount: number, values: readonly string[]): string[] {
  return [...Array.from({ length: ownCount }, (_, column) => cells[column] ?? ''), ...values];
}

function keyColumnsOf(keys: readonly FolderKey[], sample: TableSample, { timeSpelling }: Overrides): SampledColumn[] {
  const [names, values] = [keys.map(({ name }) => name), keys.map(({ value }) => value)];
  const rows = sample.rows.map(() => values);
  return sampleColumns(names, [], rows, cellClassifier(timeSpelling)).map((column) => {
    // `ticker=0005` is a name, with its zeros, and so is `country=NA`.
    const isTime = column.kind === 'time' || isTimeName(column.words) || isCalendarName(column.words);
    return { ...column, index: sample.columns.length + column.index, kind: isTime ? column.kind : 'text' };
  });
}

/** Reads the file's own part of the time, if any, as a name, and then parses each such name once, with the keys. */
async function scanWithKeyTimes(
  roles: ColumnRoles,
  columns: SampledColumn[],
  ownCount: number,
  values: string[],
  scan: ScanTable,
): Promise<Scan> {
  const own = roles.timeColumns.filter((column) => column < ownCount);
  const seriesColumns = [...own, ...roles.seriesColumns];
  const read = await scan({ ...roles, timeColumns: [], time: { kind: 'row' }, seriesColumns }).catch(
    (error: unknown) => {
      const isByTimes = error instanceof TooManySeriesError && own.length > 0;
      throw isByTimes ? new DataError({ code: 'tooManyTimesBesideKey', limit: MAX_SERIES }) : error;
    },
  );
  const cellsOfNames = read.names.map((name) => {
    const cells = name.split(' / ');
    return roles.timeColumns.map((column) =>
      column < ownCount ? cells[own.indexOf(column)] : values[column - ownCount],
    );
  });
  const written = cellsOfNames.map((cells) =>
    parseWrittenTime(
      cells.map((cell = '') => cell),
      roles.time,
    ),
  );
  const perName = seriesPerName(roles);
  const { seriesIds } = read.points;
  const times = new Float64Array(seriesIds.length);
  const offsets = new Int16Array(hasOffsets(roles.time) ? seriesIds.length : 0);
  for (let point = 0; point < times.length; point++) {
    const name = Math.floor(seriesIds[point] / perName);
    times[point] = axisTime(written[name], roles.time);
    if (offsets.length > 0) offsets[point] = written[name].offset ?? 0;
    if (!Number.isNaN(times[point])) continue;
    const column = roles.timeColumns.map((each) => columns[each].name).join(', ');
    throw new DataError({ code: 'unknownTimeFormat', column, cell: cellsOfNames[name].join(' ') }, 'timeFormat');
  }
  const timed = { ...read, points: { ...read.points, times, offsets }, survey: undefined };
  return renameSeries(timed, perName, (name) => name.split(' / ').slice(own.length).join(' / '));
}

/** The table with the keys that it does not have as columns already. Joining puts their values in the series' names. */
export function withKeyColumns(
  sample: TableSample,
  scan: ScanTable,
  given: readonly FolderKey[],
  overrides: Overrides,
): { sample: TableSample; scan: ScanTable; keyValues?: string[] } {
  if (given.length === 0) return { sample, scan };
  const keys = given.filter((key) => !sample.columns.some(({ name }) => name.toLowerCase() === key.name.toLowerCase()));
  const [ownCount, keyValues] = [sample.columns.length, keys.map(({ value }) => value)];
  const columns = [...sample.columns, ...keyColumnsOf(keys, sample, overrides)];
  const isOwn = (column: number): boolean => column < ownCount;
  const scanWithKeys: ScanTable = async (roles) => {
    if (![...roles.values.flatMap(priceColumns), roles.gapColumn ?? 0].every(isOwn)) {
      throw new DataError({ code: 'noValueColumn', columns: sample.columns.map(({ name }) => name) }, 'value');
    }
    const inFile = { ...roles, seriesColumns: roles.seriesColumns.filter(isOwn) };
    return roles.timeColumns.every(isOwn) ? scan(inFile) : scanWithKeyTimes(inFile, columns, ownCount, keyValues, scan);
  };
  const rows = sample.rows.map((row) => withKeyCells(row, ownCount, keyValues));
  return { sample: { ...sample, columns, rows }, scan: scanWithKeys, keyValues };
}
