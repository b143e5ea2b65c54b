import { CR, LF, QUOTE } from '../../bytes/lines';

// Readers in this folder take the position at which to start and return the one after what they read, or `FAILED`.
// They accept only plain spellings, and what they refuse is read as text, so they need not know every rule.
export const FAILED = -1;

export const SPACE = 0x20;
export const PLUS = 0x2b;
export const MINUS = 0x2d;
export const POINT = 0x2e;
export const ZERO = 0x30;
export const COLON = 0x3a;

/** Readers look a few bytes past a line's end, so buffers have this many to spare. */
export const SPARE_BYTES = 64;

/** The powers of ten that a double holds exactly. */
export const POWERS_OF_TEN = Float64Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

export function isDigit(byte: number): boolean {
  return byte >= ZERO && byte <= ZERO + 9;
}

/** The number that two digits spell, or one far above 99 where either is not a digit. */
export function twoDigits(bytes: Uint8Array, at: number): number {
  const tens = bytes[at] - ZERO;
  const ones = bytes[at + 1] - ZERO;
  return (tens | ones | (9 - tens) | (9 - ones)) < 0 ? 1000 : tens * 10 + ones;
}

/** The position of the next `closer`, quote or line end. Looks at four bytes at a time. */
export function findCellEnd(bytes: Uint8Array, view: DataView, from: number, closer: number): number {
  const closers = Math.imul(closer, 0x01010101);
  for (let at = from; ;) {
    const word = view.getInt32(at, true);
    const others = word ^ closers;
    // The top bit of the first byte that equals the closer or is no greater than a quote.
    const found = ((((word - 0x23232323) | 0) & ~word) | (((others - 0x01010101) | 0) & ~others)) & 0x80808080;
    if (found === 0) {
      at += 4;
      continue;
    }
    at += (31 - Math.clz32(found & -found)) >> 3;
    const byte = bytes[at];
    if (byte === closer || byte === LF || byte === CR || byte === QUOTE) return at;
    at++;
  }
}
