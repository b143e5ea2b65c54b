// Which file of an analysis a line belongs to, and the reverse.
import { fileURLToPath } from 'node:url';
import type { Dataset } from '../../input/types';
import type { SourcePlace } from '../../protocol/server-messages';
import { perObject } from '../analysis/memo';

/** VS Code writes a drive's letter in lower case, and other programs in upper. */
function comparable(path: string): string {
  return process.platform === 'win32' ? path.toLowerCase() : path;
}

/** @param file An index into the files that were read together. */
export function placeOf(dataset: Dataset, file = 0): SourcePlace {
  const { path, entry, reading } = dataset.files?.at(file) ?? { reading: dataset.reading };
  if (reading.format !== 'text') return { path, entry, kind: 'table' };
  return { path, entry, kind: reading.gzip || entry !== undefined ? 'compressed' : 'text' };
}

const indexByPath = perObject(({ files = [] }: Dataset) => {
  return new Map(files.map(({ path }, index) => [comparable(path), index]));
});

/** The index of a file among those that were read together. */
export function fileIndexOf(dataset: Dataset, uri: string): number | undefined {
  return uri.startsWith('file:') ? indexByPath(dataset).get(comparable(fileURLToPath(uri))) : undefined;
}

/** The files that were read together, or would have been. */
export function pathsRead({ files = [], skippedFiles = [] }: Dataset): string[] {
  return [...new Set([...files, ...skippedFiles].map(({ path }) => path))];
}
