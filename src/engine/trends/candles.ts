import type { Candles } from '../series';

/** A file does not say which extreme came first, so it is taken to be the High where the Close is below the Open. */
export function isHighFirst({ open, hasClose }: Candles, closes: Float64Array, row: number): boolean {
  return hasClose && open !== undefined && closes[row] < open[row];
}

/** Two points for each candle, in their order. */
export function fillCandlePoints(
  points: Float64Array,
  candles: Candles,
  closes: Float64Array,
  start: number,
  end: number,
): void {
  for (let row = start; row < end; row++) {
    const highFirst = isHighFirst(candles, closes, row);
    points[2 * row] = highFirst ? candles.high[row] : candles.low[row];
    points[2 * row + 1] = highFirst ? candles.low[row] : candles.high[row];
  }
}
