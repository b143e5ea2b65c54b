import { CARRIED_COLUMNS, type Points } from '../scan/points';

export interface StepCounts {
  up: number;
  down: number;
}

/** Few enough that dealing into them stays in the processor's cache. */
const MAX_BUCKETS = 2048;
const SHORT_RUN = 24;

/** Times, each with the position that it came from. */
interface Keyed {
  times: Float64Array;
  origins: Int32Array;
}

function insertionSort({ times, origins }: Keyed, start: number, end: number): void {
  for (let next = start + 1; next < end; next++) {
    const time = times[next];
    const origin = origins[next];
    let place = next;
    for (; place > start && times[place - 1] > time; place--) {
      times[place] = times[place - 1];
      origins[place] = origins[place - 1];
    }
    times[place] = time;
    origins[place] = origin;
  }
}

/** Deals a run into buckets of equal spans of time, keeping its order within each. Returns where each ends. */
function deal(from: Keyed, to: Keyed, start: number, end: number): Int32Array | undefined {
  const { times, origins } = from;
  let least = Infinity;
  let most = -Infinity;
  for (let point = start; point < end; point++) {
    if (times[point] < least) least = times[point];
    if (times[point] > most) most = times[point];
  }
  if (least === most) return undefined;
  const last = Math.min(end - start, MAX_BUCKETS) - 1;
  // Plain numbers may lie further apart than a double can say.
  const shrink = Number.isFinite(most - least) ? 1 : 0.5;
  const span = most * shrink - least * shrink;
  const bucketOf = (time: number): number => (((time * shrink - least * shrink) / span) * last) | 0;

  const next = new Int32Array(last + 2);
  next[0] = start;
  for (let point = start; point < end; point++) next[bucketOf(times[point]) + 1]++;
  for (let bucket = 0; bucket <= last; bucket++) next[bucket + 1] += next[bucket];
  for (let point = start; point < end; point++) {
    const place = next[bucketOf(times[point])]++;
    to.times[place] = times[point];
    to.origins[place] = origins[point];
  }
  return next;
}

/** A stable bucket sort. It takes a third of the time of a merge sort, whose comparisons cannot be predicted. */
function sortRun(keyed: Keyed, spare: Keyed, start: number, end: number): void {
  if (end - start <= SHORT_RUN) return insertionSort(keyed, start, end);
  const ends = deal(keyed, spare, start, end);
  if (!ends) return;
  keyed.times.set(spare.times.subarray(start, end), start);
  keyed.origins.set(spare.origins.subarray(start, end), start);
  for (let bucket = 0, first = start; first < end; first = ends[bucket++]) {
    if (ends[bucket] - first > 1) sortRun(keyed, spare, first, ends[bucket]);
  }
}

function gather(column: Points[keyof Points], origins: Int32Array, spare: Float64Array): void {
  spare.set(column);
  for (let point = 0; point < column.length; point++) column[point] = spare[origins[point]];
}

/** Puts one series in order of time, in place. `steps` is how its times go. */
export function sortPoints(points: Points, steps: StepCounts): void {
  if (steps.down === 0) return;
  if (steps.up === 0) return CARRIED_COLUMNS.forEach((name) => points[name].reverse());
  const { times } = points;
  const origins = new Int32Array(times.length);
  for (let point = 0; point < origins.length; point++) origins[point] = point;
  const spare = { times: new Float64Array(times.length), origins: new Int32Array(times.length) };
  sortRun({ times, origins }, spare, 0, times.length);
  for (const name of CARRIED_COLUMNS) if (name !== 'times') gather(points[name], origins, spare.times);
}
