// Folders called `key=value`, in which Spark, DuckDB and Arrow write the rows that have that value.
import { dirname, resolve, sep } from 'node:path';
import { unescape } from 'node:querystring';
import type { FolderKey } from '../key-columns';
import type { Place } from './file-names';

const KEY_FOLDER = /^([^=.][^=]*)=(.*)$/;
const NO_VALUE = '__HIVE_DEFAULT_PARTITION__';

export function isKeyFolder(name: string): boolean {
  return KEY_FOLDER.test(name);
}

function keysAtEnd(folders: readonly string[]): FolderKey[] {
  return folders.slice(folders.findLastIndex((name) => !isKeyFolder(name)) + 1).map((folder) => {
    const [name, value] = [folder.slice(0, folder.indexOf('=')), folder.slice(folder.indexOf('=') + 1)];
    return { name: unescape(name), value: value === NO_VALUE ? '' : unescape(value).trim() };
  });
}

/** Those of the folders directly above a file, outermost first. */
export function keysOf({ path, entry }: Place): FolderKey[] {
  const onDisk = path === '' ? [] : keysAtEnd(dirname(resolve(path)).split(sep));
  return entry === undefined ? onDisk : [...onDisk, ...keysAtEnd(entry.split('/').slice(0, -1))];
}
