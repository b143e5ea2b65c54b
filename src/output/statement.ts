// The statement of the present, in the phrases that the editor and the CLI's summary share.
import type { Series } from '../engine/series';
import { finish } from '../engine/steps';
import type { Analysis } from '../engine/trends/analysis';
import type { Bars } from '../engine/trends/bars';
import { certainPasses } from '../engine/trends/certainty';
import { type PendingTurn, pendingTurns } from '../engine/trends/pending';
import { type RowValue, type Present, presentOf } from '../engine/trends/present';
import { TOP, typeName } from '../engine/trends/reversals';
import type { CertainPass } from '../engine/trends/sweep';
import { type WindowSpec, formatWindow } from '../engine/windows/window-spec';
import type { Display } from './display';
import { gapsOf } from './suspects';

/** A value that this share of the bars touch and none passes is a floor or a ceiling, as 0 is for rainfall. */
const MIN_SHARE_AT_LIMIT = 0.1;
const MIN_BARS_AT_LIMIT = 4;

export interface PassStatement {
  number: number;
  /** +1 rising, −1 falling, 0 not yet known. */
  trend: number;
  turnCount: number;
  /** The length of its usual leg, such as `6 months`; absent before its first turn. */
  scale?: string;
  /** Where the trend began: at the last certain turn or, before the first, at the high or the low that it left. */
  since?: { type: 'top' | 'bottom' | 'high' | 'low'; time: string; value: string; certainAt?: string };
  /** From there to the last row: `+28.5%`, and `+1.8 a year`. */
  change?: string;
  rate?: string;
  /** Stands for both where they would say nothing. */
  remark?: string;
  /** What would end the trend: `turns up above 3,386.15` or, while a turn is pending, `turns up if this week closes here`. */
  ending?: string;
  isPending: boolean;
  /** While a turn is pending, what the ending would say otherwise. */
  levelEnding?: string;
}

/**
 * The series' span shared among a pass's legs, so it grows with the pass. It is a time or, on an index, rows. Outages do
 * not count, since no turn can be seen in them.
 */
export function usualLegLength(series: Series, turnCount: number): number {
  const { times, axis } = series;
  const last = times.length - 1;
  const outages = gapsOf(series).reduce((sum, { position, previous }) => sum + times[position] - times[previous], 0);
  return (axis.kind === 'index' ? last : times[last] - times[0] - outages) / (turnCount + 1);
}

/** Where a pass's first leg began: at the lowest value before its first top, or the highest before its first bottom. */
export function originOf({ first: { bars } }: Analysis, pass: CertainPass): RowValue & { isTop: boolean } {
  const { turns, trend, reachPosition } = pass;
  const isTop = turns.count > 0 ? turns.type[0] !== TOP : trend < 0;
  const end = turns.count > 0 ? turns.position[0] : reachPosition;
  const [positions, values, sign] = isTop ? [bars.high, bars.highValue, 1] : [bars.low, bars.lowValue, -1];
  let best = 0;
  for (let bar = 1; bar < bars.count && bars.start[bar] <= end; bar++) {
    if (positions[bar] <= end && sign * values[bar] > sign * values[best]) best = bar;
  }
  return { position: positions[best], value: values[best], isTop };
}

/** Whether a level is one that the series rests on and never passes. */
export function isLimit(bars: Bars, trend: number, level: number): boolean {
  const values = trend > 0 ? bars.lowValue : bars.highValue;
  let touches = 0;
  for (let bar = bars.count - 1; bar >= 0; bar--) {
    if (trend * values[bar] < trend * level) return false;
    if (values[bar] === level) touches++;
  }
  return touches >= Math.max(MIN_BARS_AT_LIMIT, MIN_SHARE_AT_LIMIT * bars.count);
}

/** What people call one window: `week`. */
function windowName(window: WindowSpec): string {
  if (window.kind === 'session') return 'session';
  return /^1 ([a-z]+)$/.exec(formatWindow(window))?.[1] ?? 'window';
}

/** `turns down if this week closes here`, for the pending turns of one pass. */
export function pendingText(pending: Pick<PendingTurn, 'type'>[], window: WindowSpec): string {
  const ways = pending.map(({ type }) => (type === TOP ? 'down' : 'up'));
  return `turns ${ways.join(' and back ')} if this ${windowName(window)} closes here`;
}

function levelText({ first }: Analysis, { trend, level }: Present, display: Display): string | undefined {
  if (!level) return undefined;
  if (isLimit(first.bars, trend, level.value))
    return trend > 0 ? 'turns down on a peak below the last' : 'turns up on a trough above the last';
  return `turns ${trend > 0 ? 'down below' : 'up above'} ${display.value(level.value)}`;
}

function moveOf(start: RowValue, reach: RowValue, last: RowValue, display: Display): Partial<PassStatement> {
  if (start.value === last.value)
    return { remark: `reached ${display.value(reach.value)}, back at ${display.value(last.value)}` };
  const change = display.change(start.value, last.value);
  if (change) return { change, rate: display.rate(start, last) };
  const why = start.value > 0 ? 'to below zero' : start.value < 0 ? 'from below zero' : 'from zero';
  return { remark: `${display.difference(start.value, last.value)}, ${why}` };
}

function trendOf(analysis: Analysis, { number, since, reach }: Present, display: Display): Partial<PassStatement> {
  if (!reach) return {};
  const { values } = analysis.series;
  const last = { position: values.length - 1, value: values[values.length - 1] };
  const start = since ?? originOf(analysis, certainPasses(analysis)[number - 1]);
  return {
    since: {
      type: 'type' in start ? typeName(start.type) : start.isTop ? 'high' : 'low',
      time: display.briefTimeAt(start.position, last.position),
      value: display.value(start.value),
      certainAt: since && display.briefTimeAt(since.certainBy, last.position),
    },
    ...moveOf(start, reach, last, display),
  };
}

/** Pass 1, and each later pass that has a trend. */
export function statementOf(analysis: Analysis, display: Display): PassStatement[] {
  // The wording needs the bars too, and one run finds both.
  const { passes } = finish(analysis.sweepSteps('bars'));
  const allPending = pendingTurns(analysis);
  return presentOf(analysis).map((present) => {
    const { number, trend } = present;
    const turnCount = passes[number - 1].turns.count;
    const legLength = usualLegLength(analysis.series, turnCount);
    const pending = allPending.filter(({ pass }) => pass === number);
    const isPending = pending.length > 0;
    return {
      number,
      trend,
      turnCount,
      scale: turnCount > 0 && legLength > 0 ? display.length(legLength) : undefined,
      ...trendOf(analysis, present, display),
      ending: isPending ? pendingText(pending, analysis.parameters.window) : levelText(analysis, present, display),
      isPending,
      levelEnding: isPending ? levelText(analysis, present, display) : undefined,
    };
  });
}
