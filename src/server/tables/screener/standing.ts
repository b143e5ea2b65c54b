// Where one series stands. Only a few numbers are kept of its analysis, so that 100,000 series fit.
import type { Series } from '../../../engine/series';
import type { Steps } from '../../../engine/steps';
import type { Analysis } from '../../../engine/trends/analysis';
import { type TrendHistory, trendHistory } from '../../../engine/trends/breadth';
import { certaintySteps } from '../../../engine/trends/certainty';
import { medianLength } from '../../../engine/trends/legs';
import { pendingTurns } from '../../../engine/trends/pending';
import { presentOf } from '../../../engine/trends/present';
import { pendingText, usualLegLength } from '../../../output/statement';
import type { Analyses } from '../../analysis/analyses';
import { Memo, perObject } from '../../analysis/memo';
import { type Doubt, doubtOf } from '../../chart/doubt';

const RECENT_LEGS = 6;

/** A number that a pass does not have is NaN. */
export interface PassStanding {
  trend: number;
  /** The positions of the last turn, and of the row that made it certain. */
  turn: number;
  certainBy: number;
  turnValue: number;
  level: number;
  /** `turns down if this week closes here`. */
  pending?: string;
  /** Two lengths of its usual leg: a time or, on an index, rows. */
  scale: number;
  medianLength: number;
  /** The position at which its last few legs start. */
  recent: number;
  doubt?: Doubt;
}

export interface Standing {
  /** The known rows. */
  series: Series;
  passes: PassStanding[];
  history: TrendHistory;
}

const NO_PASS: PassStanding = {
  trend: 0,
  turn: NaN,
  certainBy: NaN,
  turnValue: NaN,
  level: NaN,
  scale: NaN,
  medianLength: NaN,
  recent: 0,
};

export function passOf({ passes }: Standing, pass: number): PassStanding {
  return passes.at(pass - 1) ?? NO_PASS;
}

export function lastTimeOf({ series: { times } }: Standing): number {
  return times[times.length - 1];
}

function* standingIn(analysis: Analysis): Steps<Standing> {
  const { series } = analysis;
  const certain = yield* certaintySteps(analysis);
  const allPending = pendingTurns(analysis);
  const passes = presentOf(analysis).map(({ number, trend, since, level }) => {
    const { turns } = certain[number - 1];
    const pending = allPending.filter(({ pass }) => pass === number);
    return {
      trend,
      turn: since?.position ?? NaN,
      certainBy: since?.certainBy ?? NaN,
      turnValue: since?.value ?? NaN,
      level: level?.value ?? NaN,
      pending: pending.length > 0 ? pendingText(pending, analysis.parameters.window) : undefined,
      scale: turns.count > 0 ? usualLegLength(series, turns.count) : NaN,
      medianLength: medianLength(series, turns),
      recent: turns.position[turns.count - RECENT_LEGS] ?? 0,
      doubt: doubtOf(analysis, number),
    };
  });
  return { series, passes, history: trendHistory(analysis) };
}

const keptOn = perObject<Series, Memo<Standing>>(() => new Memo());

/** As of its first `rowCount` rows. It is kept on the series, so new rows of another leave it alone. */
export function* standingOf(series: Series, rowCount: number, analyses: Analyses): Steps<Standing> {
  const keys = [analyses.trends, rowCount];
  const standing = keptOn(series).peek(keys) ?? (yield* standingIn(yield* analyses.passingSteps(series, rowCount)));
  return keptOn(series).get(keys, () => standing);
}
