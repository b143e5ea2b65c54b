import type { Series } from '../../engine/series';
import type { Steps } from '../../engine/steps';
import { DataError } from '../../errors';
import { Display } from '../../output/display';
import { type ComparedRow, type Comparison, MAX_COMPARED } from '../../protocol/compare';
import type { QueryOf } from '../../protocol/queries';
import type { View } from '../../protocol/view';
import type { AnalysisContext } from '../analysis/analysis-context';
import { knownIn } from '../chart/known';
import { rulerOf } from '../chart/ruler';
import { sceneOf } from '../chart/scene';
import { ticksOf } from '../chart/ticks';
import { areComparable, knownTimeOf } from '../tables/known';

const SIDE_ROOM = 0.015;
/** At the deepest zoom, about this many rows of the densest series are in view. */
const MIN_ROWS_IN_VIEW = 2;

interface Compared {
  /** With this series on show. */
  context: AnalysisContext;
  view: View;
  /** Its known rows; absent before it has begun. */
  known?: Series;
}

function contextsOf(context: AnalysisContext, names: string[]): AnalysisContext[] {
  const named = [...new Set(names)].flatMap((name) => context.forSeries(name) ?? []);
  if (named.length > 1) return named;
  const first = context.series.slice(0, MAX_COMPARED).flatMap(({ name }) => context.forSeries(name) ?? []);
  return [...new Set([...named, ...first])].slice(0, MAX_COMPARED);
}

function* comparedIn(context: AnalysisContext, names: string[], shownView: View): Steps<Compared[]> {
  const time = knownTimeOf(context, shownView);
  const view = { trueTime: true, known: time };
  const contexts = contextsOf(context, names);
  const reference = time === undefined ? contexts[0].shown : context.shown;
  const compared: Compared[] = [];
  for (const own of contexts) {
    if (!areComparable(own.shown, reference))
      throw new DataError({ code: 'noSharedAxis', names: [reference.name, own.shown.name] });
    const hasBegun = time === undefined || own.shown.times[0] <= time;
    const analysis = hasBegun ? yield* own.analysisSteps(view) : undefined;
    compared.push({ context: own, view, known: analysis?.series });
  }
  return compared;
}

/** A series of two rows that spans them all, on the clock of the one with the finest times. */
function spanOf(compared: Compared[]): Series {
  const known = compared.flatMap((one) => one.known ?? []);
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

export function* comparisonOf(context: AnalysisContext, query: QueryOf<'compare'>): Steps<Comparison> {
  const { width, isLog } = query;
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
  const rowCounts = compared.map(({ known }) => (known ? rowsOver(end - start, known) : 0));
  return {
    panes: compared.map(({ context: own, view, known }) => ({
      name: own.shown.name,
      scene: known && { ...sceneOf(own, { type: 'scene', view, from, to, width, barPass: 1, isLog }), ticks },
    })),
    extent,
    maxZoom: Math.max(1, Math.max(...rowCounts) / MIN_ROWS_IN_VIEW),
    period: `${timeText(from)} – ${timeText(to)}`,
  };
}

export function* rowsAt(context: AnalysisContext, query: QueryOf<'compareAt'>): Steps<(ComparedRow | null)[]> {
  const compared = yield* comparedIn(context, query.names, query.view);
  const time = rulerOf(spanOf(compared), true).timeAt(query.time);
  return compared.map(({ context: own, view, known }) => {
    if (!known || time < known.times[0] || time > known.times[known.times.length - 1]) return null;
    const { display, ruler } = knownIn(own, view);
    const position = ruler.nearest(time);
    const y = known.values[position];
    return { x: known.times[position], y, time: display.timeAt(position), value: display.value(y) };
  });
}
