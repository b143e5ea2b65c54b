// What pandas keeps in the footer to make its frame again.
import { isTimeName, isValueName, wordsOf } from '../../detect/names';

/** An index that counts, and so is not stored. */
export interface RangeIndex {
  name: string;
  start: number;
  stop: number;
  step: number;
}

export interface PandasFrame {
  /** The names of the stored columns that are its index. */
  index: string[];
  /** Only one with a name: the others number the rows. */
  range?: RangeIndex;
  /** Whether its columns have names of several levels. */
  hasLevels: boolean;
  /** By stored name. `type` is such as `period[M]`. */
  columns: Map<string, { type: string; zone?: string }>;
}

interface StoredFrame {
  index_columns: (string | Partial<Record<keyof RangeIndex, unknown>>)[];
  column_indexes?: unknown[];
  columns: { name: unknown; field_name?: unknown; numpy_type: unknown; metadata?: { timezone?: unknown } | null }[];
}

/** Throws where the text is not what pandas writes. */
export function pandasFrame(json: string): PandasFrame {
  const { index_columns: index, column_indexes: levels = [], columns } = JSON.parse(json) as StoredFrame;
  const range = index.filter((each) => typeof each !== 'string').find(({ name }) => typeof name === 'string');
  return {
    index: index.filter((each) => typeof each === 'string'),
    range: range && {
      name: String(range.name),
      start: Number(range.start),
      stop: Number(range.stop),
      step: Number(range.step),
    },
    hasLevels: levels.length > 1,
    columns: new Map(
      columns.map(({ name, field_name: stored = name, numpy_type: type, metadata }) => [
        String(stored),
        { type: String(type), zone: typeof metadata?.timezone === 'string' ? metadata.timezone : undefined },
      ]),
    ),
  };
}

/** The parts of a name that is stored as Python prints a tuple: `('Close', 'AAPL')`. */
function levelsOf(stored: string): string[] | undefined {
  if (!stored.startsWith('(') || !stored.endsWith(')')) return undefined;
  const parts = stored.slice(1, -1).matchAll(/'((?:[^'\\]|\\.)*)'|"((?:[^"\\]|\\.)*)"|([^,\s][^,]*)/g);
  return Array.from(parts, ([, single, double, bare]) => (single ?? double ?? bare).replace(/\\(.)/g, '$1'));
}

/** As in a header of several rows: the level with the usual names of columns names them, and the others are tickers. */
export function splitLevels(stored: readonly string[]): { name: string; ticker?: string }[] {
  const all = stored.map(levelsOf);
  const isKnown = (name = ''): boolean => isValueName(wordsOf(name)) || isTimeName(wordsOf(name));
  const knownCounts = (all.find(Boolean) ?? []).map(
    (_, level) => all.filter((levels) => isKnown(levels?.[level])).length,
  );
  const namesLevel = knownCounts.lastIndexOf(Math.max(...knownCounts));
  return all.map((levels, column) => {
    if (!levels) return { name: stored[column] };
    // A column that was the index has only its first level.
    const own = levels[namesLevel] ? namesLevel : levels.findIndex(Boolean);
    return { name: levels[own] ?? '', ticker: levels.filter((part, level) => part && level !== own).join(' ') };
  });
}
