// Instruments and archives write -999 or 9999.9 where they have no value.
import { type Range, rangeOf } from '../scan/survey';
import { type ParsedFile, type TryRoles, withNote } from './parsed-file';

const LOOKED_AT_PRICES = 200;

function isNines(value: number): boolean {
  return /^-?9(9+(\.9+)?|\.9+)$/.test(String(value));
}

/** The numbers of nines that lie beyond all others, and the range of those others. */
function splitOffNines(columns: readonly Float64Array[]): { nines: number[]; others: Range } {
  const nines = new Set<number>();
  const others = { least: Infinity, most: -Infinity };
  for (const values of columns) {
    for (const value of values) {
      if ((value >= others.least && value <= others.most) || nines.has(value)) continue;
      if (isNines(value)) nines.add(value);
      else [others.least, others.most] = [Math.min(others.least, value), Math.max(others.most, value)];
    }
  }
  return { nines: [...nines].filter((value) => value < others.least || value > others.most), others };
}

function isFarOutside(code: number, { least, most }: Range): boolean {
  const nearest = code < least ? least : most;
  const gap = Math.abs(code - nearest);
  // 99.99 is a long way from prices of 97.10 to 97.20, but it is of their kind.
  if (!Number.isFinite(gap) || gap <= Math.abs(nearest) / 2) return false;
  const spread = most - least;
  // -99.9 and -999 are the commonest codes, also among temperatures that reach -50.
  if (code <= -99) return least >= 0 || gap > spread / 2;
  // -9.9 could be a temperature.
  if (code < 0) return gap > spread;
  // 999 among pressures in pascals. Otherwise a low value of nines is just a small one.
  if (code < least) return code >= 999 && gap > 3 * spread;
  // A plain 99 is often a real count or percentage, where 999.9 is seldom a real value.
  return code >= 99 && gap > (code === 99 ? 3 : 1.5) * spread;
}

/** Shops' prices end in nines, and so the dearest of them may be all nines. */
function endInNines(values: Float64Array, nines: readonly number[]): boolean {
  const others = values.subarray(0, LOOKED_AT_PRICES).filter((value) => !nines.includes(value));
  return 2 * others.filter((value) => String(value).endsWith('9')).length > others.length;
}

/** Reads again without the codes of nines that lie far outside the other values. */
export async function resolveMissingCodes(parsed: ParsedFile, tryRoles: TryRoles): Promise<ParsedFile> {
  const columns = parsed.groups.flatMap(({ points }) => [points.values, points.highs, points.lows]);
  const { least, most } = parsed.survey?.range ?? rangeOf(columns);
  if (!isNines(least) && !isNines(most)) return parsed;
  const { nines, others } = splitOffNines(columns);
  const codes = nines
    .filter((code) => isFarOutside(code, others) && (code < 0 || !endInNines(columns[0], nines)))
    .sort((a, b) => a - b);
  if (codes.length === 0) return parsed;
  return withNote(await tryRoles({ ...parsed.roles, missingCodes: codes }), { code: 'missingCodesFound', codes });
}
