import { type Dirent, type Stats, readFileSync, readdirSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, join, relative, resolve, sep } from 'node:path';
import { DataError, errorCode } from '../../errors';
import type { Message } from '../../messages/message';
import { DELTA_LOG, isCommitName, parseDeltaLog } from './delta-log';
import { type Place, compareNames, isOtherDataName, isTableName } from './file-names';
import { isKeyFolder } from './folder-keys';
import { isSavedTable } from './saved-tables';

export const MAX_FILES = 100_000;

export interface ListedFile extends Place {
  /** False where a folder or an archive gave it. */
  isNamed: boolean;
}

export interface Listing {
  files: ListedFile[];
  /** On what was left out. */
  notes: Message[];
}

/** What a folder holds, at any depth of `key=value` folders. */
interface FolderContent {
  tables: string[];
  leftOut: string[];
}

export function statOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

export function isFolder(path: string): boolean {
  return statOf(path)?.isDirectory() ?? false;
}

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true }).sort((a, b) => compareNames(a.name, b.name));
  } catch (error) {
    throw new DataError({ code: 'cannotRead', path: folder, systemCode: errorCode(error) ?? '' });
  }
}

/** @param above The real paths of the folders that hold this one, to which a link may lead back. */
function walk(folder: string, content: FolderContent, above: readonly string[] = []): FolderContent {
  const entries = entriesOf(folder);
  const real = realpathSync(folder);
  const prefix = join(folder, '-').slice(0, -1);
  for (const entry of above.includes(real) ? [] : entries) {
    const { name } = entry;
    const path = prefix + name;
    // A broken link is kept, to be reported. A pipe would be waited on for ever.
    const type = entry.isSymbolicLink() ? statOf(path) : entry;
    if (type?.isDirectory()) {
      if (isKeyFolder(name)) walk(path, content, [...above, real]);
      else if (!/^(\.|_delta_log$|_spark_metadata$|__MACOSX$)/.test(name)) content.leftOut.push(path + sep);
    } else if (type?.isFile() === false) continue;
    else if (isTableName(name)) content.tables.push(path);
    else if (isOtherDataName(name) && !isSavedTable(path)) content.leftOut.push(path);
  }
  if (content.tables.length > MAX_FILES) throw new DataError({ code: 'tooManyFiles', limit: MAX_FILES });
  return content;
}

function textOf(path: string): string | undefined {
  try {
    return statSync(path).isFile() ? readFileSync(path, 'utf8') : undefined;
  } catch {
    return undefined;
  }
}

/** The folder of the whole table, where this is one of its `key=value` folders. */
function tableFolderOf(folder: string): string {
  return isKeyFolder(basename(folder)) ? tableFolderOf(dirname(folder)) : folder;
}

const withSlashes = (path: string): string => path.replaceAll(sep, '/');

/** Gives a test for the files that the folder's Delta log has removed, if it has a log. */
function followDeltaLog(folder: string, notes: Message[]): ((path: string) => boolean) | undefined {
  const logFolder = join(folder, DELTA_LOG);
  if (!isFolder(logFolder)) return undefined;
  const names = entriesOf(logFolder).map(({ name }) => name);
  const commits = names.filter(isCommitName).map((name) => textOf(join(logFolder, name)));
  const { removed, gaps } = parseDeltaLog(names, commits);
  if (gaps.length > 0) notes.push({ code: 'deltaLogNotFollowed', gaps });
  return (path) => removed.has(withSlashes(relative(folder, path)));
}

/** The files that these files and folders stand for, each once. */
export function listFiles(paths: readonly string[]): Listing {
  const listed = new Map<string, ListedFile>();
  const [notes, leftOut]: [Message[], string[]] = [[], []];
  const named = new Set(paths.map((path) => resolve(path)));
  const logs = new Map<string, ReturnType<typeof followDeltaLog>>();
  for (const given of paths) {
    if (!isFolder(given)) {
      listed.set(resolve(given), { path: given, isNamed: true });
      continue;
    }
    const content = walk(given, { tables: [], leftOut: [] });
    const table = tableFolderOf(resolve(given));
    if (!logs.has(table)) logs.set(table, followDeltaLog(table, notes));
    for (const path of content.tables) {
      const key = paths.length > 1 ? resolve(path) : path;
      if (!listed.has(key) && !logs.get(table)?.(path)) listed.set(key, { path, isNamed: false });
    }
    const unnamed = content.leftOut.filter((path) => !named.has(resolve(path)));
    for (const path of unnamed) leftOut.push(withSlashes(relative(given, path)) + (path.endsWith(sep) ? '/' : ''));
  }
  if (listed.size > MAX_FILES) throw new DataError({ code: 'tooManyFiles', limit: MAX_FILES });
  if (leftOut.length > 0) notes.push({ code: 'filesLeftOut', names: leftOut });
  return { files: [...listed.values()], notes };
}
