import { NONE } from '../series';
import type { Steps } from '../steps';
import type { Analysis } from './analysis';
import type { CertainPass } from './sweep';

/** Pass 1, and each later pass that has a trend. */
export function certainPasses(analysis: Analysis): CertainPass[] {
  return analysis.sweep.passes;
}

export function* certaintySteps(analysis: Analysis): Steps<CertainPass[]> {
  return (yield* analysis.sweepSteps()).passes;
}

/** The row that confirmed a pass's turn, or `NONE` while it is only certain. */
export function turnConfirmedBy({ passes }: Analysis, pass: number, turn: number): number {
  return passes.at(pass - 1)?.reversals.confirmedBy[turn] ?? NONE;
}
