// The part of reading that every format shares: from a sample and a way to scan the whole, to series.
import { planRoles } from './detect/column-roles';
import type { TableSample } from './detect/table-sample';
import type { ValueChoice } from './detect/value-choices';
import { checkReadable } from './check-readable';
import type { Overrides } from './overrides';
import type { ParsedFile, ScanTable } from './resolve/parsed-file';
import { resolveReading } from './resolve/resolve';
import { toSeries } from './resolve/to-series';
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
  | 'delimiter'
  | 'headerLine'
  | 'firstDataLine'
  | 'cellsPerRow'
  | 'rowsAbove'
  | 'dataLooksCommented'
>;

export interface TableRead {
  sample: TableSample;
  parsed: ParsedFile;
  /** Absent for an event log. */
  choice?: ValueChoice;
}

/** Gives the columns their roles and reads the rows. */
export async function readTable(
  sample: TableSample,
  scan: ScanTable,
  overrides: Overrides,
  control: ReadControl,
): Promise<TableRead> {
  const plan = planRoles(sample, overrides, control);
  const parsed = await resolveReading(plan, sample, overrides, scan);
  return { sample, parsed, choice: takenChoice(parsed, plan) };
}

function readingColumns({ columns }: TableSample): Reading['columns'] {
  return columns.map(({ name, kind }) => ({ name, content: kind === 'clock' ? 'time' : kind }));
}

/** Refuses a table of which too little could be read. */
export function toDataset(
  { sample, parsed, choice }: TableRead,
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
