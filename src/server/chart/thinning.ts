import type { Series } from '../../engine/series';
import { perColumn } from '../reading/versions';
import type { Known } from './known';

const BLOCK = 256;

export interface RowSpan {
  from: number;
  to: number;
  pixels: number;
}

/**
 * The position of each block's highest value or, with a `sign` of −1, its lowest. NaN never wins.
 * @param earlier Those of the first blocks.
 */
function findBlockExtremes(values: Float64Array, sign: number, earlier: Int32Array = new Int32Array()): Int32Array {
  const positions = new Int32Array(Math.floor(values.length / BLOCK));
  positions.set(earlier);
  for (let block = earlier.length; block < positions.length; block++) {
    let best = -Infinity;
    let found = block * BLOCK;
    for (let position = found, end = found + BLOCK; position < end; position++) {
      if (sign * values[position] > best) {
        best = sign * values[position];
        found = position;
      }
    }
    positions[block] = found;
  }
  return positions;
}

const highestOfBlocks = perColumn<Int32Array>((values, earlier) => findBlockExtremes(values, 1, earlier));
const lowestOfBlocks = perColumn<Int32Array>((values, earlier) => findBlockExtremes(values, -1, earlier));

/** The position of the first highest or lowest value from `start` up to `end`. It is quick over millions of rows. */
export function extremeWithin(values: Float64Array, sign: 1 | -1, start: number, end: number): number {
  const blocks = (sign > 0 ? highestOfBlocks : lowestOfBlocks)(values);
  let best = -Infinity;
  let found = start;
  for (let position = start; position < end;) {
    const isWholeBlock = position % BLOCK === 0 && position + BLOCK <= end;
    const candidate = isWholeBlock ? blocks[position / BLOCK] : position;
    if (sign * values[candidate] > best) {
      best = sign * values[candidate];
      found = candidate;
    }
    position += isWholeBlock ? BLOCK : 1;
  }
  return found;
}

export function highsOf({ values, candles }: Series): Float64Array {
  return candles?.high ?? values;
}

export function lowsOf({ values, candles }: Series): Float64Array {
  return candles?.low ?? values;
}

/**
 * The positions to draw of the known rows: each pixel's highest and lowest, and one row past each end. The columns are
 * those of the whole series, whose blocks then serve for every "as known on" date.
 */
export function thin(known: Known, { from, to, pixels }: RowSpan, highs: Float64Array, lows?: Float64Array): number[] {
  const { ruler } = known;
  const first = Math.max(0, ruler.firstAfter(from) - 1);
  const last = Math.max(first, Math.min(known.last, ruler.firstAfter(to)));
  if (last - first <= (lows ? 2 : 1) * pixels) return Array.from({ length: last - first + 1 }, (_, row) => first + row);

  const step = (to - from) / pixels || 1;
  const kept = [first];
  for (let start = first + 1; start < last;) {
    // Pixels are counted from zero and not from the view's edge, so the line does not shimmer while it is dragged.
    const pixelEnd = (Math.floor(ruler.xOf(start) / step) + 1) * step;
    const end = Math.min(last, Math.max(start + 1, ruler.firstAfter(pixelEnd)));
    const high = extremeWithin(highs, 1, start, end);
    const low = lows ? extremeWithin(lows, -1, start, end) : high;
    kept.push(Math.min(high, low));
    if (high !== low) kept.push(Math.max(high, low));
    start = end;
  }
  return [...kept, last];
}
