import { DataError } from '../../errors';
import type { OptionTexts } from '../../options/catalog';
import { type OpenContent, openContent, openStream } from '../formats/open';
import { readContent } from '../formats/read-content';
import { ExpansionError } from '../formats/unpacking';
import type { Archive } from '../formats/zip/archive';
import type { ZipEntry } from '../formats/zip/directory';
import { memberBytes, membersOf } from '../formats/zip/members';
import type { Dataset, Input } from '../types';
import type { ListedFile } from './list';
import { type Outcome, partOf } from './part';
import { readEach } from './read-each';
import { withSmallFile } from './small-file';
import { startsAsSavedTable } from './saved-tables';
import type { TextControl } from '../read';

/** One table, or what came of each file of an archive that has several. */
export type FileResult = { dataset: Dataset; entry?: string } | { outcomes: Outcome[] };

export type FileReader = (file: ListedFile, options: OptionTexts, control: TextControl) => Promise<Outcome[]>;

async function closing<Result>(content: OpenContent, work: () => Promise<Result>): Promise<Result> {
  try {
    return await work();
  } finally {
    content.close();
  }
}

export function openMember(archive: Archive, entry: ZipEntry, control: TextControl): Promise<OpenContent> {
  return openStream(memberBytes(archive, entry, control.onProgress), control.signal, archive.unpacking);
}

function isSaved(content: OpenContent): boolean {
  return content.format === 'text' && startsAsSavedTable(content.head);
}

async function readMember(
  archive: Archive,
  entry: ZipEntry,
  options: OptionTexts,
  control: TextControl,
): Promise<Outcome> {
  try {
    const content = await openMember(archive, entry, control);
    return await closing(content, async () =>
      isSaved(content)
        ? { entry: entry.name, isSavedTable: true }
        : {
            entry: entry.name,
            part: partOf(await readContent(content, options, { ...control, onProgress: undefined })),
          },
    );
  } catch (error) {
    if (!(error instanceof DataError) || error instanceof ExpansionError) throw error;
    return { entry: entry.name, error };
  }
}

async function readArchive(archive: Archive, options: OptionTexts, given: TextControl): Promise<FileResult> {
  const members = membersOf(archive);
  const control = { ...given, dropUnfinishedLine: false, scanRows: undefined };
  if (members.length === 1) {
    const content = await openMember(archive, members[0], control);
    const dataset = await closing(content, () => readContent(content, options, { ...control, onProgress: undefined }));
    return { dataset, entry: members[0].name };
  }
  const read = async (member: ZipEntry, ...way: [OptionTexts, TextControl]): Promise<Outcome[]> => [
    await readMember(archive, member, ...way),
  ];
  return { outcomes: (await readEach(members, read, options, control)).flat() };
}

/** @param skipsSaved Whether a table that TrendCalculus wrote is left out. */
export async function readInput(
  input: Input,
  options: OptionTexts,
  control: TextControl,
  skipsSaved = false,
): Promise<FileResult> {
  const content = await openContent(input, control.signal);
  return closing(content, async () => {
    if (skipsSaved && isSaved(content)) return { outcomes: [{ isSavedTable: true }] };
    if (content.format !== 'zip') return { dataset: await readContent(content, options, control) };
    const result = await readArchive(content.archive, options, control);
    content.checkUnchanged();
    return result;
  });
}

/** Reads one of several files, whose content is `input`. */
export async function readFileFrom(
  input: Input,
  { isNamed }: ListedFile,
  options: OptionTexts,
  control: TextControl,
): Promise<Outcome[]> {
  try {
    const result = await readInput(input, options, control, !isNamed);
    return 'outcomes' in result ? result.outcomes : [{ entry: result.entry, part: partOf(result.dataset) }];
  } catch (error) {
    if (error instanceof DataError) return [{ error }];
    throw error;
  }
}

export const readFile: FileReader = (file, options, control) =>
  withSmallFile(file.path, (input = { path: file.path }) => readFileFrom(input, file, options, control));
