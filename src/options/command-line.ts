import { flagOf } from '../messages/text';
import { OPTIONS, OPTION_NAMES, type OptionTexts, wantsCandles } from './catalog';
import type { CommandName, OptionName } from '../messages/names';

const CANDLE_COLUMNS: OptionName[] = ['high', 'low', 'open'];

/** Single quotes stop every expansion, in a POSIX shell and in PowerShell alike; they differ in a quote within. */
function quoteWord(word: string, isPowerShell: boolean): string {
  if (/^[\w./:=-]+$/.test(word)) return word;
  return `'${isPowerShell ? word.replace(/['‘’‚‛]/g, '$&$&') : word.replaceAll("'", "'\\''")}'`;
}

function flagWords(name: OptionName, texts: OptionTexts): string[] {
  const { takes, default: fallback } = OPTIONS[name];
  // The editor keeps these columns while its switch is off, but as flags they would turn it on.
  if (CANDLE_COLUMNS.includes(name) && !wantsCandles(texts)) return [];
  return [texts[name] ?? []].flat().flatMap((text) => {
    if (!takes) return text === 'true' ? [flagOf(name)] : [];
    return text === fallback ? [] : [flagOf(name), text];
  });
}

/** The command line that gives a command every option that it takes, less those at their defaults. */
export function commandLine(
  command: CommandName,
  files: readonly string[],
  texts: OptionTexts,
  isPowerShell: boolean,
): string {
  const flags = OPTION_NAMES.filter((name) => OPTIONS[name].commands.includes(command));
  const words = [
    ...(command === 'trends' ? [] : [command]),
    ...files,
    ...flags.flatMap((name) => flagWords(name, texts)),
  ];
  return ['trendcalculus', ...words].map((word) => quoteWord(word, isPowerShell)).join(' ');
}
