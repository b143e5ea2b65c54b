// Pipes and devices, which cannot be written through a temporary file.
import { constants, promises as fs } from 'node:fs';
import { errorCode } from '../errors';

export type Chunks = Iterable<string | Uint8Array> | AsyncIterable<string | Uint8Array>;

const NO_READER = { code: 'ENXIO', pause: 20 };
const PIPE_FULL = { code: 'EAGAIN', pause: 1 };

async function retried<Result>(
  attempt: () => Promise<Result>,
  { code, pause }: typeof NO_READER,
  signal: AbortSignal | undefined,
): Promise<Result> {
  for (;;) {
    signal?.throwIfAborted();
    try {
      return await attempt();
    } catch (error) {
      if (errorCode(error) !== code) throw error;
    }
    await new Promise((resume) => setTimeout(resume, pause));
  }
}

/** Never blocks, since a call that waits for a pipe's reader could not be cancelled. */
export async function writeToDevice(
  path: string,
  chunks: Chunks,
  isPipe: boolean,
  signal?: AbortSignal,
): Promise<void> {
  const open = (): Promise<fs.FileHandle> => fs.open(path, constants.O_WRONLY | constants.O_NONBLOCK);
  const device = await (isPipe ? retried(open, NO_READER, signal) : open());
  try {
    for await (const chunk of chunks) {
      const bytes = typeof chunk === 'string' ? Buffer.from(chunk) : chunk;
      for (let done = 0; done < bytes.length;) {
        done += (await retried(() => device.write(bytes, done), PIPE_FULL, signal)).bytesWritten;
      }
    }
  } finally {
    await device.close();
  }
}
