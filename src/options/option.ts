import { UsageError } from '../errors';
import type { CommandName } from '../messages/names';

export type SectionName = 'basics' | 'columns' | 'rolling' | 'format' | 'advanced';
export type Choice = readonly [value: string, label: string];

/** How the editor offers an option. */
export interface FieldEntry {
  /** Shown on hover. */
  help: string;
  /** Its place in the sidebar; absent where the control stands in the editor itself. */
  section?: SectionName;
  /** Stands in the empty field. */
  example?: string;
  /** Makes it a dropdown of these. */
  choices?: readonly Choice[];
  /** Makes it a dropdown of the file's columns with such content, before any `choices`. */
  columns?: readonly ('time' | 'number' | 'text' | 'empty')[];
  /** Whether a dropdown also takes typed text. */
  allowsOther?: boolean;
  isHalfWidth?: boolean;
}

export interface OptionEntry {
  /** The commands that take it as a flag; none where only the editor has it. */
  commands: readonly CommandName[];
  /** What follows the flag in the help; absent for a switch, whose text is `true` or `false`. */
  takes?: string;
  /** Its line in the CLI's help. */
  help?: string;
  default?: string;
  /** Checks its text and gives its value. Without one, the text is the value. */
  parse?: (text: string) => unknown;
  /** Whether the flag may be given again, which makes a list. */
  repeats?: true;
  /** Whether a change means reading the source again. */
  changesReading?: true;
  /** What the editor calls it. */
  label?: string;
  /** Makes it a parameter of the editor, which is remembered for each file. */
  field?: FieldEntry;
  /** Whether the setting `trendcalculus.<name>` gives the editor's default. */
  hasSetting?: true;
}

export const EVERY_COMMAND = ['trends', 'aggregate', 'rolling', 'spark'] as const;

/** The parser of an option that has a few fixed values. */
export function oneOf<const Value extends string>(choices: readonly Value[]): (text: string) => Value {
  return (text) => {
    const choice = choices.find((candidate) => candidate === text.trim().toLowerCase());
    if (choice) return choice;
    throw new UsageError({ code: 'notAChoice', text, choices });
  };
}

/** Choices that are their own labels. */
export function plainChoices(...values: string[]): Choice[] {
  return values.map((value) => [value, value]);
}
