import { DataError } from '../../errors';
import { MULTIPLIERS, unitOf, withoutFlag } from '../cells/units';
import { priceColumns } from '../scan/job';
import { type ParsedFile, type TryRoles, withNote } from './parsed-file';

/** Looks at the units that cost rows. `K`, `M` and `B` then multiply, and flags are dropped; a column of other mixed units is refused. */
export async function resolveUnits(
  parsed: ParsedFile,
  columns: readonly { name: string }[],
  tryRoles: TryRoles,
): Promise<ParsedFile> {
  const { roles, problems } = parsed;
  const values = roles.values.map((value) => {
    const own = problems.filter(({ column }) => column !== undefined && priceColumns(value).includes(column));
    const isPlain = value.unit === undefined && !value.multiplies && !value.hasFlags;
    if (isPlain && own.some(({ cell }) => withoutFlag(cell))) return { ...value, hasFlags: true };
    const isOwn = (unit: string): boolean => (value.multiplies ? MULTIPLIERS.has(unit) : unit === value.unit);
    const others = own.map(({ cell }) => unitOf(cell)).filter((unit) => unit !== undefined && !isOwn(unit));
    if (others.length === 0) return value;
    const units = [...new Set([value.unit, ...others])].filter((unit) => unit !== undefined);
    // Plain numbers that grow reach `K` first. A lone `M` or `B` after one may be a flag.
    const mayMultiply = value.unit !== undefined || units.some((unit) => MULTIPLIERS.get(unit) === 3);
    if (mayMultiply && units.every((unit) => MULTIPLIERS.has(unit))) {
      return { ...value, unit: undefined, multiplies: true };
    }
    if (value.unit === undefined && !value.multiplies) return value;
    if (value.multiplies) units.unshift('K', 'M', 'B');
    throw new DataError({ code: 'mixedUnits', name: columns[value.column].name, units }, 'value');
  });
  if (values.every((value, place) => value === roles.values[place])) {
    return values.some(({ hasFlags }) => hasFlags) ? withNote(parsed, { code: 'flagsAfterValues' }) : parsed;
  }
  return resolveUnits(await tryRoles({ ...roles, values }), columns, tryRoles);
}
