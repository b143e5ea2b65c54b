// How times and encodings were read, or why they could not be.
import type { DateOrder } from '../time/axis';
import { quoted } from './text';
import type { NoArguments, Voice, Wordings } from './voice';

const ORDER_REASONS = {
  wholeMonths: 'its steps are whole months',
  ordered: 'that keeps the rows in order',
  even: 'that spaces the rows evenly',
};
export type OrderReason = keyof typeof ORDER_REASONS;

const FORMAT_FAULTS = {
  noField: () => 'has no field',
  fieldTwice: () => 'has a field twice',
  unknownField: (field: string) => `has the unknown field ${quoted(field)}`,
};
export type FormatFault = keyof typeof FORMAT_FAULTS;

const AS_CSV = 'Save it as CSV and open that.';
const FOREIGN_FILES = {
  zip: 'This is an Excel workbook (.xlsx) or another zip archive. Unpack the gzip around it, and open that.',
  parquet: 'This is a Parquet file. Unpack the gzip around it, and open that.',
  xls: 'This is an Excel workbook (.xls) or another Office file. Unpack the gzip around it, and open that.',
  arrow: `This is an Arrow file, not a CSV table. ${AS_CSV}`,
  sqlite: `This is an SQLite database, not a CSV table. ${AS_CSV}`,
  pdf: `This is a PDF document, not a CSV table. ${AS_CSV}`,
  archive: 'This is a compressed archive, not a CSV table. Unpack it, or pack the CSV with gzip or zip.',
  markup: `This is an HTML or XML document, not a CSV table. ${AS_CSV}`,
  json: `This is JSON, not a CSV table. ${AS_CSV}`,
  binary: 'This is a binary file, not a CSV table. Export the data as CSV and open that.',
};
export type ForeignKind = keyof typeof FOREIGN_FILES;

export const TIME_MESSAGES = {
  unknownTimeFormat: ({ column, cell }: { column: string; cell: string }, say: Voice) =>
    `The times in column ${quoted(column)}, such as ${quoted(cell)}, are in no known format. ` +
    `Give it with ${say.option('timeFormat')}, name another column with ${say.option('time')}, ` +
    `or use ${say.setting('time', 'none')} for the row order.`,
  badTimeFormat: ({ pattern, fault, field = '' }: { pattern: string; fault: FormatFault; field?: string }) =>
    `The time format ${quoted(pattern)} ${FORMAT_FAULTS[fault](field)}. ` +
    'Write it as strftime does, such as "%d/%m/%Y %H:%M", or use epoch-s, epoch-ms, epoch-us or epoch-ns.',
  dateOrderUnclear: ({ cell }: { cell: string }, say: Voice) =>
    `Dates such as ${quoted(cell)} could be day first or month first, and nothing in the file settles it. ` +
    `Use ${say.setting('dateOrder', 'dmy')} or ${say.setting('dateOrder', 'mdy')}.`,
  dateOrderChosen: ({ order, reason }: { order: DateOrder; reason: OrderReason }, say: Voice) =>
    `Dates were read ${order === 'dmy' ? 'day' : 'month'} first, because ${ORDER_REASONS[reason]}. ` +
    `If that is wrong, use ${say.setting('dateOrder', order === 'dmy' ? 'mdy' : 'dmy')}.`,
  centuryByPivot: ({ pivot }: { pivot: number }) =>
    `Two-digit years from ${pivot} to 99 were read as 19xx and the rest as 20xx.`,
  centuryByOrder: ({ year }: { year: number }) =>
    `Two-digit years were read as starting in ${year}, which keeps the rows in order.`,
  epochUnitChanges: (_: NoArguments) => 'The epoch times change their unit part-way. Each was read by its size.',
  hourRepeats: ({ date, others }: { date: string; others: number }) =>
    `An hour repeats on ${date}${others > 0 ? ` and in ${others} more autumn${others > 1 ? 's' : ''}` : ''}, ` +
    'as when clocks go back. Its rows keep their order.',
  timesAreDayNumbers: (_: NoArguments, say: Voice) =>
    `The times were read as a spreadsheet's day numbers. For the row order, use ${say.setting('time', 'none')}.`,
  timesAreIsoWeeks: (_: NoArguments) => 'Weeks were read as ISO weeks, each dated by its Monday.',
  unnamedMonthsAcross: (_: NoArguments, say: Voice) =>
    `The twelve columns after the year were read as its months. To read one alone, name it with ${say.option('value')}.`,
  yearStartsEarly: ({ month }: { month: string }) =>
    `Each row was read as starting in ${quoted(month)} of the year before, as a water year or a fiscal year does.`,
  timesMayBeCounter: ({ column }: { column: string }, say: Voice) =>
    `${quoted(column)} rises by one, and was read as epoch seconds. If it only counts rows, use ${say.setting('time', 'none')}.`,
  timesPassedOver: ({ column, cell }: { column: string; cell: string }, say: Voice) =>
    `${quoted(column)} looks like times, such as ${quoted(cell)}, but was not used, so only row windows apply. ` +
    `To use it, name it with ${say.option('time')} and its spelling with ${say.option('timeFormat')}.`,

  encodingGuessed: ({ encoding }: { encoding: string }, say: Voice) =>
    `The file is not UTF-8, and was read as ${encoding}. If its names look wrong, choose another with ${say.option('encoding')}.`,
  unknownEncoding: ({ name }: { name: string }) =>
    `${quoted(name)} is not a known encoding. Use a name such as utf-8, utf-16le, windows-1251 or shift_jis.`,
  encodingIsUtf32: (_: NoArguments) => 'The file is in the UTF-32 encoding. Save it as UTF-8.',
  notATable: ({ kind }: { kind: ForeignKind }) => FOREIGN_FILES[kind],
} satisfies Wordings;
