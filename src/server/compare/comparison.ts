import type { Series } from '../../engine/series';
import type { Steps } from '../../engine/steps';
import { certainPasses } from '../../engine/trends/certainty';
import { DataError } from '../../errors';
import { Display } from '../../output/display';
import type { RecentRange, Scene } from '../../protocol/chart';
import { type ComparedRow, type Comparison, MAX_COMPARED } from '../../protocol/compare';
import type { QueryOf } from '../../protocol/queries';
import type { View } from '../../protocol/view';
import type { AnalysisContext } from '../analysis/analysis-context';
import { focusPassOf } from '../chart/focus-pass';
import { type Known, knownIn } from '../chart/known';
import { rangesOf } from '../chart/ranges';
import { rulerOf } from '../chart/ruler';
import { sceneOf } from '../chart/scene';
import { ticksOf } from '../chart/ticks';
import { areComparable, knownTimeOf } from '../tables/known';
import { Rebasing } from './rebasing';

const SIDE_ROOM = 0.015;
/** At the deepest zoom, about this many rows of the densest series are in view. */
const MIN_ROWS_IN_VIEW = 2;

interface Compared {
  /** With this series on show. */
  context: AnalysisContext;
  view: View;
  /** Absent before it has begun. */
  known?: Known;
}

function contextsOf(context: AnalysisContext, names: string[]): AnalysisContext[] {
  const named = [...new Set(names)].flatMap((name) => context.forSeries(name) ?? []);
  if (named.length > 1) return named;
  const first = context.series.slice(0, MAX_COMPARED).flatMap(({ name }) => context.forSeries(name) ?? []);
  return [...new Set([...named, ...first])].slice(0, MAX_COMPARED);
}

function* comparedIn(context: AnalysisContext, names: string[], shownView: View): Steps<Compared[]> {
  const time = knownTimeOf(context, shownView);
  const view = { trueTime: true, known: time, changes: shownView.changes };
  const contexts = contextsOf(context, names);
  const reference = time === undefined ? contexts[0].shown : context.shown;
  const compared: Compared[] = [];
  for (const own of contexts) {
    if (!areComparable(own.shown, reference))
      throw new DataError({ code: 'noSharedAxis', names: [reference.name, own.shown.name] });
    const hasBegun = time === undefined || own.shown.times[0] <= time;
    if (hasBegun) yield* own.analysisSteps(view);
    compared.push({ context: own, view, known: hasBegun ? knownIn(own, view) : undefined });
  }
  return compared;
}

/** A series of two rows that spans them all, on the clock of the one with the finest times. */
function spanOf(compared: Compared[]): Series {
  const known = compared.flatMap((one) => one.known?.series ?? []);
  const { context, view } = compared[0];
  const starts = known.map(({ times }) => times[0]);
  const ends = known.map(({ times }) => times[times.length - 1]);
  const times = known.length > 0 ? [Math.min(...starts), Math.max(...ends)] : [view.known ?? 0, view.known ?? 0];
  const { axis, zone } = known.find((one) => one.axis.kind !== 'date') ?? context.shown;
  return { name: '', axis, zone, times: Float64Array.from(times), values: new Float64Array(2) };
}

/** How many rows a series would have if it went on at its own pace for this long. */
function rowsOver(length: number, { times }: Series): number {
  const own = times[times.length - 1] - times[0];
  return own > 0 ? (times.length * length) / own : 1;
}

function rebasingOf(begun: Known[], { times: [start, end] }: Series, [from, to] = [start, end]): Rebasing {
  return new Rebasing(begun, [Math.max(from, start), Math.min(to, end)]);
}

/** Those that suit the longest series, counted back from the latest row of any. */
function rangesUpTo(end: number, begun: Known[]): RecentRange[] {
  const lengthOf = ({ series: { times }, last }: Known): number => times[last] - times[0];
  const longest = begun.toSorted((a, b) => lengthOf(b) - lengthOf(a)).at(0);
  if (!longest) return [];
  const shift = end - longest.series.times[longest.last];
  return rangesOf(longest).map((range) => ({ ...range, from: range.from + shift }));
}

/** A series that is too short for the pass shows no other in its place. */
function focusedOn(pass: number, scene: Scene): Scene {
  if (scene.focusPass === pass) return scene;
  const passes = Array.from({ length: pass }, (_, index) => scene.passes[index] ?? { number: index + 1, turns: [] });
  return { ...scene, passes, focusPass: pass, labels: [] };
}

export function* comparisonOf(context: AnalysisContext, query: QueryOf<'compare'>): Steps<Comparison> {
  const { width, isLog, pickedPass } = query;
  const compared = yield* comparedIn(context, query.names, query.view);
  const span = spanOf(compared);
  const [start, end] = span.times;
  const room = (end - start) * SIDE_ROOM || 1;
  const extent: [number, number] = [start - room, end + room];
  const [from, to] = query.range ?? extent;
  const ruler = rulerOf(span, true);
  // A view's width to either side, so that dragging never shows an edge.
  const ticks = ticksOf(span, ruler, { from: 2 * from - to, to: 2 * to - from, pixels: 3 * width });
  const display = new Display(span);
  const timeText = (x: number): string => {
    const text = display.time(Math.round(ruler.timeAt(x)));
    return span.axis.kind === 'date' ? text.split(' ')[0] : text.replace(/\.\d+/, '');
  };
  const begun = compared.flatMap(({ known }) => known ?? []);
  const rowCounts = begun.map(({ series }) => rowsOver(end - start, series));
  const sceneQuery = { type: 'scene', view: compared[0].view, from, to, width, barPass: 1, isLog } as const;
  const pass = pickedPass || Math.max(1, ...begun.map((known) => focusPassOf(known, sceneQuery)));
  const rebasing = rebasingOf(begun, span, query.range);
  return {
    panes: compared.map(({ context: own, known }) => ({
      name: own.shown.name,
      scene: known && focusedOn(pass, { ...sceneOf(own, { ...sceneQuery, pickedPass: pass }), ticks }),
      rebased: known && rebasing.of(known),
    })),
    isRatio: rebasing.isRatio,
    pass,
    passCount: Math.max(pass, ...begun.map(({ analysis }) => certainPasses(analysis).length)),
    ranges: rangesUpTo(end, begun),
    end,
    extent,
    maxZoom: Math.max(1, Math.max(...rowCounts) / MIN_ROWS_IN_VIEW),
    period: `${timeText(from)} – ${timeText(to)}`,
  };
}

export function* rowsAt(context: AnalysisContext, query: QueryOf<'compareAt'>): Steps<(ComparedRow | null)[]> {
  const compared = yield* comparedIn(context, query.names, query.view);
  const span = spanOf(compared);
  const time = rulerOf(span, true).timeAt(query.time);
  const begun = compared.flatMap(({ known }) => known ?? []);
  const rebasing = rebasingOf(begun, span, query.range);
  return compared.map(({ known }) => {
    if (!known || time < known.series.times[0] || time > known.series.times[known.last]) return null;
    const { series, display, ruler } = known;
    const position = ruler.nearest(time);
    const [x, y] = [series.times[position], series.values[position]];
    return { x, y, time: display.time(x), value: display.value(y), change: rebasing.changeAt(known, position) };
  });
}
