// What is said of rows that may make false trends.
import { NONE, type Series } from '../engine/series';
import { type Suspect, findSuspectGaps, findSuspectValues } from '../engine/suspects/suspects';
import type { Message } from '../messages/message';
import type { Seen } from '../messages/suspects';
import { countOf, quoted } from '../messages/text';
import { formatTime } from '../time/format';
import { Display } from './display';

function timeAt({ times, axis, zone }: Series, row: number): string {
  return formatTime(times[row], axis, zone.offsetAt(times[row]));
}

function seenOf(series: Series, { position, value, previous }: Suspect): Seen {
  const previousValue = previous === NONE ? '' : String(series.values[previous]);
  return { count: 0, series: series.name, time: timeAt(series, position), value: String(value), previousValue };
}

/** One note for each kind but gaps, and one for the spikes that were left out. */
export function suspectNotes(allSeries: readonly Series[]): Message[] {
  const seen: Partial<Record<Suspect['kind'], Seen>> = {};
  let dropped = 0;
  for (const series of allSeries) {
    dropped += series.droppedSpikes ?? 0;
    for (const suspect of findSuspectValues(series)) (seen[suspect.kind] ??= seenOf(series, suspect)).count++;
  }
  const notes: Message[] = dropped > 0 ? [{ code: 'spikesDropped', count: dropped }] : [];
  if (seen.split) notes.push({ code: 'splitsSeen', ...seen.split });
  if (seen.spike) notes.push({ code: 'spikesSeen', ...seen.spike, areOthersDropped: dropped > 0 });
  if (seen.jump) notes.push({ code: 'jumpsSeen', ...seen.jump });
  return notes;
}

const knownGaps = new WeakMap<Series, Suspect[]>();

/** They are sought once for a series. */
export function gapsOf(series: Series): Suspect[] {
  const gaps = knownGaps.get(series) ?? findSuspectGaps(series);
  knownGaps.set(series, gaps);
  return gaps;
}

/** For the summary: how many gaps there are, and the longest. Undefined where there is none. */
export function describeGaps(allSeries: readonly Series[]): string | undefined {
  const gaps = allSeries.flatMap((series) =>
    gapsOf(series).map((gap) => ({
      ...gap,
      series,
      pause: series.times[gap.position] - series.times[gap.previous],
    })),
  );
  if (gaps.length === 0) return undefined;
  const { series, previous, position } = gaps.reduce((longest, gap) => (gap.pause > longest.pause ? gap : longest));
  const display = new Display(series);
  const place = `${series.name && ` in ${quoted(series.name)}`} from ${display.timeAt(previous)} to ${display.timeAt(position)}`;
  return `${countOf(gaps.length, 'pause')} without rows${gaps.length > 1 ? ', the longest' : ''}${place}`;
}
