// Statistical offices put a series' years, quarters and months in one column.
import { monthsOfPattern, periodPatternOf } from '../cells/periods';
import { type ParsedFile, type TryRoles, withNote } from './parsed-file';

/** Reads again where rows were lost for naming shorter periods than the others. The scanner passes over longer ones. */
export async function resolvePeriods(parsed: ParsedFile, tryRoles: TryRoles): Promise<ParsedFile> {
  const { roles, problems, counts } = parsed;
  const { time } = roles;
  const months = time.kind === 'date' ? monthsOfPattern(time.pattern) : undefined;
  if (time.kind !== 'date' || months === undefined) return parsed;
  const shorter = problems
    .map(({ fault, cell }) => (fault === 'time' ? periodPatternOf(cell) : undefined))
    .filter((pattern) => pattern !== undefined)
    .filter((pattern) => (monthsOfPattern(pattern) ?? months) < months);
  // One or two such cells are rather slips of the pen.
  if (shorter.length > 2) {
    return resolvePeriods(await tryRoles({ ...roles, time: { ...time, pattern: shorter[0] } }), tryRoles);
  }
  const count = counts.longerPeriods;
  return count > 0 ? withNote(parsed, { code: 'coarserPeriodsLeftOut', count }) : parsed;
}
