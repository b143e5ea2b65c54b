import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { readSources } from '../../src/input/sources/read-sources';
import { wordMessage } from '../../src/messages/message';
import { isoDay, scratchFolder } from '../support/files';

export type Files = Record<string, string | Uint8Array>;

export const scratch = scratchFolder();
export const JOINED = { series: 'none' };
let folderCount = 0;

export function folderOf(files: Files): string {
  const folder = join(scratch.path, `folder${folderCount++}`);
  mkdirSync(folder);
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

export const read = (files: Files, options = {}, control = {}) =>
  readSources({ path: folderOf(files) }, options, { keepLines: true, ...control });
export const namesOf = ({ series }) => series.map(({ name }) => name);
export const notesOf = ({ notes }) => notes.map((note) => wordMessage(note));
export const csv = (header: string, rows: string[]) => `${[header, ...rows].join('\n')}\n`;

/** A row for each day from `first` on, with the date before its cells. */
export const days = (first: number, cells: (string | number)[]) =>
  cells.map((rest, day) => `${isoDay(first + day)},${rest}`);
