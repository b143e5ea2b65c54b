import { type Stats, promises as fs } from 'node:fs';
import type { FileHandle } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import { DataError, errorCode } from '../errors';
import { type Chunks, writeToDevice } from './device';

export interface SaveOptions {
  /** Replace a file that is already there. */
  replace?: boolean;
  /** The files that were read, which are never replaced. */
  sources?: readonly string[];
  signal?: AbortSignal;
}

/** What Windows reports while a virus scanner, an indexer or another program has a file open. */
const IN_USE = new Set(['EPERM', 'EACCES', 'EBUSY']);
/** Such a program usually lets go within a second or two. */
const RETRY_PAUSES = [20, 50, 100, 200, 300, 400, 500, 500];
/** What a drive reports that has no way to flush, as some network drives do. */
const CANNOT_FLUSH = new Set(['EINVAL', 'ENOTSUP', 'ENOSYS', 'EPERM', 'EISDIR', 'EOPNOTSUPP']);

const OWNER_ONLY = 0o600;

function statOf(path: string): Promise<Stats | undefined> {
  return fs.stat(path).catch(() => undefined);
}

/** Where the stacked output of a source belongs: beside it, under its name less a file's final `.csv`. */
export async function stackedPath(source: string): Promise<string> {
  const isFolder = (await statOf(source))?.isDirectory();
  return `${isFolder ? resolve(source) : source.replace(/\.csv$/i, '')}.stacked.csv`;
}

async function realPath(path: string): Promise<string> {
  const real = await fs.realpath(path).catch(() => resolve(path));
  return process.platform === 'linux' ? real : real.toLowerCase();
}

async function isSource(path: string, sources: readonly string[]): Promise<boolean> {
  const target = await fs.stat(path, { bigint: true }).catch(() => undefined);
  // A terminal may be both read and written.
  if (!target || target.isCharacterDevice()) return false;
  for (const source of sources) {
    const { dev, ino } = (await fs.stat(source, { bigint: true }).catch(() => undefined)) ?? {};
    if (dev !== target.dev || ino !== target.ino) continue;
    // WebDAV and SSHFS give every file the inode 0, so there only the paths can tell.
    if (ino !== 0n || (await realPath(source)) === (await realPath(path))) return true;
  }
  return false;
}

/** Refuses a target that `saveFile` would refuse, so that a caller can ask before it does the work. */
export async function checkTarget(path: string, { replace, sources = [] }: SaveOptions): Promise<void> {
  if (await isSource(path, sources)) throw new DataError({ code: 'targetIsSource', path });
  const target = await statOf(path);
  if (target?.isDirectory()) throw new DataError({ code: 'targetUnwritable', path, systemCode: 'EISDIR' });
  // Writing to these replaces nothing.
  if (target?.isFIFO() || target?.isCharacterDevice()) return;
  const isTaken = (await fs.lstat(path).catch(() => undefined)) !== undefined;
  if (isTaken && !replace) throw new DataError({ code: 'targetExists', path });
}

async function flush(file: FileHandle): Promise<void> {
  try {
    await file.sync();
  } catch (error) {
    if (!CANNOT_FLUSH.has(errorCode(error) ?? '')) throw error;
  }
}

async function moveIntoPlace(temporary: string, path: string, signal?: AbortSignal): Promise<void> {
  for (const pause of [0, ...RETRY_PAUSES]) {
    if (pause > 0) await new Promise((resume) => setTimeout(resume, pause));
    signal?.throwIfAborted();
    try {
      return await fs.rename(temporary, path);
    } catch (error) {
      if (!IN_USE.has(errorCode(error) ?? '')) throw error;
    }
  }
  throw new DataError({ code: 'targetInUse', path });
}

/** A link fails where the name has been taken meanwhile, which a rename would not notice. */
async function publishNew(temporary: string, path: string, signal?: AbortSignal): Promise<void> {
  try {
    await fs.link(temporary, path);
  } catch (error) {
    if (errorCode(error) === 'EEXIST') throw new DataError({ code: 'targetExists', path });
    await moveIntoPlace(temporary, path, signal);
  }
}

/** The file that a name stands for. A link may lead to one that is not there yet. */
async function linkTarget(path: string): Promise<string> {
  try {
    return await fs.realpath(path);
  } catch (error) {
    if (errorCode(error) !== 'ENOENT') throw error;
    const next = await fs.readlink(path).catch(() => undefined);
    return next === undefined ? path : linkTarget(resolve(await fs.realpath(dirname(path)), next));
  }
}

/** As far as the drive and the user's rights allow. */
async function keepAccess(file: FileHandle, { uid, gid, mode }: Stats): Promise<void> {
  await file.chown(uid, gid).catch(() => file.chown(-1, gid).catch(() => undefined));
  await file.chmod(mode & 0o777).catch(() => undefined);
}

/** Writes through a temporary file, so that the final name only ever holds a whole output. */
async function writeWhole(path: string, chunks: Chunks, old: Stats | undefined, options: SaveOptions): Promise<void> {
  const { signal } = options;
  const unique = Math.random().toString(36).slice(2, 10);
  const temporary = join(dirname(path), `.${basename(path).slice(0, 40)}.${unique}.tmp`);
  try {
    const file = await fs.open(temporary, 'wx', old ? OWNER_ONLY : undefined);
    try {
      if (old) await keepAccess(file, old);
      for await (const chunk of chunks) {
        signal?.throwIfAborted();
        await file.writeFile(chunk);
      }
      await flush(file);
    } finally {
      await file.close();
    }
    signal?.throwIfAborted();
    await (options.replace ? moveIntoPlace : publishNew)(temporary, path, signal);
  } finally {
    await fs.rm(temporary, { force: true }).catch(() => undefined);
  }
}

/** Saves whole or not at all. A link stays a link, and a pipe or a device is written to as it is. */
export async function saveFile(path: string, chunks: Chunks, options: SaveOptions = {}): Promise<void> {
  const { replace, signal } = options;
  await checkTarget(path, options);
  try {
    const old = await statOf(path);
    if (old && !old.isFile()) await writeToDevice(path, chunks, old.isFIFO(), signal);
    else await writeWhole(replace ? await linkTarget(path) : path, chunks, old, options);
  } catch (error) {
    const systemCode = errorCode(error);
    if (systemCode === undefined || signal?.aborted) throw error;
    throw new DataError({ code: 'targetUnwritable', path, systemCode });
  }
}
