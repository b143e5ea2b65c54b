import { expandPattern } from '../cells/pattern';
import type { Roles } from '../detect/plan';
import type { Scan } from '../scan/collector';
import { pointsPerRow } from '../scan/job';
import { settleCentury } from './century';
import { type Group, groupPoints } from './group';
import { type Steps, sortPoints } from './sort';

/** The whole file as one choice of roles reads it, in sorted series. */
export interface Attempt extends Omit<Scan, 'points'> {
  roles: Roles;
  groups: Group[];
  pointCount: number;
  /** How the times went in the file, over all series. */
  steps: Steps;
  /** For each group. */
  wasReversed: boolean[];
  notes: string[];
  centuryNote?: string;
}

/** Reads the whole file with these roles. */
export type TryRoles = (roles: Roles) => Promise<Attempt>;

export function toAttempt({ points, ...scan }: Scan, roles: Roles): Attempt {
  const groups = groupPoints(points, scan.names.length * pointsPerRow(roles));
  const hasShortYears = 'pattern' in roles.time && expandPattern(roles.time.pattern).includes('%y');
  const centuryNote = hasShortYears ? settleCentury(groups.map((group) => group.points.times)) : undefined;
  const eachSteps = groups.map((group) => sortPoints(group.points));
  const steps = eachSteps.reduce((sum, { up, down }) => ({ up: sum.up + up, down: sum.down + down }), {
    up: 0,
    down: 0,
  });
  const wasReversed = eachSteps.map(({ up, down }) => up === 0 && down > 0);
  return { ...scan, roles, groups, pointCount: points.times.length, steps, wasReversed, notes: [], centuryNote };
}

export function withNote(attempt: Attempt, note: string): Attempt {
  return { ...attempt, notes: [...attempt.notes, note] };
}
