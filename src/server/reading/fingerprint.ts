import { createCipheriv, randomBytes } from 'node:crypto';
import { type ByteSource, readInto } from '../../input/bytes/source';

const BLOCK_BYTES = 1 << 20;
/** Blocks are looked at this many at a time, between which the server answers. */
const BLOCKS_AT_ONCE = 64;
const KEY = randomBytes(16);
const NONCE = Buffer.alloc(12);

/** Tells whether a source still starts with the same bytes. */
export interface Fingerprint {
  size: number;
  /** One for each block. */
  sums: string[];
}

/** GCM's tag serves as a checksum because processors compute it several times faster than any of Node's hashes. */
function sumOf(bytes: Buffer): string {
  const cipher = createCipheriv('aes-128-gcm', KEY, NONCE).setAAD(bytes);
  cipher.final();
  return cipher.getAuthTag().toString('base64');
}

async function* sumsOf(source: ByteSource, firstBlock: number, size: number): AsyncGenerator<string> {
  const bytes = Buffer.allocUnsafe(Math.min(BLOCK_BYTES, size));
  for (let block = firstBlock; block * BLOCK_BYTES < size; block++) {
    const length = Math.min(BLOCK_BYTES, size - block * BLOCK_BYTES);
    readInto(source, bytes, 0, block * BLOCK_BYTES, length);
    yield sumOf(bytes.subarray(0, length));
    if (block % BLOCKS_AT_ONCE === BLOCKS_AT_ONCE - 1) await new Promise(setImmediate);
  }
}

/** @param start That of a start of the same source. */
export async function fingerprintOf(source: ByteSource, start?: Fingerprint): Promise<Fingerprint> {
  const sums = start?.sums.slice(0, Math.floor(start.size / BLOCK_BYTES)) ?? [];
  for await (const sum of sumsOf(source, sums.length, source.size)) sums.push(sum);
  return { size: source.size, sums };
}

/** Every byte is checked, since a download that revises one old value leaves the rest as it was. */
export async function startsWith(source: ByteSource, { size, sums }: Fingerprint): Promise<boolean> {
  if (source.size < size) return false;
  let block = 0;
  for await (const sum of sumsOf(source, 0, size)) if (sum !== sums[block++]) return false;
  return true;
}
