import type { Series } from '../../engine/series';
import type { Steps } from '../../engine/steps';
import { certaintySteps } from '../../engine/trends/certainty';
import { presentOf } from '../../engine/trends/present';
import { TOP } from '../../engine/trends/reversals';
import type { Dataset } from '../../input/types';
import type { TurnNews } from '../../messages/editor';
import { Display } from '../../output/display';
import { firstAtOrAfter } from '../../time/search';
import type { AnalysisContext } from './analysis-context';

/** Where a series ended: its last time, and how many rows had it. */
interface End {
  time: number;
  rowCount: number;
}

/** By the series' names. Unlike the dataset that they are from, they take no room to speak of. */
export type SeriesEnds = Map<string, End>;

export function endsOf({ series }: Dataset): SeriesEnds {
  return new Map(
    series.map(({ name, times }) => {
      const time = times[times.length - 1];
      return [name, { time, rowCount: times.length - firstAtOrAfter(times, time) }];
    }),
  );
}

/** A series that has only just come has no new rows, or its whole history would be news. */
function firstNewRow({ name, times }: Series, ends: SeriesEnds): number {
  const end = ends.get(name);
  return end ? firstAtOrAfter(times, end.time) + end.rowCount : times.length;
}

/** The latest turn of each series and pass, where a row after these ends made it certain. */
export function* newTurns(context: AnalysisContext, ends: SeriesEnds): Steps<TurnNews[]> {
  const news: TurnNews[] = [];
  for (const series of context.hasValues ? context.series : []) {
    const firstNew = firstNewRow(series, ends);
    if (firstNew >= series.times.length) continue;
    const analysis = yield* context.analyses.passingSteps(series);
    yield* certaintySteps(analysis);
    let display: Display | undefined;
    for (const { number, since } of presentOf(analysis)) {
      if (!since || since.certainBy < firstNew) continue;
      display ??= series === context.shown ? context.display : new Display(series);
      news.push({
        series: context.dataset.named ? series.name : undefined,
        pass: number,
        isTop: since.type === TOP,
        value: display.value(since.value),
        time: display.timeAt(since.position),
      });
    }
    yield;
  }
  return news;
}
