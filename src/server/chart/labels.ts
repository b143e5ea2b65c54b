// Chooses which turns of the pass in focus get a label. A label has its leg's change only where the leg's start has one too.
import type { SceneLabel, ScenePass, Vertex } from '../../protocol/chart';
import type { QueryOf } from '../../protocol/queries';
import type { Known } from './known';

const PIXELS_PER_LABEL = 60;
const MIN_LABELS = 5;
/** Two tops, or two bottoms, are too close for two labels within these pixels and this share of the height. */
const [LABEL_WIDTH, LABEL_HEIGHT] = [90, 0.12];
/** A value that more labels would have is a floor or a ceiling, such as the zero of rainfall. */
const MAX_EQUAL_LABELS = 2;

interface Candidate extends Vertex {
  /** From 0 at the lowest in view to 1 at the highest, as the value axis has them. */
  height: number;
  isSoFar: boolean;
  /** Whether it has a label however crowded the view is. */
  isKept: boolean;
}

/** The ends of a pass's legs that are in view. Tops and bottoms alternate. */
function candidatesOf({ origin, turns = [], furthest }: ScenePass, { from, to, isLog }: QueryOf<'scene'>): Candidate[] {
  const all = [origin ?? [], turns.filter(({ certainX }) => certainX !== undefined), furthest ?? []].flat();
  const vertices = all.filter(({ x }) => x >= from && x <= to);
  const scale = isLog && vertices.every(({ y }) => y > 0) ? Math.log : Number;
  const values = vertices.map(({ y }) => scale(y));
  const [least, most] = [Math.min(...values), Math.max(...values)];
  // The statement names the turn that began the present leg.
  const kept = [
    vertices[values.lastIndexOf(least)],
    vertices[values.lastIndexOf(most)],
    ...(furthest ? all.slice(-2) : []),
  ];
  return vertices.map((vertex, index) => ({
    ...vertex,
    height: (values[index] - least) / (most - least || 1),
    isSoFar: vertex === furthest,
    isKept: kept.includes(vertex),
  }));
}

/** Takes out the smallest legs until the rest are few and far enough apart. Tops and bottoms still alternate. */
function simplified(candidates: Candidate[], most: number, nearX: number): Candidate[] {
  const rest = [...candidates];
  const isCrowded = (a?: Candidate, b?: Candidate): boolean =>
    a !== undefined && b !== undefined && b.x - a.x < nearX && Math.abs(a.height - b.height) < LABEL_HEIGHT;
  for (;;) {
    let smallest: { start: number; count: number; size: number } | undefined;
    for (let leg = 0; leg < rest.length - 1; leg++) {
      const size = Math.abs(rest[leg + 1].height - rest[leg].height);
      if (smallest && size >= smallest.size) continue;
      const isInTheWay =
        rest.length > most || isCrowded(rest[leg - 1], rest[leg + 1]) || isCrowded(rest[leg], rest[leg + 2]);
      // The first and the last leg lose only their outer end.
      const [start, count] = leg === 0 ? [0, 1] : leg === rest.length - 2 ? [leg + 1, 1] : [leg, 2];
      if (isInTheWay && !rest[start].isKept && !rest[start + count - 1].isKept) smallest = { start, count, size };
    }
    if (!smallest) return rest;
    rest.splice(smallest.start, smallest.count);
  }
}

/**
 * In order of time.
 * @param passes The one in focus and those above it. Where its turns are too many to draw, those that a higher pass keeps
 * stand for them.
 */
export function labelsOf(known: Known, passes: ScenePass[], query: QueryOf<'scene'>): SceneLabel[] {
  const { series, display, ruler, last } = known;
  const { from, to, width } = query;
  const pass = passes.find(({ turns }) => turns);
  if (!pass) return [];
  const knownWidth = width * Math.min(1, (ruler.xOf(last) - from) / (to - from));
  const most = Math.max(MIN_LABELS, knownWidth / PIXELS_PER_LABEL);
  const candidates = candidatesOf(pass, query);
  const zigzag = simplified(candidates, most, (LABEL_WIDTH * (to - from)) / width);
  const equalTo = ({ y }: Candidate): Candidate[] => zigzag.filter((other) => other.y === y);
  const chosen = zigzag.filter((one) => equalTo(one).length <= MAX_EQUAL_LABELS || equalTo(one).at(-1) === one);

  const length = series.times[ruler.nearest(to)] - series.times[ruler.nearest(from)];
  const times = display.labelTimesAt(
    chosen.map(({ position }) => position),
    length,
  );
  return chosen.map((candidate, index) => {
    const { x, y, position, isTop, height, isSoFar, isKept } = candidate;
    const [before, after] = [-1, 1].map((side): Candidate | undefined => zigzag[zigzag.indexOf(candidate) + side]);
    const longerLeg = Math.max(...[before, after].map((end) => Math.abs((end?.height ?? height) - height)));
    const startsLeg = before === chosen[index - 1] && before === candidates[candidates.indexOf(candidate) - 1];
    return {
      ...{ x, y, position, isTop },
      value: display.brief(y),
      time: times[index],
      change: before && startsLeg ? display.change(before.y, y) : undefined,
      isSoFar: isSoFar && pass === passes[0],
      weight: longerLeg + Number(isKept) + Number(height === 0 || height === 1),
    };
  });
}
