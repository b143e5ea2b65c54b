// Tables that are laid out in an unusual way.
import { countOf, listOf, quoted } from './text';
import type { NoArguments, Voice, Wordings } from './voice';

export const LAYOUT_MESSAGES = {
  coarserPeriodsLeftOut: ({ count }: { count: number }) =>
    `The time column mixes years, quarters or months. The shortest periods were read, and ${countOf(count, 'longer one')} left out.`,
  flagsAfterValues: (_: NoArguments) => 'Letters after some of the numbers were taken for status flags, and left off.',
  tooFewPeriods: ({ periods }: { periods: string[] }, say: Voice) =>
    `The table has a row for each name and values for ${listOf(periods)} only, so it holds no series through time. ` +
    `Download it with more periods or, to read its rows in their order, name a column with ${say.option('value')}.`,
  valuesAreBounds: ({ column, cell }: { column: string; cell: string }, say: Voice) =>
    `Most cells of ${quoted(column)} give a bound, such as ${quoted(cell)}, and no number. ` +
    `Replace them with numbers, or choose another column with ${say.option('value')}.`,
  timesAreDecimalYears: ({ isDaily }: { isDaily: boolean }) =>
    `The times were read as decimal years, ${isDaily ? 'each as the day in which it falls' : 'to the second'}.`,
  timesAreElapsed: ({ column }: { column: string }) =>
    `${quoted(column)} holds elapsed times. They were read as seconds, so only row windows apply.`,
  timesMayBeDayNumbers: ({ column }: { column: string }, say: Voice) =>
    `${quoted(column)} was read as plain numbers. If they are a spreadsheet's day numbers, use ${say.setting('timeFormat', 'excel')}.`,
  laterTablesLeftOut: ({ line, titles }: { line: number; titles: string[] }, say: Voice) =>
    `The file has several tables, and one was read. Left out below it: ${listOf(titles, 6)}. ` +
    `For the next, use ${say.setting('headerRow', String(line))}.`,
  followsOneTable: ({ line }: { line: number }) =>
    `Another table starts on line ${line}, and only one can be followed. Save the one that you want in a file of its own.`,
  datesInNamesUnused: ({ name }: { name: string }) =>
    `The rows have no times, so they were counted through the files in order of name. Dates in names, as in ${quoted(name)}, ` +
    'are not read: add a date column, or use folders such as date=2024-03-15.',
  severalTablesWhenStrict: ({ line, titles }: { line: number; titles: string[] }, say: Voice) =>
    `The file has several tables, one under another: ${listOf(titles, 6)} from line ${line} on. ` +
    `Save each in a file of its own, or leave out ${say.option('strict')} to read the first.`,
} satisfies Wordings;
