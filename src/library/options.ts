import type { OptionTexts } from '../options/catalog';
import { checkOptions } from '../options/check';
import { parseTimezone } from '../options/timezone';
import { UTC, type Zone } from '../time/zone';
import { OPTION_KEYS, checkKeys } from './keys';
import type { Options } from './types';

/** Checks a caller's options, and gives them as the command line would. */
export function toOptionTexts(options: Options, hasCandles: boolean): OptionTexts {
  checkKeys(options, OPTION_KEYS);
  const texts = {
    window: options.window?.toString(),
    offset: options.offset,
    passes: options.passes?.toString(),
    stackWindow: options.stackWindow?.toString(),
    ties: options.ties,
    candles: String(hasCandles),
  };
  checkOptions(texts);
  return texts;
}

export function zoneOf({ timezone }: Options): Zone {
  return timezone ? parseTimezone(timezone) : UTC;
}
