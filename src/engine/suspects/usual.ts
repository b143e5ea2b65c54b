// What is ordinary for a series: the size of its changes, and the length of its pauses.
import { nthSmallest } from '../statistics/median';

/** A longer series is judged by a sample of this many steps. */
const SAMPLE_SIZE = 20_000;
/** A sample with fewer changes than this says too little, as in a series that mostly rests. */
const MIN_SAMPLED = 1000;
const GOLDEN_RATIO = 0.618_033_988_75;

/** The sizes of `count` steps from all over the column, less those that are 0. */
function sampleSteps(column: Float64Array, count: number): Float64Array {
  const stride = (column.length - 1) / count;
  const sizes = new Float64Array(count);
  let found = 0;
  for (let index = 0; index < count; index++) {
    // A fixed stride could fall on the same hour of every day.
    const row = stride === 1 ? index : Math.floor((index + ((index * GOLDEN_RATIO) % 1)) * stride);
    const size = Math.abs(column[row + 1] - column[row]);
    if (size > 0) sizes[found++] = size;
  }
  return sizes.subarray(0, found);
}

function stepSizes(column: Float64Array): Float64Array {
  const count = column.length - 1;
  const sample = sampleSteps(column, Math.min(count, SAMPLE_SIZE));
  return count > SAMPLE_SIZE && sample.length < MIN_SAMPLED ? sampleSteps(column, count) : sample;
}

export interface UsualStep {
  /** The 90th percentile of the changes that are not 0; 0 where there is none. */
  size: number;
  /** Whether there are enough changes to judge a spike by. */
  isTelling: boolean;
}

export function usualStep(values: Float64Array): UsualStep {
  const sizes = stepSizes(values);
  const size = sizes.length > 0 ? nthSmallest(sizes, Math.ceil(0.9 * sizes.length) - 1) : 0;
  return { size, isTelling: sizes.length >= 20 };
}

/** The median time between two rows, where that is not 0. Infinity where all rows have one time. */
export function medianPause(times: Float64Array): number {
  const pauses = stepSizes(times);
  return pauses.length > 0 ? nthSmallest(pauses, pauses.length >> 1) : Infinity;
}
