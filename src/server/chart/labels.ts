// Chooses which turns of the pass in focus get a label. Each label's change runs from the label before it.
import type { SceneLabel, ScenePass, Vertex } from '../../protocol/chart';
import type { QueryOf } from '../../protocol/queries';
import type { Known } from './known';

const PIXELS_PER_LABEL = 60;
const MIN_LABELS = 5;
/** Two tops, or two bottoms, are too close for two labels within these pixels and this share of the height. */
const [LABEL_WIDTH, LABEL_HEIGHT] = [90, 0.12];
/** A value that more labels would have is a floor or a ceiling, such as the zero of rainfall. */
const MAX_EQUAL_LABELS = 2;

type Height = (vertex: Vertex) => number;

/** The ends of a pass's legs, from its first to its present one. Tops and bottoms alternate. */
function verticesOf({ origin, turns = [], furthest }: ScenePass): Vertex[] {
  return [origin, ...turns.filter(({ certainX }) => certainX !== undefined), furthest].filter(
    (one) => one !== undefined,
  );
}

/** From 0 at the lowest to 1 at the highest, as the value axis has them. */
function heightAmong(vertices: Vertex[], wantsLog: boolean): Height {
  const isLog = wantsLog && vertices.every(({ y }) => y > 0);
  const scaled = ({ y }: Vertex): number => (isLog ? Math.log(y) : y);
  const [least, most] = [Math.min(...vertices.map(scaled)), Math.max(...vertices.map(scaled))];
  return (vertex) => (scaled(vertex) - least) / (most - least || 1);
}

/** Takes out the smallest legs until the rest are few and far enough apart. Tops and bottoms still alternate. */
function simplified(vertices: Vertex[], kept: Set<Vertex>, height: Height, most: number, nearX: number): Vertex[] {
  const rest = [...vertices];
  const isCrowded = (a?: Vertex, b?: Vertex): boolean =>
    a !== undefined && b !== undefined && b.x - a.x < nearX && Math.abs(height(a) - height(b)) < LABEL_HEIGHT;
  for (;;) {
    let smallest: { start: number; count: number; size: number } | undefined;
    for (let leg = 0; leg < rest.length - 1; leg++) {
      const isInTheWay =
        rest.length > most || isCrowded(rest[leg - 1], rest[leg + 1]) || isCrowded(rest[leg], rest[leg + 2]);
      // The first and the last leg lose only their outer end.
      const [start, count] = leg === 0 ? [0, 1] : leg === rest.length - 2 ? [leg + 1, 1] : [leg, 2];
      if (!isInTheWay || kept.has(rest[start]) || kept.has(rest[start + count - 1])) continue;
      const size = Math.abs(height(rest[leg + 1]) - height(rest[leg]));
      if (!smallest || size < smallest.size) smallest = { start, count, size };
    }
    if (!smallest) return rest;
    rest.splice(smallest.start, smallest.count);
  }
}

/** In order of time. */
export function labelsOf(known: Known, pass: ScenePass, { from, to, width, isLog }: QueryOf<'scene'>): SceneLabel[] {
  const { series, display, ruler, last } = known;
  const all = verticesOf(pass);
  const vertices = all.filter(({ x }) => x >= from && x <= to);
  const height = heightAmong(vertices, isLog === true);
  const extremes = [0, 1].flatMap((end) => vertices.findLast((vertex) => height(vertex) === end) ?? []);
  // The statement names the turn that began the present leg.
  const kept = new Set([...extremes, ...(pass.furthest ? all.slice(-2) : [])]);
  const knownWidth = width * Math.min(1, (ruler.xOf(last) - from) / (to - from));
  const most = Math.max(MIN_LABELS, knownWidth / PIXELS_PER_LABEL);
  const zigzag = simplified(vertices, kept, height, most, (LABEL_WIDTH * (to - from)) / width);
  const equalTo = ({ y }: Vertex): Vertex[] => zigzag.filter((other) => other.y === y);
  const chosen = zigzag.filter((one) => equalTo(one).length <= MAX_EQUAL_LABELS || equalTo(one).at(-1) === one);

  const length = series.times[ruler.nearest(to)] - series.times[ruler.nearest(from)];
  const times = display.labelTimesAt(
    chosen.map(({ position }) => position),
    length,
  );
  return chosen.map((vertex, index) => {
    const { x, y, position, isTop } = vertex;
    const before = zigzag[zigzag.indexOf(vertex) - 1];
    const legs = [before, zigzag[zigzag.indexOf(vertex) + 1]].map((end) =>
      end ? Math.abs(height(end) - height(vertex)) : 0,
    );
    return {
      ...{ x, y, position, isTop },
      value: display.brief(y),
      time: times[index],
      change: before && before === chosen[index - 1] ? display.change(before.y, y) : undefined,
      isSoFar: vertex === pass.furthest,
      weight: Math.max(...legs) + Number(kept.has(vertex)) + Number(extremes.includes(vertex)),
    };
  });
}
