// Where every series stands. Only a few numbers are kept of each analysis, so that 100,000 series fit.
import { type Series, sliceSeries } from '../../../engine/series';
import { ITEMS_PER_STEP, type Steps } from '../../../engine/steps';
import { type TrendParameters, analysisSteps } from '../../../engine/trends/analysis';
import { certaintySteps } from '../../../engine/trends/certainty';
import { medianLength } from '../../../engine/trends/legs';
import { presentOf } from '../../../engine/trends/present';
import { DAY } from '../../../time/units';

/** What is kept of each pass. `turn`, `certainBy` and `recent` are positions; `recent` starts the last few legs. */
const FACTS = { trend: 0, turn: 1, turnValue: 2, certainBy: 3, level: 4, isPastLevel: 5, scale: 6, recent: 7 };
const FACT_COUNT = Object.keys(FACTS).length;
export type Fact = keyof typeof FACTS;

const RECENT_LEGS = 6;
/** So many series may run on past the rest, and not make those look ended. */
const SHARE_AHEAD = 0.1;
const MISSED_ROWS = 10;
const LONGEST_HOLIDAY = 10 * DAY;
/** Analyzing a series, however short, takes about as long as this many more rows. */
const ROWS_PER_SERIES = 500;

export class Survey {
  /** Those that have a known row. They are whole, so only rows up to `last` may be read. */
  readonly series: Series[] = [];
  passCount = 1;
  /** The series whose last known row is the present of them all. */
  leader = 0;
  private readonly rowCounts: number[] = [];
  private facts = new Float64Array(1024);
  /** Where each series' facts start, and where the last one's end. */
  private readonly starts = [0];

  /** @param knownRows How many of a series' rows to go by. */
  static *of(all: Series[], parameters: TrendParameters, knownRows: (series: Series) => number): Steps<Survey> {
    const survey = new Survey();
    let work = 0;
    for (const series of all) {
      const rowCount = knownRows(series);
      if (rowCount === 0) continue;
      survey.series.push(series);
      survey.rowCounts.push(rowCount);
      yield* survey.add(survey.series.length - 1, parameters);
      work += rowCount + ROWS_PER_SERIES;
      if (work < ITEMS_PER_STEP) continue;
      work = 0;
      yield;
    }
    const latestFirst = [...survey.series.keys()].sort((a, b) => survey.lastTime(b) - survey.lastTime(a));
    survey.leader = latestFirst[Math.floor(latestFirst.length * SHARE_AHEAD)];
    return survey;
  }

  get latest(): number {
    return this.series.length > 0 ? this.lastTime(this.leader) : NaN;
  }

  lastTime(row: number): number {
    return this.series[row].times[this.last(row)];
  }

  /** The position of a series' last known row. */
  last(row: number): number {
    return this.rowCounts[row] - 1;
  }

  /** Whether a series stopped long before the others, as a delisted ticker does, so that its trend is of the past. */
  hasEnded(row: number): boolean {
    const [{ times, axis }, last] = [this.series[row], this.last(row)];
    const missedRows = ((this.latest - times[last]) * last) / (times[last] - times[0]);
    return axis.kind !== 'index' && missedRows > MISSED_ROWS && this.latest - times[last] > LONGEST_HOLIDAY;
  }

  /** A series' known rows, or only the latest few of them. */
  known(row: number, latest = Infinity): Series {
    const [series, end] = [this.series[row], this.rowCounts[row]];
    return end === series.times.length && end <= latest ? series : sliceSeries(series, Math.max(0, end - latest), end);
  }

  /** NaN where the series has no such pass, or the pass no such fact. */
  fact(row: number, pass: number, fact: Fact): number {
    const index = this.starts[row] + (pass - 1) * FACT_COUNT + FACTS[fact];
    return index < this.starts[row + 1] ? this.facts[index] : NaN;
  }

  private *add(row: number, parameters: TrendParameters): Steps<void> {
    const series = this.known(row);
    const analysis = yield* analysisSteps(series, parameters);
    const passes = yield* certaintySteps(analysis);
    this.passCount = Math.max(this.passCount, passes.length);
    this.starts[row + 1] = this.starts[row] + passes.length * FACT_COUNT;
    if (this.starts[row + 1] > this.facts.length) {
      const larger = new Float64Array(2 * this.facts.length);
      larger.set(this.facts);
      this.facts = larger;
    }
    for (const [index, { trend, since, level, isPastLevel }] of presentOf(analysis).entries()) {
      const { turns } = passes[index];
      const facts = this.facts.subarray(this.starts[row] + index * FACT_COUNT);
      facts[FACTS.trend] = trend;
      facts[FACTS.turn] = since?.position ?? NaN;
      facts[FACTS.turnValue] = since?.value ?? NaN;
      facts[FACTS.certainBy] = since?.certainBy ?? NaN;
      facts[FACTS.level] = level?.value ?? NaN;
      facts[FACTS.isPastLevel] = Number(isPastLevel);
      facts[FACTS.scale] = medianLength(series, turns);
      facts[FACTS.recent] = turns.position[turns.count - RECENT_LEGS] ?? 0;
    }
  }
}
