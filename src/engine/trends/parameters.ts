import type { WindowSpec } from '../windows/window-spec';

/** A damped oscillation barely shrinks from pass to pass, so stacking needs an end. */
export const MAX_PASSES = 32;

export type TieRule = 'standard' | 'lua';

export interface TrendParameters {
  window: WindowSpec;
  /** The most passes to run; Infinity for all. */
  passes: number;
  stackWindow: number;
  ties: TieRule;
}
