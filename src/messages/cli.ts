// Command lines that cannot be understood.
import { FOLLOW_MESSAGES } from './follow';
import type { CommandName, OptionName } from './names';
import { flagOf, quoted } from './text';
import type { Wordings } from './voice';

export const CLI_MESSAGES = {
  ...FOLLOW_MESSAGES,
  unknownFlag: ({ flag, similar }: { flag: string; similar: string[] }) =>
    `There is no option ${quoted(flag)}. ` +
    (similar.length > 0 ? `Did you mean ${similar.join(' or ')}?` : 'See trendcalculus --help.'),
  flagTakesNoValue: ({ flag }: { flag: string }) => `${flag} takes no value. Write it alone.`,
  flagNeedsValue: ({ flag, help }: { flag: string; help: string }) => `${flag} needs a value: ${help}.`,
  flagDoesNotApply: ({ name, command }: { name: OptionName; command: CommandName }) =>
    `${flagOf(name)} does not apply here. Leave it out, or use it with ` +
    `"trendcalculus ${command === 'trends' ? '' : `${command} `}FILE".`,
  flagNeedsAnother: ({ name, others }: { name: OptionName; others: OptionName[] }) =>
    `${flagOf(name)} only applies with ${others.map(flagOf).join(' or ')}. Add that, or leave it out.`,
  noFileGiven: () => 'Name a file or a folder to read, or - for standard input. See trendcalculus --help.',
  strayArgument: ({ text, flag, value }: { text: string; flag: string; value: string }) =>
    `There is no file ${quoted(text)}. If it belongs to ${flag}, quote the whole value: ${flag} ${quoted(`${value} ${text}`)}.`,
  inputAmongFiles: () => 'Standard input cannot be read together with files. Give - alone, or only files.',
  saveWithoutPlace: () => '--save needs one file or folder to save beside. Otherwise use --output FILE.',
  saveIsCsv: ({ format }: { format: string }) => `--save writes CSV. For ${format}, use --output FILE.`,
  parquetOnTerminal: () => 'Parquet cannot be shown in a terminal. Add --output FILE, or pipe it to a program.',
  noReversal: () => 'No reversal is confirmed: there are too few rows for this window, or the series never turns.',
  windowChosen: ({ window }: { window: string }) => `Windows of ${window}. Set them with --window.`,
} satisfies Wordings;
