import { quoted } from './text';
import type { NoArguments, Wordings } from './voice';

export const LIBRARY_MESSAGES = {
  noPoints: () => 'There are no values. Give at least one.',
  unequalLengths: ({ name, count, expected }: { name: string; count: number; expected: number }) =>
    `There are ${expected} values and ${count} ${name}. Give as many ${name} as values.`,
  pointNotFinite: ({ name, index }: { name: string; index: number }) =>
    `${name}[${index}] is not a finite number. Leave that point out.`,
  pointNotATime: ({ index }: { index: number }) =>
    `times[${index}] is not a time. Give a Date, or milliseconds since 1970.`,
  pointsOutOfOrder: ({ index }: { index: number }) =>
    `times[${index}] is before the time ahead of it. Sort the points first.`,
  highBelowLow: ({ index }: { index: number }) => `highs[${index}] is below lows[${index}]. Leave that candle out.`,
  highsWithoutLows: () => 'Candles need both highs and lows. Give both, or neither.',
  misspeltKey: ({ key, meant }: { key: string; meant: string }) =>
    `There is no key ${quoted(key)}. Write ${quoted(meant)}.`,

  trackerNeedsWindow: (_: NoArguments) =>
    'A tracker needs a window, such as { window: "1 hour" }, since the default depends on points that are still to come.',
  addedNotAPoint: (_: NoArguments) => 'A point is an object, such as { time, value }.',
  addedNotFinite: ({ name }: { name: string }) => `The point's ${name} is not a finite number. Leave that point out.`,
  addedNotATime: (_: NoArguments) => "The point's time is not a time. Give a Date, or milliseconds since 1970.",
  addedOutOfOrder: ({ last }: { last: number }) =>
    `The point is earlier than the last, which was at ${new Date(last).toISOString()}. Leave it out.`,
  addedHighBelowLow: (_: NoArguments) => "The candle's high is below its low. Leave that candle out.",
  addedNeedsTime: ({ text }: { text: string }) =>
    `The window ${quoted(text)} needs times. Give each point a time, or use a number of points such as 5.`,
  addedTimeOfOtherKind: ({ hasTimes }: { hasTimes: boolean }) =>
    hasTimes
      ? 'The first point had a time, so every point needs one.'
      : 'The first point had no time, so none may have one.',
  addedOfOtherKind: ({ hasCandles }: { hasCandles: boolean }) =>
    hasCandles
      ? 'The first point was a candle, so every point needs a high and a low.'
      : 'The first point was not a candle, so none may have a high or a low.',
  stateNotAnObject: (_: NoArguments) => "A tracker's state is the object that toJSON gave. Parse its JSON text first.",
  stateOfLaterVersion: ({ version }: { version: number }) =>
    `The tracker's state has version ${version}, which a later release wrote. Update trendcalculus.`,
  stateDamaged: (_: NoArguments) =>
    "The tracker's state is not as toJSON gave it. Restore another, or add the points to a new tracker.",
} satisfies Wordings;
