import { NONE } from '../../engine/series';
import type { Analysis } from '../../engine/trends/analysis';
import type { Bars } from '../../engine/trends/bars';
import { certainPasses } from '../../engine/trends/certainty';
import type { CertainPass } from '../../engine/trends/sweep';
import { type Present, presentOf } from '../../engine/trends/present';
import { TOP } from '../../engine/trends/reversals';
import { isLimit } from '../../output/statement';
import type { SceneBar, ScenePass, SceneTurn } from '../../protocol/chart';
import { firstAtOrAfter } from '../../time/search';
import { perObject } from '../analysis/memo';
import type { Known } from './known';
import { openEndsOf } from './open-ends';
import type { Ruler } from './ruler';
import type { RowSpan } from './thinning';
import { type Turn, certainTurn, provisionalTurns } from './turns';

const MIN_PIXELS_PER_BAR = 4;
const MIN_PIXELS_PER_TURN = 3.5;
/** Over all passes. It keeps a message under a megabyte where passes barely thin out. */
const MAX_TURNS = 2500;

/** The indexes of the ascending `positions` that fall within the stretch, and of one more to each side. */
function indexesWithin(positions: Int32Array, ruler: Ruler, { from, to }: RowSpan): [start: number, end: number] {
  return [
    Math.max(0, firstAtOrAfter(positions, ruler.firstAfter(from)) - 1),
    Math.min(positions.length, firstAtOrAfter(positions, ruler.firstAfter(to)) + 1),
  ];
}

/** Undefined where there are too many for `room` pixels. */
export function barsWithin(bars: Bars, ruler: Ruler, stretch: RowSpan, room: number): SceneBar[] | undefined {
  const [start, end] = indexesWithin(bars.start.subarray(0, bars.count), ruler, stretch);
  if (end - start > room / MIN_PIXELS_PER_BAR) return undefined;
  const first = Math.max(0, start - 1);
  return Array.from({ length: end - first }, (_, index) => {
    const bar = first + index;
    return {
      start: ruler.xOf(bars.start[bar]),
      end: ruler.xOf(bars.end[bar]),
      high: bars.highValue[bar],
      low: bars.lowValue[bar],
      direction: bars.highValue[bar] === bars.lowValue[bar] ? 0 : bars.direction[bar],
      isGap: bars.isGap[bar] === 1,
      isOpen: bars.confirmedBy[bar] === NONE,
    };
  });
}

function sceneTurn({ position, value, isTop, certainBy, confirmedBy }: Turn, ruler: Ruler): SceneTurn {
  const xOf = (row: number): number | undefined => (row === NONE ? undefined : ruler.xOf(row));
  return { x: ruler.xOf(position), y: value, position, isTop, certainX: xOf(certainBy), confirmedX: xOf(confirmedBy) };
}

function legsWithin(known: Known, pass: CertainPass, stretch: RowSpan, most: number): Partial<ScenePass> {
  const { analysis, ruler } = known;
  const [start, end] = indexesWithin(pass.turns.position, ruler, stretch);
  if (end - start > most) return {};
  const turns = Array.from({ length: end - start }, (_, index) => certainTurn(analysis, pass.number, start + index));
  const isLatest = end === pass.turns.count;
  if (isLatest) turns.push(...provisionalTurns(analysis, pass.number));
  const [origin, furthest] = openEndsOf(analysis)[pass.number - 1].map(({ position, value, isTop }) => ({
    x: ruler.xOf(position),
    y: value,
    position,
    isTop,
  }));
  return {
    turns: turns.map((turn) => sceneTurn(turn, ruler)),
    origin: start === 0 ? origin : undefined,
    furthest: isLatest ? furthest : undefined,
  };
}

/** For each pass, whether its level is a floor or a ceiling, and so not worth a line. */
const limitsOf = perObject((analysis: Analysis) =>
  certainPasses(analysis).map(({ trend, level }) => isLimit(analysis.first.bars, trend, level)),
);

function stateOf({ analysis, ruler, display }: Known, { turns, firstRow }: CertainPass, present: Present): ScenePass {
  const { number, trend, level } = present;
  const wasRising = turns.count > 0 ? turns.type[0] === TOP : trend > 0;
  return {
    number,
    opening: trend !== 0 ? { x: ruler.xOf(firstRow), isRising: wasRising } : undefined,
    level:
      level && !limitsOf(analysis)[number - 1]
        ? { x: ruler.xOf(level.position), y: level.value, text: display.brief(level.value), isAbove: trend < 0 }
        : undefined,
  };
}

/** Each pass's state, with its turns where they have room. The higher passes are served first. */
export function passesWithin(known: Known, stretch: RowSpan, room: number): ScenePass[] {
  const present = presentOf(known.analysis);
  let turnsLeft = MAX_TURNS;
  const passes = certainPasses(known.analysis)
    .toReversed()
    .map((pass) => {
      const legs = legsWithin(known, pass, stretch, Math.min(turnsLeft, room / MIN_PIXELS_PER_TURN));
      turnsLeft -= legs.turns?.length ?? 0;
      return { ...stateOf(known, pass, present[pass.number - 1]), ...legs };
    });
  return passes.reverse();
}
