// The trend and the level of each pass as they were known at each row.
import { firstAfter } from '../../time/search';
import { columnMaker, withRoom } from '../columns';
import { NONE } from '../series';
import { likelyWindowCount } from '../windows/cutter';
import type { Analysis } from './analysis';
import type { Point } from './fhls';
import { type TrackedPass, Tracker } from './tracker';

/** Each state that a pass has been in since it first had a trend. One holds from its row up to the next one's. */
export interface States {
  count: number;
  row: Int32Array;
  trend: Int8Array;
  level: Float64Array;
}

export function allocateStates(capacity: number): States {
  const column = columnMaker(capacity, 8 + 4 + 1);
  return { count: 0, level: column(Float64Array), row: column(Int32Array), trend: column(Int8Array) };
}

function noteState(states: States, trend: number, level: number, row: number): void {
  const last = states.count - 1;
  if (last >= 0 && states.trend[last] === trend && Object.is(states.level[last], level)) return;
  const state = last >= 0 && states.row[last] === row ? last : states.count++;
  states.row[state] = row;
  states.trend[state] = trend;
  states.level[state] = level;
}

/** Those of pass 1, and of each later pass that has a trend. */
export function statesOf({ series, parameters }: Analysis): States[] {
  // A state changes only at a row that confirms a window of pass 1.
  const room = likelyWindowCount(series, parameters.window);
  const all = [allocateStates(room)];
  function onState({ number, trend, level }: TrackedPass, by: Point): void {
    let states = (all[number - 1] ??= allocateStates(room));
    if (states.count === states.row.length) states = all[number - 1] = withRoom(states, allocateStates);
    noteState(states, trend, level.value, by.position);
  }
  new Tracker(parameters, { onState }).addRows(series);
  return all;
}

/** Gives the state that held once a row had come, or `NONE`. It is quickest when asked for rows in order. */
export function stateFinder({ row: starts, count }: States): (row: number) => number {
  const rows = starts.subarray(0, count);
  let state = NONE;
  let from = 0;
  let to = 0;
  return (row) => {
    if (row >= from && row < to) return state;
    state = rows[state + 1] === row ? state + 1 : firstAfter(rows, row) - 1;
    from = state === NONE ? 0 : rows[state];
    to = state + 1 < count ? rows[state + 1] : 2 ** 30;
    return state;
  };
}

/** A pass's trend and level as they were known at each row. */
export function timelineOf(states: States, rowCount: number): { trend: Int8Array; level: Float64Array } {
  const trend = new Int8Array(rowCount);
  const level = new Float64Array(rowCount).fill(NaN);
  for (let state = 0; state < states.count; state++) {
    const end = state + 1 < states.count ? states.row[state + 1] : rowCount;
    trend.fill(states.trend[state], states.row[state], end);
    level.fill(states.level[state], states.row[state], end);
  }
  return { trend, level };
}
