// Rows that may make false trends. Some of them are real, so these say what was seen, and never that the data is wrong.
import { countOf, listOf, quoted } from './text';
import type { Voice, Wordings } from './voice';

/** The suspects of one kind, and the first of them. */
export interface Seen {
  count: number;
  /** Empty where the file has one unnamed series. */
  series: string;
  time: string;
  value: string;
  /** Empty in the first row. */
  previousValue: string;
}

function first({ count, series, time }: Seen): string {
  return `${count > 1 ? ', the first' : ''}${series ? ` in ${quoted(series)}` : ''} at ${time}`;
}

export const SUSPECT_MESSAGES = {
  splitsSeen: (seen: Seen, say: Voice) =>
    `The adjusted close shows ${countOf(seen.count, 'split or large payout', 'splits or large payouts')}${first(seen)} ` +
    `(from ${seen.previousValue} to ${seen.value}). Trends take that for a move. ${say.option('adjust')} reads the adjusted prices.`,
  spikesSeen: (seen: Seen & { areOthersDropped: boolean }, say: Voice) =>
    `${countOf(seen.count, 'spike lies', 'spikes lie')} far from the rows around${first(seen)} (${seen.value}). ` +
    (seen.areOthersDropped
      ? 'It showed only once the others were left out.'
      : `${say.option('dropSpikes')} leaves spikes out.`),
  jumpsSeen: (seen: Seen, say: Voice) =>
    `The values make ${countOf(seen.count, 'jump')} to a new level${first(seen)} (from ${seen.previousValue} to ` +
    `${seen.value}), as after a split or a change of unit. ${say.setting('from', seen.time)} starts there.`,
  spikesDropped: ({ count }: { count: number }) =>
    `${countOf(count, 'spike')} left out. A spike is judged by up to 15 later rows, so the latest turns may still change.`,
  nothingToAdjustBy: ({ column, columns }: { column: string; columns: string[] }, say: Voice) =>
    `There is no adjusted close, such as "Adj Close", for ${quoted(column)}, so ${say.option('adjust')} cannot be met. ` +
    `Leave it out, or use a file that has one. The columns are ${listOf(columns)}.`,
  readUnadjusted: ({ column }: { column: string }) =>
    `There is no adjusted close for ${quoted(column)}, so it is read as it is.`,
  candlesUnadjusted: ({ column }: { column: string }, say: Voice) =>
    `The value ${quoted(column)} is adjusted, but the highs and lows, in which turns are found, are not. ` +
    `${say.option('adjust')} adjusts them by the close, where the file has it.`,
} satisfies Wordings;
