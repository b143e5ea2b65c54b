import type { Series } from '../engine/series';
import { percentChange } from '../engine/trends/legs';
import type { RowValue } from '../engine/trends/present';
import { countOf } from '../messages/text';
import { formatDuration } from '../time/duration';
import { formatTime } from '../time/format';
import { DAY, HOUR, MEAN_MONTH, MILLISECOND, MINUTE, SECOND, WEEK } from '../time/units';

const SAMPLE_SIZE = 500;
const MAX_DECIMALS = 10;
const MAX_LENGTH_WITH_CLOCK = 3 * DAY;
/** Beyond these, digits are the noise of arithmetic or of a 32-bit float. */
const TELLING_DIGITS = 7;
/** The decimals of a series suit this share of its rows, so that a few odd ones do not lengthen the rest. */
const USUAL_SHARE = 0.9;
/** A number with more decimals than its series keeps this many digits. */
const LEAST_DIGITS = 4;
const MAX_SHARE_NEGATIVE = 0.01;
/** Zeros and dips below zero may be rare, so they are looked for in many more rows than the sample has. */
const MAX_SIGN_CHECKS = 100_000;

/** From here on, a label gives a number's size and not its digits. */
const LEAST_ABBREVIATED = 1e7;
const ABBREVIATIONS: [suffix: string, size: number][] = [
  ['T', 1e12],
  ['B', 1e9],
  ['M', 1e6],
];

/** How the changes of a series are told. */
export type ChangeStyle = 'percent' | 'difference';

/** Each with the least count from which it is the unit that people would use. */
const ROUGH_UNITS: [name: string, size: number, least: number][] = [
  ['year', 12 * MEAN_MONTH, 1.75],
  ['month', MEAN_MONTH, 1.75],
  ['week', WEEK, 1.9],
  ['day', DAY, 1.75],
  ['hour', HOUR, 1.75],
  ['minute', MINUTE, 1.75],
  ['second', SECOND, 1],
  ['millisecond', MILLISECOND, 1],
];

/** The fewest decimals that give a value back, noise apart: 2 for 1565.150024, which is 1565.15 as a 32-bit float. */
function decimalsNeeded(value: number): number | undefined {
  for (let decimals = 0; decimals <= MAX_DECIMALS; decimals++) {
    const rounded = Number(value.toFixed(decimals));
    const float = Math.fround(rounded);
    const isFloatNoise = float === value || (Math.abs(value) >= 1 && Number(float.toFixed(6)) === value);
    if (isFloatNoise || Math.abs(rounded - value) <= Math.abs(value) * 1e-14) return decimals;
  }
  return undefined;
}

function sampleOf(values: Float64Array): number[] {
  const count = Math.min(values.length, SAMPLE_SIZE);
  return Array.from({ length: count }, (_, index) => values[Math.floor((index * values.length) / count)]);
}

/** The decimals that give a number of this size so many digits, but at least two. */
function decimalsFor(size: number, digits: number): number {
  return Math.min(MAX_DECIMALS + TELLING_DIGITS, Math.max(2, digits - 1 - Math.floor(Math.log10(size))));
}

/** The digits after the point that a series is written with; undefined where its numbers need an exponent. */
export function decimalsOf(values: Float64Array): number | undefined {
  const sample = sampleOf(values).filter((value) => value !== 0);
  if (sample.length === 0) return 0;
  const largest = Math.max(...sample.map(Math.abs));
  if (largest >= 1e18 || largest < 1e-7) return undefined;
  const needed = sample.map((value) => decimalsNeeded(value) ?? Infinity).sort((a, b) => a - b);
  const usual = needed[Math.floor(USUAL_SHARE * needed.length)];
  if (usual <= decimalsFor(largest, TELLING_DIGITS)) return usual;
  // These are computed numbers, such as adjusted prices. Only the digits that tell the rows apart are of use.
  const spread = Math.max(...sample) - Math.min(...sample) || largest;
  return Math.min(usual, decimalsFor(spread, LEAST_DIGITS + 1));
}

