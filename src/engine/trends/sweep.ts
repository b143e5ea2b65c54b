// One sweep over the bars that finds the reversals of every pass as soon as they are bound to come. docs/method.md has
// the rule.
import { columnMaker } from '../columns';
import { NONE } from '../series';
import { type Steps, inSteps } from '../steps';
import { type Analysis, MAX_PASSES, type Pass } from './analysis';
import { type Bars, compare } from './bars';
import { type TurningPoints, trimPoints } from './reversals';

/** The certain reversals of one pass. Its confirmed ones are the first of these, index for index. */
export interface Turns extends TurningPoints {
  /** The row whose arrival made it certain. */
  certainBy: Int32Array;
}

/** Where a pass stands once the last confirmed window has been taken in. */
export interface CertainPass {
  /** From 1. */
  number: number;
  turns: Turns;
  /** +1 rising, −1 falling, 0 not yet known. */
  trend: number;
  /** The row at which it first had one, or `NONE`. */
  firstRow: number;
  /** How far the present leg has surely gone, and at which row. */
  reach: number;
  reachPosition: number;
  /** The value past which the trend is sure to end; NaN where the pass has none. */
  level: number;
  levelPosition: number;
}

/** Is told of a pass that has a trend, at each row that may have changed it. */
export type Watcher = (pass: CertainPass, row: number) => void;

/** The rule needs each window of a later pass to be one top and one bottom. */
const PAIRS = 2;
const SPARE_TURNS = 8;

function allocateTurns(capacity: number): Turns {
  const column = columnMaker(capacity, 8 + 2 * 4 + 1);
  return {
    count: 0,
    value: column(Float64Array),
    position: column(Int32Array),
    certainBy: column(Int32Array),
    type: column(Int8Array),
  };
}

/** Has no room, and so is never written to. */
const NO_TURNS = allocateTurns(0);

function grown(turns: Turns): Turns {
  const larger = allocateTurns(2 * turns.count + SPARE_TURNS);
  for (const column of ['value', 'position', 'certainBy', 'type'] as const) larger[column].set(turns[column]);
  larger.count = turns.count;
  return larger;
}

class SweptPass implements CertainPass {
  trend = 0;
  firstRow = NONE;
  reach = NaN;
  reachPosition = NONE;
  level = NaN;
  levelPosition = NONE;
  /** The next `i` whose step, `p(i)` against `p(i − 2)`, is to be taken. `p` is the turns of the pass below. */
  private next = 2;
  private wasStepZero = 0;

  constructor(
    readonly number: number,
    public turns: Turns,
    readonly above: SweptPass | undefined,
  ) {}

  /** Takes in a change of the pass below. Returns whether the pass above has anything to take in. */
  follow(below: CertainPass, row: number, watch: Watcher | undefined): boolean {
    const p = below.turns;
    const n = p.count;
    const turnCount = this.turns.count;
    while (this.next <= n) {
      const isToCome = this.next === n;
      const step = compare(isToCome ? below.reach : p.value[this.next], p.value[this.next - 2]);
      // p(n) will lie at the reach or beyond, so its step is known once the reach has passed p(n − 2).
      if (isToCome && step !== below.trend) break;
      this.takeStep(step, p, row);
    }
    const { trend, reachPosition } = this;
    if (trend === 0) return false;

    const ahead = p.type[n - 1] === trend ? n - 1 : n - 2;
    const behind = 2 * n - 3 - ahead;
    const goesOn = below.trend === trend && compare(below.reach, p.value[ahead]) === trend;
    this.reach = goesOn ? below.reach : p.value[ahead];
    this.reachPosition = goesOn ? below.reachPosition : p.position[ahead];
    this.level = p.value[behind];
    this.levelPosition = p.position[behind];
    watch?.(this, row);
    return this.reachPosition !== reachPosition || this.turns.count !== turnCount;
  }

