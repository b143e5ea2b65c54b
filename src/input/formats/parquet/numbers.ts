// Stored numbers as the doubles that their CSV would give.
const HIGH = 2 ** 32;
/** The powers of ten that a double holds exactly. */
const POWERS = Array.from({ length: 23 }, (_, exponent) => Number(`1e${exponent}`));
const JULIAN_DAY_OF_1970 = 2_440_588;
const DAY_MICROSECONDS = 86_400e6;

/** The shortest decimal that is this float: 1484.7, and not 1484.699951171875. */
export function widenFloat(float: number): number {
  if (float === 0 || !Number.isFinite(float)) return float;
  const exponent = Math.floor(Math.log10(Math.abs(float)));
  for (let digits = 6; digits <= 9; digits++) {
    const places = digits - 1 - exponent;
    const isExact = places >= 0 && places < POWERS.length;
    const decimal = isExact ? roundToEven(float * POWERS[places]) / POWERS[places] : Number(float.toPrecision(digits));
    if (Math.fround(decimal) === float) return decimal;
  }
  return float;
}

function roundToEven(value: number): number {
  const rounded = Math.round(value);
  return rounded - value === 0.5 && rounded % 2 !== 0 ? rounded - 1 : rounded;
}

/** A 64-bit integer, given as its halves, divided and rounded down without losing digits on the way. */
export function divideWide(high: number, low: number, divisor: number): number {
  const quotient = Math.floor(high / divisor);
  return quotient * HIGH + Math.floor(((high - quotient * divisor) * HIGH + low) / divisor);
}

/** Microseconds of the twelve bytes that Spark and Impala write: nanoseconds of the day, then the Julian day. */
export function int96Time(bytes: Buffer, at: number): number {
  const ofDay = divideWide(bytes.readInt32LE(at + 4), bytes.readUInt32LE(at), 1000);
  return (bytes.readInt32LE(at + 8) - JULIAN_DAY_OF_1970) * DAY_MICROSECONDS + ofDay;
}

/** The twelve bytes of an SQL interval: months, days and milliseconds. A month has 30 days, as in DuckDB. */
export function intervalSeconds(bytes: Buffer, at: number): number {
  const days = 30 * bytes.readUInt32LE(at) + bytes.readUInt32LE(at + 4);
  return (days * 86_400_000 + bytes.readUInt32LE(at + 8)) / 1000;
}

/** `unscaled / 10 ** scale`, rounded once. `exact` is asked for only where a double does not hold `unscaled`. */
export function scaleDecimal(unscaled: number, scale: number, exact: () => bigint): number {
  const isExact = Number.isSafeInteger(unscaled) && scale >= 0 && scale < POWERS.length;
  return isExact ? unscaled / POWERS[scale] : Number(`${exact()}e${-scale}`);
}

/** No decimal of Parquet's writers is longer. */
const MAX_DECIMAL_BYTES = 32;

/** A decimal stored as a signed integer with its highest byte first. */
export function bytesDecimal(bytes: Buffer, start: number, end: number, scale: number): number {
  if (end === start || end - start > MAX_DECIMAL_BYTES) throw new RangeError('decimal length');
  let unscaled = bytes.readInt8(start);
  for (let at = start + 1; at < end; at++) unscaled = unscaled * 256 + bytes[at];
  const exact = (): bigint => BigInt.asIntN(8 * (end - start), BigInt(`0x${bytes.toString('hex', start, end)}`));
  return scaleDecimal(unscaled, scale, exact);
}
