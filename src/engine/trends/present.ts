import type { Analysis } from './analysis';
import { certainPasses } from './certainty';
import { percentChange } from './legs';
import type { CertainPass } from './sweep';

export interface RowValue {
  position: number;
  value: number;
}

/** Where a pass stands at the end of the series, by what is certain. */
export interface Present {
  /** The pass, from 1. */
  number: number;
  /** +1 rising, −1 falling, 0 not yet known. */
  trend: number;
  /** Its last certain reversal, with the row that made it certain. */
  since?: RowValue & { type: number; certainBy: number };
  /** How far the present leg has surely gone. */
  reach?: RowValue;
  /** A window that closes past this value ends the trend. */
  level?: RowValue;
  /** Whether the open window has gone past the level, so that its close will make a reversal certain. */
  isPastLevel: boolean;
  /** From `since` to the last row's value; NaN without it. */
  change: number;
  changePercent: number;
}

function presentOfPass(analysis: Analysis, pass: CertainPass): Present {
  const { number, turns, trend, level } = pass;
  if (trend === 0) return { number, trend, isPastLevel: false, change: NaN, changePercent: NaN };
  const { values } = analysis.series;
  const turn = turns.count - 1;
  const from = turn < 0 ? NaN : turns.value[turn];
  const to = values[values.length - 1];
  return {
    number,
    trend,
    since:
      turn < 0
        ? undefined
        : { position: turns.position[turn], value: from, type: turns.type[turn], certainBy: turns.certainBy[turn] },
    reach: { position: pass.reachPosition, value: pass.reach },
    level: Number.isNaN(level) ? undefined : { position: pass.levelPosition, value: level },
    isPastLevel: pass.isPastLevel,
    change: to - from,
    changePercent: percentChange(from, to),
  };
}

/** Pass 1, and each later pass that has a trend. */
export function presentOf(analysis: Analysis): Present[] {
  return certainPasses(analysis).map((pass) => presentOfPass(analysis, pass));
}
