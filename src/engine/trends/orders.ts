import type { Analysis } from './analysis';

/** One entry for each confirmed reversal of pass 1. */
export interface Orders {
  /** The highest pass in which it is a confirmed reversal. */
  order: Uint8Array;
  /** The point that confirmed it in that pass. */
  confirmedBy: Int32Array;
}

export function findOrders({ reversals: passes }: Analysis): Orders {
  const base = passes[0];
  const order = new Uint8Array(base.confirmedCount);
  const confirmedBy = new Int32Array(base.confirmedCount);
  // Where each reversal of the pass below stands among those of pass 1.
  const rows = new Int32Array(base.confirmedCount);
  for (let row = 0; row < rows.length; row++) rows[row] = row;
  for (const [index, reversals] of passes.entries()) {
    let below = 0;
    for (let reversal = 0; reversal < reversals.confirmedCount; reversal++) {
      while (base.position[rows[below]] < reversals.position[reversal]) below++;
      // A top and a bottom may share a candle.
      if (base.type[rows[below]] !== reversals.type[reversal]) below++;
      const row = (rows[reversal] = rows[below++]);
      order[row] = index + 1;
      confirmedBy[row] = reversals.confirmedBy[reversal];
    }
  }
  return { order, confirmedBy };
}
