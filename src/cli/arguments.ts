import { existsSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { UsageError } from '../errors';
import { flagOf } from '../messages/text';
import { OPTIONS, OPTION_NAMES, type OptionTexts, isOn } from '../options/catalog';
import type { CommandName, OptionName } from '../messages/names';

export interface Request {
  command: CommandName;
  /** Paths of files or folders, or `-` for standard input. At least one. */
  files: string[];
  options: OptionTexts;
}

type Token = NonNullable<ReturnType<typeof parseArgs>['tokens']>[number];

const FLAG_NAMES = OPTION_NAMES.filter((name) => OPTIONS[name].commands.length > 0);
const SHORT_FLAGS: Record<string, OptionName | undefined> = { '-h': 'help', '-v': 'version', '-V': 'version' };
const SUBCOMMANDS: CommandName[] = ['aggregate', 'rolling', 'spark'];

function optionOfFlag(flag: string): OptionName {
  const name = SHORT_FLAGS[flag] ?? FLAG_NAMES.find((known) => flagOf(known) === flag);
  if (name) return name;
  const similar = FLAG_NAMES.map(flagOf).filter((known) => known.slice(0, 5) === flag.slice(0, 5));
  throw new UsageError({ code: 'unknownFlag', flag, similar });
}

/** Node's strict mode refuses values that start with a dash, such as the offset `-4h`, so the checks are made here. */
function tokenize(args: string[]): { options: OptionTexts; positionals: string[]; tokens: Token[] } {
  const types = FLAG_NAMES.map(
    (name) => [flagOf(name).slice(2), { type: OPTIONS[name].takes ? 'string' : 'boolean' }] as const,
  );
  const { tokens, positionals } = parseArgs({ args, options: Object.fromEntries(types), strict: false, tokens: true });
  const options: OptionTexts = {};
  for (const token of tokens) {
    if (token.kind !== 'option') continue;
    const { rawName: flag, value } = token;
    const name = optionOfFlag(flag);
    const { takes, help = '', repeats } = OPTIONS[name];
    if (!takes && value !== undefined) throw new UsageError({ code: 'flagTakesNoValue', flag });
    if (takes && (value === undefined || (!token.inlineValue && /^--[a-z]/.test(value)))) {
      throw new UsageError({ code: 'flagNeedsValue', flag, help });
    }
    Object.assign(options, { [name]: repeats ? [options[name] ?? [], value].flat() : (value ?? 'true') });
  }
  return { options, positionals, tokens };
}

/** Words after an option's value that name no file are the rest of that value, as in `--window 1 week`. */
function checkSeveralFiles(files: string[], tokens: Token[]): void {
  const isStray = (token: Token | undefined): token is Token & { kind: 'positional' } =>
    token?.kind === 'positional' &&
    files.includes(token.value) &&
    !/[/\\]|\.[a-z]|^-$/i.test(token.value) &&
    !existsSync(token.value);
  for (const [index, token] of tokens.entries()) {
    if (token.kind !== 'option' || token.value === undefined) continue;
    const words: string[] = [];
    for (let next = tokens[index + 1]; isStray(next); next = tokens[index + 1 + words.length]) words.push(next.value);
    if (words.length > 0) {
      throw new UsageError({ code: 'strayArgument', text: words.join(' '), flag: token.rawName, value: token.value });
    }
  }
  if (files.includes('-')) throw new UsageError({ code: 'inputAmongFiles' });
}

function checkFlagsFit(command: CommandName, options: OptionTexts): void {
  if (command === 'trends' && options.slide !== undefined) {
    throw new UsageError({ code: 'slideOnTrends', text: options.slide }, 'slide');
  }
  for (const name of Object.keys(options) as OptionName[]) {
    const { commands } = OPTIONS[name];
    if (!commands.includes(command)) throw new UsageError({ code: 'flagDoesNotApply', name, command: commands[0] });
  }
}

export function parseArguments(args: string[]): Request {
  const { options, positionals, tokens } = tokenize(args);
  const command = SUBCOMMANDS.find((name) => name === positionals[0]) ?? 'trends';
  const files = positionals.slice(command === 'trends' ? 0 : 1);
  // `spark aggregate FILE` is another way to say `spark FILE --table aggregates`.
  if (command === 'spark' && files.length > 1 && ['aggregate', 'rolling'].includes(files[0])) {
    options.table = files.shift();
  }
  if (isOn(options, 'help') || isOn(options, 'version')) return { command, files, options };
  if (files.length === 0) throw new UsageError({ code: 'noFileGiven' });
  if (files.length > 1) checkSeveralFiles(files, tokens);
  checkFlagsFit(command, options);
  return { command, files, options };
}
