// A share and a bond may have one symbol. The column that tells them apart then joins the key of those series alone.
import type { Message } from '../../messages/message';
import type { ColumnRoles } from '../detect/column-roles';
import { hasRole, wordsOf } from '../detect/names';
import { seriesPerName, usedColumns } from '../scan/job';
import { renameSeries } from '../scan/rename';
import type { Reading } from '../types';
import { unlessTooManySeries } from './key-search';
import type { ScanTable } from './parsed-file';

/** The column that parts some series, and their names. */
export interface Kinds {
  column: string;
  names: string[];
}

export interface NamedRows {
  name: string;
  times: Float64Array;
  values: Float64Array;
}

const LOOKED_AT_TIMES = 1000;
/** Different levels lie this many usual steps apart. */
const LEVEL_STEPS = 4;
/** Trades of one moment lie closer than this share of their price, also where it hardly moves. */
const LEAST_GAP = 0.02;
/** An issuer may list a few dozen bonds. A column that parts a series further numbers its rows. */
const MAX_KINDS = 50;
/** Each try reads the rows again. */
const MAX_TRIES = 4;

const medianOf = (numbers: number[]): number => numbers.sort((a, b) => a - b)[numbers.length >> 1];

function repeatCount({ times }: NamedRows): number {
  let count = 0;
  for (let row = 1; row < times.length; row++) if (times[row] === times[row - 1]) count++;
  return count;
}

/** Whether the rows of one time lie much further apart than the series moves from one time to the next. */
function mixesLevels({ times, values }: NamedRows): boolean {
  const [gaps, steps]: number[][] = [[], []];
  let [lastLow, lastHigh] = [NaN, NaN];
  for (let start = 0, end = 1; start < times.length && gaps.length < LOOKED_AT_TIMES; start = end++) {
    let [low, high] = [values[start], values[start]];
    for (; times[end] === times[start]; end++) [low, high] = [Math.min(low, values[end]), Math.max(high, values[end])];
    if (end - start > 1) gaps.push(high - low > LEAST_GAP * Math.abs(high) ? high - low : 0);
    if (start > 0 && steps.length < LOOKED_AT_TIMES)
      steps.push(Math.min(Math.abs(low - lastLow), Math.abs(high - lastHigh)));
    [lastLow, lastHigh] = [low, high];
  }
  return medianOf(gaps) > LEVEL_STEPS * medianOf(steps);
}

/** The columns of text that may tell kinds apart, those after the series' own first. */
export function kindCandidates(
  reading: Pick<Reading, 'columns' | 'timeColumns' | 'time' | 'values' | 'seriesColumns'>,
): string[] {
  const { columns, seriesColumns, timeColumns, values } = reading;
  if (seriesColumns.length === 0 || timeColumns.length === 0 || values.length === 0) return [];
  const used = usedColumns(reading);
  const isOtherwiseNamed = (words: string[]): boolean => hasRole(words, 'side') || hasRole(words, 'flag');
  const order = [...columns.keys()].map((at) => (seriesColumns[0] + at) % columns.length);
  return order
    .filter(
      (at) => columns[at].content === 'text' && !used.includes(at) && !isOtherwiseNamed(wordsOf(columns[at].name)),
    )
    .slice(0, MAX_TRIES)
    .map((at) => columns[at].name);
}

/** For rows read with the kind as their first series column: it stays, at the end, in these names alone. */
export function namerByKind({ values }: ColumnRoles, names: readonly string[]): (name: string) => string {
  const mixed = new Set(names);
  return (name) => {
    const [kind, ...parts] = name.split(' / ');
    const own = parts.join(' / ');
    const isMixed = values.some(({ seriesName }) => mixed.has([own, seriesName].filter(Boolean).join(' ')));
    return isMixed ? [own, kind].filter(Boolean).join(' / ') : own;
  };
}

/** A scanner that adds the cell of `column` to these names. */
export function scanByKinds(scan: ScanTable, column: number, names: readonly string[]): ScanTable {
  return async (roles) => {
    const read = await scan({ ...roles, seriesColumns: [column, ...roles.seriesColumns] });
    return renameSeries(read, seriesPerName(roles), namerByKind(roles, names));
  };
}

/** The rows as read by the first of `columns` that parts the series with two levels, or as they were. */
export async function partKinds<Read extends { notes: Message[] }>(
  read: Read,
  seriesOf: (read: Read) => NamedRows[],
  columns: readonly string[],
  readParted: (kinds: Kinds) => Promise<Read>,
): Promise<Read> {
  const series = columns.length > 0 ? seriesOf(read) : [];
  const mixed = series.filter((one) => repeatCount(one) > 0 && mixesLevels(one));
  const repeatsIn = (some: NamedRows[]): number => some.reduce((sum, one) => sum + repeatCount(one), 0);
  const names = mixed.map(({ name }) => name);
  for (const column of mixed.length > 0 ? columns : []) {
    const parted = await readParted({ column, names }).catch(unlessTooManySeries);
    const now = parted ? seriesOf(parted) : series;
    const addedCount = now.length - series.length;
    const rowCount = mixed.reduce((sum, { times }) => sum + times.length, 0);
    const makesFewSeries = addedCount <= MAX_KINDS * mixed.length && 2 * (mixed.length + addedCount) <= rowCount;
    if (parted && makesFewSeries && 2 * (repeatsIn(series) - repeatsIn(now)) > repeatsIn(mixed)) {
      return { ...parted, notes: [...parted.notes, { code: 'seriesByKind', column, names }] };
    }
  }
  return read;
}
