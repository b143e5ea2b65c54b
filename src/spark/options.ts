// The options that a job cannot follow, which are refused before anything is read.
import { UsageError } from '../errors';
import type { Message } from '../messages/message';
import { type OptionTexts, isOn, optionValue } from '../options/catalog';
import { chooseFormat } from '../output/format';
import type { SparkFormat } from './request';

/** As locally, the ending of the output decides where no format is given. A folder called `.json` holds JSON Lines. */
export function sparkFormat(options: OptionTexts): { format: SparkFormat; warning?: Message } {
  const given = optionValue(options, 'format');
  if (given === 'json') throw new UsageError({ code: 'sparkLacksJson' }, 'format');
  const { format, warning } = chooseFormat(given, options.output?.replace(/[\\/]+$/, ''));
  return { format: format === 'json' ? 'jsonl' : format, warning };
}

export function refuseOptions(options: OptionTexts): void {
  sparkFormat(options);
  if (isOn(options, 'dropSpikes')) throw new UsageError({ code: 'sparkKeepsSpikes' }, 'dropSpikes');
}
