// Runs the engine over a series, and keeps what it hands on. With `earlier`, a record in the same detail of the series'
// first rows, it takes only the rows after those.
import type { Series } from '../series';
import { type Steps, inSteps } from '../steps';
import { likelyWindowCount } from '../windows/cutter';
import { Method } from './method';
import type { TrendParameters } from './parameters';
import { PassRecorder, type RecordedPasses } from './passes';
import { type CertainPass, TurnRecorder } from './sweep';
import { Tracker } from './tracker';

export interface Sweep {
  /** Pass 1, and each later pass that has a trend. */
  passes: CertainPass[];
  /** As it stood after the last row. */
  tracker: Tracker;
  /** The method's passes, where they were asked for too. */
  recorded?: RecordedPasses;
}

function addNewRows(engine: Method | Tracker, series: Series): Steps<void> {
  const taken = engine.rowCount;
  return inSteps(series.times.length - taken, (start, end) => engine.addRows(series, taken + start, taken + end));
}

export function* recordPasses(
  series: Series,
  parameters: TrendParameters,
  detail: RecordedPasses['detail'],
  earlier?: RecordedPasses,
): Steps<RecordedPasses> {
  const recorder = new PassRecorder(likelyWindowCount(series, parameters.window), detail, earlier);
  const method = new Method(parameters, parameters.passes, recorder, earlier?.state);
  yield* addNewRows(method, series);
  return recorder.finish(parameters, method.state);
}

export function* recordSweep(
  series: Series,
  parameters: TrendParameters,
  detail?: RecordedPasses['detail'],
  earlier?: Sweep,
): Steps<Sweep> {
  const windowCount = likelyWindowCount(series, parameters.window);
  const passes = detail && new PassRecorder(windowCount, detail, earlier?.recorded);
  const turns = new TurnRecorder(windowCount, passes, earlier?.passes);
  const tracker = new Tracker(parameters, turns, earlier?.tracker.state);
  yield* addNewRows(tracker, series);
  return { passes: turns.finish(tracker), tracker, recorded: passes?.finish(parameters, tracker.state.method) };
}

/** The sweep that `parameters` would have given. They differ from its own only by having fewer passes. */
export function firstPassesOf({ passes, tracker, recorded }: Sweep, parameters: TrendParameters): Sweep {
  const first = <Pass>(all: readonly Pass[]): Pass[] => all.slice(0, parameters.passes);
  const { state } = tracker;
  const method = { ...state.method, passes: first(state.method.passes) };
  return {
    passes: first(passes),
    tracker: new Tracker(parameters, {}, { method, passes: first(state.passes) }),
    recorded: recorded && {
      ...recorded,
      reversals: first(recorded.reversals),
      bars: first(recorded.bars),
      state: method,
    },
  };
}
