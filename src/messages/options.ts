// Options that are wrong in themselves, or for the file in hand.
import { formatCount, listOf, quoted } from './text';
import type { NoArguments, Voice, Wordings } from './voice';

/** What the user wrote. */
interface Text {
  text: string;
}

/** The same, and the window that it does not suit, as people say it. */
interface OnWindow extends Text {
  window: string;
}

const HOW_TO_WRITE_TIMES = 'Write it as in 2015, Mar 2015, 2015-03-02 or 2015-03-02T14:30.';

function either(choices: readonly string[]): string {
  return choices.length > 1 ? `${choices.slice(0, -1).join(', ')} or ${choices.at(-1)}` : choices[0];
}

export const OPTION_MESSAGES = {
  notAChoice: ({ text, choices }: Text & { choices: readonly string[] }) =>
    `${quoted(text)} is not one of the choices. Use ${either(choices.map(quoted))}.`,
  notADelimiter: ({ text }: Text) => `${quoted(text)} is not a separator. Give one character, "tab" or "space".`,
  notAHeaderRow: ({ text }: Text) => `${quoted(text)} is not a header row. Give a line number from 1, or "none".`,
  notATimeZone: ({ text }: Text) => `${quoted(text)} is not a time zone. Use an IANA name such as Europe/London.`,
  notAPassCount: ({ text }: Text) => `${quoted(text)} is not a number of passes. Give a whole number from 1, or "all".`,

  notADuration: ({ text }: Text) =>
    `${quoted(text)} is not a length of time. Write a number and a unit, such as "15 minutes" or "4h".`,
  minutesOrMonths: ({ text }: Text) => `${quoted(text)} could mean minutes or months. Write "min" or "mo".`,
  unknownUnit: ({ text, unit }: Text & { unit: string }) =>
    `${quoted(text)} has the unknown unit ${quoted(unit)}. Use us, ms, s, min, h, d, w, mo, q or y.`,
  mixedDuration: ({ text }: Text) =>
    `${quoted(text)} mixes months, which vary in length, with fixed units. Use one kind.`,
  partOfAMonth: ({ text }: Text) => `${quoted(text)} is not a whole number of months. Use days or weeks instead.`,
  durationTooFine: ({ text }: Text) => `${quoted(text)} is finer than a microsecond, the smallest unit.`,
  durationTooLong: ({ text }: Text) => `${quoted(text)} is longer than 10,000 years. Shorten it.`,
  durationVaries: ({ text }: Text) => `${quoted(text)} varies in length. Use weeks, days or a smaller unit here.`,
  emptyLength: ({ text }: Text) => `${quoted(text)} holds nothing. Give a length above zero.`,

  notARowCount: ({ text }: Text) => `${quoted(text)} is not a window of rows. Give a whole number of at least 2.`,
  oneRowWindow: ({ text }: Text, say: Voice) =>
    `${quoted(text)} is too small a window: give at least 2 rows. A window of 1 row needs ${say.option('candles')}.`,
  sessionWithoutGap: () => '"session" needs a gap, as in "session 5 minutes".',
  windowNeedsTimes: ({ text }: Text, say: Voice) =>
    `The window ${quoted(text)} needs times, but these rows are only numbered. ` +
    `Use a number of rows such as 5, or name a time column with ${say.option('time')}.`,
  offsetCannotShift: ({ text, window }: OnWindow) =>
    `The offset ${quoted(text)} cannot shift a window of ${window}. ` +
    'Leave it out, or use a window of fixed length such as "1 week".',
  offsetCannotShiftDefault: ({ text, window }: OnWindow, say: Voice) =>
    `The offset ${quoted(text)} cannot shift this file's default window of ${window}. ` +
    `Give a window of fixed length with ${say.option('window')}.`,
  gapColumnNeedsSession: ({ text }: Text) =>
    `The gap column ${quoted(text)} needs a session window, such as "session 5 minutes".`,

  slideStandsStill: ({ text }: Text) => `The slide ${quoted(text)} does not move forward. Give a length above zero.`,
  slideNeedsFixedWindow: ({ text, window }: OnWindow) =>
    `The slide ${quoted(text)} needs a window of fixed length such as "30 days", not one of ${window}.`,
  slideTooLong: ({ text, window }: OnWindow) =>
    `The slide ${quoted(text)} is longer than the window of ${window}. Shorten it.`,
  tooManyWindows: ({ text, count, limit, isEachRow }: Text & { count: number; limit: number; isEachRow: boolean }) =>
    `A slide of ${quoted(text)} would make ${formatCount(Math.ceil(count))} windows ` +
    `${isEachRow ? 'over every row' : 'on this file'}; the limit is ${formatCount(limit)}. ` +
    'Use a longer slide or a shorter window.',
  slideOnTrends: ({ text }: Text) =>
    `Trend bars must not overlap, so they cannot slide by ${quoted(text)}. ` +
    'Use "trendcalculus aggregate" for sliding windows.',

  frameSyntax: ({ text, found, place, expected }: Text & { found?: string; place: number; expected: string[] }) =>
    `The frame ${quoted(text)} ${found === undefined ? 'ends' : `has ${quoted(found)} at word ${place}`}, ` +
    `where ${either(expected)} should be.`,
  frameBackwards: ({ text }: Text) =>
    `The frame ${quoted(text)} starts after it ends. Write BETWEEN, the earlier bound, AND, then the later.`,
  frameBackwardsHere: () => 'On these times the frame starts after it ends. Write the earlier bound first.',
  frameNeedsTimes: () => 'The frame has a duration, but these rows are only numbered. Use a plain number.',
  frameNeedsUnit: ({ number }: { number: number }) =>
    `The frame's plain number ${number} has no unit on these times. Write a duration, such as "${number} minutes".`,

  notATime: ({ text }: Text) => `${quoted(text)} is not a time. ${HOW_TO_WRITE_TIMES}`,
  notATimeHere: ({ text, isIndex }: Text & { isIndex: boolean }) =>
    `${quoted(text)} is not a time of this file. ` +
    (isIndex ? 'Its rows are only numbered, so give a number.' : HOW_TO_WRITE_TIMES),
  timeHasOffset: ({ text }: Text) =>
    `${quoted(text)} has an offset, but the times of this file have none. Leave it out.`,
  emptyPeriod: ({ from, to, first, last }: { from?: string; to?: string; first: string; last: string }) =>
    `The period${from ? ` from ${quoted(from)}` : ''}${to ? ` to ${quoted(to)}` : ''} is empty: it holds no rows. ` +
    `Choose one within ${first} to ${last}.`,
  noSuchSeries: ({ text, names }: Text & { names: string[] }, say: Voice) =>
    `There is no series ${quoted(text)}. ` +
    (names.length > 0
      ? `The file has ${listOf(names)}.`
      : `Name the column of series names with ${say.option('series')}.`),

  trendsNeedValues: (_: NoArguments, say: Voice) =>
    `The file has no numeric column, so it has no trends. Choose one with ${say.option('value')}.`,
} satisfies Wordings;