  private takeStep(step: number, p: Turns, row: number): void {
    const { trend } = this;
    const i = this.next++;
    const isTied = i & this.wasStepZero;
    this.wasStepZero = Number(step === 0);
    if (step === 0) return;
    if (trend === 0) this.firstRow = row;
    this.trend = step;
    if (step + trend !== 0) return;
    // Of two equal points in the method's windows of two, it is the earlier that becomes the reversal. This has no
    // branch of its own, since V8 would compile the whole sweep again at the first tie.
    const point = p.type[i - 1] === trend ? i - 1 - 2 * isTied : i - 2;
    if (this.turns.count === this.turns.type.length) this.turns = grown(this.turns);
    const { turns } = this;
    const turn = turns.count++;
    turns.position[turn] = p.position[point];
    turns.value[turn] = p.value[point];
    turns.type[turn] = trend;
    turns.certainBy[turn] = row;
  }
}

/** The state of the lowest pass is that of its last confirmed bar. Each change goes up as far as it changes anything. */
function followBars(pass: SweptPass, bars: Bars, watch: Watcher | undefined, start: number, end: number): void {
  const hasLevel = pass.number === 1;
  for (let bar = start; bar < end; bar++) {
    const trend = bars.trend[bar];
    const row = bars.confirmedBy[bar];
    if (trend === 0 || row === NONE) continue;
    if (trend + pass.trend === 0) pass.turns.count++;
    pass.trend = trend;
    // A gap bar is confirmed together with the bar after it, whose state replaces its own.
    if (bars.isGap[bar] === 1) continue;
    pass.reach = trend > 0 ? bars.highValue[bar] : bars.lowValue[bar];
    pass.reachPosition = trend > 0 ? bars.high[bar] : bars.low[bar];
    if (hasLevel) {
      pass.level = trend > 0 ? bars.lowValue[bar] : bars.highValue[bar];
      pass.levelPosition = trend > 0 ? bars.low[bar] : bars.high[bar];
    }
    watch?.(pass, row);
    for (let below = pass; below.above?.follow(below, row, watch);) below = below.above;
  }
}

/** Sweeps a pass whose reversals are certain when they are confirmed, together with those of `above`. */
function* sweepFrom({ number, bars, reversals }: Pass, above?: SweptPass, watch?: Watcher): Steps<SweptPass> {
  const { value, position, confirmedBy, type } = reversals;
  const pass = new SweptPass(number, { count: 0, value, position, certainBy: confirmedBy, type }, above);
  pass.firstRow = bars.confirmedBy[bars.trend.findIndex((trend) => trend !== 0)] ?? NONE;
  yield* inSteps(bars.count, (start, end) => followBars(pass, bars, watch, start, end));
  return pass;
}

function* sweepTogether({ first }: Analysis, passCount: number, watch?: Watcher): Steps<SweptPass[]> {
  let above: SweptPass | undefined;
  for (let number = passCount; number > 1; number--) {
    // A pass seldom has more than half the turns of the one below.
    const room = first.reversals.count >> (number - 1);
    above = new SweptPass(number, room > 0 ? allocateTurns(room + SPARE_TURNS) : NO_TURNS, above);
  }
  const swept = [yield* sweepFrom(first, above, watch)];
  for (; above; above = above.above) swept.push(above);
  return swept;
}

function settled(pass: CertainPass): CertainPass {
  const { number, turns, trend, firstRow, reach, reachPosition, level, levelPosition } = pass;
  const { count, position, value, type } = trimPoints(turns);
  const trimmed = { count, value, position, certainBy: turns.certainBy.subarray(0, count), type };
  return { number, turns: trimmed, trend, firstRow, reach, reachPosition, level, levelPosition };
}

/** Pass 1, and each later pass that has a trend. */
export function* sweep(analysis: Analysis, watch?: Watcher): Steps<CertainPass[]> {
  const { passes, stackWindow } = analysis.parameters;
  const swept = stackWindow === PAIRS ? yield* sweepTogether(analysis, Math.min(passes, MAX_PASSES), watch) : [];
  if (stackWindow !== PAIRS) for (const pass of analysis.passes) swept.push(yield* sweepFrom(pass, undefined, watch));
  return swept.filter(({ number, trend }) => number === 1 || trend !== 0).map(settled);
}
