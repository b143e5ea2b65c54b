// The turns of a pass as the editor shows them. The chart, the tables and the hovers all take them from here.
import { NONE } from '../../engine/series';
import type { Analysis } from '../../engine/trends/analysis';
import { certainPasses, turnConfirmedBy } from '../../engine/trends/certainty';
import { BOTTOM, TOP, indexOfPoint } from '../../engine/trends/reversals';

export interface Turn {
  pass: number;
  /** Among the certain turns of its pass or, if it is provisional, among the pass's reversals. */
  index: number;
  position: number;
  value: number;
  isTop: boolean;
  /** The rows that made it certain and that confirmed it; `NONE` until they come. */
  certainBy: number;
  confirmedBy: number;
}

export function certainTurn(analysis: Analysis, pass: number, index: number): Turn {
  const { position, value, type, certainBy } = certainPasses(analysis)[pass - 1].turns;
  return {
    pass,
    index,
    position: position[index],
    value: value[index],
    isTop: type[index] === TOP,
    certainBy: certainBy[index],
    confirmedBy: turnConfirmedBy(analysis, pass, index),
  };
}

/** The reversals after a pass's certain turns, unless its present leg has already gone past the first of them. */
export function provisionalTurns(analysis: Analysis, pass: number): Turn[] {
  const reversals = analysis.passes.at(pass - 1)?.reversals;
  const certain = certainPasses(analysis).at(pass - 1);
  const first = certain?.turns.count ?? 0;
  if (!reversals || first >= reversals.count) return [];
  const reachPosition = certain?.reachPosition ?? 0;
  if (pass > 1 && reversals.position[first] < reachPosition) return [];
  return Array.from({ length: reversals.count - first }, (_, offset) => {
    const index = first + offset;
    const [position, value, isTop] = [reversals.position[index], reversals.value[index], reversals.type[index] === TOP];
    return { pass, index, position, value, isTop, certainBy: NONE, confirmedBy: NONE };
  });
}

/** A point's part in each pass in which it is a turn, from pass 1 up. Without `isTop`, the higher of a candle's two. */
export function turnsAt(analysis: Analysis, position: number, isTop?: boolean): Turn[] {
  if (isTop === undefined) {
    const [tops, bottoms] = [turnsAt(analysis, position, true), turnsAt(analysis, position, false)];
    return tops.length >= bottoms.length ? tops : bottoms;
  }
  return certainPasses(analysis).flatMap(({ number, turns }) => {
    const index = indexOfPoint(turns, position, isTop ? TOP : BOTTOM);
    if (index !== NONE) return certainTurn(analysis, number, index);
    return provisionalTurns(analysis, number).filter((turn) => turn.position === position && turn.isTop === isTop);
  });
}

/** Of one point's turns, that of the highest pass in which it is certain; failing that, the first. */
export function rankingTurn(turns: Turn[]): Turn {
  return turns.findLast(({ certainBy }) => certainBy !== NONE) ?? turns[0];
}
