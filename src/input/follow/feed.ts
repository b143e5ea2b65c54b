// The bytes of a pipe or of a growing file, as they come.
import { closeSync, createReadStream, fstatSync, openSync, readSync, statSync } from 'node:fs';
import type { Readable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { openFile } from '../bytes/file';

export type FeedEvent =
  /** They hold only until the next event. Old ones were in the file before it was followed. */
  | { kind: 'bytes'; bytes: Buffer; isOld: boolean }
  /** A moment has passed, and whoever holds bytes back for more should make do with them. */
  | { kind: 'pause' }
  /** The bytes that follow are from the start of the file again. */
  | { kind: 'restart' };

export type Feed = AsyncIterable<FeedEvent>;

const POLL_MILLISECONDS = 100;
const CHUNK_BYTES = 1 << 18;
/** So many of the first and of the last bytes that were read tell whether a file is still the same. */
const MARK_BYTES = 4096;

export async function* streamFeed(stream: Readable): Feed {
  let wake = (): void => undefined;
  for (const event of ['readable', 'end', 'error']) stream.on(event, () => wake());
  for (let pauseAt = Date.now() + POLL_MILLISECONDS; !stream.readableEnded;) {
    if (stream.errored) throw stream.errored;
    const bytes = stream.read() as Buffer | null;
    if (bytes) yield { kind: 'bytes', bytes, isOld: false };
    else {
      let timer: NodeJS.Timeout | undefined;
      await new Promise<void>((resolve) => (timer = setTimeout((wake = resolve), POLL_MILLISECONDS)));
      clearTimeout(timer);
    }
    if (Date.now() < pauseAt) continue;
    yield { kind: 'pause' };
    pauseAt = Date.now() + POLL_MILLISECONDS;
  }
}

/** An open file, and how far it has been read. */
class GrowingFile {
  position = 0;
  private first = Buffer.alloc(0);
  private last = Buffer.alloc(0);

  constructor(readonly fd: number) {}

  /** Undefined where the file no longer has what was read of it. */
  read(target: Buffer): Buffer | undefined {
    const bytes = target.subarray(0, readSync(this.fd, target, 0, target.length, this.position));
    // Checked afterwards, so that bytes of a file that was rewritten meanwhile are never taken for new rows.
    if (!this.has(this.first, 0) || !this.has(this.last, this.position - this.last.length)) return undefined;
    if (this.position < MARK_BYTES) this.first = Buffer.concat([this.first, bytes.subarray(0, MARK_BYTES)]);
    this.last = Buffer.concat([this.last, bytes.subarray(-MARK_BYTES)]).subarray(-MARK_BYTES);
    this.position += bytes.length;
    return bytes;
  }

  private has(mark: Buffer, position: number): boolean {
    const now = Buffer.allocUnsafe(mark.length);
    return readSync(this.fd, now, 0, now.length, position) === now.length && now.equals(mark);
  }
}

/** The file that has taken the name of an open one. Until it has bytes, a logger may still write to the old one. */
function openSuccessor(path: string, fd: number): number | undefined {
  try {
    const [named, open] = [statSync(path, { bigint: true }), fstatSync(fd, { bigint: true })];
    const isOther = named.ino !== open.ino || named.dev !== open.dev;
    return isOther && named.isFile() && named.size > 0n ? openSync(path, 'r') : undefined;
  } catch {
    // Halfway through a rotation, the name is nobody's.
    return undefined;
  }
}

async function* fileFeed(path: string, fd: number, oldSize: number): Feed {
  const buffer = Buffer.allocUnsafe(CHUNK_BYTES);
  let file = new GrowingFile(fd);
  let successor: number | undefined;
  try {
    for (let oldLeft = oldSize; ;) {
      const bytes = file.read(oldLeft > 0 ? buffer.subarray(0, oldLeft) : buffer);
      if (bytes && bytes.length > 0) {
        yield { kind: 'bytes', bytes, isOld: oldLeft > 0 };
        oldLeft -= bytes.length;
      } else if (!bytes || successor !== undefined) {
        if (successor !== undefined) closeSync(file.fd);
        [file, successor, oldLeft] = [new GrowingFile(successor ?? file.fd), undefined, 0];
        yield { kind: 'restart' };
      } else {
        oldLeft = 0;
        yield { kind: 'pause' };
        await sleep(POLL_MILLISECONDS);
        // The old file is read to its end once more before this one is taken.
        successor = openSuccessor(path, file.fd);
      }
    }
  } finally {
    for (const open of [file.fd, successor]) if (open !== undefined) closeSync(open);
  }
}

/** A file is followed for ever. A named pipe is read to its end. */
export function pathFeed(path: string): Feed {
  const { fd, source } = openFile(path);
  return source ? fileFeed(path, fd, source.size) : streamFeed(createReadStream('', { fd }));
}
