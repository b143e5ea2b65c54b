// The part of reading that every format shares: from a sample and a way to scan the whole, to series.
import { planRoles } from './detect/column-roles';
import type { TableSample } from './detect/table-sample';
import type { ValueChoice } from './detect/value-choices';
import { checkReadable } from './check-readable';
import { type FolderKey, withKeyColumns } from './key-columns';
import type { Overrides } from './overrides';
import { type Kinds, type NamedRows, kindCandidates, partKinds, scanByKinds } from './resolve/kinds';
import { type ParsedFile, type ScanTable, toParsedFile } from './resolve/parsed-file';
import { repeatedShare } from './resolve/series-times';
import { resolveReading } from './resolve/resolve';
import { seriesNameOf, toSeries } from './resolve/to-series';
import { takenChoice } from './resolve/value-column';
import { seriesPerName } from './scan/job';
import type { Dataset, ReadControl, Reading } from './types';

const SHOWN_ROWS = 5;

export type { ScanTable };

/** What only the format knows of a reading. */
export type Layout = Pick<
  Reading,
  | 'format'
  | 'encoding'
  | 'gzip'
  | 'hasNanoseconds'
  | 'needsWriterTypes'
  | 'delimiter'
  | 'headerLine'
  | 'firstDataLine'
  | 'cellsPerRow'
  | 'rowsAbove'
  | 'dataLooksCommented'
>;

export interface TableControl extends ReadControl {
  /** Set for one of several files that are read together. */
  amongFiles?: {
    /** Of the `key=value` folders above it. */
    keys: FolderKey[];
    /** As judged on all the files. */
    kinds?: Kinds;
    onSample(sample: TableSample): void;
  };
}

export interface TableRead {
  sample: TableSample;
  parsed: ParsedFile;
  /** Absent for an event log. */
  choice?: ValueChoice;
  keyValues?: string[];
}

/** Gives the columns their roles and reads the rows. */
export async function readTable(
  ownSample: TableSample,
  ownScan: ScanTable,
  overrides: Overrides,
  control: TableControl,
): Promise<TableRead> {
  const { amongFiles } = control;
  const { sample, scan, keyValues } = withKeyColumns(ownSample, ownScan, amongFiles?.keys ?? [], overrides);
  amongFiles?.onSample(sample);
  const plan = planRoles(sample, overrides, control);
  let parsed = await resolveReading(plan, sample, overrides, scan);
  const { roles, notes } = parsed;
  const readParted = async ({ column, names }: Kinds): Promise<ParsedFile> => {
    const kindColumn = sample.columns.findIndex(({ name }) => name === column);
    if (kindColumn < 0) return parsed;
    const parted = toParsedFile(await scanByKinds(scan, kindColumn, names)(roles), roles);
    return { ...parted, notes, roles: { ...roles, kindColumn } };
  };
  if (amongFiles?.kinds) parsed = await readParted(amongFiles.kinds);
  else if (!amongFiles && overrides.series === undefined) {
    const columns = kindCandidates({ ...roles, columns: readingColumns(sample) });
    if (columns.length > 0 && repeatedShare(parsed) > 0)
      parsed = await partKinds(parsed, namedRowsOf, columns, readParted);
  }
  return { sample, parsed, choice: takenChoice(parsed, plan), keyValues };
}

function namedRowsOf(parsed: ParsedFile): NamedRows[] {
  return parsed.groups.map(({ id, points: { times, values } }) => ({ name: seriesNameOf(parsed, id), times, values }));
}

function readingColumns({ columns }: TableSample): Reading['columns'] {
  return columns.map(({ name, kind }) => ({ name, content: kind === 'clock' ? 'time' : kind }));
}

/** Refuses a table of which too little could be read. */
export function toDataset(
  { sample, parsed, choice, keyValues }: TableRead,
  layout: Layout,
  { timezone, isStrict }: Overrides,
): Dataset {
  checkReadable(parsed, isStrict);
  const { roles, counts, steps, pointCount, problems } = parsed;
  const series = toSeries(parsed, sample, timezone);
  const isZoned = series[0].axis.kind === 'instant';
  return {
    reading: {
      ...layout,
      ...roles,
      keyValues,
      footerLine: parsed.footerLine,
      timezone: isZoned ? timezone : undefined,
      offersCandles: choice?.offersCandles ?? false,
      otherMeasurements: choice?.otherMeasurements ?? [],
      isValueByPlace: choice?.by === 'place' && !roles.values[0].candles,
      missingCodes: roles.missingCodes ?? [],
      columns: readingColumns(sample),
      firstRows: sample.rows.slice(0, SHOWN_ROWS),
    },
    series,
    named: roles.seriesColumns.length > 0 || seriesPerName(roles) > 1,
    pointCount,
    missingCount: counts.missing,
    unreadableCount: counts.unreadable,
    problems: problems.map(({ line, cell, reason }) => ({ line, cell, reason })),
    ignoredCount: counts.ignored,
    rowOrder: steps.down === 0 ? 'ascending' : steps.up === 0 ? 'descending' : 'mixed',
    reversedNames: series.filter((_, index) => parsed.wasReversed[index]).map(({ name }) => name),
    hasQuotedLineBreaks: counts.multiline > 0,
    paths: parsed.paths,
    droppedUnfinishedLine: false,
    notes: timezone && !isZoned ? [...parsed.notes, { code: 'timezoneUnused' }] : parsed.notes,
  };
}
