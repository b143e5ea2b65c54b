import { NONE } from '../series';
import { type Steps, finish } from '../steps';
import type { Analysis } from './analysis';
import type { CertainPass } from './sweep';

/** Pass 1, and each later pass that has a trend. */
export function certainPasses(analysis: Analysis): CertainPass[] {
  return analysis.sweep.passes;
}

/** The same, for a caller that will also ask when each turn was confirmed. One run then finds both. */
export function certainAndConfirmed(analysis: Analysis): CertainPass[] {
  return finish(analysis.sweepSteps('reversals')).passes;
}

export function* certaintySteps(analysis: Analysis): Steps<CertainPass[]> {
  return (yield* analysis.sweepSteps()).passes;
}

/** The row that confirmed a pass's turn, or `NONE` while it is only certain. */
export function turnConfirmedBy({ reversals }: Analysis, pass: number, turn: number): number {
  return reversals.at(pass - 1)?.confirmedBy[turn] ?? NONE;
}
