// What the stored values of a page mean.
import { DAY, HOUR, SECOND } from '../../../time/units';
import { type Meaning, type ParquetColumn, holdsTimes } from './columns';
import type * as Libraries from './libraries';
import { bytesDecimal, divideWide, int96Time, intervalSeconds, scaleDecimal, widenFloat } from './numbers';

/** Some rows of a column. */
export interface Cells {
  length: number;
  /** For numbers, and for times in microseconds; NaN where a row has none. */
  numbers?: Float64Array;
  /** As the file's CSV would have it; empty where a row has none. */
  text(row: number): string;
}

/** Runs of bytes within one buffer. An object for each would fill the heap. */
export interface ByteStrings {
  bytes: Buffer;
  starts: Uint32Array;
  ends: Uint32Array;
}

export type Stored = ByteStrings | Int32Array | BigInt64Array | Float32Array | Float64Array;

const MAX_TEXT_BYTES = 4096;
/** The range of `Date`, in microseconds. */
const MAX_TIME = 8.64e18;

function mapNumbers(length: number, numberAt: (row: number) => number): Float64Array {
  const numbers = new Float64Array(length);
  for (let row = 0; row < length; row++) numbers[row] = numberAt(row);
  return numbers;
}

/** @param multiplier Below 1 for nanoseconds, which become microseconds. */
function wideNumbers(stored: BigInt64Array, multiplier: number, isUnsigned: boolean): Float64Array {
  const halves = new Int32Array(stored.buffer, stored.byteOffset, 2 * stored.length);
  const numbers = new Float64Array(stored.length);
  for (let row = 0; row < numbers.length; row++) {
    const low = halves[2 * row] >>> 0;
    const high = isUnsigned ? halves[2 * row + 1] >>> 0 : halves[2 * row + 1];
    numbers[row] = multiplier < 1 ? divideWide(high, low, 1000) : (high * 2 ** 32 + low) * multiplier;
  }
  return numbers;
}

function integers(stored: Int32Array | BigInt64Array, meaning: Meaning): Float64Array {
  const isUnsigned = meaning.kind === 'number' && meaning.isUnsigned;
  const multiplier = meaning.kind === 'date' ? DAY : 'perSecond' in meaning ? SECOND / meaning.perSecond : 1;
  const numbers =
    stored instanceof BigInt64Array
      ? wideNumbers(stored, multiplier, isUnsigned)
      : mapNumbers(stored.length, (row) => (isUnsigned ? stored[row] >>> 0 : stored[row]) * multiplier);
  if (meaning.kind === 'period') return numbers.map((count) => meaning.startOf(count));
  if (meaning.kind === 'duration') return numbers.map((micros) => micros / SECOND);
  if (meaning.kind !== 'decimal') return numbers;
  return mapNumbers(stored.length, (row) => scaleDecimal(numbers[row], meaning.scale, () => BigInt(stored[row])));
}

function numbersOf(stored: Stored, meaning: Meaning, { parseFloat16 }: typeof Libraries): Float64Array {
  if (stored instanceof Float64Array) return stored;
  if (stored instanceof Float32Array) return mapNumbers(stored.length, (row) => widenFloat(stored[row]));
  if (!('bytes' in stored)) return integers(stored, meaning);
  const { bytes, starts, ends } = stored;
  return mapNumbers(starts.length, (row) => {
    if (meaning.kind === 'decimal') return bytesDecimal(bytes, starts[row], ends[row], meaning.scale);
    if (meaning.kind === 'timestamp') return int96Time(bytes, starts[row]);
    if (meaning.kind === 'duration') return intervalSeconds(bytes, starts[row]);
    return parseFloat16(bytes.subarray(starts[row], ends[row])) ?? NaN;
  });
}

function timeText(time: number, meaning: Meaning): string {
  if (Math.abs(time) > MAX_TIME) return 'infinity';
  const fraction = ((time % SECOND) + SECOND) % SECOND;
  const [date, rest] = new Date((time - fraction) / 1000).toISOString().split('T');
  const clock = rest.slice(0, 8) + (fraction > 0 ? `.${String(fraction).padStart(6, '0')}` : '');
  // A clock may be 24:00, and one that is no time of day must not pass for one.
  if (meaning.kind === 'clock') return String(Math.floor(time / HOUR)).padStart(2, '0') + clock.slice(2);
  if (meaning.kind === 'timestamp') return `${date} ${clock}${meaning.isInstant ? 'Z' : ''}`;
  return meaning.kind === 'period' && meaning.hasClock ? `${date} ${clock}` : date;
}

export function cellsOf(stored: Stored, column: ParquetColumn, libraries: typeof Libraries): Cells {
  const { meaning } = column;
  if (meaning.kind === 'text' && 'bytes' in stored) {
    const { bytes, starts, ends } = stored;
    const text = (row: number): string =>
      bytes.toString('utf8', starts[row], Math.min(ends[row], starts[row] + MAX_TEXT_BYTES)).trim();
    return { length: starts.length, text };
  }
  const numbers = numbersOf(stored, meaning, libraries);
  const text = (row: number): string => {
    const number = numbers[row];
    if (Number.isNaN(number)) return '';
    if (meaning.kind === 'boolean') return String(number !== 0);
    if (holdsTimes(column) || meaning.kind === 'clock') return timeText(number, meaning);
    // Epoch nanoseconds and long ids have more digits than a double.
    if (meaning.kind === 'number' && stored instanceof BigInt64Array) {
      return String(meaning.isUnsigned ? BigInt.asUintN(64, stored[row]) : stored[row]);
    }
    return String(number);
  };
  return { length: numbers.length, numbers, text };
}

/** The cells at these places. A negative place stands for no value. */
export function pickCells(cells: Cells, places: Int32Array): Cells {
  const picked = { length: places.length, text: (row: number) => (places[row] < 0 ? '' : cells.text(places[row])) };
  const source = cells.numbers;
  if (!source) return picked;
  const numbers = new Float64Array(places.length);
  for (let row = 0; row < numbers.length; row++) numbers[row] = places[row] < 0 ? NaN : source[places[row]];
  return { ...picked, numbers };
}
