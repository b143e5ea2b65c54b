// What detection says of a table: why it is refused, and the guesses that the user should know of.
import { countOf, formatCount, listOf, quoted } from './text';
import type { NoArguments, Voice, Wordings } from './voice';

interface NamedColumn {
  column: string;
}

interface Columns {
  columns: string[];
}

interface OnLine {
  line: number;
  /** Why the row cannot be read, in words. */
  reason: string;
}

const UNREADABLE_REMEDIES = {
  time: (say: Voice) => `Check ${say.option('time')}, ${say.option('timeFormat')} and ${say.option('dateOrder')}.`,
  value: (say: Voice) => `Check ${say.option('value')} and ${say.option('decimal')}.`,
  candle: (say: Voice) => `Check ${say.option('high')} and ${say.option('low')}.`,
  shape: (say: Voice) =>
    `Check ${say.option('delimiter')} and ${say.option('headerRow')}, and quote cells that hold the separator.`,
};

const REFUSALS = {
  emptyFile: () => 'The file is empty. Choose one with rows of times and values.',
  nothingFromLine: ({ line }: { line: number }, say) =>
    `The file has nothing on or after line ${line}. Check ${say.option('headerRow')}.`,
  onlyAHeader: ({ columns }: Columns) =>
    `The file has no data rows, only a header: ${listOf(columns)}. Export it again with its rows.`,
  noNumbersInRows: ({ cells }: { cells: string[] }, say) =>
    `The file has no numeric column: its rows are like ${quoted(cells.join(' | '))}. ` +
    `If that row was not split rightly, give the separator with ${say.option('delimiter')}.`,
  tooManyColumns: ({ line, count, limit }: { line: number; count: number; limit: number }) =>
    `Line ${line} has ${formatCount(count)} columns; the limit is ${formatCount(limit)}. ` +
    'Keep only the columns that you need, with one row for each time.',
  farPastLimits: () => 'The input is far past the limit of 100 million rows or 1 MiB a record. Split it.',
  noSuchColumn: ({ column, columns }: NamedColumn & Columns) =>
    `There is no column ${quoted(column)}. Choose from ${listOf(columns)}.`,
  namesSeveralColumns: ({ text }: { text: string }) => `${quoted(text)} names several columns. Name just one here.`,
  noValueColumn: ({ columns }: Columns, say) =>
    `The file has no numeric column to take values from. Its columns are ${listOf(columns)}. ` +
    `Name one with ${say.option('value')}, or check the separator and ${say.option('decimal')}.`,
  valueColumnNeeded: (_: NoArguments, say) =>
    `A value column is needed here, not "none". Name one with ${say.option('value')}.`,
  noHighAndLow: ({ columns }: Columns, say) =>
    `Candles need a High and a Low column for each value, and the file's columns are ${listOf(columns)}. ` +
    `Name them with ${say.option('high')} and ${say.option('low')}, or leave out ${say.option('candles')}.`,
  notMissingCodes: ({ text }: { text: string }) =>
    `${quoted(text)} is not a list of codes. Give numbers joined by commas, such as -999,-99.9, or "none".`,
  headerDatesAmbiguous: ({ text }: { text: string }, say) =>
    `Dates in the header, such as ${quoted(text)}, could be day first or month first. ` +
    `Use ${say.setting('dateOrder', 'dmy')} or ${say.setting('dateOrder', 'mdy')}.`,
  ownTimeColumns: ({ columns: [one, another] }: Columns, say) =>
    `The columns ${quoted(one)} and ${quoted(another)} each have their own column of times. ` +
    `Take one at a time with ${say.option('value')}, or name the times of both with ${say.option('time')}.`,
  reorderedHeader: ({ line }: { line: number }) =>
    `A second header on line ${line} has the columns in another order, so the rows below it would be ` +
    'misread. Split the file there, or give both parts the same columns.',
  mostRowsUnreadable: (
    args: OnLine & { count: number; rowCount: number; fault: keyof typeof UNREADABLE_REMEDIES },
    say,
  ) =>
    `Most rows (${formatCount(args.count)} of ${formatCount(args.rowCount)}) are unreadable. ` +
    `On line ${args.line}, ${args.reason}. ${UNREADABLE_REMEDIES[args.fault](say)}`,
  unreadableWhenStrict: ({ line, reason }: OnLine, say) =>
    `On line ${line}, ${reason}. Mend the row, or leave out ${say.option('strict')} to skip it.`,
  noDataRows: ({ missingCount }: { missingCount: number }, say) =>
    'The file has no data rows' +
    (missingCount > 0 ? ` with a numeric value: it has only ${countOf(missingCount, 'missing value')}` : '') +
    `. Choose another column with ${say.option('value')}, or another file.`,
} satisfies Wordings;

