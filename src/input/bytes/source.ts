import { readSync } from 'node:fs';
import { DataError } from '../../errors';

/** Bytes that can be read again and from anywhere: in an open file, which threads can share, or in memory. */
export type ByteSource = { size: number } & ({ fd: number } | { bytes: Uint8Array });

export class FileChangedError extends DataError {
  constructor() {
    super({ code: 'changedWhileRead' });
  }
}

/** Copies `length` bytes from `position` of the source to `offset` of the target. */
export function readInto(source: ByteSource, target: Buffer, offset: number, position: number, length: number): void {
  if ('bytes' in source) {
    target.set(source.bytes.subarray(position, position + length), offset);
    return;
  }
  for (let done = 0; done < length;) {
    const count = readSync(source.fd, target, offset + done, length - done, position + done);
    if (count === 0) throw new FileChangedError();
    done += count;
  }
}

/** Up to `length` bytes from `position`. They may be the source's own, so they are not to be changed. */
export function readSlice(source: ByteSource, position: number, length: number): Buffer {
  const size = Math.max(0, Math.min(length, source.size - position));
  if ('bytes' in source && position >= 0 && size > 0) {
    return Buffer.from(source.bytes.buffer, source.bytes.byteOffset + position, size);
  }
  const slice = Buffer.allocUnsafe(size);
  readInto(source, slice, 0, position, slice.length);
  return slice;
}

const CHUNK_BYTES = 1 << 18;

export async function* chunksOf(source: ByteSource, onProgress?: (share: number) => void): AsyncGenerator<Buffer> {
  for (let position = 0; position < source.size; position += CHUNK_BYTES) {
    onProgress?.(position / source.size);
    yield readSlice(source, position, CHUNK_BYTES);
  }
}
