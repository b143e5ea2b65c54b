import { formatCount, quoted } from './text';
import type { NoArguments, Wordings } from './voice';

export const DATA_MESSAGES = {
  rowsOnlyCounted: (_: NoArguments) => 'The file has no numeric column, so its rows are only counted.',
  shownSeriesGone: ({ name }: { name: string }) => `There is no series ${quoted(name)} now, so the first is on show.`,
  valueOutsideCandles: (_: NoArguments, say) =>
    `The values lie outside the highs and lows, so they are not their closes. Choose another ${say.option('value')}, ` +
    `or turn off ${say.option('candles')}.`,

  // Why a line of the Data tab was passed over.
  lineIsHeader: (_: NoArguments) => 'the names of the columns',
  lineIsEmpty: (_: NoArguments) => 'it is empty',
  lineIsRemark: (_: NoArguments) => 'a comment, or the header again',
  lineLacksValue: ({ cell }: { cell: string }) => (cell ? `${quoted(cell)} stands for no value` : 'the value is empty'),
  lineIsAboveData: (_: NoArguments) => 'it stands above the data',
  lineContinues: ({ line }: { line: number }) => `part of a quoted cell of line ${formatCount(line)}`,
  lineNotSplit: (_: NoArguments) => 'it opens a quote that never closes, or is too long',
  lineIsUnfinished: (_: NoArguments) => 'it is still being written',
  lineIsInOtherFile: (_: NoArguments) => 'another file has the same row',
  lineIsBelowData: (_: NoArguments) => 'a note or a total below the data',
} satisfies Wordings;
