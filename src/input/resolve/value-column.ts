import type { Message } from '../../messages/message';
import { closesBeside } from '../detect/adjusted-close';
import type { RolePlan } from '../detect/column-roles';
import { isSteady } from '../detect/measurements';
import { valueRank } from '../detect/names';
import type { TableSample } from '../detect/table-sample';
import { type ValueChoice, likeliest } from '../detect/value-choices';
import { type ParsedFile, type TryRoles, withNote } from './parsed-file';

/** Whether the whole table takes away what spoke for the choice. */
function isIdle({ by }: ValueChoice, { groups, counts, pointCount }: ParsedFile): boolean {
  if (by === 'name') {
    const isDamaged = counts.unreadable - counts.unreadableTimes > pointCount;
    return !isDamaged && groups.every(({ points }) => points.values.every((value) => value === 0));
  }
  const isTelling = by === 'place' && pointCount !== groups.length;
  return isTelling && groups.every(({ points }) => isSteady(points.values));
}

function choiceNote({ by, values }: ValueChoice, { roles }: ParsedFile, { columns }: TableSample): Message | undefined {
  if (by === 'user' || values[0].candles?.hasClose === false) return undefined;
  const chosen = columns[values[0].column];
  const rank = valueRank(chosen.words);
  if (rank === 0) return undefined;
  // With `adjust`, a sound close gives way to the adjusted one.
  const isReplaced = (index: number): boolean => closesBeside(chosen, columns)?.close?.index === index;
  const better = columns.find(
    ({ words, index, ticker }) =>
      words.length === 1 &&
      valueRank(words) < rank &&
      !ticker &&
      !roles.seriesColumns.includes(index) &&
      !isReplaced(index),
  );
  if (better) {
    const code = better.kind === 'number' ? 'namedValueZero' : 'namedValueEmpty';
    return { code, column: better.name, chosen: chosen.name };
  }
  return by === 'lastResort' && !Number.isFinite(rank) ? { code: 'noMeasurement', column: chosen.name } : undefined;
}

/** Takes the first choice that the whole table bears out. A column may rest in the sample and move elsewhere. */
export async function resolveValueColumn(
  parsed: ParsedFile,
  plan: RolePlan,
  sample: TableSample,
  tryRoles: TryRoles,
): Promise<ParsedFile> {
  const choices = plan.valueChoices(parsed.roles.seriesColumns);
  const current = likeliest(choices);
  const taking = (choice: ValueChoice, read: ParsedFile): ParsedFile => {
    const note = choiceNote(choice, read, sample);
    return note ? withNote(read, note) : read;
  };
  for (const choice of choices) {
    if (choice.seemsIdle && sample.isSampleWhole) continue;
    const read = choice === current ? parsed : await tryRoles({ ...parsed.roles, values: choice.values });
    if (!isIdle(choice, read)) return taking(choice, read);
  }
  return current ? taking(current, parsed) : parsed;
}

/** The choice that a finished reading took. */
export function takenChoice({ roles }: ParsedFile, plan: RolePlan): ValueChoice | undefined {
  return plan.valueChoices(roles.seriesColumns).find(({ values }) => values[0].column === roles.values[0].column);
}
