import type { ScanJob } from '../job';

// What the fast path does with each cell of a row.
export const SKIP = 0;
export const NAME = 1;
export const VALUE = 2;
export const DATE = 3;
export const CLOCK = 4;
export const EPOCH = 5;
export const INDEX = 6;
/** A part of a time that only the text parsers know. */
export const TIME_TEXT = 7;

export interface RowLayout {
  /** By column. */
  actions: Uint8Array;
  /** By column: its place among the value columns or the time columns. */
  places: Int32Array;
  /** By column: the byte of its decimal mark. */
  marks: Uint8Array;
  /** A row may end after this column. */
  lastNeeded: number;
}

/** Separators that no number or clock has in it, but for the decimal comma. */
const PLAIN_DELIMITERS = [',', ';', '\t', '|'];

function timeActions({ roles: { time }, delimiter }: ScanJob): number[] {
  if (time.kind === 'epoch') return [EPOCH];
  if (time.kind === 'index') return [INDEX];
  if (time.kind !== 'date' || time.pattern.includes('%q') || time.pattern.includes(delimiter)) return [];
  return time.clockColumn ? [DATE, CLOCK] : [DATE];
}

/** Undefined where the file is left to the general reader. */
export function layOutRow(job: ScanJob): RowLayout | undefined {
  const { timeColumns, time, values, seriesColumn, gapColumn } = job.roles;
  const used = [
    ...timeColumns,
    ...values.map(({ column }) => column),
    ...(seriesColumn === undefined ? [] : [seriesColumn]),
  ];
  const hasTwoRoles = new Set(used).size < used.length;
  if (job.generalReaderOnly || hasTwoRoles || gapColumn !== undefined || !PLAIN_DELIMITERS.includes(job.delimiter)) {
    return undefined;
  }
  const width = Math.max(job.cellsPerRow, job.columnCount);
  const [actions, places, marks] = [new Uint8Array(width), new Int32Array(width), new Uint8Array(width)];
  const forTime = timeActions(job);
  timeColumns.forEach((column, place) => {
    actions[column] = forTime.length === timeColumns.length ? forTime[place] : TIME_TEXT;
    places[column] = place;
    if (time.kind === 'index') marks[column] = time.decimal.charCodeAt(0);
  });
  values.forEach(({ column, decimal }, place) => {
    actions[column] = VALUE;
    places[column] = place;
    marks[column] = decimal.charCodeAt(0);
  });
  if (seriesColumn !== undefined) actions[seriesColumn] = NAME;
  return { actions, places, marks, lastNeeded: Math.max(...used) };
}
