import type { Message } from '../../messages/message';
import { formatDate } from '../../time/format';
import { DAY, floorTo } from '../../time/units';
import { expandPattern } from '../cells/pattern';
import { isWallClock } from '../cells/times';
import { zoneNamed } from '../cells/zone-names';
import type { ColumnRoles } from '../detect/column-roles';
import { countSteps } from '../detect/regularity';
import type { Scan } from '../scan/collector';
import { seriesPerName } from '../scan/job';
import { resolveCentury } from './century';
import { type Group, groupPoints } from './group';
import { separateRepeatedHours } from './repeated-hour';
import { type StepCounts, sortPoints } from './sort';
import { placeRepeatedHours } from './zone-name';

/** The whole file as one choice of roles reads it, in sorted series. */
export interface ParsedFile extends Omit<Scan, 'points'> {
  roles: ColumnRoles;
  groups: Group[];
  pointCount: number;
  /** How the times went in the file, over all series. */
  steps: StepCounts;
  /** For each group. */
  wasReversed: boolean[];
  notes: Message[];
  /** What was done to put these times in order. */
  orderNotes: Message[];
}

/** Reads every row with these roles. It is called again where the whole table says more than its sample did. */
export type ScanTable = (roles: ColumnRoles) => Promise<Scan>;

/** Reads the whole file with these roles. */
export type TryRoles = (roles: ColumnRoles) => Promise<ParsedFile>;

export function toParsedFile(scan: Scan, roles: ColumnRoles): ParsedFile {
  const { points, names, counts, problems, footerLine, paths, survey } = scan;
  const groups = groupPoints(points, names.length * seriesPerName(roles));
  const hasShortYears = 'pattern' in roles.time && expandPattern(roles.time.pattern).includes('%y');
  const orderNotes = hasShortYears ? [resolveCentury(groups.map((group) => group.points.times))] : [];
  const zone = roles.time.kind === 'date' && roles.time.zoneName ? zoneNamed(roles.time.zoneName) : undefined;
  const repeatedHours = new Set<number>();
  const eachSteps = groups.map(({ points }) => {
    if (zone && points.offsets.length > 0) placeRepeatedHours(points, zone);
    const asWritten = (groups.length === 1 && !hasShortYears && !zone && survey?.steps) || countSteps(points.times);
    const hours = isWallClock(roles.time) ? separateRepeatedHours(points, asWritten) : [];
    for (const hour of hours) repeatedHours.add(hour);
    const steps = hours.length > 0 ? countSteps(points.times) : asWritten;
    sortPoints(points, steps);
    return steps;
  });
  if (repeatedHours.size > 0) {
    const date = formatDate(floorTo(Math.min(...repeatedHours), DAY));
    orderNotes.push({ code: 'hourRepeats', date, others: repeatedHours.size - 1 });
  }
  const steps = eachSteps.reduce((sum, { up, down }) => ({ up: sum.up + up, down: sum.down + down }), {
    up: 0,
    down: 0,
  });
  const wasReversed = eachSteps.map(({ up, down }) => up === 0 && down > 0);
  const pointCount = points.times.length;
  return {
    names,
    counts,
    problems,
    footerLine,
    paths,
    survey,
    roles,
    groups,
    pointCount,
    steps,
    wasReversed,
    notes: [],
    orderNotes,
  };
}

export function withNote(parsed: ParsedFile, note: Message): ParsedFile {
  return { ...parsed, notes: [...parsed.notes, note] };
}
