// Between runs of spaces an empty cell leaves no trace, so the later cells of a short row seem to stand further left.

/** For each column, the first place that any of its cells takes in a line, and the place after the last. */
export type ColumnSpans = [start: number, end: number][];

/** Fixed-width tables fill a missing number's field with these, so that neighbours run together. */
const STARS = /\*{3,}/g;

function cellsIn(line: string, delimiter: string): RegExpMatchArray[] {
  return [...line.matchAll(delimiter === ' ' ? /\S+/g : /\S+(?: \S+)*/g)];
}

/** Undefined unless most of the lines are full, and their columns stand one under another. */
export function findColumnSpans(lines: readonly string[], delimiter: string, count: number): ColumnSpans | undefined {
  const full = lines
    .filter((line) => !/[\t"]|\*{3}/.test(line))
    .map((line) => cellsIn(line, delimiter))
    .filter((cells) => cells.length === count);
  if (2 * full.length <= lines.length) return undefined;
  const spans: ColumnSpans = full[0].map((_, column) => [
    Math.min(...full.map((cells) => cells[column].index ?? 0)),
    Math.max(...full.map((cells) => (cells[column].index ?? 0) + cells[column][0].length)),
  ]);
  return spans.every(([start], column) => column === 0 || start >= spans[column - 1][1]) ? spans : undefined;
}

/** Each cell in the column that it stands in; undefined where one stands in none, or in two. */
function placeCells(line: string, delimiter: string, spans: ColumnSpans): string[] | undefined {
  const placed = spans.map(() => '');
  const blanked = line.replace(STARS, (stars) => ' '.repeat(stars.length));
  for (const { 0: cell, index: at = 0 } of cellsIn(blanked, delimiter)) {
    const overlaps = ([start, end]: ColumnSpans[number]): boolean => at < end && at + cell.length > start;
    const column = spans.findIndex(overlaps);
    if (column < 0 || column !== spans.findLastIndex(overlaps) || placed[column] !== '') return undefined;
    placed[column] = cell;
  }
  return placed;
}

/** The cells of a short row of which it is known in which column they stand. */
export function knownCells(cells: readonly string[], line: string, delimiter: string, spans?: ColumnSpans): string[] {
  const placed = spans && placeCells(line, delimiter, spans);
  if (placed) return placed;
  const starred = cells.findIndex((cell) => cell.includes('***'));
  if (starred >= 0) return [...cells.slice(0, starred), cells[starred].replace(/\*.*/, '')];
  // A row that ends with its year again has reached the last column, so its holes could be anywhere.
  return cells.length > 2 && cells.at(-1) === cells[0] ? [cells[0]] : [...cells];
}
