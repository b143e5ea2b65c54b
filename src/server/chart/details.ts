// What the tooltip says of a row, of its bar and of a turn.
import { NONE } from '../../engine/series';
import { type Statistics, averageAt } from '../../engine/statistics/range-statistics';
import type { Pass } from '../../engine/trends/analysis';
import { certainPasses } from '../../engine/trends/certainty';
import { countOf } from '../../messages/text';
import { exactText } from '../../output/display';
import type { Detail, Point } from '../../protocol/chart';
import type { QueryOf } from '../../protocol/queries';
import type { Focus } from '../../protocol/view';
import { firstAfter, firstAtOrAfter } from '../../time/search';
import type { Known } from './known';
import { suspectFacts } from './suspects';
import { turnFacts, turnTitle } from './turn-text';
import { type Turn, certainTurn, provisionalTurns, rankingTurn, turnsAt } from './turns';

type Facts = Detail['facts'];

const TRENDS = ['down', 'none yet', 'up'];
const SHAPES = ['falling', 'flat', 'rising'];

function rowFacts({ series, candles }: Known, position: number): Facts {
  const { values, volumes } = series;
  const columns: [string, Float64Array | undefined][] = [
    ['Open', candles?.open],
    ['High', candles?.high],
    ['Low', candles?.low],
    [candles?.hasClose ? 'Close' : 'Value', series.candles?.hasClose === false ? undefined : values],
    ['Volume', volumes],
  ];
  return columns.flatMap(([label, column]): Facts =>
    column && !Number.isNaN(column[position]) ? [[label, exactText(column[position])]] : [],
  );
}

export function rowDetail(known: Known, position: number, focus: Focus): Detail {
  const { series, display, ruler } = known;
  const time = display.timeAt(position);
  return {
    focus,
    span: [ruler.xOf(focus.first), ruler.xOf(focus.last)],
    point: { x: ruler.xOf(position), y: series.values[position], time },
    title: time,
    facts: [...rowFacts(known, position), ...suspectFacts(known, position)],
    line: series.lines?.[position],
    file: typeof series.file === 'object' ? series.file[position] : series.file,
  };
}

function arrivingLeg({ analysis, display }: Known, turn: Turn): Facts {
  if (turn.index === 0 || turn.certainBy === NONE) return [];
  const start = certainTurn(analysis, turn.pass, turn.index - 1);
  const change = display.change(start.value, turn.value) ?? display.difference(start.value, turn.value);
  return [['Leg', `${change} from ${display.timeAt(start.position)}, in pass ${start.pass}`]];
}

export function detailOf(known: Known, given: Focus): Detail {
  const { series, analysis, display, ruler, last } = known;
  const focus = { ...given, first: Math.min(given.first, last), last: Math.min(given.last, last) };
  const detail = rowDetail(known, focus.first, focus);
  if (focus.first !== focus.last)
    return { ...detail, title: `${detail.title} to ${display.timeAt(focus.last)}`, facts: [] };
  const turns = turnsAt(analysis, focus.first, focus.isTop);
  if (turns.length === 0) return detail;

  const turn = turns.find(({ pass }) => pass === focus.pass) ?? rankingTurn(turns);
  const pointAt = (row: number): Point | undefined =>
    row === NONE ? undefined : { x: ruler.xOf(row), y: series.values[row] };
  return {
    ...detail,
    point: { ...detail.point, y: turn.value },
    title: turnTitle(turns),
    facts: [
      ['Time', detail.title],
      ...detail.facts,
      ...arrivingLeg(known, turn),
      ...turnFacts(turns, display, focus.pass),
    ],
    certainty: pointAt(turn.certainBy),
    confirmation: pointAt(turn.confirmedBy),
  };
}

/** The window's bar that holds a position. Higher passes leave stretches between their bars. */
function barAt({ bars }: Pass, position: number): number | undefined {
  let bar = firstAfter(bars.start.subarray(0, bars.count), position) - 1;
  if (bars.isGap[bar]) bar--;
  return bar >= 0 && position <= bars.end[bar] ? bar : undefined;
}

function barFacts({ display }: Known, { number, bars }: Pass, bar: number): Facts {
  const high: Facts[0] = ['Bar high', `${exactText(bars.highValue[bar])} at ${display.timeAt(bars.high[bar])}`];
  const low: Facts[0] = ['Bar low', `${exactText(bars.lowValue[bar])} at ${display.timeAt(bars.low[bar])}`];
  const direction = bars.highValue[bar] === bars.lowValue[bar] ? 0 : bars.direction[bar];
  const size = countOf(bars.size[bar], number === 1 ? 'row' : 'reversal');
  return [
    [`Pass ${number} window`, `${SHAPES[direction + 1]}, ${size}, trend ${TRENDS[bars.trend[bar] + 1]}`],
    ...(direction > 0 ? [low, high] : [high, low]),
    ['Confirmed', bars.confirmedBy[bar] === NONE ? 'not yet' : display.timeAt(bars.confirmedBy[bar])],
  ];
}

function rollingFacts({ display }: Known, rolling: Statistics | undefined, position: number): Facts {
  if (!rolling || rolling.count[position] === 0) return [];
  const range = `${display.value(rolling.min[position])} to ${display.value(rolling.max[position])}`;
  return [['Rolling', `${display.amount(averageAt(rolling, position), 1)} (${range})`]];
}

export function inspectRow(known: Known, { x, barPass }: QueryOf<'inspect'>, rolling?: Statistics): Detail {
  const { passes } = known.analysis;
  const position = known.ruler.nearest(x);
  const pass = passes[Math.max(1, Math.min(barPass, passes.length)) - 1];
  const bar = barAt(pass, position);
  const focus =
    bar === undefined
      ? { first: position, last: position }
      : { first: pass.bars.start[bar], last: pass.bars.end[bar], pass: pass.number };
  const detail = rowDetail(known, position, focus);
  detail.facts.push(
    ...rollingFacts(known, rolling, position),
    ...(bar === undefined ? [] : barFacts(known, pass, bar)),
  );
  return detail;
}

export function step(known: Known, { from, isForward, pass }: QueryOf<'step'>): Detail | null {
  const { analysis, ruler } = known;
  const certain = certainPasses(analysis)[pass - 1]?.turns;
  if (!certain) return null;
  const origin = typeof from === 'number' ? ruler.firstAfter(from) - 0.5 : from.first;
  // Two turns may share the origin's row, so the next lies at most two on.
  const near = firstAtOrAfter(certain.position, origin);
  const indexes = [near - 1, near, near + 1, near + 2].filter((index) => index >= 0 && index < certain.count);
  const turns = [...indexes.map((index) => certainTurn(analysis, pass, index)), ...provisionalTurns(analysis, pass)];
  if (!isForward) turns.reverse();
  const isOrigin = ({ position, isTop }: Turn): boolean =>
    typeof from !== 'number' && position === from.first && isTop === from.isTop;
  const isBeyond = ({ position }: Turn): boolean => (isForward ? position > origin : position < origin);
  const turn = turns.some(isOrigin) ? turns.at(turns.findIndex(isOrigin) + 1) : turns.find(isBeyond);
  return turn ? detailOf(known, { first: turn.position, last: turn.position, pass, isTop: turn.isTop }) : null;
}
