// How many series are rising and how many falling, as that was known at each time.
import { firstAfter, firstAtOrAfter } from '../../time/search';
import { WEEK } from '../../time/units';
import { columnMaker, pooledColumnMaker } from '../columns';
import type { Steps } from '../steps';
import type { Analysis } from './analysis';
import { certainPasses } from './certainty';
import type { CertainPass } from './sweep';

/** A series stops counting when its latest row is older than this, and than so many times the pause before that row. */
const STALE_AFTER = 2 * WEEK;
const STALE_AFTER_PAUSES = 3;
const SERIES_PER_STEP = 32;

/** Each trend holds from its time up to the next. Before the first there is none. */
interface TrendChanges {
  time: Float64Array;
  trend: Int8Array;
}

/** A series does not count at the times strictly between these. */
interface Silence {
  after: number;
  until: number;
}

/** All that breadth needs of one series. It does not depend on the others, and is far smaller than an analysis. */
export interface TrendHistory {
  times: Float64Array;
  /** Pass 1, and each later pass that has a trend. */
  passes: TrendChanges[];
  /** The last one begins after the series' end, and never ends. */
  silences: Silence[];
}

/** One row for each time at which the counts differ from those before. They start at 0. */
export interface Breadth {
  time: Float64Array;
  rising: Int32Array;
  falling: Int32Array;
}

/** Histories outlive their analyses. In the same pool, they would keep those in memory. */
const historyColumnMaker = pooledColumnMaker();

function trendChanges(times: Float64Array, { turns, trend, firstRow }: CertainPass): TrendChanges {
  const column = historyColumnMaker(trend === 0 ? 0 : turns.count + 1, 8 + 1);
  const changes = { time: column(Float64Array), trend: column(Int8Array) };
  for (let change = 0; change < changes.time.length; change++) {
    changes.time[change] = times[change === 0 ? firstRow : turns.certainBy[change - 1]];
    // A top ends a rise.
    changes.trend[change] = change < turns.count ? turns.type[change] : trend;
  }
  return changes;
}

function findSilences(times: Float64Array): Silence[] {
  const silences: Silence[] = [];
  let pause = 0;
  for (let row = 0; row < times.length; row++) {
    const next = row + 1 < times.length ? times[row + 1] : Infinity;
    if (next === times[row]) continue;
    const after = times[row] + Math.max(STALE_AFTER, STALE_AFTER_PAUSES * pause);
    if (next > after) silences.push({ after, until: next });
    pause = next - times[row];
  }
  return silences;
}

export function trendHistory(analysis: Analysis): TrendHistory {
  const { times } = analysis.series;
  const passes = certainPasses(analysis).map((pass) => trendChanges(times, pass));
  return { times, passes, silences: findSilences(times) };
}

/** For the start of each silence, the first later time at which any of the series has a row, or Infinity. */
function firstRowsInSilences(histories: readonly TrendHistory[]): (silence: Silence) => number {
  const starts = Float64Array.from(new Set(histories.flatMap(({ silences }) => silences.map(({ after }) => after))));
  starts.sort();
  const firstTimes = new Float64Array(starts.length).fill(Infinity);
  for (const { times } of histories) {
    // Only the first row after each start matters, so the rows between two starts are skipped.
    for (let row = firstAfter(times, starts[0]); row < times.length;) {
      const start = firstAtOrAfter(starts, times[row]) - 1;
      firstTimes[start] = Math.min(firstTimes[start], times[row]);
      row = firstAfter(times, starts.at(start + 1) ?? Infinity);
    }
  }
  for (let start = starts.length - 2; start >= 0; start--) {
    firstTimes[start] = Math.min(firstTimes[start], firstTimes[start + 1]);
  }
  return ({ after }) => firstTimes[firstAtOrAfter(starts, after)];
}

class BreadthBuilder {
  private count = 0;
  private readonly time: Float64Array;
  private readonly rising: Int32Array;
  private readonly falling: Int32Array;

  constructor(capacity: number) {
    const column = columnMaker(capacity, 8 + 2 * 4);
    this.time = column(Float64Array);
    this.rising = column(Int32Array);
    this.falling = column(Int32Array);
  }

  /** Replaces the counts of the same time, and leaves out those that change nothing. */
  set(time: number, rising: number, falling: number): void {
    if (this.count > 0 && this.time[this.count - 1] === time) this.count--;
    const last = this.count - 1;
    if (last < 0 ? rising + falling === 0 : rising === this.rising[last] && falling === this.falling[last]) return;
    this.time[this.count] = time;
    this.rising[this.count] = rising;
    this.falling[this.count++] = falling;
  }

  build(): Breadth {
    return firstRows({ time: this.time, rising: this.rising, falling: this.falling }, this.count);
  }
}

function firstRows({ time, rising, falling }: Breadth, count: number): Breadth {
  return { time: time.subarray(0, count), rising: rising.subarray(0, count), falling: falling.subarray(0, count) };
}

function breadthOfOne(changes: TrendChanges, silences: Silence[], firstRowIn: (silence: Silence) => number): Breadth {
  const counts = new BreadthBuilder(changes.time.length + 2 * silences.length);
  let change = 0;
  let trend = 0;
  for (const silence of silences) {
    for (; change < changes.time.length && changes.time[change] <= silence.after; change++) {
      trend = changes.trend[change];
      counts.set(changes.time[change], Number(trend > 0), Number(trend < 0));
    }
    const staleFrom = firstRowIn(silence);
    if (staleFrom < silence.until) counts.set(staleFrom, 0, 0);
    if (silence.until < Infinity) counts.set(silence.until, Number(trend > 0), Number(trend < 0));
  }
  return counts.build();
}

function sum(one: Breadth, other: Breadth): Breadth {
  const counts = new BreadthBuilder(one.time.length + other.time.length);
  // How many rows of each have been passed.
  let ones = 0;
  let others = 0;
  while (ones < one.time.length || others < other.time.length) {
    const oneTime = ones < one.time.length ? one.time[ones] : Infinity;
    const otherTime = others < other.time.length ? other.time[others] : Infinity;
    if (oneTime <= otherTime) ones++;
    if (otherTime <= oneTime) others++;
    counts.set(
      Math.min(oneTime, otherTime),
      (ones > 0 ? one.rising[ones - 1] : 0) + (others > 0 ? other.rising[others - 1] : 0),
      (ones > 0 ? one.falling[ones - 1] : 0) + (others > 0 ? other.falling[others - 1] : 0),
    );
  }
  return counts.build();
}

/** The breadth of these series in one pass, from 1. They must all have times. */
export function* breadthSteps(histories: readonly TrendHistory[], pass: number): Steps<Breadth> {
  const firstRowIn = firstRowsInSilences(histories);
  const counted = histories.filter(({ passes }) => passes.length >= pass);

  // By halves, since adding each series to one growing sum would copy that sum as many times.
  function* sumOf(start: number, end: number): Steps<Breadth> {
    if (end - start === 1) return breadthOfOne(counted[start].passes[pass - 1], counted[start].silences, firstRowIn);
    if (end - start > SERIES_PER_STEP) yield;
    const middle = (start + end) >>> 1;
    return sum(yield* sumOf(start, middle), yield* sumOf(middle, end));
  }
  return counted.length > 0 ? yield* sumOf(0, counted.length) : new BreadthBuilder(0).build();
}

/** As it was known at a time, that time included. */
export function breadthUntil(breadth: Breadth, time: number): Breadth {
  return firstRows(breadth, firstAfter(breadth.time, time));
}
