import type { Steps } from '../../engine/steps';
import { TOP } from '../../engine/trends/reversals';
import type { Dataset } from '../../input/types';
import type { Display } from '../../output/display';
import type { Change, ChangesPage, ChangesQuery, News, Seen } from '../../protocol/changes';
import type { View } from '../../protocol/view';
import type { AnalysisContext } from '../analysis/analysis-context';
import { displayIn } from '../chart/known';
import { knownRowCount, knownTimeOf } from '../tables/known';
import { SeriesTimes, lastTimeOf } from './series-times';
import { type TurnGroup, turnGroups } from './turn-groups';

const ALL_ROWS: View = { trueTime: false };

function latestTimeOf({ series, knownBy }: TurnGroup): number {
  return series.times[knownBy[knownBy.length - 1]];
}

/** @param age 0 for the group's latest turn. */
function changeOf({ dataset }: AnalysisContext, group: TurnGroup, age: number, display: Display): Change {
  const { series, pass } = group;
  const turn = group.position.length - 1 - age;
  const [position, value, isTop] = [group.position[turn], group.value[turn], group.type[turn] === TOP];
  return {
    series: dataset.named ? series.name : undefined,
    pass,
    isTop,
    value: display.value(value),
    time: display.timeAt(position),
    knownAt: display.timeAt(group.knownBy[turn]),
    since: display.change(value, series.values[series.values.length - 1]) ?? '',
    focus: { first: position, last: position, pass, isTop },
  };
}

/** What is new in one source. That is decided by time, never by what was last read. */
export class Changes {
  private readonly seen: SeriesTimes;
  /** How far notifications have come. Unlike `seen`, it is not stored, so opening a source raises none. */
  private readonly told = new SeriesTimes();
  private storedRevision = 0;

  constructor(seen?: Seen) {
    this.seen = new SeriesTimes(seen);
  }

  include({ series }: Dataset): void {
    this.seen.include(series);
    this.told.include(series);
  }

  *page(context: AnalysisContext, { view, isPending, start, count }: ChangesQuery): Steps<ChangesPage> {
    const rows: Change[] = [];
    let rowCount = 0;
    for (const group of yield* this.groups(context, view, isPending)) {
      const { length } = group.position;
      const [first, end] = [Math.max(0, start - rowCount), Math.min(length, start + count - rowCount)];
      rowCount += length;
      if (first >= end) continue;
      const display = displayIn(group.series, view);
      for (let age = first; age < end; age++) rows.push(changeOf(context, group, age, display));
    }
    return { rowCount, start, rows };
  }

  /** Marks the rows that this view shows, and no later ones. */
  markSeen(context: AnalysisContext, view: View): Seen {
    const time = knownTimeOf(context, view);
    for (const series of context.series) {
      const rowCount = knownRowCount(series, context.shown, time);
      if (rowCount > 0) this.seen.advance(series, series.times[rowCount - 1]);
    }
    return this.takeSeen();
  }

  /** @param lowestPass That of the turns to tell of; 0 for none. */
  *takeNews(context: AnalysisContext, lowestPass: number): Steps<News> {
    const grown = context.dataset.series.filter((series) => lastTimeOf(series) > this.told.of(series));
    const toldUpTo = new Map(grown.map((series) => [series.name, this.told.of(series)]));
    for (const series of grown) this.told.advance(series, lastTimeOf(series));
    const groups = lowestPass > 0 && grown.length > 0 ? yield* this.groups(context, ALL_ROWS, false) : [];
    const turns = groups
      .filter(
        (group) => group.pass >= lowestPass && latestTimeOf(group) > (toldUpTo.get(group.series.name) ?? Infinity),
      )
      .map((group) => changeOf(context, group, 0, displayIn(group.series, ALL_ROWS)));
    return { turns, seen: this.seen.revision === this.storedRevision ? undefined : this.takeSeen() };
  }

  private takeSeen(): Seen {
    this.storedRevision = this.seen.revision;
    return this.seen.toSeen();
  }

  /** The highest pass first, and within it the latest. */
  private *groups(context: AnalysisContext, view: View, isPending: boolean): Steps<TurnGroup[]> {
    const time = knownTimeOf(context, view);
    const groups: TurnGroup[] = [];
    for (const series of context.hasValues ? context.series : []) {
      const rowCount = knownRowCount(series, context.shown, time);
      const which = isPending ? 'pending' : { after: this.seen.of(series) };
      groups.push(...(yield* turnGroups(context.analyses, series, rowCount, which)));
    }
    return groups.sort((a, b) => b.pass - a.pass || latestTimeOf(b) - latestTimeOf(a));
  }
}
