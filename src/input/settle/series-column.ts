import { quoted } from '../../wording';
import type { Plan } from '../detect/plan';
import type { FoundTable } from '../detect/table';
import { TooManySeriesError } from '../limits';
import { type Attempt, type TryRoles, withNote } from './attempt';

/** Allows for the hour that repeats in autumn, and for rows logged twice. */
const FEW_REPEATS = 0.02;
const MOST_NUMBERED_SERIES = 1000;

/** The share of points that have the time of another in their series. */
function repeatedShare({ groups, pointCount }: Attempt): number {
  let repeated = 0;
  for (const { points } of groups) {
    const { times } = points;
    for (let point = 0; point < times.length; point++) {
      if (times[point] === times[point - 1] || times[point] === times[point + 1]) repeated++;
    }
  }
  return repeated / pointCount;
}

/** Where most times repeat, looks for a column within which they no longer do. */
export async function settleSeriesColumn(
  attempt: Attempt,
  { seriesAlternatives }: Plan,
  { columns }: FoundTable,
  tryRoles: TryRoles,
): Promise<Attempt> {
  const { roles, steps, pointCount, groups } = attempt;
  // A file in order has a step for each distinct time, which spares looking at every point again.
  const isPlainlyDistinct =
    Math.min(steps.up, steps.down) === 0 && steps.up + steps.down + groups.length >= 0.75 * pointCount;
  if (isPlainlyDistinct || !(repeatedShare(attempt) > 0.5)) return attempt;
  for (const alternative of seriesAlternatives) {
    const { name, kind } = columns[alternative.seriesColumn];
    const split = await tryRoles({ ...attempt.roles, ...alternative }).catch((error: unknown) => {
      if (!(error instanceof TooManySeriesError)) throw error;
    });
    const mostSeries = Math.min(attempt.pointCount / 2, kind === 'number' ? MOST_NUMBERED_SERIES : Infinity);
    if (split && split.groups.length <= mostSeries && repeatedShare(split) <= FEW_REPEATS) {
      return withNote(
        split,
        `Times repeat, but not within ${quoted(name)}, so it names the series. To undo, use --series none.`,
      );
    }
  }
  if (roles.values.length === 0) return attempt;
  return withNote(
    attempt,
    'Most times repeat, and every row was kept. If the rows are of several series, name their column with --series.',
  );
}
