// Cuts rows into windows of time as they come.
import { DAY } from '../../time/units';
import type { Zone } from '../../time/zone';
import type { Series } from '../series';
import { type ClockWindow, endsAtOffsetChange, localEnd, localStartAt, sessionReach } from './cut';
import type { WindowSpec } from './window-spec';

type TimeWindow = Exclude<WindowSpec, { kind: 'rows' }>;

/** All that the rows to come need to know of the open window. */
export interface Cut {
  /** Its start on the wall clock or, for a session, its end. */
  readonly bound: number;
  /** The offset of the clock at its last row. */
  readonly offset: number;
}

/** The first position after `from` and up to `end` whose time is at least `limit`, by doubling steps and halving back. */
function gallop(times: Float64Array, from: number, end: number, limit: number): number {
  let below = from;
  let step = 1;
  while (below + step < end && times[below + step] < limit) {
    below += step;
    step *= 2;
  }
  for (step >>= 1; step > 0; step >>= 1) {
    if (below + step < end && times[below + step] < limit) below += step;
  }
  return below + 1;
}

/** Ask `opensWindow` of a row, then `skipWithinWindow` from it, and go on with the row that this gives. */
export class WindowCutter {
  private bound: number;
  private offset: number;
  /** On this zone's clock, no row before this time opens a window. It spares most rows the calendar. */
  private zone: Zone | undefined = undefined;
  private steadyUntil = -Infinity;

  constructor(
    private readonly window: TimeWindow,
    earlier?: Cut,
  ) {
    this.bound = earlier?.bound ?? -Infinity;
    this.offset = earlier?.offset ?? 0;
  }

  /** Undefined before the first row. */
  get cut(): Cut | undefined {
    return this.bound === -Infinity ? undefined : { bound: this.bound, offset: this.offset };
  }

  opensWindow(rows: Series, row: number): boolean {
    const { window } = this;
    if (window.kind === 'session') return rows.times[row] > this.bound;
    return this.opensClockWindow(window, rows.zone, rows.times[row]);
  }

  /** The first row after this one that may open a window, or `end`. */
  skipWithinWindow(rows: Series, row: number, end: number): number {
    const { window } = this;
    if (window.kind === 'session') return this.skipWithinSession(window.gap, rows, row, end);
    return gallop(rows.times, row, end, this.steadyUntil);
  }

  private opensClockWindow(window: ClockWindow, zone: Zone, time: number): boolean {
    if (zone === this.zone && time < this.steadyUntil) return false;
    const offset = zone.offsetAt(time);
    const start = localStartAt(zone, window, time);
    // A file's own offsets may put its clock back at any row, which must not open a window again.
    const opens = start > this.bound || (offset !== this.offset && endsAtOffsetChange(window));
    if (opens) this.bound = start;
    this.offset = offset;
    this.zone = zone;
    this.steadyUntil = Math.min(localEnd(window, start) - offset, zone.steadyUntil(time));
    return opens;
  }

  private skipWithinSession(gap: number, rows: Series, row: number, end: number): number {
    let { bound } = this;
    let next = row;
    do bound = Math.max(bound, sessionReach(rows, next++, gap));
    while (next < end && rows.times[next] <= bound);
    this.bound = bound;
    return next;
  }
}

/** The first row of each window that holds any, up to `most` of them. Returns how many there are. */
function findStarts(series: Series, window: TimeWindow, starts: Int32Array, most: number): number {
  const cutter = new WindowCutter(window);
  const rowCount = series.times.length;
  let count = 0;
  for (let row = 0; row < rowCount && count < most; row = cutter.skipWithinWindow(series, row, rowCount)) {
    if (cutter.opensWindow(series, row)) starts[count++] = row;
  }
  return count;
}

function rowEdges(rowCount: number, rows: number): Int32Array {
  const edges = new Int32Array(Math.ceil(rowCount / rows) + 1);
  for (let window = 0; window < edges.length; window++) edges[window] = Math.min(window * rows, rowCount);
  return edges;
}

/** Cuts a series into its non-empty windows: window `i` holds the positions from `edges[i]` up to `edges[i + 1]`. */
export function cutWindows(series: Series, window: WindowSpec): Int32Array {
  const rowCount = series.times.length;
  if (window.kind === 'rows') return rowEdges(rowCount, window.rows);
  // Room for the most there can be: memory that is never written costs nothing.
  const edges = new Int32Array(rowCount + 1);
  const count = findStarts(series, window, edges, rowCount);
  edges[count] = rowCount;
  return edges.slice(0, count + 1);
}

/** Whether the series fills at least `count` windows. Stops as soon as it knows. */
export function fillsWindows(series: Series, window: TimeWindow, count: number): boolean {
  return findStarts(series, window, new Int32Array(count), count) === count;
}

/** Rows in bursts fill few of the windows that they span, and columns that need more room can grow. */
const MAX_GUESS = 1 << 23;
const SESSIONS_GUESS = 256;

/** A guess, for making room. */
export function likelyWindowCount({ times }: Series, window: WindowSpec): number {
  if (window.kind === 'rows') return Math.ceil(times.length / window.rows);
  if (window.kind === 'session' || times.length === 0) return Math.min(times.length, SESSIONS_GUESS);
  const size = window.kind === 'tumbling' ? window.size : window.months * 28 * DAY;
  return Math.min(times.length, MAX_GUESS, Math.ceil((times[times.length - 1] - times[0]) / size) + 1);
}
