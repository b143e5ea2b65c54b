import { adjustmentNotes } from '../detect/adjustment-notes';
import type { RolePlan } from '../detect/column-roles';
import { timeNotes } from '../detect/time-notes';
import type { TableSample } from '../detect/table-sample';
import type { Overrides } from '../overrides';
import { resolveMissingCodes } from './missing-codes';
import { type ParsedFile, type ScanTable, type TryRoles, toParsedFile } from './parsed-file';
import { resolveDateOrder } from './date-order';
import { resolveDecimal } from './decimal';
import { resolveEpochUnit } from './epoch-unit';
import { resolvePeriods } from './periods';
import { lookalikeNotes, resolveSeriesColumns } from './series-column';
import { resolveUnits } from './units';
import { resolveValueColumn } from './value-column';

/** Settles one guess on the whole file. It returns the file as it was, or as read again, with its own notes. */
type Step = (parsed: ParsedFile) => ParsedFile | Promise<ParsedFile>;

/** Reads the file by the plan, and again wherever the whole of it says more than the sample did. Most need one read. */
export async function resolveReading(
  plan: RolePlan,
  sample: TableSample,
  overrides: Overrides,
  scan: ScanTable,
): Promise<ParsedFile> {
  const tryRoles: TryRoles = async (roles) => toParsedFile(await scan(roles), roles);
  const rowOrder: Step = (parsed) =>
    plan.isTimeTentative && parsed.steps.down > 0
      ? tryRoles({ ...parsed.roles, timeColumns: [], time: { kind: 'row' } })
      : parsed;
  const dateOrder: Step = (parsed) => {
    if (overrides.dateOrder || overrides.timeSpelling || parsed.roles.timeColumns.length === 0) return parsed;
    const { cells } = sample.columns[parsed.roles.timeColumns[0]];
    return resolveDateOrder(parsed, cells.find((cell) => !/^0?(\d+)\D0?\1\D/.test(cell)) ?? cells[0], tryRoles);
  };
  const steps: Step[] = [
    (parsed) => resolvePeriods(parsed, tryRoles),
    (parsed) => resolveSeriesColumns({ parsed, plan, sample, scan }),
    (parsed) => resolveValueColumn(parsed, plan, sample, tryRoles),
    rowOrder,
    dateOrder,
    (parsed) => (overrides.timeSpelling ? parsed : resolveEpochUnit(parsed, tryRoles)),
    (parsed) => resolveUnits(parsed, sample.columns, tryRoles),
    (parsed) => (overrides.decimal ? parsed : resolveDecimal(parsed, sample, tryRoles)),
    (parsed) => (overrides.missingCodes ? parsed : resolveMissingCodes(parsed, tryRoles)),
  ];

  // Notes are gathered here alone, so that reading again cannot lose one.
  const notes: ParsedFile['notes'] = [];
  let parsed = await tryRoles(plan.roles);
  for (const step of steps) {
    parsed = await step(parsed.notes.length > 0 ? { ...parsed, notes: [] } : parsed);
    notes.push(...parsed.notes);
  }
  const { flawedCandles } = parsed.counts;
  if (flawedCandles > 0) notes.push({ code: 'flawedCandles', count: flawedCandles });
  notes.push(...adjustmentNotes(parsed.roles.values, sample.columns, overrides));
  notes.push(...lookalikeNotes(parsed.names), ...parsed.orderNotes);
  notes.push(...timeNotes(parsed.roles, sample.columns, overrides), ...(parsed.paths?.fallbacks ?? []));
  return { ...parsed, notes };
}
