import { BEFORE_CLOCK, WIDTHS, ZONE_NAMES, clockSource } from './cells/clock';
import { MONTH_NAMES } from './cells/months';
import { CURRENCY, DIGITS } from './cells/numbers';
import { CENTURY_PIVOT, toRegex } from './cells/pattern';
import { WEEKDAY } from './cells/times';
import { MARKED_MISSING, MISSING } from './cells/words';
import type { DecimalMark, Reading, TimeField, TimeSpelling } from './types';

/** A regular expression for the time columns joined by spaces, with the strftime letter of each of its groups. */
export interface TimeGrammar {
  source: string;
  fields: string[];
  /** The last time column is padded with zeros to this width first. */
  clockWidth?: number;
}

/** How a reading's cells are spelled, as plain data, so that another system can be made to read them the same way. */
export interface Grammar {
  /** Absent where times are plain numbers. */
  time?: TimeGrammar;
  monthNames: string[][];
  centuryPivot: number;
  zoneMinutes: [name: string, minutes: number][];
  currency: string;
  digits: Record<DecimalMark, string>;
  missing: string[];
  /** Matches the other marks of a missing value, in any case. */
  markedMissing: string;
}

type WrittenSpelling = Extract<TimeSpelling, { kind: 'date' | 'custom' | 'parts' }>;

const CLOCK_FIELDS = ['H', 'M', 'S', 'f', 'p', 'z'];
const WHOLE = '(\\d{1,4})(?:\\.0*)?';
const PART_GRAMMARS: Record<TimeField, TimeGrammar> = {
  year: { source: WHOLE, fields: ['Y'] },
  quarter: { source: `Q?${WHOLE}`, fields: ['q'] },
  month: { source: WHOLE, fields: ['m'] },
  day: { source: WHOLE, fields: ['d'] },
  dayOfYear: { source: WHOLE, fields: ['j'] },
  clock: { source: '(\\d{0,2}?):?(\\d\\d?)(?::(\\d\\d))?', fields: ['H', 'M', 'S'] },
  hour: { source: WHOLE, fields: ['H'] },
  minute: { source: WHOLE, fields: ['M'] },
  second: { source: '(\\d\\d?)(?:\\.(\\d+))?', fields: ['S', 'f'] },
};
const NAMED_MONTH: TimeGrammar = { source: '([^\\s.]+)\\.?0*', fields: ['b'] };
/** `h` stands for hours with a fraction. */
const DECIMAL_HOUR: TimeGrammar = { source: '(\\d\\d?(?:\\.\\d+)?)', fields: ['h'] };

function patternGrammar(pattern: string): TimeGrammar {
  const named = toRegex(pattern).source.slice(1, -1);
  const fields = [...named.matchAll(/\(\?<(\w)>/g)].map((match) => match[1]);
  return { source: named.replace(/\(\?<\w>/g, '(').replaceAll('\\/', '/'), fields };
}

function partsGrammar(parts: TimeField[], { firstRows, timeColumns }: Reading): TimeGrammar {
  const grammars = parts.map((part, place) => {
    if (part === 'month' && firstRows.some((row) => /^\p{L}/u.test(row[timeColumns[place]] ?? ''))) return NAMED_MONTH;
    return part === 'hour' && !parts.includes('minute') ? DECIMAL_HOUR : PART_GRAMMARS[part];
  });
  return { source: grammars.map(({ source }) => source).join(' '), fields: grammars.flatMap(({ fields }) => fields) };
}

export function spellingGrammar(reading: Reading, time: WrittenSpelling): TimeGrammar {
  if (time.kind === 'custom') return patternGrammar(time.pattern);
  if (time.kind === 'parts') return partsGrammar(time.parts, reading);
  const date = patternGrammar(time.pattern);
  const style = time.clockColumn ?? time.clock;
  if (style === 'none') return date;
  const clock = time.clockColumn
    ? `(?:[T ]0?0:00(?::00)?)? ${clockSource(style)}`
    : `(?:${BEFORE_CLOCK}${clockSource(style)})?`;
  return {
    source: `(?:${WEEKDAY.source.slice(1)})?${date.source}${clock}`,
    fields: [...date.fields, ...CLOCK_FIELDS],
    clockWidth: time.clockColumn && WIDTHS[time.clockColumn],
  };
}

export function grammarOf(reading: Reading): Grammar {
  const { time } = reading;
  return {
    time: 'pattern' in time || 'parts' in time ? spellingGrammar(reading, time) : undefined,
    monthNames: MONTH_NAMES,
    centuryPivot: CENTURY_PIVOT,
    zoneMinutes: [...ZONE_NAMES],
    currency: CURRENCY,
    digits: { '.': DIGITS['.'].source.slice(1, -1), ',': DIGITS[','].source.slice(1, -1) },
    missing: [...MISSING],
    markedMissing: MARKED_MISSING.source,
  };
}