/** A price may dip below zero once. Rainfall and counts rest at zero, and a temperature crosses it again and again. */
function hasMeaningfulRatios(values: Float64Array): boolean {
  const step = Math.ceil(values.length / MAX_SIGN_CHECKS);
  let [negative, dips] = [0, 0];
  for (let row = 0; row < values.length; row += step) {
    if (values[row] > 0) continue;
    if (values[row] === 0) return false;
    negative++;
    if (row === 0 || values[row - step] > 0) dips++;
  }
  return dips <= 1 && negative <= (MAX_SHARE_NEGATIVE * values.length) / step;
}

/** `1,565.15`. Written by hand because loading `Intl` costs more than a small run. */
export function withThousands(text: string): string {
  return text.replace(/^-?\d{4,}/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ','));
}

/** With every digit that the file gave, but for the noise of a 32-bit float. */
export function exactText(value: number): string {
  const decimals = /\.\d{6}/.test(String(value)) ? decimalsNeeded(value) : undefined;
  return withThousands(String(decimals === undefined ? value : Number(value.toFixed(decimals))));
}

export function signed(text: string): string {
  return text.startsWith('-') ? text : `+${text}`;
}

export function formatPercent(percent: number): string {
  const size = Math.abs(percent);
  return signed(`${withThousands(percent.toFixed(size < 1 ? 2 : size < 100 ? 1 : 0))}%`);
}

/** A length of time as people would round it: `6 months`. */
export function roughDuration(micros: number): string {
  const [name, size] = ROUGH_UNITS.find(([, unit, least]) => micros >= least * unit) ?? ['microsecond', 1];
  return countOf(Math.round(micros / size), name);
}

/** The largest unit that has passed once, so that a rate never promises more than was seen. */
function rateUnit(elapsed: number, isIndex: boolean): [words: string, size: number] {
  if (isIndex) {
    const rows = 10 ** Math.floor(Math.log10(elapsed));
    return [rows === 1 ? 'a row' : `per ${countOf(rows, 'row')}`, rows];
  }
  const [name, size] = ROUGH_UNITS.find(([, unit]) => elapsed >= unit) ?? ['microsecond', 1];
  return [`${name === 'hour' ? 'an' : 'a'} ${name}`, size];
}

/** A rate is an average, so it gets few digits: `1.8`, `62`, `1,240`, `0.0042`. */
function roughNumber(number: number): string {
  const size = Math.abs(number);
  if (size >= 1e15 || (size > 0 && size < 1e-6)) return number.toPrecision(2);
  return withThousands(size >= 9.95 ? number.toFixed(0) : number.toPrecision(2));
}

/** Times and numbers of one series as people read them. Exports keep every digit instead. */
export class Display {
  readonly decimals: number | undefined;
  /** Whether changes are told as percentages. */
  readonly isRatio: boolean;

  /** @param changes The user's choice. Without one, the series' values decide. */
  constructor(
    private readonly series: Series,
    changes?: ChangeStyle,
  ) {
    this.decimals = decimalsOf(series.values);
    this.isRatio = changes ? changes === 'percent' : !series.isTemperature && hasMeaningfulRatios(series.values);
  }

  get dayDecimals(): number {
    return this.series.axis.kind === 'date' ? 0 : 4;
  }

  /** An odd row, or a small value, may need more decimals than the series. */
  private missedDecimals(...values: number[]): number {
    const wanted = (value: number): number =>
      Math.min(decimalsNeeded(value) ?? Infinity, decimalsFor(Math.abs(value), LEAST_DIGITS));
    return Math.max(0, ...values.map((value) => wanted(value) - (this.decimals ?? Infinity)));
  }

  /** A number from the file. */
  value(value: number): string {
    return this.amount(value, this.missedDecimals(value));
  }

  difference(from: number, to: number): string {
    return signed(this.amount(to - from, this.missedDecimals(from, to)));
  }

  /** The same for a label on the chart, where room is short: `12.35B`. */
  brief(value: number): string {
    const size = Math.abs(value);
    if (size >= 1e15) return value.toPrecision(4);
    const unit = size >= LEAST_ABBREVIATED && ABBREVIATIONS.find(([, least]) => size >= least);
    return unit ? `${Number((value / unit[1]).toFixed(2))}${unit[0]}` : this.value(value);
  }

  /** A number worked out from the file's, such as a change or an average. It is never rounded to zero. */
  amount(amount: number, moreDecimals = 0): string {
    if (this.decimals === undefined) return amount.toPrecision(TELLING_DIGITS);
    const text = amount.toFixed(this.decimals + moreDecimals);
    return Number(text) === 0 && Math.abs(amount) > 1e-12 ? String(Number(amount.toPrecision(2))) : withThousands(text);
  }

