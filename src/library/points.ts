import type { Candles, Series } from '../engine/series';
import { DataError } from '../errors';
import { MILLISECOND } from '../time/units';
import type { Zone } from '../time/zone';
import { POINTS_KEYS, checkKeys } from './keys';
import type { CandlePoints, Points } from './types';

/** The largest time that a `Date` holds. */
const LATEST = 8.64e15 * MILLISECOND;

/** NaN for what is not a time. */
export function toMicroseconds(time: number | Date): number {
  const micros = Math.round(Number(time) * MILLISECOND);
  return Math.abs(micros) <= LATEST ? micros : NaN;
}

function checkLength(name: string, given: ArrayLike<unknown>, expected: number): void {
  if (given.length !== expected) throw new DataError({ code: 'unequalLengths', name, count: given.length, expected });
}

function copyNumbers(name: string, given: ArrayLike<number>, count: number): Float64Array {
  checkLength(name, given, count);
  const numbers = new Float64Array(count);
  for (let index = 0; index < count; index++) {
    if (!Number.isFinite(given[index])) throw new DataError({ code: 'pointNotFinite', name, index });
    numbers[index] = given[index];
  }
  return numbers;
}

function copyTimes(given: Points['times'], count: number): Float64Array {
  const times = new Float64Array(count);
  if (!given) {
    for (let index = 0; index < count; index++) times[index] = index + 1;
    return times;
  }
  checkLength('times', given, count);
  for (let index = 0; index < count; index++) {
    times[index] = toMicroseconds(given[index] ?? NaN);
    if (Number.isNaN(times[index])) throw new DataError({ code: 'pointNotATime', index });
    if (index > 0 && times[index] < times[index - 1]) throw new DataError({ code: 'pointsOutOfOrder', index });
  }
  return times;
}

function copyCandles({ highs, lows, opens, values }: Partial<CandlePoints>, count: number): Candles | undefined {
  if (!highs && !lows) return undefined;
  if (!highs || !lows) throw new DataError({ code: 'highsWithoutLows' });
  const [high, low] = [copyNumbers('highs', highs, count), copyNumbers('lows', lows, count)];
  const index = high.findIndex((value, row) => value < low[row]);
  if (index >= 0) throw new DataError({ code: 'highBelowLow', index });
  return { high, low, open: opens && copyNumbers('opens', opens, count), hasClose: values !== undefined };
}

/** Checks a caller's arrays and copies them into a series. */
export function toSeries(points: Partial<CandlePoints>, zone: Zone): Series {
  checkKeys(points, POINTS_KEYS, (value) => Array.isArray(value) || ArrayBuffer.isView(value));
  const count = (points.values ?? points.highs)?.length ?? 0;
  if (!(count > 0)) throw new DataError({ code: 'noPoints' });
  const candles = copyCandles(points, count);
  return {
    name: '',
    axis: { kind: points.times ? 'instant' : 'index' },
    zone,
    times: copyTimes(points.times, count),
    values: candles && !points.values ? candles.high : copyNumbers('values', points.values ?? [], count),
    candles,
  };
}
