// What the chart says of the suspects among the known rows.
import { NONE } from '../../engine/series';
import type { Suspect } from '../../engine/suspects/suspects';
import { roughDuration } from '../../output/display';
import type { Detail, SceneGap, SceneSuspect, SuspectsSeen } from '../../protocol/chart';
import { suspectsOf } from './doubt';
import type { Known } from './known';
import type { RowSpan } from './thinning';

/** Of each, a view marks no more than this: the longest gaps, and the latest of the other suspects. */
const MAX_MARKED = 200;

function within({ series, ruler }: Known, { from, to }: RowSpan): Suspect[] {
  return suspectsOf(series).filter(
    ({ position }) => ruler.xOf(position) >= from && ruler.xOf(Math.max(0, position - 1)) <= to,
  );
}

function pauseOf({ series: { times } }: Known, { position, previous }: Suspect): number {
  return times[position] - times[previous];
}

function stepText({ series, display }: Known, { value, previous }: Suspect): string {
  return `${display.value(series.values[previous])} to ${display.value(value)}`;
}

/** The longest first. */
export function gapsWithin(known: Known, stretch: RowSpan): SceneGap[] {
  return within(known, stretch)
    .filter(({ kind }) => kind === 'gap')
    .sort((a, b) => pauseOf(known, b) - pauseOf(known, a))
    .slice(0, MAX_MARKED)
    .map((gap) => ({
      position: gap.position,
      from: known.ruler.xOf(gap.previous),
      to: known.ruler.xOf(gap.position),
      length: roughDuration(pauseOf(known, gap)),
    }));
}

export function suspectsWithin(known: Known, stretch: RowSpan): SceneSuspect[] {
  return within(known, stretch)
    .flatMap(({ kind, position, value }) => (kind === 'gap' ? [] : { kind, x: known.ruler.xOf(position), y: value }))
    .slice(-MAX_MARKED);
}

/** For each kind that has a remedy, how many there are and the latest. */
export function suspectsSeen(known: Known): SuspectsSeen[] {
  const { series, display } = known;
  return (['split', 'spike', 'jump'] as const).flatMap((kind) => {
    const own = suspectsOf(series).filter((suspect) => suspect.kind === kind);
    const latest = own.at(-1);
    if (!latest) return [];
    const values = kind === 'spike' ? display.value(latest.value) : stepText(known, latest);
    return {
      kind,
      count: own.length,
      time: display.timeAt(latest.position),
      when: display.whenAt(latest.position),
      values,
    };
  });
}

/** For a row's tooltip. */
export function suspectFacts(known: Known, position: number): Detail['facts'] {
  return suspectsOf(known.series)
    .filter((suspect) => suspect.position === position)
    .map((suspect) => {
      if (suspect.kind === 'gap')
        return ['Gap', `no rows for ${roughDuration(pauseOf(known, suspect))} before this one`];
      if (suspect.kind === 'spike' || suspect.previous === NONE) return ['Spike', 'far from the rows around it'];
      return [suspect.kind === 'split' ? 'Split' : 'Jump', `from ${stepText(known, suspect)}`];
    });
}
