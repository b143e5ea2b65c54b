import type { Series } from '../engine/series';
import { percentChange } from '../engine/trends/legs';
import { countOf } from '../messages/text';
import { formatDuration } from '../time/duration';
import { formatTime } from '../time/format';
import { DAY, HOUR, MEAN_MONTH, MILLISECOND, MINUTE, SECOND, WEEK } from '../time/units';

const SAMPLE_SIZE = 500;
const MAX_DECIMALS = 10;
const MAX_LENGTH_WITH_CLOCK = 3 * DAY;
/** Beyond these, digits are the noise of arithmetic or of a 32-bit float. */
const TELLING_DIGITS = 7;
const MAX_SHARE_NOT_POSITIVE = 0.01;
/** Dips below zero are rare and short, so they are looked for in many more rows than the sample has. */
const MAX_SIGN_CHECKS = 100_000;

/** From here on, a label gives a number's size and not its digits. */
const LEAST_ABBREVIATED = 1e7;
const ABBREVIATIONS: [suffix: string, size: number][] = [
  ['T', 1e12],
  ['B', 1e9],
  ['M', 1e6],
];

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

/** The digits after the point that a series is written with; undefined where its numbers need an exponent. */
export function decimalsOf(values: Float64Array): number | undefined {
  const sample = sampleOf(values);
  const largest = Math.max(...sample.map(Math.abs));
  if (largest >= 1e18 || (largest > 0 && largest < 1e-7)) return undefined;
  const needed = Math.max(...sample.map((value) => decimalsNeeded(value) ?? Infinity));
  return needed < Infinity ? needed : Math.max(2, TELLING_DIGITS - 1 - Math.floor(Math.log10(largest)));
}

/** A price may dip below zero once. A temperature goes there again and again, and a percentage of it means nothing. */
function hasMeaningfulRatios(values: Float64Array): boolean {
  const step = Math.ceil(values.length / MAX_SIGN_CHECKS);
  let [notPositive, dips] = [0, 0];
  for (let row = 0; row < values.length; row += step) {
    if (values[row] <= 0) notPositive++;
    if (values[row] < 0 && (row === 0 || values[row - step] >= 0)) dips++;
  }
  return dips <= 1 && notPositive <= Math.max(1, (MAX_SHARE_NOT_POSITIVE * values.length) / step);
}

/** `1,565.15`. Written by hand because loading `Intl` costs more than a small run. */
export function withThousands(text: string): string {
  return text.replace(/^-?\d{4,}/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ','));
}

/** With every digit that the file gave. */
export function exactText(value: number): string {
  return withThousands(String(value));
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

/** Times and numbers of one series as people read them. Exports keep every digit instead. */
export class Display {
  readonly decimals: number | undefined;
  /** Whether changes are told as percentages. */
  readonly isRatio: boolean;

  constructor(private readonly series: Series) {
    this.decimals = decimalsOf(series.values);
    this.isRatio = !series.isTemperature && hasMeaningfulRatios(series.values);
  }

  get dayDecimals(): number {
    return this.series.axis.kind === 'date' ? 0 : 4;
  }

  /** Sparse data may have digits that the sample missed. */
  private missedDecimals(...values: number[]): number {
    return Math.max(0, ...values.map((value) => (decimalsNeeded(value) ?? 0) - (this.decimals ?? 0)));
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

  /** A percentage where that means something, and otherwise the difference. */
  change(from: number, to: number): string {
    return this.isRatio && from > 0 ? formatPercent(percentChange(from, to)) : this.difference(from, to);
  }

  time(time: number): string {
    const { axis, zone } = this.series;
    return formatTime(time, axis, zone.offsetAt(time)).replace('T', ' ');
  }

  timeAt(position: number): string {
    return this.time(this.series.times[position]);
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

  /** A row's time for its label in a view of this length. Within a day, the clock is enough. */
  labelTimeAt(position: number, length: number): string {
    const text = this.timeWithin(position, length);
    return length <= DAY ? text.slice(text.indexOf(' ') + 1) : text;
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
