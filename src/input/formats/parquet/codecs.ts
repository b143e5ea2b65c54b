// Unpacks pages. Each gives exactly the stated size or throws, where the libraries would fill up a short page with zeros.
import { brotliDecompressSync, gunzipSync, gzipSync } from 'node:zlib';
import { Decompress, decompress } from 'fzstd';
import type { Compressors } from 'hyparquet';
import { compressors as portable } from 'hyparquet-compressors';

const HADOOP_HEAD_BYTES = 8;
const ZSTD_MAGIC = 0xfd2fb528;
const ZSTD_BLOCK_BITS = 17;

const asBuffer = ({ buffer, byteOffset, length }: Uint8Array): Buffer => Buffer.from(buffer, byteOffset, length);

function checkSize(actual: number, stated: number): void {
  if (actual !== stated) throw new RangeError('page size');
}

/** zlib's own `crc32` is newer than the oldest VS Code that is supported, but a gzip ends with the same sum. */
export function crc32(bytes: Uint8Array): number {
  const framed = gzipSync(bytes, { level: 0, chunkSize: bytes.length + (bytes.length >> 8) + 256 });
  return framed.readInt32LE(framed.length - 8);
}

/** Snappy starts with its length, and its decoder holds to that. */
function snappy(packed: Uint8Array, size: number): Uint8Array {
  let stated = 0;
  for (let at = 0; at === 0 || (at < 5 && packed[at - 1] >= 128); at++) stated += (packed[at] & 127) * 128 ** at;
  checkSize(stated, size);
  return (portable as Required<Compressors>).SNAPPY(packed, size);
}

/** Undefined for a frame that was written as a stream. */
function zstdContentSize(frame: Buffer): number | undefined {
  const flags = frame[4];
  const hasWindow = (flags & 0x20) === 0;
  const width = flags >> 6 === 0 ? Number(!hasWindow) : 2 ** (flags >> 6);
  if (frame.readUInt32LE(0) !== ZSTD_MAGIC || width === 0) return undefined;
  return frame.readUIntLE(hasWindow ? 6 : 5, Math.min(width, 6)) + (width === 2 ? 256 : 0);
}

function zstd(packed: Uint8Array, size: number): Uint8Array {
  const page = new Uint8Array(size);
  if (zstdContentSize(asBuffer(packed)) === size) return decompress(packed, page);
  // The stream's decoder moves its whole window for each block, and needs none larger than the page.
  const frames = Buffer.from(packed);
  const windowBits = Math.max(ZSTD_BLOCK_BITS, Math.ceil(Math.log2(size)));
  if (zstdContentSize(frames) === undefined) frames[5] = Math.min(frames[5], (windowBits - 10) << 3);
  else if ((zstdContentSize(frames) ?? 0) > size) throw new RangeError('page size');
  let length = 0;
  new Decompress((block) => {
    page.set(block, length);
    length += block.length;
  }).push(frames, true);
  checkSize(length, size);
  return page;
}

/** Unpacks one block of LZ4 into `page` from `start` on, and gives its end there. */
function lz4Block(packed: Uint8Array, page: Uint8Array, start: number): number {
  let [at, end] = [0, start];
  const lengthFrom = (nibble: number): number => {
    let length = nibble;
    for (let more = nibble === 15; more; more = packed[at++] === 255) length += packed[at];
    return length;
  };
  while (at < packed.length) {
    const token = packed[at++];
    const literals = lengthFrom(token >> 4);
    if (!(at + literals <= packed.length && end + literals <= page.length)) throw new RangeError('literals');
    for (const stop = at + literals; at < stop;) page[end++] = packed[at++];
    if (at === packed.length) break;
    const distance = packed[at++] + 256 * packed[at++];
    const stop = end + 4 + lengthFrom(token & 15);
    if (!(distance > 0 && distance <= end && stop <= page.length)) throw new RangeError('match');
    for (; end < stop; end++) page[end] = page[end - distance];
  }
  return end;
}

function lz4Raw(packed: Uint8Array, size: number): Uint8Array {
  const page = new Uint8Array(size);
  checkSize(lz4Block(packed, page, 0), size);
  return page;
}

/** Hadoop puts both its sizes before each block. Other writers gave this codec's name to a bare block. */
function lz4Hadoop(packed: Uint8Array, size: number): Uint8Array {
  const bytes = asBuffer(packed);
  const page = new Uint8Array(size);
  let end = 0;
  try {
    for (let at = 0; at < bytes.length;) {
      const expectedEnd = end + bytes.readUInt32BE(at);
      const next = at + HADOOP_HEAD_BYTES + bytes.readUInt32BE(at + 4);
      checkSize((end = lz4Block(bytes.subarray(at + HADOOP_HEAD_BYTES, next), page, end)), expectedEnd);
      at = next;
    }
    checkSize(end, size);
    return page;
  } catch {
    return lz4Raw(packed, size);
  }
}

/** hyparquet checks the length of what they give. */
export const compressors: Compressors = {
  SNAPPY: snappy,
  GZIP: (packed, size) => gunzipSync(packed, { maxOutputLength: size }),
  BROTLI: (packed, size) => brotliDecompressSync(packed, { maxOutputLength: size }),
  ZSTD: zstd,
  LZ4: lz4Hadoop,
  LZ4_RAW: lz4Raw,
};
