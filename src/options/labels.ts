import { type Message, wordMessage } from '../messages/message';
import { OPTIONS } from './catalog';
import type { OptionName } from '../messages/names';
import { PARAMETER_NAMES, type ParameterName } from './parameters';

/** A change of one parameter that would mend a fault, for a button. */
export interface Fix {
  label: string;
  name: ParameterName;
  value: string;
}

export interface EditorText {
  text: string;
  fixes: Fix[];
}

export function labelOf(name: OptionName): string {
  return OPTIONS[name].label ?? name;
}

/** A message as the editor words it: with the labels of its fields, and a button for each value that it suggests. */
export function wordForEditor(message: Message): EditorText {
  const fixes: Fix[] = [];
  const option = (name: OptionName): string => `“${labelOf(name)}”`;
  const setting = (given: OptionName, value: string): string => {
    const choice = OPTIONS[given].field?.choices?.find(([candidate]) => candidate === value)?.[1] ?? value;
    const name = PARAMETER_NAMES.find((candidate) => candidate === given);
    if (name) fixes.push({ label: `${labelOf(name)}: ${choice}`, name, value });
    return `“${labelOf(given)}: ${choice}”`;
  };
  return { text: wordMessage(message, { isEditor: true, option, setting }), fixes };
}
