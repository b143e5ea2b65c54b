/**
 * Decodes Parquet's mix of repeated and bit-packed runs, which holds nulls and dictionary numbers. hyparquet's own
 * takes most of the time of a read, and does not stop at the end of its output.
 */
export function decodeRuns(bytes: Uint8Array, bitWidth: number, count: number): Int32Array {
  if (bitWidth > 32) throw new RangeError('bit width');
  const output = new Int32Array(count);
  let position = 0;
  for (let done = 0; done < count && bitWidth > 0;) {
    let header = 0;
    for (let scale = 1, byte = 128; byte >= 128; scale *= 128) {
      if (position >= bytes.length || scale > 2 ** 28) throw new RangeError('run header');
      byte = bytes[position++];
      header += (byte & 127) * scale;
    }
    const isPacked = header % 2 === 1;
    const length = Math.floor(header / 2);
    const end = Math.min(count, done + (isPacked ? 8 * length : length));
    if (isPacked) unpackBits(bytes, position, bitWidth, output, done, end);
    else output.fill(bitsAt(bytes, position, 0, bitWidth), done, end);
    position += isPacked ? length * bitWidth : (bitWidth + 7) >> 3;
    done = end;
  }
  return output;
}

/** The levels of the first writers: no runs, and the highest bit first. */
export function decodePackedLevels(bytes: Uint8Array, bitWidth: number, count: number): Int32Array {
  if (count * bitWidth > 8 * bytes.length) throw new RangeError('levels past the page');
  const levels = new Int32Array(count);
  for (let row = 0, bit = 0; row < count; row++) {
    for (const end = bit + bitWidth; bit < end; bit++) {
      levels[row] = 2 * levels[row] + ((bytes[bit >>> 3] >> (7 - (bit & 7))) & 1);
    }
  }
  return levels;
}

/** Bytes past the end count as zero. */
function bitsAt(bytes: Uint8Array, at: number, shift: number, bitWidth: number): number {
  let bits = bytes[at] >>> shift;
  for (let have = 8 - shift, next = at + 1; have < bitWidth; have += 8) bits |= bytes[next++] << have;
  return bits & (-1 >>> (32 - bitWidth));
}

function unpackBits(
  bytes: Uint8Array,
  start: number,
  bitWidth: number,
  output: Int32Array,
  from: number,
  to: number,
): void {
  if (start + ((to - from) * bitWidth) / 8 > bytes.length) throw new RangeError('run past the page');
  for (let index = from, at = start, shift = 0; index < to; index++) {
    output[index] = bitsAt(bytes, at, shift, bitWidth);
    at += (shift + bitWidth) >> 3;
    shift = (shift + bitWidth) & 7;
  }
}
