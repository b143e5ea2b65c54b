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
  checksums: string[];
}

/**
 * GMAC: the tag of AES-GCM over bytes that are authenticated and not encrypted. Nothing here is secret. It serves as a
 * checksum because processors compute it several times faster than any of Node's hashes.
 */
function checksumOf(bytes: Buffer): string {
  const cipher = createCipheriv('aes-128-gcm', KEY, NONCE).setAAD(bytes);
  cipher.final();
  return cipher.getAuthTag().toString('base64');
}

/**
 * A source's fingerprint, and whether the source starts with the bytes of an earlier one. Every byte is checked, since
 * a download that revises one old value leaves the rest as it was.
 */
export async function fingerprintOf(
  source: ByteSource,
  earlier?: Fingerprint,
): Promise<{ fingerprint: Fingerprint; hasSameStart: boolean }> {
  const { size } = source;
  const buffer = Buffer.allocUnsafe(Math.min(BLOCK_BYTES, size));
  const checksums: string[] = [];
  let hasSameStart = earlier !== undefined && earlier.size <= size;
  for (let block = 0, start = 0; start < size; block++, start += BLOCK_BYTES) {
    const bytes = buffer.subarray(0, Math.min(BLOCK_BYTES, size - start));
    readInto(source, bytes, 0, start, bytes.length);
    checksums.push(checksumOf(bytes));
    if (hasSameStart && earlier && start < earlier.size) {
      const oldBytes = bytes.subarray(0, earlier.size - start);
      const checksum = oldBytes.length === bytes.length ? checksums[block] : checksumOf(oldBytes);
      hasSameStart = checksum === earlier.checksums[block];
    }
    if (block % BLOCKS_AT_ONCE === BLOCKS_AT_ONCE - 1) await new Promise(setImmediate);
  }
  return { fingerprint: { size, checksums }, hasSameStart };
}
