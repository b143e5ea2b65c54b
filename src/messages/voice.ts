import type { OptionName } from './names';
import { flagOf } from './text';

/** How an edge of the product speaks of options: the CLI by their flags, the editor by their labels. */
export interface Voice {
  isEditor: boolean;
  /** `--date-order`, or `“Date order”`. */
  option(name: OptionName): string;
  /** An option with the value that would mend the fault. The editor also makes a button of it. */
  setting(name: OptionName, value: string): string;
}

/** A catalogue of messages: for each code, the function that words its arguments. */
export type Wordings = Record<string, (args: never, say: Voice) => string>;

/** The arguments of a message that has none. */
export type NoArguments = Record<never, never>;

export const FLAG_VOICE: Voice = {
  isEditor: false,
  option: flagOf,
  setting: (name, value) => `${flagOf(name)} ${/^[\w-]+$/.test(value) ? value : `"${value}"`}`,
};
