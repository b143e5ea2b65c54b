import type { Series } from '../../engine/series';
import { perObject } from '../analysis/memo';

const BLOCK_ROWS = 1024;

export interface RowOnLine {
  position: number;
  /** From 1. */
  line: number;
}

/** The least and the greatest line of each block of rows. Only a shuffled file has blocks that span it all. */
const blockSpans = perObject((lines: Uint32Array): [least: number, most: number][] =>
  Array.from({ length: Math.ceil(lines.length / BLOCK_ROWS) }, (_, block) => {
    const end = Math.min(lines.length, (block + 1) * BLOCK_ROWS);
    let [least, most] = [Infinity, 0];
    for (let position = block * BLOCK_ROWS; position < end; position++) {
      if (lines[position] < least) least = lines[position];
      if (lines[position] > most) most = lines[position];
    }
    return [least, most];
  }),
);

/** The rows of a series that stand on the lines from `first` to `last` of a file. */
export function rowsOnLines(series: Series, first: number, last: number, file = 0): RowOnLine[] {
  const { lines, file: files = 0 } = series;
  if (!lines || (typeof files === 'number' && files !== file)) return [];
  const found: RowOnLine[] = [];
  blockSpans(lines).forEach(([least, most], block) => {
    if (most < first || least > last) return;
    const end = Math.min(lines.length, (block + 1) * BLOCK_ROWS);
    for (let position = block * BLOCK_ROWS; position < end; position++) {
      const line = lines[position];
      if (line >= first && line <= last && (typeof files === 'number' || files[position] === file)) {
        found.push({ position, line });
      }
    }
  });
  return found;
}
