import { CLI_MESSAGES } from './cli';
import { DATA_MESSAGES } from './data';
import { EDITOR_MESSAGES } from './editor';
import { FOLDER_MESSAGES } from './folders';
import { INPUT_MESSAGES } from './input';
import { LAYOUT_MESSAGES } from './layouts';
import { LIBRARY_MESSAGES } from './library';
import { OPTION_MESSAGES } from './options';
import { ROW_MESSAGES } from './rows';
import { SAVING_MESSAGES } from './saving';
import { SOURCE_MESSAGES } from './sources';
import { SPARK_MESSAGES } from './spark';
import { SUSPECT_MESSAGES } from './suspects';
import { TABLE_MESSAGES } from './tables';
import { listOf, quoted } from './text';
import { TIME_MESSAGES } from './times';
import { FLAG_VOICE, type Voice } from './voice';

const WORDINGS = {
  ...OPTION_MESSAGES,
  ...INPUT_MESSAGES,
  ...LAYOUT_MESSAGES,
  ...TIME_MESSAGES,
  ...ROW_MESSAGES,
  ...DATA_MESSAGES,
  ...SOURCE_MESSAGES,
  ...FOLDER_MESSAGES,
  ...SUSPECT_MESSAGES,
  ...TABLE_MESSAGES,
  ...SAVING_MESSAGES,
  ...SPARK_MESSAGES,
  ...CLI_MESSAGES,
  ...LIBRARY_MESSAGES,
  ...EDITOR_MESSAGES,
};

export type MessageCode = keyof typeof WORDINGS;

type ArgumentsOf<Code extends MessageCode> = (typeof WORDINGS)[Code] extends (args: infer Args, say: Voice) => string
  ? Args
  : never;

/** An error or a note as plain data: a code with its arguments. It can cross threads and processes. */
export type Message = { [Code in MessageCode]: { code: Code } & ArgumentsOf<Code> }[MessageCode] & {
  /** Those of several files that it is about. */
  aboutFiles?: string[];
  aboutSheet?: string;
};

export function wordMessage(message: Message, voice: Voice = FLAG_VOICE): string {
  const text = (WORDINGS[message.code] as (args: Message, say: Voice) => string)(message, voice);
  const { aboutFiles, aboutSheet } = message;
  const places = [aboutFiles && listOf(aboutFiles, 3), aboutSheet && `the sheet ${quoted(aboutSheet)}`].filter(Boolean);
  return places.length > 0 ? `In ${places.join(', ')}: ${text}` : text;
}
