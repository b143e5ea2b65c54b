import { NONE } from '../series';
import { type Steps, finish } from '../steps';
import type { Analysis } from './analysis';
import { type CertainPass, sweep } from './sweep';

const known = new WeakMap<Analysis, CertainPass[]>();

/** Pass 1, and each later pass that has a trend. It is worked out once for an analysis, when first asked for. */
export function* certaintySteps(analysis: Analysis): Steps<CertainPass[]> {
  const found = known.get(analysis) ?? (yield* sweep(analysis));
  known.set(analysis, found);
  return found;
}

export function certainPasses(analysis: Analysis): CertainPass[] {
  return known.get(analysis) ?? finish(certaintySteps(analysis));
}

/** The row that confirmed a pass's turn, or `NONE` while it is only certain. */
export function turnConfirmedBy({ passes }: Analysis, pass: number, turn: number): number {
  return passes.at(pass - 1)?.reversals.confirmedBy[turn] ?? NONE;
}
