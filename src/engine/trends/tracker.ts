// Finds the reversals of every pass as soon as they are bound to come. Like the method under it, it keeps only what the
// next row needs. docs/method.md has the rule, under "Certain turns".
import type { Series } from '../series';
import { type Bar, NO_POINT, type Point, compare, copyPoint, setPoint } from './fhls';
import { Method, type MethodListener, type MethodPass, type MethodState } from './method';
import { MAX_PASSES, type TrendParameters } from './parameters';

/** The rule needs each window of a later pass to be one top and one bottom. */
const PAIRS = 2;

/** It never changes, and may be kept. */
export interface Turn {
  readonly pass: number;
  /** `TOP` or `BOTTOM`: the trend that it ended. */
  readonly type: number;
  readonly point: Point;
  /** The row whose arrival made it certain. */
  readonly certainBy: Point;
}

export interface TrackedPass {
  /** From 1. */
  readonly number: number;
  /** +1 rising, −1 falling, 0 not yet known. */
  trend: number;
  /** Its last certain turn. */
  since: Turn | undefined;
  /** How far the present leg has surely gone. It equals `NO_POINT` while there is no trend. */
  readonly reach: Point;
  /** A window that closes past this ends the trend. It equals `NO_POINT` where the pass has none. */
  readonly level: Point;

  /** The pass below has had the certain turns p(0) to p(n − 1). */
  n: number;
  /** p(n − 1), p(n − 2) and p(n − 3). */
  p1: Point | undefined;
  p2: Point | undefined;
  p3: Point | undefined;
  /** The type of p(n − 1), or 0. */
  p1Type: number;
  /** Whether the step s(n) has been taken, although p(n) is still to come. */
  isAhead: boolean;
  wasStepZero: boolean;
}

export interface TrackerState {
  method: MethodState;
  passes: readonly TrackedPass[];
}

export interface TrackerListener {
  /** In the order of the rows, and lowest pass first. */
  onTurn?: (turn: Turn) => void;
  /** Of a pass that has a trend, at each row that may have changed it. */
  onState?: (pass: TrackedPass, by: Point) => void;
  /** Is told the bars and reversals of all the method's passes. The rule itself needs only the first. */
  method?: MethodListener;
}

function newPass(number: number, earlier?: TrackedPass): TrackedPass {
  return {
    number,
    trend: earlier?.trend ?? 0,
    since: earlier?.since,
    reach: copyPoint(earlier?.reach ?? NO_POINT),
    level: copyPoint(earlier?.level ?? NO_POINT),
    n: earlier?.n ?? 0,
    p1: earlier?.p1,
    p2: earlier?.p2,
    p3: earlier?.p3,
    p1Type: earlier?.p1Type ?? 0,
    isAhead: earlier?.isAhead ?? false,
    wasStepZero: earlier?.wasStepZero ?? false,
  };
}

export class Tracker implements MethodListener {
  private readonly method: Method;
  private readonly passes: TrackedPass[] = [];
  private readonly passCount: number;
  /** Up to this pass, a turn is certain when the method confirms it. Later ones follow the rule. */
  private readonly confirmedPasses: number;
  /** The turns of the window that is closing, lowest pass first. The array is used again for each. */
  private readonly turns: Turn[] = [];
  private turnCount = 0;

  /** @param earlier The state to go on from. It is not changed. */
  constructor(
    readonly parameters: TrendParameters,
    private readonly listener: TrackerListener,
    earlier?: TrackerState,
  ) {
    const passCount = Math.min(parameters.passes, MAX_PASSES);
    const hasRule = parameters.stackWindow === PAIRS;
    this.passCount = passCount;
    this.confirmedPasses = hasRule ? 1 : passCount;
    this.method = new Method(parameters, listener.method ? passCount : this.confirmedPasses, this, earlier?.method);
    for (const pass of earlier?.passes ?? [undefined]) this.passes.push(newPass(this.passes.length + 1, pass));
  }

  /** It changes with the next row. */
  get state(): TrackerState {
    return { method: this.method.state, passes: this.passes };
  }

  get rowCount(): number {
    return this.method.rowCount;
  }

  /** Pass 1, and each later pass that has a trend. */
  get present(): Readonly<TrackedPass>[] {
    return this.passes.filter(({ number, trend }) => number === 1 || trend !== 0);
  }

  /** The turns that would become certain if the open window closed as it stands. Their `certainBy` means nothing. */
  get pending(): Turn[] {
    const turns: Turn[] = [];
    const { method } = new Tracker(this.parameters, { onTurn: (turn) => turns.push(turn) }, this.state);
    method.closeWindow(method.passes[0], NO_POINT);
    return turns;
  }

