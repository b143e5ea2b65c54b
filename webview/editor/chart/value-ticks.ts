import { type ScaleContinuousNumeric, range, scaleLinear, tickFormat } from 'd3';
import type { Range } from '../state/viewport';

export type Scale = ScaleContinuousNumeric<number, number>;

const PIXELS_PER_TICK = 38;
const MIN_PIXELS_PER_LOG_TICK = 30;
const MIN_PIXELS_BETWEEN = 22;
const LEAST_ABBREVIATED = 1e6;

/** A log axis that spans less than this ratio is nearly linear, and has the same ticks. */
const MIN_LOG_RATIO = 2.5;
/** The ticks within each power of ten of a log axis, from the finest choice. */
const LOG_STEPS = [[1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8], [1, 1.5, 2, 3, 5, 7], [1, 2, 5], [1, 3], [1]];

export interface ValueTick {
  y: number;
  label: string;
}

/** Formats are made on first use, since making one takes a while. */
const formats = new Map<number, Intl.NumberFormat>();

/** `12B`, `12.5M`. */
export function abbreviated(value: number, digits: number): string {
  const format =
    formats.get(digits) ?? new Intl.NumberFormat('en-US', { notation: 'compact', maximumSignificantDigits: digits });
  formats.set(digits, format);
  return format.format(value);
}

function needsExponent(size: number): boolean {
  return size >= 1e15 || size < 1e-6;
}

/** Any value on an axis that spans `domain`, finely enough to tell one pixel from the next few. */
export function axisValueText(value: number, [least, most]: number[], decimals = 0): string {
  const largest = Math.max(Math.abs(least), Math.abs(most));
  const step = (most - least) / 100;
  if (needsExponent(largest)) return value.toPrecision(4);
  if (largest >= 10 * LEAST_ABBREVIATED)
    return abbreviated(value, Math.min(15, 1 + Math.ceil(Math.log10(largest / step))));
  const digits = Math.min(15, Math.max(decimals, Math.ceil(-Math.log10(step))));
  return value.toLocaleString('en-US', { minimumFractionDigits: digits, maximumFractionDigits: digits });
}

function formatFor([least, most]: number[], count: number, isLog: boolean): (value: number) => string {
  const largest = Math.max(Math.abs(least), Math.abs(most));
  if (needsExponent(largest)) return isLog ? (value) => value.toExponential() : tickFormat(least, most, count, '~e');
  if (largest >= LEAST_ABBREVIATED) return (value) => abbreviated(value, 12);
  if (isLog) return (value) => value.toLocaleString('en-US', { maximumSignificantDigits: 3 });
  return tickFormat(least, most, count, ',f');
}

function logTicks([least, most]: number[], height: number): number[] {
  const [from, to] = [Math.log10(least), Math.log10(most)];
  const steps = LOG_STEPS.find(({ length }) => length * (to - from) * MIN_PIXELS_PER_LOG_TICK <= height) ?? [1];
  return range(Math.floor(from), Math.ceil(to)).flatMap((power) => steps.map((step) => Number(`${step}e${power}`)));
}

/** @param values The least and greatest in view. Where none is negative, no tick is. */
export function valueTicks(y: Scale, values: Range, height: number): ValueTick[] {
  const [least, most] = y.domain();
  const count = Math.max(3, height / PIXELS_PER_TICK);
  const isLog = 'base' in y && most > MIN_LOG_RATIO * least;
  const ticks = isLog ? logTicks([least, most], height) : scaleLinear([least, most], [0, 1]).ticks(count);
  const format = formatFor([least, most], count, isLog);
  let last = Infinity;
  return ticks.flatMap((value) => {
    const at = y(value);
    if (last - at < MIN_PIXELS_BETWEEN || at < 7 || at > height - 7 || (value < 0 && values[0] >= 0)) return [];
    last = at;
    return { y: at, label: format(value).replace('−', '-') };
  });
}
