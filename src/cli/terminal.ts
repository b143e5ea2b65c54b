import { writeSync } from 'node:fs';
import { errorCode } from '../errors';
import { type Message, wordMessage } from '../messages/message';

// Writes go straight to the descriptors: a write that blocks is back-pressure, and Node's streams are slow to load.
const STDOUT = 1;
const STDERR = 2;
const QUIET_MILLISECONDS = 400;
const BAR_WIDTH = 30;

/** The reader of standard output has gone, as `head` does when it has enough. */
export class OutputClosed extends Error {}

function writeAll(fd: number, text: string | Uint8Array): void {
  // Only Node's own stream writes Unicode to a Windows console.
  const stream = process.platform !== 'win32' ? undefined : fd === STDOUT ? process.stdout : process.stderr;
  if (stream?.isTTY) {
    stream.write(text);
    return;
  }
  const bytes = typeof text === 'string' ? Buffer.from(text) : text;
  for (let done = 0; done < bytes.length;) {
    try {
      done += writeSync(fd, bytes, done);
    } catch (error) {
      const code = errorCode(error);
      if (code === 'EPIPE' || code === 'EOF' || code === 'ECONNRESET') throw new OutputClosed();
      if (code !== 'EAGAIN') throw error;
      // A full pipe that another process has made non-blocking.
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}

export function print(chunks: Iterable<string | Uint8Array>): void {
  for (const chunk of chunks) writeAll(STDOUT, chunk);
}

export function tell(line: string, ending = '\n'): void {
  try {
    writeAll(STDERR, line + ending);
  } catch {
    // There is nowhere left to say it.
  }
}

export function note(message: Message): void {
  tell(`note: ${wordMessage(message)}`);
}

export function warn(message: Message): void {
  tell(`warning: ${wordMessage(message)}`);
}

/** Runs `work`, with a progress bar where it takes long and standard error is a terminal. */
export async function withProgress<Result>(
  label: string,
  work: (onProgress: (share: number) => void) => Promise<Result>,
): Promise<Result> {
  let nextDraw = Date.now() + QUIET_MILLISECONDS;
  let isShown = false;
  try {
    return await work((share) => {
      if (Date.now() < nextDraw || !process.stderr.isTTY) return;
      nextDraw = Date.now() + 100;
      isShown = true;
      tell(`\r${label} ${'█'.repeat(share * BAR_WIDTH).padEnd(BAR_WIDTH, '░')} ${Math.floor(share * 100)}%`, '');
    });
  } finally {
    if (isShown) tell('\r\x1b[K', '');
  }
}
