import { NONE } from '../series';
import { finish } from '../steps';
import { type Analysis, analysisSteps } from './analysis';
import { certainPasses } from './certainty';
import { findReversals } from './reversals';

/** A turn that would become certain if the open window closed as it stands. It may still move or vanish. */
export interface PendingTurn {
  /** From 1. */
  pass: number;
  position: number;
  value: number;
  /** `TOP` or `BOTTOM`. */
  type: number;
}

/** By pass, and then in order of time. */
export function pendingTurns(analysis: Analysis): PendingTurn[] {
  const { series, parameters, first } = analysis;
  const last = series.times.length - 1;
  const bars = { ...first.bars, confirmedBy: first.bars.confirmedBy.map((row) => (row === NONE ? last : row)) };
  const closed = finish(
    analysisSteps(series, parameters, [{ ...first, bars, reversals: finish(findReversals(bars)) }]),
  );
  return certainPasses(closed).flatMap(({ number, turns }) => {
    const certainCount = certainPasses(analysis).at(number - 1)?.turns.count ?? 0;
    return Array.from({ length: turns.count - certainCount }, (_, index) => {
      const turn = certainCount + index;
      return { pass: number, position: turns.position[turn], value: turns.value[turn], type: turns.type[turn] };
    });
  });
}
