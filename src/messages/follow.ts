// Following a file or a pipe, a row at a time.
import type { OptionName } from './names';
import { flagOf, quoted } from './text';
import type { NoArguments, Voice, Wordings } from './voice';

export const FOLLOW_MESSAGES = {
  followNeedsWindow: () =>
    '--follow needs --window, since the default depends on rows that have not come. Give one, such as --window "1 hour".',
  followNeedsOneFile: () => '--follow takes one text file, or - for standard input, and no folder.',
  followExcludes: ({ name }: { name: OptionName }) =>
    `${flagOf(name)} needs rows that have not come, so it cannot go with --follow. Leave one of them out` +
    (name === 'output' || name === 'save' ? ', or send the turns to a file with > FILE.' : '.'),
  followExcludesFormat: ({ format }: { format: string }) =>
    `A table in ${format} is whole only at its end, so it cannot go with --follow. Use jsonl or csv.`,
  onlyNewNeedsFile: () => '--only-new needs a file, since every row of a pipe is new. Leave it out.',
  followsOnlyText: () =>
    'Only plain text can be followed, and this is packed, a workbook or Parquet. Leave out --follow, or pipe in its text.',
  followsNewestFirst: () =>
    'The newest rows come first, so the file cannot be followed. Leave out --follow, or put the oldest first.',
  waitingForRows: () => 'Waiting for more rows, to tell the columns and their formats by.',
  waitingForDateOrder: ({ cell }: { cell: string }, say: Voice) =>
    `Waiting for a date that shows whether ${quoted(cell)} has the day or the month first. ` +
    `To start at once, use ${say.setting('dateOrder', 'dmy')} or ${say.setting('dateOrder', 'mdy')}.`,
  waitingForSeries: (_: NoArguments, say: Voice) =>
    'Waiting for more times, to tell whether the rows are of several series. ' +
    `To start at once, name their column with ${say.option('series')}, or use ${say.setting('series', 'none')}.`,
  waitingForQuote: ({ line }: { line: number }) => `Waiting for the quote that the row on line ${line} opens to close.`,
  followedFromStart: () =>
    'The file was cut short or replaced, and is read again from its start. Rows that were taken are passed over.',
  seriesNotYetThere: ({ name }: { name: string }) => `There is no series ${quoted(name)} yet. It is waited for.`,
  rowIsLate: ({ time, last, name }: { time: string; last: string; name: string }) =>
    `the time ${time} is earlier than the last${name && ` of ${quoted(name)}`}, ${last}`,
} satisfies Wordings;
