import { UsageError } from '../errors';
import type { OptionName } from '../messages/names';
import { type Span, UNITS, type Unit } from '../time/duration';
import { DAY } from '../time/units';

const MAX_YEARS = 10_000;
const TERM = /\s*(\d+(?:\.\d+)?|\.\d+)\s*([a-z\u00b5-\uffff]+)[\s,]*/y;

/** Words that people type for a length. A unit's own name, such as `week`, is one of it. */
const WORDS = new Map([
  ['hourly', '1 hour'],
  ['daily', '1 day'],
  ['weekly', '1 week'],
  ['fortnightly', '2 weeks'],
  ['monthly', '1 month'],
  ['quarterly', '1 quarter'],
  ['yearly', '1 year'],
  ['annual', '1 year'],
  ['annually', '1 year'],
  ...UNITS.map(({ names }): [string, string] => [names[0], `1 ${names[0]}`]),
]);

function findUnit(word: string): Unit | undefined {
  const named = (name: string): Unit | undefined => UNITS.find((unit) => unit.names.includes(name));
  return named(word) ?? (word.length > 2 && word.endsWith('s') ? named(word.slice(0, -1)) : undefined);
}

/** Reads `15 minutes`, `1 day 12 hours`, `-4h` or `3 months`. Faults are reported against `option`. */
export function parseSpan(text: string, option: OptionName): Span {
  const trimmed = text.trim().toLowerCase();
  const terms = WORDS.get(trimmed) ?? trimmed.replace(/^[+-]/, '');
  let micros = 0;
  let months = 0;
  TERM.lastIndex = 0;
  do {
    const term = TERM.exec(terms);
    if (!term) throw new UsageError({ code: 'notADuration', text }, option);
    if (term[2] === 'm') throw new UsageError({ code: 'minutesOrMonths', text }, option);
    const unit = findUnit(term[2]);
    if (!unit) throw new UsageError({ code: 'unknownUnit', text, unit: term[2] }, option);
    micros += Number(term[1]) * unit.micros;
    months += Number(term[1]) * unit.months;
  } while (TERM.lastIndex < terms.length);

  if (micros > 0 && months > 0) throw new UsageError({ code: 'mixedDuration', text }, option);
  if (!Number.isInteger(months)) throw new UsageError({ code: 'partOfAMonth', text }, option);
  if (Math.abs(micros - Math.round(micros)) > 0.01) throw new UsageError({ code: 'durationTooFine', text }, option);
  if (months / 12 + micros / (366 * DAY) > MAX_YEARS) throw new UsageError({ code: 'durationTooLong', text }, option);
  const sign = trimmed.startsWith('-') ? -1 : 1;
  return { micros: sign * Math.round(micros) || 0, months: sign * months || 0 };
}

/** Reads a length of time that is the same wherever it starts. */
export function parseDuration(text: string, option: OptionName): number {
  const { micros, months } = parseSpan(text, option);
  if (months !== 0) {
    throw new UsageError({ code: 'durationVaries', text }, option);
  }
  return micros;
}
