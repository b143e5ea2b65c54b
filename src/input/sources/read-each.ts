import { DataError } from '../../errors';
import { MAX_ROWS } from '../limits';
import type { TextControl } from '../read';
import type { FileRead, ReadSettings } from './file-read';
import type { ListedFile } from './list';
import type { FolderMemory } from './memory';
import { ReadAhead } from './read-ahead';
import type { FileReader } from './read-file';

/** A cancellation is let in this often. */
const BUSY_MILLISECONDS = 20;

/** What stays the same while several files are read. */
export interface FolderJob {
  readFile: FileReader;
  control: TextControl;
  memory: FolderMemory;
}

function rowCountOf({ data }: FileRead): number {
  return data ? data.pointCount / Math.max(1, data.reading.values.length) : 0;
}

/** What comes of each file with these settings: from memory, from another thread, or by reading it here. */
export async function readEach(
  files: readonly ListedFile[],
  settings: ReadSettings,
  { readFile, control, memory }: FolderJob,
): Promise<FileRead[][]> {
  const key = JSON.stringify(settings);
  const recalled = files.map((file) => memory.recall(file, key));
  const isForThreads = (file: ListedFile, index: number): boolean =>
    !recalled[index] && file.entry === undefined && !memory.watch.isBeingWritten?.(file.path);
  const ahead = await ReadAhead.start(files.filter(isForThreads), settings, control);
  let nextPause = Date.now() + BUSY_MILLISECONDS;

  const read = async (file: ListedFile, done: number): Promise<FileRead[]> => {
    if (Date.now() > nextPause) {
      await new Promise(setImmediate);
      nextPause = Date.now() + BUSY_MILLISECONDS;
    }
    control.signal?.throwIfAborted();
    const onProgress = (share: number): void =>
      control.onProgress?.((done + share) / files.length, { done, count: files.length });
    onProgress(0);
    const readHere = (given: TextControl): Promise<FileRead[]> => readFile(file, settings, given);
    const fromThread = await ahead?.resultFor(file);
    const own = { ...control, onProgress };
    const reads = fromThread ? [fromThread] : await (memory.watch.read?.(file.path, own, readHere) ?? readHere(own));
    memory.keep(file, key, reads);
    return reads;
  };

  try {
    const all: FileRead[][] = [];
    let rowCount = 0;
    for (const [done, file] of files.entries()) {
      all.push(recalled[done] ?? (await read(file, done)));
      for (const each of all[done]) rowCount += rowCountOf(each);
      if (rowCount > MAX_ROWS) throw new DataError({ code: 'tooManyRowsInFiles', limit: MAX_ROWS });
    }
    return all;
  } finally {
    ahead?.stop();
  }
}

/** Reads again the files that `settingsOf` has settings for. One that cannot be read so stays as it was. */
export async function readAgain(
  reads: readonly FileRead[],
  settingsOf: (read: FileRead, index: number) => ReadSettings | undefined,
  job: FolderJob,
): Promise<FileRead[]> {
  const batches = new Map<string, { settings: ReadSettings; indexes: number[] }>();
  for (const [index, read] of reads.entries()) {
    const settings = settingsOf(read, index);
    if (!settings) continue;
    const key = JSON.stringify(settings);
    if (!batches.get(key)?.indexes.push(index)) batches.set(key, { settings, indexes: [index] });
  }
  const results = [...reads];
  for (const { settings, indexes } of batches.values()) {
    const files = indexes.map((index) => reads[index]).map(({ path, entry, isNamed }) => ({ path, entry, isNamed }));
    for (const [at, [again]] of (await readEach(files, settings, job)).entries()) {
      if (again.data || again.error?.detail.code === 'noDataRows') results[indexes[at]] = again;
    }
  }
  return results;
}
