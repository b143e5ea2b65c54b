import { DataError } from '../../../errors';
import type { Message } from '../../../messages/message';
import type { OptionTexts } from '../../../options/catalog';
import { namedZone } from '../../../time/named-zone';
import { type TableSample, sampleNamedColumns } from '../../detect/table-sample';
import { type Overrides, parseOverrides } from '../../overrides';
import { type Layout, readTable, toDataset } from '../../read-table';
import { usedColumns } from '../../scan/job';
import type { Dataset, ReadControl } from '../../types';
import { type ParquetColumn, fullName } from './columns';
import type { ParquetFile } from './file';
import { FIRST_DATA_LINE, scanParquet } from './scan';

const HEAD_ROWS = 40;
const PROBE_ROWS = 8;
/** Each probe decodes a page of every column, so a wide file is probed only at its end. */
const PROBES = { narrow: 3, wide: 1 };
const NARROW_COLUMNS = 32;
const SMALL_FILE_ROWS = 200;

function sampleRows(file: ParquetFile): string[][] {
  const { rowCount, columns } = file;
  if (rowCount <= SMALL_FILE_ROWS) return file.rows(0, rowCount);
  const count = columns.length > NARROW_COLUMNS ? PROBES.wide : PROBES.narrow;
  const ends = Array.from({ length: count }, (_, probe) => Math.floor((rowCount * (probe + 1)) / count));
  return [...file.rows(0, HEAD_ROWS), ...ends.flatMap((end) => file.rows(end - PROBE_ROWS, PROBE_ROWS))];
}

function sampleOf(file: ParquetFile, { timeSpelling }: Overrides): TableSample {
  const names = file.columns.map(({ name }) => name);
  const tickers = file.columns.map(({ ticker = '' }) => ticker);
  return sampleNamedColumns([names, tickers], sampleRows(file), file.rowCount <= SMALL_FILE_ROWS, timeSpelling);
}

function needsWriterTypes({ name, storedName, range, meaning: { kind }, element }: ParquetColumn): boolean {
  const isDurationAsClock = kind === 'clock' && element.logical_type?.type !== 'TIME' && !element.converted_type;
  return name !== storedName || range !== undefined || kind === 'period' || kind === 'duration' || isDurationAsClock;
}

function layoutOf({ columns, metadata }: ParquetFile, used: ParquetColumn[]): Layout {
  return {
    format: 'parquet',
    encoding: 'utf-8',
    gzip: false,
    hasNanoseconds: metadata.schema.some(
      ({ logical_type: type }) => type?.type === 'TIMESTAMP' && type.unit === 'NANOS',
    ),
    ...(used.some(needsWriterTypes) && { needsWriterTypes: true }),
    delimiter: ',',
    headerLine: FIRST_DATA_LINE - 1,
    firstDataLine: FIRST_DATA_LINE,
    cellsPerRow: columns.length,
    rowsAbove: [columns.map(fullName)],
  };
}

/** An option may give a column of several levels by its stored name. */
function withColumnNumbers(overrides: Overrides, { columns }: ParquetFile): Overrides {
  const numbered = { ...overrides };
  for (const option of ['time', 'value', 'series', 'high', 'low', 'open'] as const) {
    const place = columns.findIndex(({ name, storedName }) => storedName === overrides[option] && name !== storedName);
    if (place >= 0) numbered[option] = String(place + 1);
  }
  return numbered;
}

/** Instants are stored in UTC and their zone beside them. Their CSV has that zone's clock, on which days are cut. */
function storedZone(column: ParquetColumn | undefined): { timezone?: string; note?: Message } {
  const stored = column?.meaning.kind === 'timestamp' ? column.meaning.zone : undefined;
  const zone = stored?.replace(/^(UTC(?=[+-])|dateutil\/(.*zoneinfo\/)?)/, '');
  if (zone === undefined || /^((etc\/)?utc|z|[+-]00:?00)$/i.test(zone)) return {};
  try {
    namedZone(zone);
    return { timezone: zone };
  } catch {
    return { note: { code: 'storedZoneUnknown', zone } };
  }
}

export async function readParquet(file: ParquetFile, options: OptionTexts, control: ReadControl): Promise<Dataset> {
  if (file.rowCount === 0 || file.columns.length === 0) throw new DataError({ code: 'parquetEmpty' });
  const overrides = withColumnNumbers(parseOverrides(options), file);
  const sample = sampleOf(file, overrides);
  const read = await readTable(sample, (roles) => scanParquet(file, roles, control), overrides, control);
  const { roles } = read.parsed;
  const { timezone, note } = overrides.timezone
    ? { timezone: overrides.timezone }
    : storedZone(file.columns[roles.timeColumns[0]]);
  const used = [...new Set(usedColumns(roles))].flatMap((column) => file.columns.at(column) ?? []);
  const dataset = toDataset(read, layoutOf(file, used), { ...overrides, timezone });
  const durations = used.filter(({ meaning }) => meaning.kind === 'duration').map(fullName);
  if (durations.length > 0) dataset.notes.push({ code: 'durationsInSeconds', columns: durations });
  if (note) dataset.notes.push(note);
  return dataset;
}
