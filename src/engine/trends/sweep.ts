// Keeps every certain turn that a tracker finds in its sweep over a series, as columns.
import { columnMaker, withRoom } from '../columns';
import { NONE } from '../series';
import type { Point } from './fhls';
import type { MethodListener } from './method';
import { type TurningPoints, trimPoints } from './reversals';
import type { TrackedPass, Tracker, TrackerListener, Turn } from './tracker';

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

export class TurnRecorder implements TrackerListener {
  private readonly turns: Turns[] = [];
  /** Of each pass that has a trend. */
  private readonly firstRows: number[] = [];

  /** @param earlier Its turns are copied, to go on from. */
  constructor(
    private readonly windowCount: number,
    readonly method: MethodListener | undefined,
    earlier: CertainPass[] = [],
  ) {
    for (const { trend, turns, firstRow } of earlier) {
      if (trend === 0) continue;
      this.turns.push(withRoom(turns, allocateTurns));
      this.firstRows.push(firstRow);
    }
  }

  onTurn({ pass, type, point, certainBy }: Turn): void {
    if (pass > this.turns.length) this.addPass(certainBy);
    let turns = this.turns[pass - 1];
    if (turns.count === turns.type.length) turns = this.turns[pass - 1] = withRoom(turns, allocateTurns);
    const index = turns.count++;
    turns.position[index] = point.position;
    turns.value[index] = point.value;
    turns.type[index] = type;
    turns.certainBy[index] = certainBy.position;
  }

  onState({ number }: TrackedPass, by: Point): void {
    if (number > this.turns.length) this.addPass(by);
  }

  /** Pass 1, and each later pass that has a trend. */
  finish(tracker: Tracker): CertainPass[] {
    return tracker.present.map((pass) => {
      const { number, trend, reach, level } = pass;
      const turns = this.turns.at(number - 1) ?? allocateTurns(0);
      const { count, position, value, type } = trimPoints(turns);
      return {
        number,
        turns: { count, value, position, certainBy: turns.certainBy.subarray(0, count), type },
        trend,
        firstRow: this.firstRows.at(number - 1) ?? NONE,
        reach: reach.value,
        reachPosition: reach.position,
        level: level.value,
        levelPosition: level.position,
        isPastLevel: tracker.isPastLevel(pass),
      };
    });
  }

  private addPass(by: Point): void {
    // A pass seldom has more than half the turns of the one below.
    this.turns.push(allocateTurns(this.windowCount >> this.turns.length));
    this.firstRows.push(by.position);
  }
}
