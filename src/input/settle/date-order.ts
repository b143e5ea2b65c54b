import { DataError } from '../../errors';
import { timeToDate } from '../../time/calendar';
import { DAY, MINUTE, floorTo } from '../../time/units';
import { quoted } from '../../wording';
import { dateOrderOf, rivalPattern } from '../cells/date-patterns';
import { type Regularity, regularityOf, whyBetter } from '../detect/regularity';
import { type Attempt, type TryRoles, withNote } from './attempt';

/** Whether more than `count` points have a day that could not be a month. */
function hasLateDays({ groups }: Attempt, count: number): boolean {
  let seen = 0;
  for (const { points } of groups) {
    let midnight = NaN;
    let isLate = false;
    for (let point = 0; point < points.times.length; point++) {
      const day = floorTo(points.times[point] + (points.offsets[point] ?? 0) * MINUTE, DAY);
      if (day !== midnight) isLate = timeToDate((midnight = day)).day > 12;
      if (isLate && ++seen > count) return true;
    }
  }
  return false;
}

function regularity({ groups, steps: { up, down } }: Attempt): Regularity {
  const locals = groups.map(({ points: { times, offsets } }) =>
    offsets.length > 0 ? times.map((time, point) => time + offsets[point] * MINUTE) : times,
  );
  return regularityOf(locals, Math.min(up, down) / Math.max(1, up + down));
}

function readsAlike(one: Attempt, other: Attempt): boolean {
  return (
    one.groups.every(({ points }, group) =>
      points.times.every((time, point) => time === other.groups[group]?.points.times[point]),
    ) && one.steps.down === other.steps.down
  );
}

function chosen(attempt: Attempt, pattern: string, reason: string): Attempt {
  const [order, other] = dateOrderOf(pattern) === 'dmy' ? ['day', 'mdy'] : ['month', 'dmy'];
  return withNote(
    attempt,
    `Dates were read ${order} first, because ${reason}. If that is wrong, use --date-order ${other}.`,
  );
}

/** Decides between day first and month first on the whole column. `example` is one of its cells. */
export async function settleDateOrder(attempt: Attempt, example: string, tryRoles: TryRoles): Promise<Attempt> {
  const { time } = attempt.roles;
  const pattern = 'pattern' in time ? rivalPattern(time.pattern) : undefined;
  if (!('pattern' in time) || !pattern || hasLateDays(attempt, attempt.counts.unreadableTimes)) return attempt;

  const rival = await tryRoles({ ...attempt.roles, time: { ...time, pattern } });
  const lead = rival.counts.unreadableTimes - attempt.counts.unreadableTimes;
  if (lead !== 0) return lead > 0 ? attempt : rival;
  if (readsAlike(attempt, rival)) return attempt;

  const [ours, theirs] = [attempt, rival].map(regularity);
  const [forOurs, forTheirs] = [whyBetter(ours, theirs), whyBetter(theirs, ours)];
  if (forOurs && !forTheirs) return chosen(attempt, time.pattern, forOurs);
  if (forTheirs && !forOurs) return chosen(rival, pattern, forTheirs);
  throw new DataError(
    `Dates such as ${quoted(example)} could be day first or month first, and nothing in the file settles it. ` +
      'Say which with --date-order: dmy is day first, and mdy month first.',
    'dateOrder',
  );
}
