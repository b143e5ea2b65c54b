import { DAY, HOUR, MILLISECOND, MINUTE, SECOND, WEEK } from './units';

/** A length of time: fixed, or in calendar months, never both. */
export interface Span {
  micros: number;
  months: number;
}

export interface Unit extends Span {
  /** The full singular name comes first. */
  names: string[];
}

export const UNITS: Unit[] = [
  { names: ['year', 'y', 'yr'], micros: 0, months: 12 },
  { names: ['quarter', 'q', 'qtr'], micros: 0, months: 3 },
  { names: ['month', 'mo', 'mon'], micros: 0, months: 1 },
  { names: ['week', 'w', 'wk'], micros: WEEK, months: 0 },
  { names: ['day', 'd'], micros: DAY, months: 0 },
  { names: ['hour', 'h', 'hr'], micros: HOUR, months: 0 },
  { names: ['minute', 'min'], micros: MINUTE, months: 0 },
  { names: ['second', 's', 'sec'], micros: SECOND, months: 0 },
  { names: ['millisecond', 'ms', 'milli'], micros: MILLISECOND, months: 0 },
  { names: ['microsecond', 'us', 'µs', 'μs', 'micro'], micros: 1, months: 0 },
];

/** Every name of a unit of fixed length, in the singular, with its microseconds. */
export function fixedUnits(): [name: string, micros: number][] {
  return UNITS.flatMap(({ names, micros }) =>
    micros > 0 ? names.map((name): [string, number] => [name, micros]) : [],
  );
}

function inUnits(amount: number, units: Unit[]): string {
  const terms: string[] = [];
  let rest = Math.abs(amount);
  for (const unit of units) {
    const count = Math.floor(rest / (unit.micros || unit.months));
    if (count > 0) terms.push(`${count} ${unit.names[0]}${count === 1 ? '' : 's'}`);
    rest -= count * (unit.micros || unit.months);
  }
  return (amount < 0 ? '-' : '') + terms.join(' ');
}

/** Text that `parseDuration` reads back: `2 weeks`, `1 day 12 hours`. */
export function formatDuration(micros: number): string {
  const units = UNITS.filter((unit) => unit.micros > 0 && (unit.micros < WEEK || micros % WEEK === 0));
  return micros === 0 ? '0 days' : inUnits(micros, units);
}

/** Text that `parseSpan` reads back: `1 quarter`, `18 months`. */
export function formatMonths(months: number): string {
  const fits = (unit: Unit): boolean => unit.months === 1 || unit.months === months || months % 12 === 0;
  return inUnits(months, UNITS.filter((unit) => unit.months > 0).filter(fits));
}