  /** Whether the open window has gone past the level of a pass, so that its close will make a turn certain. */
  isPastLevel({ trend, level }: TrackedPass): boolean {
    const { open } = this.method.passes[0];
    if (open.size === 0) return false;
    return trend > 0 ? open.low.value < level.value : open.high.value > level.value;
  }

  /** Takes the rows from `start` up to `end`. None may be earlier than those taken before. They are not kept. */
  addRows(rows: Series, start = 0, end = rows.times.length): void {
    this.method.addRows(rows, start, end);
  }

  onBar(pass: MethodPass, bar: Bar, sign: number, by: Point): void {
    this.listener.method?.onBar(pass, bar, sign, by);
  }

  onReversal(pass: MethodPass, type: number, point: Point, by: Point): void {
    this.listener.method?.onReversal(pass, type, point, by);
    if (pass.number <= this.confirmedPasses) this.addTurn(this.pass(pass.number), type, copyPoint(point), by);
  }

  /** A pass of the method has the trend of its last confirmed bar, and its reach and level are that bar's ends. */
  onWindow({ number, trend }: MethodPass, bar: Bar, by: Point): void {
    if (trend === 0 || number > this.confirmedPasses) return;
    const pass = this.pass(number);
    pass.trend = trend;
    setPoint(pass.reach, trend > 0 ? bar.high : bar.low);
    if (number === 1) setPoint(pass.level, trend > 0 ? bar.low : bar.high);
    this.listener.onState?.(pass, by);
    if (this.parameters.stackWindow === PAIRS) this.carryUp(pass, by);
    this.turnCount = 0;
  }

  /** Each later pass takes the new turns of the one below, and then its reach, as far up as that changes anything. */
  private carryUp(first: TrackedPass, by: Point): void {
    let taken = 0;
    for (let below = first; below.number < this.passCount;) {
      const pass = this.pass(below.number + 1);
      const reachedRow = pass.reach.position;
      for (const end = this.turnCount; taken < end; taken++) this.takeTurn(pass, this.turns[taken], by);
      this.takeReach(pass, below, by);
      const hasTurned = this.turnCount > taken;
      if (!hasTurned && pass.reach.position === reachedRow) return;
      below = pass;
    }
  }

  private pass(number: number): TrackedPass {
    if (number > this.passes.length) this.passes.push(newPass(number));
    return this.passes[number - 1];
  }

  private addTurn(pass: TrackedPass, type: number, point: Point, by: Point): void {
    const turn = { pass: pass.number, type, point, certainBy: copyPoint(by) };
    pass.since = this.turns[this.turnCount++] = turn;
    this.listener.onTurn?.(turn);
  }

  /** p(n) has come. Its step is its sign against p(n − 2): a top against the last top, a bottom against the last bottom. */
  private takeTurn(pass: TrackedPass, { point, type }: Turn, by: Point): void {
    if (pass.p2 && !pass.isAhead) this.takeStep(pass, compare(point.value, pass.p2.value), by);
    pass.isAhead = false;
    pass.p3 = pass.p2;
    pass.p2 = pass.p1;
    pass.p1 = point;
    pass.p1Type = type;
    pass.n++;
  }

  private takeReach(pass: TrackedPass, below: TrackedPass, by: Point): void {
    const { p1, p2 } = pass;
    if (!p1 || !p2) return;
    // p(n) will lie at the reach or beyond, so its step is known once the reach has passed p(n − 2).
    const hasPassed = compare(below.reach.value, p2.value) === below.trend;
    if (hasPassed && !pass.isAhead) {
      this.takeStep(pass, below.trend, by);
      pass.isAhead = true;
    }
    if (pass.trend === 0) return;

    // Rising, the reach is the last top, or a higher reach below, and the level is the last bottom.
    if (pass.trend === below.trend) {
      setPoint(pass.reach, hasPassed ? below.reach : p2);
      setPoint(pass.level, p1);
    } else {
      setPoint(pass.reach, p1);
      setPoint(pass.level, p2);
    }
    this.listener.onState?.(pass, by);
  }

  /** Takes s(n). Each step that is not 0 sets the trend, and where that flips there is a turn. */
  private takeStep(pass: TrackedPass, step: number, by: Point): void {
    const { trend, wasStepZero } = pass;
    pass.wasStepZero = step === 0;
    if (step === 0) return;
    pass.trend = step;
    if (trend === 0 || trend === step) return;

    let turn = pass.p1Type === trend ? pass.p1 : pass.p2;
    // p(n − 1) equals p(n − 3). Where n is odd, the method's windows of two pick the earlier one.
    if (turn === pass.p1 && wasStepZero && pass.n % 2 === 1) turn = pass.p3;
    if (turn) this.addTurn(pass, trend, turn, by);
  }
}