  /** The row's own value. A top or a bottom of candles has another. */
  valueAt(position: number): string {
    return this.value(this.series.values[position]);
  }

  /** A percentage or a difference, alike for the whole series. No percentage runs from zero, or from or to a negative value. */
  change(from: number, to: number): string | undefined {
    if (!this.isRatio) return this.difference(from, to);
    return from > 0 && to >= 0 ? formatPercent(percentChange(from, to)) : undefined;
  }

  /** The pace from one row to a later one: `+1.8 a year`. Percentages compound, as interest does. */
  rate(from: RowValue, to: RowValue): string | undefined {
    const { times, axis } = this.series;
    const isIndex = axis.kind === 'index';
    const elapsed = isIndex ? to.position - from.position : times[to.position] - times[from.position];
    if (elapsed <= 0 || from.value === to.value || (this.isRatio && Math.min(from.value, to.value) <= 0))
      return undefined;
    const [unit, size] = rateUnit(elapsed, isIndex);
    const units = elapsed / size;
    const pace = this.isRatio
      ? `${roughNumber(100 * ((to.value / from.value) ** (1 / units) - 1))}%`
      : roughNumber((to.value - from.value) / units);
    return `${signed(pace)} ${unit}`;
  }

  /** A length on the series' axis, which is a time or, on an index, rows: `6 months`. */
  length(length: number): string {
    return this.series.axis.kind === 'index' ? countOf(Math.round(length), 'row') : roughDuration(length);
  }

  time(time: number): string {
    const { axis, zone } = this.series;
    return formatTime(time, axis, zone.offsetAt(time)).replace('T', ' ');
  }

  timeAt(position: number): string {
    return this.time(this.series.times[position]);
  }

  /** A row's time for a sentence: `on 2014-06-09` or, on an index, `at 512`. */
  whenAt(position: number, preposition = 'on'): string {
    return `${this.series.axis.kind === 'index' ? 'at' : preposition} ${this.timeAt(position)}`;
  }

  /** A row's time with only what tells it from another's: the date where they are far apart, the clock in a series of one day. */
  briefTimeAt(position: number, other: number): string {
    const { times } = this.series;
    const text = this.timeWithin(position, Math.abs(times[other] - times[position]));
    const [date, clock] = text.split(' ');
    return clock && [0, other].every((row) => this.timeAt(row).startsWith(date)) ? clock : text;
  }

  /** The last instant of a day, a minute or a second is told as that day, minute or second. */
  timeUpTo(time: number): string {
    return this.time(time).replace(/ 23:59:59\.9{6}.*|(:59)?\.9{6}/, '');
  }

  /** The times of the labelled rows in a view of this length. They have the clock wherever the date does not tell them apart. */
  labelTimesAt(positions: number[], length: number): string[] {
    const dates = positions.map((position) => this.timeAt(position).split(' ')[0]);
    const sharesDate = new Set(dates).size < new Set(positions).size;
    const texts = positions.map((position) => this.timeWithin(position, sharesDate ? 0 : length));
    // The first label of a day names it for those that follow.
    const isDateKnown = (index: number): boolean => length <= DAY || dates[index] === dates[index - 1];
    return texts.map((text, index) => (isDateKnown(index) ? text.slice(text.indexOf(' ') + 1) : text));
  }

  /** A row's time as finely as it is worth telling within a stretch of this length. */
  private timeWithin(position: number, length: number): string {
    const [date, clock] = this.timeAt(position).split(' ');
    if (!clock || length > MAX_LENGTH_WITH_CLOCK) return date;
    return `${date} ${clock.replace(/Z$|[+-].*/, '').replace(/(?<=:\d\d):00$/, '')}`;
  }

  /** How long after one row another came: `6 days, 4 rows`. */
  lag(from: number, to: number): string {
    const { times, axis } = this.series;
    const rows = countOf(to - from, 'row');
    const elapsed = times[to] - times[from];
    if (axis.kind === 'index' || elapsed === 0) return rows;
    const unit = [DAY, HOUR, MINUTE, SECOND].find((size) => elapsed >= 3 * size) ?? 1;
    return `${formatDuration(Math.round(elapsed / unit) * unit)}, ${rows}`;
  }
}
