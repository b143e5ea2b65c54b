// Every option, once. The flags, the help, the sidebar, the copied command and the remembered record derive from it.
import { UsageError } from '../errors';
import type { OptionName } from '../messages/names';
import { ANALYSIS_OPTIONS } from './entries/analysis';
import { OUTPUT_OPTIONS } from './entries/output';
import { READING_OPTIONS } from './entries/reading';
import { SPARK_OPTIONS } from './entries/spark';
import type { OptionEntry } from './option';

/** Under their headings in the help. */
export const OPTION_GROUPS: Record<string, Record<string, OptionEntry>> = {
  Analysis: ANALYSIS_OPTIONS,
  'Reading (detected unless given; a column is a name or a number from 1)': READING_OPTIONS,
  Output: OUTPUT_OPTIONS,
  Spark: SPARK_OPTIONS,
};

const ENTRIES = { ...ANALYSIS_OPTIONS, ...READING_OPTIONS, ...OUTPUT_OPTIONS, ...SPARK_OPTIONS };
type Entries = typeof ENTRIES;

export const OPTIONS: Record<OptionName, OptionEntry> = ENTRIES;
export const OPTION_NAMES: OptionName[] = Object.keys(ENTRIES) as (keyof Entries)[];

/** The options whose entries have these properties. */
export type OptionsWith<Properties> = {
  [Name in OptionName]: Entries[Name] extends Properties ? Name : never;
}[OptionName];

type ListName = OptionsWith<{ repeats: true }>;
export type TextName = Exclude<OptionName, ListName>;

/** Options as the user wrote them. What is absent is detected, or takes its default. */
export type OptionTexts = Partial<Record<TextName, string> & Record<ListName, readonly string[]>>;

type ValueOf<Entry> =
  | (Entry extends { parse: (text: string) => infer Value } ? Value : string)
  | (Entry extends { default: string } ? never : undefined);

/** Parses an option's text, and names the option in any fault. */
export function parseOption<Value>(name: OptionName, text: string, parse: (text: string) => Value): Value {
  try {
    return parse(text);
  } catch (error) {
    throw error instanceof UsageError ? new UsageError(error.detail, name) : error;
  }
}

/** An option's checked value, or its default. */
export function optionValue<Name extends TextName>(texts: OptionTexts, name: Name): ValueOf<Entries[Name]> {
  const { parse, default: fallback } = OPTIONS[name];
  const text = texts[name] ?? fallback;
  return (text !== undefined && parse ? parseOption(name, text, parse) : text) as ValueOf<Entries[Name]>;
}

/** Whether a switch is on. */
export function isOn(texts: OptionTexts, name: TextName): boolean {
  return texts[name] === 'true';
}

/** Naming a candle's column implies candles, unless their switch has been turned off. */
export function wantsCandles(texts: OptionTexts): boolean {
  if (texts.candles !== undefined) return isOn(texts, 'candles');
  return texts.high !== undefined || texts.low !== undefined || texts.open !== undefined;
}
