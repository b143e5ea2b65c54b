// The new and the pending turns of one series. They hang on it, without its analysis, so that every series' fit.
import type { Series } from '../../engine/series';
import type { Steps } from '../../engine/steps';
import type { Analysis } from '../../engine/trends/analysis';
import { certaintySteps } from '../../engine/trends/certainty';
import { pendingTurns } from '../../engine/trends/pending';
import { firstAfter, firstAtOrAfter } from '../../time/search';
import type { Analyses } from '../analysis/analyses';
import { Memo, perObject } from '../analysis/memo';
import { SharedSteps } from '../requests/steps';

/** Turns of one series and pass, in order of time, as columns. */
export interface TurnGroup {
  /** Its known rows. */
  series: Series;
  pass: number;
  position: ArrayLike<number>;
  value: ArrayLike<number>;
  type: ArrayLike<number>;
  /** The row that made each certain or, for a pending turn, the last. */
  knownBy: ArrayLike<number>;
}

/** The list on show may be as known on a date, while notifications follow all rows. */
const keptFor = perObject<Series, Memo<SharedSteps<TurnGroup[]>>>(() => new Memo(3));

function* certainFrom(analysis: Analysis, firstRow: number): Steps<TurnGroup[]> {
  return (yield* certaintySteps(analysis)).flatMap(({ number, turns }) => {
    const first = firstAtOrAfter(turns.certainBy, firstRow);
    if (first === turns.count) return [];
    const [position, value, type, knownBy] = [turns.position, turns.value, turns.type, turns.certainBy].map((column) =>
      column.slice(first, turns.count),
    );
    return { series: analysis.series, pass: number, position, value, type, knownBy };
  });
}

function* pendingOf(analysis: Analysis): Steps<TurnGroup[]> {
  const { series } = analysis;
  yield* certaintySteps(analysis);
  return pendingTurns(analysis).map(({ pass, position, value, type }) => {
    return { series, pass, position: [position], value: [value], type: [type], knownBy: [series.times.length - 1] };
  });
}

/** Of a series' first `rowCount` rows: the turns that became certain later than a time, or else the pending ones. */
export function* turnGroups(
  analyses: Analyses,
  series: Series,
  rowCount: number,
  which: { after: number } | 'pending',
): Steps<TurnGroup[]> {
  const firstRow = which === 'pending' ? undefined : firstAfter(series.times, which.after);
  if (rowCount <= (firstRow ?? 0)) return [];
  function* find(): Steps<TurnGroup[]> {
    const analysis = yield* analyses.passingSteps(series, rowCount);
    yield;
    return yield* firstRow === undefined ? pendingOf(analysis) : certainFrom(analysis, firstRow);
  }
  return yield* keptFor(series)
    .get([analyses.trends, rowCount, firstRow], () => new SharedSteps(find))
    .steps();
}
