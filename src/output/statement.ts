// The statement of the present, in the phrases that the editor and the CLI's summary share.
import type { Series } from '../engine/series';
import type { Analysis } from '../engine/trends/analysis';
import { certainPasses } from '../engine/trends/certainty';
import type { Turns } from '../engine/trends/sweep';
import { medianLength } from '../engine/trends/legs';
import { presentOf } from '../engine/trends/present';
import { typeName } from '../engine/trends/reversals';
import { countOf } from '../messages/text';
import { type Display, roughDuration } from './display';

export interface PassStatement {
  number: number;
  /** +1 rising, −1 falling, 0 not yet known. */
  trend: number;
  turnCount: number;
  /** The length of its usual leg, such as `6 months`; absent before its first whole leg. */
  scale?: string;
  /** The same as a number: a time or, on an index, rows. */
  legLength?: number;
  /** The turn that began the trend, when that became certain, and the change from it to the last row. */
  since?: { type: 'top' | 'bottom'; time: string; value: string; certainAt: string; change: string };
  /** `3,386.15`. */
  level?: string;
  /** Whether the open window is already past the level. */
  isPastLevel: boolean;
}

function scaleOf(series: Series, turns: Turns): Pick<PassStatement, 'scale' | 'legLength'> {
  const length = medianLength(series, turns);
  if (!(length > 0)) return {};
  const scale = series.axis.kind === 'index' ? countOf(Math.round(length), 'row') : roughDuration(length);
  return { scale, legLength: length };
}

/** Pass 1, and each later pass that has a trend. */
export function statementOf(analysis: Analysis, display: Display): PassStatement[] {
  const { series } = analysis;
  const last = series.times.length - 1;
  const passes = certainPasses(analysis);
  return presentOf(analysis).map(({ number, trend, since, level, isPastLevel }) => ({
    number,
    trend,
    turnCount: passes[number - 1].turns.count,
    ...scaleOf(series, passes[number - 1].turns),
    since: since && {
      type: typeName(since.type),
      time: display.briefTimeAt(since.position, last),
      value: display.value(since.value),
      certainAt: display.briefTimeAt(since.certainBy, last),
      change: display.change(since.value, series.values[last]),
    },
    level: level && display.value(level.value),
    isPastLevel,
  }));
}
