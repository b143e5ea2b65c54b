import type { Series } from '../../engine/series';

/** The columns of a series that hold a number for each row, and what they measure. */
export type Rows = Pick<
  Series,
  'times' | 'values' | 'candles' | 'volumes' | 'adjustments' | 'gaps' | 'lines' | 'isTemperature'
>;

type NumberArray = Float64Array | Uint32Array;

/** New columns of `count` rows, for each that any of `sources` has. `fill` is told how to find it in a source. */
function mapColumns(
  sources: readonly Rows[],
  count: number,
  fill: (target: NumberArray, columnOf: (rows: Rows) => NumberArray | undefined) => void,
): Rows {
  const filled = <Target extends NumberArray>(
    target: Target,
    columnOf: (rows: Rows) => NumberArray | undefined,
  ): Target => {
    fill(target, columnOf);
    return target;
  };
  const floats = (columnOf: (rows: Rows) => NumberArray | undefined): Float64Array =>
    filled(new Float64Array(count).fill(NaN), columnOf);
  const optional = (columnOf: (rows: Rows) => NumberArray | undefined): Float64Array | undefined =>
    sources.some(columnOf) ? floats(columnOf) : undefined;
  const hasCandles = sources.some(({ candles }) => candles);
  return {
    times: floats(({ times }) => times),
    values: floats(({ values }) => values),
    isTemperature: sources.every(({ isTemperature }) => isTemperature),
    candles: hasCandles
      ? {
          high: floats(({ candles, values }) => candles?.high ?? values),
          low: floats(({ candles, values }) => candles?.low ?? values),
          open: optional(({ candles }) => candles?.open),
          hasClose: sources.every(({ candles }) => candles?.hasClose ?? true),
        }
      : undefined,
    volumes: optional(({ volumes }) => volumes),
    adjustments: optional(({ adjustments }) => adjustments),
    gaps: optional(({ gaps }) => gaps),
    lines: sources.some(({ lines }) => lines) ? filled(new Uint32Array(count), ({ lines }) => lines) : undefined,
  };
}

/** Some rows that follow each other. */
export interface RowRange {
  rows: Rows;
  start: number;
  end: number;
}

/** Shorter ranges are copied faster in a loop than through a view of them. */
const SHORT_RANGE = 32;

/** The ranges end to end, in new columns. */
export function concatenate(ranges: readonly RowRange[]): Rows {
  const count = ranges.reduce((sum, { start, end }) => sum + end - start, 0);
  const sources = ranges.map(({ rows }) => rows);
  return mapColumns(sources, count, (target, columnOf) => {
    let at = 0;
    for (const { rows, start, end } of ranges) {
      const column = columnOf(rows);
      if (column && end - start > SHORT_RANGE) target.set(column.subarray(start, end), at);
      else if (column) for (let row = start; row < end; row++) target[at + row - start] = column[row];
      at += end - start;
    }
  });
}

export function gather(column: NumberArray, positions: Uint32Array, target: NumberArray): void {
  for (let at = 0; at < positions.length; at++) target[at] = column[positions[at]];
}

/** The rows at these positions, in new columns. */
export function pickRows(rows: Rows, positions: Uint32Array): Rows {
  return mapColumns([rows], positions.length, (target, columnOf) => {
    const column = columnOf(rows);
    if (column) gather(column, positions, target);
  });
}
