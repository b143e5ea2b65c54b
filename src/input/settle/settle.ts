import type { Plan } from '../detect/plan';
import type { FoundTable } from '../detect/table';
import type { Overrides } from '../overrides';
import type { Attempt, TryRoles } from './attempt';
import { settleDateOrder } from './date-order';
import { settleDecimal } from './decimal';
import { settleSeriesColumn } from './series-column';

/** Reads the file by the plan, and again wherever the whole of it says more than the sample did. Most need one read. */
export async function settle(
  plan: Plan,
  table: FoundTable,
  overrides: Overrides,
  tryRoles: TryRoles,
): Promise<Attempt> {
  let attempt = await settleSeriesColumn({ ...(await tryRoles(plan.roles)), notes: plan.notes }, plan, table, tryRoles);
  if (plan.isTimeTentative && attempt.steps.down > 0) {
    attempt = await tryRoles({ ...attempt.roles, timeColumns: [], time: { kind: 'row' } });
  }
  // Each of these may read again, which would lose the notes so far.
  const keepingNotes: TryRoles = async (roles) => {
    const next = await tryRoles(roles);
    return { ...next, notes: attempt.notes };
  };
  if (!overrides.dateOrder && !overrides.timeSpelling && attempt.roles.timeColumns.length > 0) {
    const { cells } = table.columns[attempt.roles.timeColumns[0]];
    attempt = await settleDateOrder(
      attempt,
      cells.find((cell) => !/^0?(\d+)\D0?\1\D/.test(cell)) ?? cells[0],
      keepingNotes,
    );
  }
  return overrides.decimal ? attempt : settleDecimal(attempt, table, keepingNotes);
}
