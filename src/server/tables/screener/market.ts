import type { Series } from '../../../engine/series';
import { ITEMS_PER_STEP, type Steps } from '../../../engine/steps';
import { DAY } from '../../../time/units';
import type { Analyses } from '../../analysis/analyses';
import { type Standing, lastTimeOf, standingOf } from './standing';

/** So many series may run on past the rest, and not make those look ended. */
const SHARE_AHEAD = 0.1;
const MISSED_ROWS = 10;
const LONGEST_HOLIDAY = 10 * DAY;
/** Analyzing a series, however short, takes about as long as this many more rows. */
const ROWS_PER_SERIES = 500;

/** Where some series stand, and what time it is for them all. */
export class Market {
  readonly passCount: number;
  /** The series whose last known row is the present of them all, and the time of that row. */
  readonly leader?: Standing;
  readonly latest: number;

  constructor(readonly standings: Standing[]) {
    this.passCount = standings.reduce((most, { passes }) => Math.max(most, passes.length), 1);
    const latestFirst = standings.toSorted((a, b) => lastTimeOf(b) - lastTimeOf(a));
    this.leader = latestFirst.at(Math.floor(latestFirst.length * SHARE_AHEAD));
    this.latest = this.leader ? lastTimeOf(this.leader) : NaN;
  }

  /** @param knownRows How many of a series' rows to go by. One that has none is left out. */
  static *of(all: Series[], analyses: Analyses, knownRows: (series: Series) => number): Steps<Market> {
    const standings: Standing[] = [];
    let work = 0;
    for (const series of all) {
      const rowCount = knownRows(series);
      if (rowCount === 0) continue;
      standings.push(yield* standingOf(series, rowCount, analyses));
      work += rowCount + ROWS_PER_SERIES;
      if (work < ITEMS_PER_STEP) continue;
      work = 0;
      yield;
    }
    return new Market(standings);
  }

  /** Whether a series stopped long before the others, as a delisted ticker does, so that its trend is of the past. */
  hasEnded({ series: { times, axis } }: Standing): boolean {
    const last = times.length - 1;
    const missedRows = ((this.latest - times[last]) * last) / (times[last] - times[0]);
    return axis.kind !== 'index' && missedRows > MISSED_ROWS && this.latest - times[last] > LONGEST_HOLIDAY;
  }
}
