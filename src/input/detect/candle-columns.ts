// The columns that go with a value column in a file of prices: its High, Low, Open and volume.
import type { CandleColumns } from '../types';
import { shareOf } from './cell-kinds';
import { type SampledColumn, isAllZero } from './columns';
import { type Role, hasRole, wordsBesides } from './names';
import { type TableSample, numbersOf } from './table-sample';

export type CandleParts = Partial<Record<'high' | 'low' | 'open' | 'close' | 'volume', SampledColumn>>;

/** The columns that `--high`, `--low` and `--open` name: one each, or one for each ticker. */
export type GivenParts = Record<'high' | 'low' | 'open', SampledColumn[] | undefined>;

const NEARLY_ALL = 0.9;
/** Each column of a wide table is compared with many. */
const subjects = new WeakMap<SampledColumn, string>();
const PART_ROLES: Role[] = ['open', 'high', 'low', 'max', 'min', 'close', 'last', 'price', 'volume'];

/** In a table without names: the parts, where three numbers are open, high and low in some order, and then the close. */
export function partsByPlace(numeric: readonly SampledColumn[], sample: TableSample): CandleParts {
  if (sample.hasHeader || numeric.length < 4) return {};
  const prices = numeric.slice(0, 4).map((column) => numbersOf(column, sample));
  const rows = sample.rows.map((_, row) => prices.map((numbers) => numbers[row])).filter((row) => !row.includes(NaN));
  const bounding = (places: number[], extreme: (...numbers: number[]) => number): number | undefined =>
    places.find((place) => shareOf(rows, (row) => row[place] === extreme(...row)) >= NEARLY_ALL);
  const high = bounding([1, 2, 0], Math.max);
  const others = [2, 1, 0].filter((place) => place !== high);
  const low = bounding(others, Math.min);
  if (high === undefined || low === undefined) return {};
  const open = 3 - high - low;
  return { high: numeric[high], low: numeric[low], open: numeric[open], close: numeric[3], volume: numeric[4] };
}

/** What a name says besides its part: `bid` for `Bid High`, `temp` for `temp_max`, nothing for `Close/Last`. */
function subjectOf(column: SampledColumn): string {
  // Alpha Vantage numbers its columns: `2. high`, `3. low`.
  const words = /^\d\. /.test(column.name) ? column.words.slice(1) : column.words;
  const subject = subjects.get(column) ?? wordsBesides(words, PART_ROLES).join(' ');
  subjects.set(column, subject);
  return subject;
}

function isPlainOpen(column: SampledColumn): boolean {
  return hasRole(column.words, 'open') && subjectOf(column) === '';
}

/** Best first: those of the subject, and then the plainest names. */
function named(columns: readonly SampledColumn[], role: Role, subject: string): SampledColumn[] {
  const rank = (column: SampledColumn): number => (subjectOf(column) === subject ? -1 : subjectOf(column).length);
  return columns
    .filter(({ words }) => hasRole(words, role) && !hasRole(words, 'derived') && !hasRole(words, 'longPeriod'))
    .sort((a, b) => rank(a) - rank(b));
}

/** The columns whose names could make them part of a candle, for each ticker. */
export function partsByTicker(columns: readonly SampledColumn[]): Map<string | undefined, SampledColumn[]> {
  const byTicker = new Map<string | undefined, SampledColumn[]>();
  for (const column of columns) {
    if (column.kind !== 'number' || !PART_ROLES.some((role) => hasRole(column.words, role)) || isAllZero(column))
      continue;
    if (!byTicker.get(column.ticker)?.push(column)) byTicker.set(column.ticker, [column]);
  }
  return byTicker;
}

/** The parts that go with `value` by their names. A High and a Low are a pair only where they are of one subject. */
export function partsByName(value: SampledColumn, own: readonly SampledColumn[]): CandleParts {
  const subject = subjectOf(value);
  const highs = [...named(own, 'high', subject), ...named(own, 'max', subject)];
  const lows = [...named(own, 'low', subject), ...named(own, 'min', subject)];
  const partner = (high: SampledColumn, among: SampledColumn[]): SampledColumn | undefined =>
    among.find((column) => column !== high && subjectOf(column) === subjectOf(high));
  const high = highs.find((column) => partner(column, lows));
  const volume = named(own, 'volume', subject).find((column) => column !== value && !hasRole(column.words, 'price'));
  if (!high) return { volume };
  const opens = named(own, 'open', subject);
  return { high, low: partner(high, lows), open: partner(high, opens) ?? opens.find(isPlainOpen), volume };
}

/** The user's columns in the place of the found ones. Beside a High that is given, a Low needs no partner. */
export function withGivenParts(
  found: CandleParts,
  given: GivenParts,
  value: SampledColumn,
  own: readonly SampledColumn[],
): CandleParts {
  if (!given.high && !given.low && !given.open) return found;
  const pick = (part: keyof GivenParts, ...roles: Role[]): SampledColumn | undefined => {
    const columns = given[part];
    if (columns) return columns.find(({ ticker }) => ticker === value.ticker) ?? columns[0];
    return found[part] ?? roles.flatMap((role) => named(own, role, ''))[0];
  };
  const open = given.open ? pick('open') : (found.open ?? own.find(isPlainOpen));
  return { ...found, high: pick('high', 'high', 'max'), low: pick('low', 'low', 'min'), open };
}

export function candleColumns({ high, low, open }: CandleParts, hasClose: boolean): CandleColumns | undefined {
  return high && low && { high: high.index, low: low.index, open: open?.index, hasClose };
}
