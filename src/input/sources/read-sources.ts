import type { OptionTexts } from '../../options/catalog';
import { openContent } from '../formats/open';
import { readContent } from '../formats/read-content';
import type { Archive } from '../formats/zip/archive';
import { listArchive } from '../formats/zip/members';
import type { TextControl } from '../read';
import type { Dataset, Input } from '../types';
import { type Listing, isFolder, listFiles } from './list';
import { FolderMemory } from './memory';
import { closing, memberReader, openMember, readFile, withinArchive } from './read-file';
import { readTogether } from './read-together';

/** One input, or files and folders to read together, with their `listFiles` where the caller has it at hand. */
export type Sources = Input | { paths: string[]; listing?: Listing };

async function readArchive(
  archive: Archive,
  path: string,
  options: OptionTexts,
  control: TextControl,
): Promise<Dataset> {
  const { members, notes } = await listArchive(archive);
  if (members.length > 1) {
    const files = members.map(({ name }) => ({ path, entry: name, isNamed: false }));
    const job = { readFile: memberReader(archive, members), control, memory: new FolderMemory() };
    return readTogether({ files, notes }, path, options, job);
  }
  const content = await openMember(archive, members[0], control);
  const dataset = await closing(content, () => readContent(content, options, withinArchive(control)));
  const files = [{ path, entry: members[0].name, reading: dataset.reading }];
  return { ...dataset, files, notes: [...dataset.notes, ...notes] };
}

async function readAlone(input: Input, options: OptionTexts, control: TextControl): Promise<Dataset> {
  const content = await openContent(input, control.signal);
  return closing(content, async () => {
    if (content.format !== 'zip') return readContent(content, options, control);
    const dataset = await readArchive(content.archive, 'path' in input ? input.path : '', options, control);
    content.checkUnchanged();
    return dataset;
  });
}

/**
 * Reads a file of any format, or several files and folders together. What cannot be read throws a `UserError`.
 * @param memory Spares a caller that reads several files again those that have not changed.
 */
export async function readSources(
  sources: Sources,
  options: OptionTexts = {},
  control: TextControl = {},
  memory = new FolderMemory(),
): Promise<Dataset> {
  if (!('paths' in sources || 'path' in sources)) return readAlone(sources, options, control);
  const { paths, listing } = 'paths' in sources ? sources : { paths: [sources.path], listing: undefined };
  if (paths.length === 1 && !isFolder(paths[0])) return readAlone({ path: paths[0] }, options, control);
  return readTogether(listing ?? listFiles(paths), paths[0], options, { readFile, control, memory });
}
