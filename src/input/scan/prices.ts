// Rules on the prices of one row. The kernel has the same in `extras.ts`.

/**
 * Whether a row's value has to stand for its High and its Low: one of them is missing (NaN), or both are 0 beside a
 * value that is not, as on a day without trades.
 */
export function lacksRange(value: number, high: number, low: number): boolean {
  return Number.isNaN(high) || Number.isNaN(low) || (high === 0 && low === 0 && value !== 0);
}

/** NaN where the closes give none. */
export function adjustmentFactor(adjusted: number, close: number): number {
  const factor = adjusted / close;
  return factor > 0 && factor < Infinity ? factor : NaN;
}

/** An Open that equals the close has to equal the adjusted close, since their order says which extreme came first. */
export function adjustedOpen(open: number, adjusted: number, close: number): number {
  return open === close ? adjusted : open * adjustmentFactor(adjusted, close);
}
