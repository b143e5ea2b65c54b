// Runs a tracker over a whole series, and keeps every certain turn, as columns.
import { columnMaker, withRoom } from '../columns';
import { NONE, type Series } from '../series';
import { type Steps, inSteps } from '../steps';
import { likelyWindowCount } from '../windows/cutter';
import type { Point } from './fhls';
import type { TrendParameters } from './parameters';
import { type TurningPoints, trimPoints } from './reversals';
import { type TrackedPass, Tracker, type TrackerListener, type Turn } from './tracker';

/** The certain reversals of one pass. Its confirmed ones are the first of these, index for index. */
export interface Turns extends TurningPoints {
  /** The row whose arrival made it certain. */
  certainBy: Int32Array;
}

/** Where a pass stands once the last confirmed window has been taken in. */
export interface CertainPass {
  /** From 1. */
  number: number;
  turns: Turns;
  /** +1 rising, −1 falling, 0 not yet known. */
  trend: number;
  /** The row at which it first had one, or `NONE`. */
  firstRow: number;
  /** How far the present leg has surely gone, and at which row. */
  reach: number;
  reachPosition: number;
  /** The value past which the trend is sure to end; NaN where the pass has none. */
  level: number;
  levelPosition: number;
  /** Whether the open window has gone past the level, so that its close will make a reversal certain. */
  isPastLevel: boolean;
}

export interface Sweep {
  /** Pass 1, and each later pass that has a trend. */
  passes: CertainPass[];
  /** As it stood after the last row. */
  tracker: Tracker;
}

function allocateTurns(capacity: number): Turns {
  const column = columnMaker(capacity, 8 + 2 * 4 + 1);
  return {
    count: 0,
    value: column(Float64Array),
    position: column(Int32Array),
    certainBy: column(Int32Array),
    type: column(Int8Array),
  };
}

class TurnRecorder implements TrackerListener {
  readonly turns: Turns[];
  readonly firstRows: number[];

  constructor(
    private readonly windowCount: number,
    earlier: CertainPass[] = [],
  ) {
    this.turns = earlier.map(({ turns }) => withRoom(turns, allocateTurns));
    this.firstRows = earlier.filter(({ trend }) => trend !== 0).map(({ firstRow }) => firstRow);
  }

  turnsOf(pass: number): Turns {
    // A pass seldom has more than half the turns of the one below.
    while (this.turns.length < pass)
      this.turns.push(allocateTurns(Math.ceil(this.windowCount / 2 ** this.turns.length)));
    return this.turns[pass - 1];
  }

  onTurn({ pass, type, point, certainBy }: Turn): void {
    let turns = this.turnsOf(pass);
    if (turns.count === turns.type.length) turns = this.turns[pass - 1] = withRoom(turns, allocateTurns);
    const index = turns.count++;
    turns.position[index] = point.position;
    turns.value[index] = point.value;
    turns.type[index] = type;
    turns.certainBy[index] = certainBy.position;
  }

  onState({ number }: TrackedPass, by: Point): void {
    if (number > this.firstRows.length) this.firstRows.push(by.position);
  }
}

function certainPass(pass: TrackedPass, tracker: Tracker, recorder: TurnRecorder): CertainPass {
  const { number, trend, reach, level } = pass;
  const turns = recorder.turnsOf(number);
  const { count, position, value, type } = trimPoints(turns);
  return {
    number,
    turns: { count, value, position, certainBy: turns.certainBy.subarray(0, count), type },
    trend,
    firstRow: recorder.firstRows.at(number - 1) ?? NONE,
    reach: reach?.value ?? NaN,
    reachPosition: reach?.position ?? NONE,
    level: level?.value ?? NaN,
    levelPosition: level?.position ?? NONE,
    isPastLevel: tracker.isPastLevel(pass),
  };
}

/** @param earlier That of the series' first rows, to go on from. */
export function* sweep(series: Series, parameters: TrendParameters, earlier?: Sweep): Steps<Sweep> {
  const recorder = new TurnRecorder(likelyWindowCount(series, parameters.window), earlier?.passes);
  const tracker = new Tracker(parameters, recorder, earlier?.tracker.state);
  const taken = tracker.rowCount;
  yield* inSteps(series.times.length - taken, (start, end) => tracker.addRows(series, taken + start, taken + end));
  return { passes: tracker.present.map((pass) => certainPass(pass, tracker, recorder)), tracker };
}
