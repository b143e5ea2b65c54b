import type { Analysis } from './analysis';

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
  return analysis.sweep.tracker.pending.map(({ pass, type, point: { position, value } }) => ({
    pass,
    position,
    value,
    type,
  }));
}
