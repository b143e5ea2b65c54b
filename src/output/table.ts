import { NONE, type Series } from '../engine/series';
import { boundOffset } from '../engine/windows/bounds';
import type { TimeAxis } from '../time/axis';
import { formatTime } from '../time/format';

export interface Column {
  name: string;
  /**
   * `value` is a number from the file and `amount` one worked out in its unit. `word` is one of a few fixed words, and
   * `text` is the user's own.
   */
  type: 'time' | 'value' | 'amount' | 'number' | 'integer' | 'word' | 'text';
  /** What to sort by. NaN for an empty cell. */
  key(row: number): number;
  /** The cell as CSV has it. Only `text` may need quoting. */
  text(row: number): string;
  /** For a time: the clock on which its key is printed, where that is all that `text` does. */
  clock?: { axis: TimeAxis; offset(row: number, time: number): number };
}

/** The rows of one series, or of one of its passes. Cells are worked out when asked for. */
export interface Section {
  rowCount: number;
  columns: Column[];
  /** The pass that the rows belong to, in a table that has one. */
  pass?: number;
  /** The positions in the series of the first and last point that a row speaks of. */
  firstPoint(row: number): number;
  lastPoint(row: number): number;
}

/** A table for one series: at least one section, all with the same columns. */
export type Table = Section[];

/** What is written to a file: the rows of one series or of many, or rows that speak of them all. */
export interface OutputTable {
  /** Those whose times it holds. */
  series: readonly Series[];
  /** At least one, all with the same columns. */
  sections: Iterable<Section>;
}

/** The series' name before the other columns. */
export function namedSection(name: string, section: Section): Section {
  const column: Column = { name: 'series', type: 'text', key: () => 0, text: () => name };
  return { ...section, columns: [column, ...section.columns] };
}

/** Whether a time's text is a date, and not a number on an index. */
export function isIsoTime(text: string): boolean {
  return /^-?\d+-\d\d-/.test(text);
}

export function numberColumn(name: string, type: Column['type'], key: (row: number) => number): Column {
  return {
    name,
    type,
    key,
    text(row) {
      const number = key(row);
      return Number.isNaN(number) ? '' : String(number);
    },
  };
}

/** A column that is one of two words; `isFirst` says which. */
export function wordColumn(name: string, first: string, second: string, isFirst: (row: number) => boolean): Column {
  const firstKey = first < second ? -1 : 1;
  return {
    name,
    type: 'word',
    key: (row) => (isFirst(row) ? firstKey : 0),
    text: (row) => (isFirst(row) ? first : second),
  };
}

/** The value of the point that each row names. */
export function valueColumn(name: string, { values }: Series, point: (row: number) => number): Column {
  return numberColumn(name, 'value', (row) => {
    const position = point(row);
    return position === NONE ? NaN : values[position];
  });
}

/** The time of the point that each row names. */
export function timeColumn(name: string, { times, axis, zone }: Series, point: (row: number) => number): Column {
  return {
    name,
    type: 'time',
    key(row) {
      const position = point(row);
      return position === NONE ? NaN : times[position];
    },
    clock: { axis, offset: (_, time) => zone.offsetAt(time) },
    text(row) {
      const position = point(row);
      return position === NONE ? '' : formatTime(times[position], axis, zone.offsetAt(times[position]));
    },
  };
}

/** A bound of each row's window, printed on the clock of the point that is nearest to it. */
export function boundColumn(
  name: string,
  series: Series,
  bound: (row: number) => number,
  nearest: (row: number) => number,
  lessMicros = 0,
): Column {
  const offset = (row: number, time: number): number => boundOffset(series, time, nearest(row));
  return {
    name,
    type: 'time',
    key: bound,
    clock: lessMicros === 0 ? { axis: series.axis, offset } : undefined,
    text(row) {
      const time = bound(row);
      return formatTime(time, series.axis, offset(row, time - lessMicros), lessMicros);
    },
  };
}
