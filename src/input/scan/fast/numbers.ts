import { FAILED, MINUS, POINT, POWERS_OF_TEN, ZERO, isDigit } from './bytes';

/** A double holds any whole number of this many digits. */
const EXACT_DIGITS = 15;
const MOST_DIGITS = 22;
const SPLITTER = 2 ** 27 + 1;

/** What rounding dropped from `a * b` (Dekker's product). */
function productError(a: number, b: number): number {
  const aHigh = a * SPLITTER - (a * SPLITTER - a);
  const bHigh = b * SPLITTER - (b * SPLITTER - b);
  return aHigh * bHigh - a * b + aHigh * (b - bHigh) + (a - aHigh) * bHigh + (a - aHigh) * (b - bHigh);
}

/**
 * Divides a number of too many digits for one double, holding it in two. NaN where the quotient is so near the middle
 * of two doubles that only exact arithmetic could tell which is right.
 */
function divideLongDigits(bytes: Uint8Array, from: number, to: number, divisor: number): number {
  let head = 0;
  let tail = 0;
  let tailScale = 1;
  for (let at = from; at < to; at++) {
    const digit = bytes[at] - ZERO;
    if (digit < 0) continue;
    if (head < 1e14) head = head * 10 + digit;
    else {
      tail = tail * 10 + digit;
      tailScale *= 10;
    }
  }
  const high = head * tailScale;
  const low = productError(head, tailScale) + tail;
  const quotient = high / divisor;
  const correction = (high - quotient * divisor - productError(quotient, divisor) + low) / divisor;
  const rounded = quotient + correction * (1 + 1e-9);
  return rounded === quotient + correction * (1 - 1e-9) ? rounded : NaN;
}

/** Reads `-123.45` into `out[slot]`, correctly rounded. `mark` is the byte of the decimal mark. */
export function readNumber(bytes: Uint8Array, from: number, mark: number, out: Float64Array, slot: number): number {
  const isNegative = bytes[from] === MINUS;
  const start = isNegative ? from + 1 : from;
  let at = start;
  let whole = 0;
  let byte = bytes[at];
  for (; isDigit(byte); byte = bytes[++at]) whole = whole * 10 + (byte - ZERO);
  let digits = at - start;
  let decimals = 0;
  if (byte === mark) {
    const first = ++at;
    for (byte = bytes[at]; isDigit(byte); byte = bytes[++at]) whole = whole * 10 + (byte - ZERO);
    decimals = at - first;
    digits += decimals;
  }
  if (digits === 0 || digits > MOST_DIGITS) return FAILED;
  const divisor = POWERS_OF_TEN[decimals];
  const size = digits <= EXACT_DIGITS ? whole / divisor : divideLongDigits(bytes, start, at, divisor);
  out[slot] = isNegative ? -size : size;
  return Number.isNaN(size) ? FAILED : at;
}

/** Reads an epoch into `out[slot]` as microseconds, moving its decimal point `shift` places to the right. */
export function readEpoch(bytes: Uint8Array, from: number, shift: number, out: Float64Array, slot: number): number {
  const isNegative = bytes[from] === MINUS;
  const start = isNegative ? from + 1 : from;
  let at = start;
  let micros = 0;
  for (let byte = bytes[at]; isDigit(byte); byte = bytes[++at]) {
    if (shift >= 0 || (isDigit(bytes[at + 1]) && isDigit(bytes[at + 2]) && isDigit(bytes[at + 3]))) {
      micros = micros * 10 + (byte - ZERO);
    }
  }
  if (at === start) return FAILED;
  let places = shift;
  if (bytes[at] === POINT) {
    for (at++; isDigit(bytes[at]); at++, places--) if (places > 0) micros = micros * 10 + (bytes[at] - ZERO);
  }
  if (places > 0) micros *= POWERS_OF_TEN[places];
  out[slot] = isNegative ? 0 - micros : micros;
  return micros <= Number.MAX_SAFE_INTEGER ? at : FAILED;
}
