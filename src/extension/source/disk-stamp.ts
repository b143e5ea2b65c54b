import { createHash } from 'node:crypto';
import type { Stats } from 'node:fs';
import { readdir, stat } from 'node:fs/promises';
import { join } from 'node:path';
// eslint-disable-next-line @typescript-eslint/no-restricted-imports -- A rule on names, which brings no reader along.
import { isTableName } from '../../input/sources/file-names';

/** Enough to keep a network drive busy, without a request in memory for each file of a large folder. */
const FILES_AT_ONCE = 64;

const statOf = (path: string): Promise<Stats | undefined> => stat(path).catch(() => undefined);

function fileStamp(stats: Stats | undefined): string {
  return stats?.isFile() ? `${stats.mtimeMs} ${stats.birthtimeMs} ${stats.size}` : '';
}

async function filesIn(folder: string): Promise<string[]> {
  const names = await readdir(folder).catch(() => []);
  return names.filter(isTableName).map((name) => join(folder, name));
}

/** A text that changes when one of these files does, or a table directly in one of these folders. Undefined when all are gone. */
export async function diskStamp(paths: string[]): Promise<string | undefined> {
  const hash = createHash('sha256');
  const look = async (some: string[]): Promise<(Stats | undefined)[]> => {
    const found: (Stats | undefined)[] = [];
    for (let start = 0; start < some.length; start += FILES_AT_ONCE) {
      found.push(...(await Promise.all(some.slice(start, start + FILES_AT_ONCE).map(statOf))));
    }
    for (const [index, path] of some.entries()) hash.update(`${path} ${fileStamp(found[index])}\n`);
    return found;
  };
  const named = await look(paths);
  for (const [index, path] of paths.entries()) if (named[index]?.isDirectory()) await look(await filesIn(path));
  return named.some(Boolean) ? hash.digest('base64') : undefined;
}
