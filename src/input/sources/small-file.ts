import { closeSync, openSync, readSync } from 'node:fs';
import type { Input } from '../types';
import { statOf } from './list';

const SMALL_BYTES = 1 << 20;

/** Kept for the next file, since new memory for each would cost more than reading it. */
let idle: Buffer | undefined;

function readWhole(path: string, buffer: Buffer): Input | undefined {
  const stats = statOf(path);
  if (!stats?.isFile() || stats.size >= SMALL_BYTES) return undefined;
  let fd: number | undefined;
  try {
    fd = openSync(path, 'r');
    const size = readSync(fd, buffer, 0, buffer.length, 0);
    return size === stats.size ? { bytes: buffer.subarray(0, size) } : undefined;
  } catch {
    return undefined;
  } finally {
    if (fd !== undefined) closeSync(fd);
  }
}

/**
 * Lends `use` a small file's bytes, which spares the dozen system calls of reading it in parts. It gets undefined for
 * a file that is large, is being written or cannot be read: the usual way of reading sees to those.
 */
export async function withSmallFile<Result>(path: string, use: (input?: Input) => Promise<Result>): Promise<Result> {
  const buffer = idle ?? Buffer.allocUnsafe(SMALL_BYTES);
  idle = undefined;
  try {
    return await use(readWhole(path, buffer));
  } finally {
    idle = buffer;
  }
}
