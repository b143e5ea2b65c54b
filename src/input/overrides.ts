import { type OptionTexts, isOn, optionValue } from '../options/catalog';
import { canonicalEncoding } from './bytes/encoding';
import { compilePattern, hasOffsetField } from './cells/pattern';
import type { DateOrder, DecimalMark, EpochUnit, TimeSpelling } from './types';

/** The options that change the reading, checked. */
export interface Overrides extends Pick<
  OptionTexts,
  'time' | 'value' | 'series' | 'high' | 'low' | 'open' | 'gapColumn' | 'timezone'
> {
  encoding?: string;
  delimiter?: string;
  headerLine?: number | 'none';
  decimal?: DecimalMark;
  dateOrder?: DateOrder;
  timeSpelling?: TimeSpelling;
  /** Empty where no number is to be taken for a missing value. */
  missingCodes?: number[];
  readsCandles: boolean;
  /** Among several files, one that has no adjusted close is read as it is. */
  adjusts: 'never' | 'always' | 'wherePossible';
  isStrict: boolean;
}

const WHERE_POSSIBLE = 'where possible';

/** The options for one of several files that are read together. */
export function optionsAmongFiles(options: OptionTexts): OptionTexts {
  return isOn(options, 'adjust') ? { ...options, adjust: WHERE_POSSIBLE } : options;
}

function parseTimeFormat(text: string): TimeSpelling {
  const epoch = /^epoch-(s|ms|us|ns)$/.exec(text.trim().toLowerCase());
  if (epoch) return { kind: 'epoch', unit: epoch[1] as EpochUnit };
  if (text.trim().toLowerCase() === 'excel') return { kind: 'serial' };
  if (text.trim() === '%s') return { kind: 'epoch', unit: 's' };
  compilePattern(text);
  return { kind: 'custom', pattern: text, hasOffset: hasOffsetField(text) };
}

function given<Parsed>(text: string | undefined, parse: (text: string) => Parsed): Parsed | undefined {
  return text === undefined ? undefined : parse(text);
}

/** Refuses overrides that are wrong for any file. */
export function parseOverrides(options: OptionTexts): Overrides {
  return {
    time: options.time,
    value: options.value,
    series: options.series,
    high: options.high,
    low: options.low,
    open: options.open,
    gapColumn: options.gapColumn,
    timezone: optionValue(options, 'timezone'),
    encoding: given(options.encoding, canonicalEncoding),
    delimiter: optionValue(options, 'delimiter'),
    headerLine: optionValue(options, 'headerRow'),
    decimal: optionValue(options, 'decimal'),
    dateOrder: optionValue(options, 'dateOrder'),
    timeSpelling: given(options.timeFormat, parseTimeFormat),
    missingCodes: optionValue(options, 'missing'),
    readsCandles: isOn(options, 'candles') || (options.high ?? options.low ?? options.open) !== undefined,
    adjusts: options.adjust === WHERE_POSSIBLE ? 'wherePossible' : isOn(options, 'adjust') ? 'always' : 'never',
    isStrict: isOn(options, 'strict'),
  };
}