const NOTES = {
  twoColumnsOrOne: ({ text }: { text: string }, say) =>
    `Lines such as ${quoted(text)} were read as two columns. ` +
    `If each is one number, use ${say.setting('delimiter', 'semicolon')}.`,
  columnsAdded: ({ line }: { line: number }) =>
    `From line ${line} on, rows have more cells than the header has names. The added ones were taken to come last.`,
  namedValueEmpty: ({ column, chosen }: NamedColumn & { chosen: string }) =>
    `The column ${quoted(column)} has no numbers, so values come from ${quoted(chosen)}.`,
  namedValueZero: ({ column, chosen }: NamedColumn & { chosen: string }) =>
    `The column ${quoted(column)} has only zeros, so values come from ${quoted(chosen)}.`,
  noMeasurement: ({ column }: NamedColumn, say) =>
    `No column seems to be a measurement that changes, so values come from ${quoted(column)}. ` +
    `For another, use ${say.option('value')}.`,
  missingCodesFound: ({ codes }: { codes: number[] }, say) =>
    `${codes.join(' and ')} ${codes.length > 1 ? 'lie' : 'lies'} far outside the other values, and ` +
    `${codes.length > 1 ? 'were' : 'was'} read as missing. If that is wrong, use ${say.setting('missing', 'none')}.`,
  decimalGuessed: (args: { cell: string; value: number; isDecimal: boolean; otherMark: string }, say) =>
    `${quoted(args.cell)} was read as ${args.value}, with ${args.isDecimal ? 'a decimal mark' : 'a thousands separator'}. ` +
    `If that is wrong, use ${say.setting('decimal', args.otherMark)}.`,
  seriesByRepeats: ({ columns }: Columns, say) =>
    `Times repeat, but not within ${listOf(columns)}, so ${columns.length > 1 ? 'they name' : 'it names'} the series. ` +
    `To undo, use ${say.setting('series', 'none')}.`,
  seriesByBlocks: ({ columns }: Columns, say) =>
    `Time starts again with each name in ${listOf(columns)}, so each is a series. ` +
    `To undo, use ${say.setting('series', 'none')}.`,
  seriesByOwnTimes: ({ column }: NamedColumn, say) =>
    `Each name in ${quoted(column)} has times of its own, so each is a series. ` +
    `To undo, use ${say.setting('series', 'none')}.`,
  mayNameSeries: ({ column }: NamedColumn, say) =>
    `All rows were read as one series. If each name in ${quoted(column)} is a series, ` +
    `use ${say.setting('series', column)}.`,
  namesLookAlike: ({ names }: { names: string[] }) =>
    `The names ${names.map(quoted).join(' and ')} differ only in case or in Unicode form, and were kept as two series.`,
  timesRepeat: (_: NoArguments, say) =>
    'Most times repeat, and every row was kept. ' +
    `If the rows are of several series, name their column with ${say.option('series')}.`,
  timezoneUnused: (_: NoArguments, say) =>
    `These times have no offset, so ${say.option('timezone')} does not shift them.`,
} satisfies Wordings;

export const INPUT_MESSAGES = { ...REFUSALS, ...NOTES };
