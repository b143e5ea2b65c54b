import type { Series } from '../../engine/series';
import { type Statistics, averageAt } from '../../engine/statistics/range-statistics';
import type { Polyline, Scene } from '../../protocol/chart';
import type { QueryOf } from '../../protocol/queries';
import type { View } from '../../protocol/view';
import type { AnalysisContext } from '../analysis/analysis-context';
import { Memo, perObject, revisionOf } from '../analysis/memo';
import { startsLater } from '../tables/known';
import { focusPassOf } from './focus-pass';
import { type Known, knownIn } from './known';
import { labelsOf } from './labels';
import { rangesOf } from './ranges';
import type { Ruler } from './ruler';
import { barsWithin, passesWithin } from './scene-passes';
import { sceneStatementOf } from './statement';
import { gapsWithin, suspectsSeen, suspectsWithin } from './suspects';
import { type RowSpan, extremeWithin, highsOf, lowsOf, thin } from './thinning';
import { ticksOf } from './ticks';

/** Marks are sent for this share of a viewport on either side of it too, so that dragging never shows an edge. */
const MARGIN = 0.3;
const MAX_PIXELS = 2000;
const OUTLINE_PIXELS = 800;

/** The rows that are drawn stay the same when only the analysis changes. */
const drawnRows = perObject<Series, Memo<number[]>>(() => new Memo());

function polyline(positions: number[], values: Float64Array, ruler: Ruler): Polyline {
  return { x: positions.map(ruler.xOf), y: positions.map((position) => values[position]) };
}

/** JSON has no NaN, and the last digits of a sum only make the message longer. */
function numberOrNull(value: number): number | null {
  return Number.isFinite(value) ? Number(value.toPrecision(12)) : null;
}

function candlesAt({ candles }: Known, positions: number[]): Scene['candles'] {
  if (!candles) return undefined;
  const { high, low, open, hasClose } = candles;
  const isEveryRow = positions[positions.length - 1] - positions[0] === positions.length - 1;
  return {
    high: positions.map((position) => high[position]),
    low: positions.map((position) => low[position]),
    open: open && isEveryRow ? positions.map((row) => (Number.isNaN(open[row]) ? null : open[row])) : undefined,
    hasClose,
    isEveryRow,
  };
}

function rollingAt(rolling: Statistics, positions: number[]): Scene['rolling'] {
  return {
    average: positions.map((position) => numberOrNull(averageAt(rolling, position))),
    min: positions.map((position) => numberOrNull(rolling.min[position])),
    max: positions.map((position) => numberOrNull(rolling.max[position])),
  };
}

function volumeWithin(known: Known, stretch: RowSpan, volumes: Float64Array): Polyline {
  const positions = thin(known, stretch, volumes).filter((position) => !Number.isNaN(volumes[position]));
  return polyline(positions, volumes, known.ruler);
}

function widestText({ display, last }: Known, whole: Series): string {
  const highest = highsOf(whole)[extremeWithin(highsOf(whole), 1, 0, last + 1)];
  const lowest = lowsOf(whole)[extremeWithin(lowsOf(whole), -1, 0, last + 1)];
  const [high, low] = [display.brief(highest), display.brief(lowest)];
  return high.length >= low.length ? high : low;
}

function lastRowOf({ series, display, ruler, last }: Known): Scene['last'] {
  const [y, time] = [series.values[last], series.times[last]];
  const label = display.time(time);
  return {
    x: ruler.xOf(last),
    y,
    time,
    label,
    when: display.whenAt(last),
    value: display.value(y),
    text: display.brief(y),
  };
}

export function outlineOf(context: AnalysisContext, view: View): Polyline {
  const known = knownIn(context, view);
  const { ruler, last } = known;
  const { values } = context.shown;
  const all = { from: ruler.xOf(0), to: ruler.xOf(last), pixels: OUTLINE_PIXELS };
  return polyline(thin(known, all, values, values), values, ruler);
}

export function sceneOf(context: AnalysisContext, query: QueryOf<'scene'>): Scene {
  const { view, from, to, width, barPass } = query;
  const whole = context.shown;
  const known = knownIn(context, view);
  const { series, analysis, display, ruler, last } = known;
  const margin = (to - from) * MARGIN;
  const pixels = Math.max(1, Math.min(width, MAX_PIXELS)) * (1 + 2 * MARGIN);
  const stretch = { from: from - margin, to: to + margin, pixels };
  const covered = Math.min(stretch.to, ruler.xOf(last)) - Math.max(stretch.from, ruler.xOf(0));
  // The pixels that the known points take up; never so few that a handful of marks is too many.
  const room = Math.max(40, (pixels * covered) / (stretch.to - stretch.from) || 0);

  const thinned = drawnRows(whole).get([from, to, pixels, last, view.trueTime], () =>
    thin(known, stretch, highsOf(whole), lowsOf(whole)),
  );
  const gaps = gapsWithin(known, stretch);
  const gapEnds = gaps.flatMap(({ position }) => [position - 1, position]);
  const positions = gaps.length > 0 ? [...new Set([...thinned, ...gapEnds])].sort((a, b) => a - b) : thinned;
  const passes = passesWithin(known, stretch, room);
  const focusPass = focusPassOf(known, query);
  const rolling = context.rolling(view);
  const { bars } = analysis.passes[Math.max(1, Math.min(barPass, analysis.passes.length)) - 1];
  const knownTime = context.series.length > 1 ? view.knownTime : undefined;
  return {
    pointsRevision: revisionOf(whole),
    line: polyline(positions, series.values, ruler),
    candles: candlesAt(known, positions),
    rolling: rolling && rollingAt(rolling, positions),
    volume: whole.volumes && volumeWithin(known, stretch, whole.volumes),
    bars: barsWithin(bars, ruler, stretch, room),
    passes,
    focusPass,
    statement: sceneStatementOf(known),
    isRatio: display.isRatio,
    labels: labelsOf(known, passes.slice(focusPass - 1), query),
    gaps,
    suspects: suspectsWithin(known, stretch),
    suspectsSeen: suspectsSeen(known),
    droppedSpikes: view.known === undefined ? whole.droppedSpikes : undefined,
    ranges: rangesOf(known),
    ticks: ticksOf(series, ruler, stretch),
    times: [ruler.timeAt(from), ruler.timeAt(to)],
    period: `${display.timeAt(ruler.nearest(from))} – ${display.timeAt(ruler.nearest(to))}`,
    last: lastRowOf(known),
    knownLabel: display.timeUpTo(knownTime ?? series.times[last]),
    startsLater: startsLater(context, view),
    decimals: display.decimals,
    widestText: widestText(known, whole),
  };
}
