import { type CellKind, columnKind, commonest, type HeadRow } from './cell-kinds';

/** The shape of a table's data rows, found before its header is. */
export interface Body {
  /** Cells in most rows, less those that trailing separators add. */
  width: number;
  kinds: CellKind[];
  /** The column that tells a data row from others: the first of times or, without one, of numbers. */
  key: number;
  /** The index of the first row of the first real run of data. */
  runStart: number;
  /** The rows that have this shape. */
  typical: HeadRow[];
  /** Columns of settings that stand beside the first rows. Their kind is text. */
  settings?: number[];
}

const MONTHS = 12;
const SHORTEST_RUN = 3;
const MOST_SETTINGS = 60;

export function filledWidth(cells: readonly string[]): number {
  return cells.findLastIndex(Boolean) + 1;
}

export function fitsBody({ kinds }: Pick<HeadRow, 'kinds'>, body: Pick<Body, 'kinds' | 'key'>): boolean {
  if (body.kinds[body.key] === 'time') return kinds[body.key] === 'time';
  // Climate indexes give their first and last year above a table of months, and their missing-value code below it.
  if (kinds.length <= 2 && body.kinds.length > MONTHS) return false;
  const numeric = kinds.filter((_, column) => body.kinds[column] === 'number');
  return numeric.includes('number') && numeric.every((kind) => kind === 'number' || kind === 'empty');
}

/** A title may hold a date or a number too, so the data begins where several such rows follow each other. */
function findRun(fits: readonly boolean[]): number {
  for (let length = SHORTEST_RUN; length > 0; length--) {
    const start = fits.findIndex((_, index) => fits.slice(index, index + length).filter(Boolean).length === length);
    if (start >= 0) return start;
  }
  return 0;
}

/** Oscilloscopes list labels and their settings beside the first rows, in columns that are empty from there on. */
function findSettings(rows: readonly HeadRow[], kinds: readonly CellKind[]): number[] {
  const ends = kinds.map((_, column) => rows.findLastIndex(({ cells }) => cells[column]) + 1);
  const isShort = (column: number): boolean =>
    ends[column] > 0 && ends[column] <= Math.min(MOST_SETTINGS, rows.length / 2);
  const isLabels = (column: number): boolean => {
    const labels =
      kinds[column] === 'text' && isShort(column) ? rows.map(({ cells }) => cells[column]).filter(Boolean) : [];
    return labels.length > 1 && new Set(labels).size === labels.length;
  };
  if (!kinds.some((kind, column) => kind === 'number' && ends[column] === rows.length)) return [];
  const settings = [...kinds.keys()].filter((column) => column > 0 && isShort(column) && isLabels(column - 1));
  return settings.flatMap((column) => [column - 1, column]);
}

function shapeOf(rows: readonly HeadRow[]): Omit<Body, 'typical' | 'runStart'> {
  const width = Math.max(...rows.map(({ cells }) => filledWidth(cells)));
  const kinds = Array.from({ length: width }, (_, column) => columnKind(rows.map((row) => row.kinds[column])));
  const settings = findSettings(rows, kinds);
  for (const column of settings) kinds[column] = 'text';
  return { width, kinds, settings, key: kinds.includes('time') ? kinds.indexOf('time') : kinds.indexOf('number') };
}

/** Undefined where no row has a time or a number. */
export function findBody(rows: readonly HeadRow[]): Body | undefined {
  const timed = rows.filter(({ kinds }) => kinds.includes('time'));
  const typed = rows.filter(({ kinds }) => kinds.includes('time') || kinds.includes('number'));
  if (typed.length === 0) return undefined;
  // A long preamble of settings can outnumber the data in the sample, but it does not come last.
  const endsTimed = typed.slice(-SHORTEST_RUN * 2).filter(({ kinds }) => kinds.includes('time')).length >= SHORTEST_RUN;
  const pool = endsTimed || timed.length * 2 >= typed.length ? timed : typed;
  const length = commonest(pool.slice(pool.length >> 2).map(({ cells }) => cells.length)) ?? 0;
  const typical = pool.filter(({ cells }) => cells.length === length);
  const rough = shapeOf(typical);
  if (rough.key < 0) return undefined;
  const afterHeader = rows.findIndex(({ namesTimes }) => namesTimes) + 1;
  const runStart = afterHeader > 0 ? afterHeader : findRun(rows.map((row) => fitsBody(row, rough)));
  // A spreadsheet pads every row to the longest, so a row of settings above the data may be among the typical ones.
  const below = typical.filter(({ line }) => line >= rows[runStart].line);
  const isPadded = below.length > 0 && below.every(({ cells }) => filledWidth(cells) < rough.width);
  const exact = isPadded ? shapeOf(below) : rough;
  return { ...(exact.key === rough.key ? exact : rough), typical, runStart };
}
