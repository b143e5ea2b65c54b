import { DataError } from '../../errors';
import type { TableSample } from '../detect/table-sample';
import { type OpenContent, openContent, openStream } from '../formats/open';
import { readContent } from '../formats/read-content';
import { ExpansionError } from '../formats/unpacking';
import type { Archive } from '../formats/zip/archive';
import type { ZipEntry } from '../formats/zip/directory';
import { listArchive, memberBytes } from '../formats/zip/members';
import type { TextControl } from '../read';
import type { Input } from '../types';
import { fileNameOf } from './file-names';
import { type FileRead, type ReadSettings, pack } from './file-read';
import { keysOf } from './folder-keys';
import type { ListedFile } from './list';
import { isSavedHeader, isSavedName, startsAsSavedTable } from './saved-tables';
import { withSmallFile } from './small-file';

/** Of a file's sample, the first rows are kept, which follow each other, and a few from further on. */
const KEPT_HEAD_ROWS = 24;
const KEPT_LATER_ROWS = 12;

/** Reads one of several files. An archive gives a result for each of its files. */
export type FileReader = (file: ListedFile, settings: ReadSettings, control: TextControl) => Promise<FileRead[]>;

export async function closing<Result>(content: OpenContent, work: () => Promise<Result>): Promise<Result> {
  try {
    return await work();
  } finally {
    content.close();
  }
}

export function openMember(archive: Archive, entry: ZipEntry, control: TextControl): Promise<OpenContent> {
  return openStream(memberBytes(archive, entry, control.onProgress), control.signal, archive.unpacking);
}

/** Unpacking tells the progress, and what is packed does not grow. */
export function withinArchive(control: TextControl): TextControl {
  return { ...control, onProgress: undefined, dropUnfinishedLine: false, scanRows: undefined };
}

function keptSample({ columns, rows, hasHeader }: TableSample): FileRead['sample'] {
  const names = columns.map(({ name, words }) => (words.length > 0 ? name : ''));
  // Files without a header are alike where their columns are.
  const header = JSON.stringify({ names, kinds: hasHeader ? undefined : columns.map(({ kind }) => kind) });
  const stride = Math.ceil((rows.length - KEPT_HEAD_ROWS) / KEPT_LATER_ROWS);
  return { header, rows: JSON.stringify(rows.filter((_, row) => row < KEPT_HEAD_ROWS || row % stride === 0)) };
}

function emptyRead({ path, entry, isNamed }: ListedFile, { options }: ReadSettings): FileRead {
  return { path, entry, isNamed, options };
}

async function readOne(
  content: OpenContent,
  file: ListedFile,
  settings: ReadSettings,
  control: TextControl,
): Promise<FileRead> {
  const { options, templates, kinds } = settings;
  const read = emptyRead(file, settings);
  const isSavedText = content.format === 'text' && startsAsSavedTable(content.head);
  if (!file.isNamed && (isSavedText || isSavedName(fileNameOf(file)))) return read;
  let sample: TableSample | undefined;
  const onSample = (taken: TableSample): void => void (sample = taken);
  const amongFiles = { keys: keysOf(file), kinds, onSample };
  try {
    read.data = pack(await readContent(content, options, { ...control, templates, amongFiles }));
  } catch (error) {
    if (!(error instanceof DataError) || (error instanceof ExpansionError && file.entry !== undefined)) throw error;
    read.error = error;
  }
  const header = sample?.columns.map(({ name }) => name).join() ?? '';
  if (!file.isNamed && isSavedHeader(header)) return emptyRead(file, settings);
  // A workbook may have settled on an earlier sheet than the last that it tried.
  const isOfData = !read.data || read.data.reading.columns.map(({ name }) => name).join() === header;
  return sample && isOfData ? { ...read, sample: keptSample(sample) } : read;
}

/** Reads the files of an open archive. */
export function memberReader(archive: Archive, members: readonly ZipEntry[]): FileReader {
  const byName = new Map<string | undefined, ZipEntry>(members.map((member) => [member.name, member]));
  return async (file, settings, control) => {
    try {
      const member = byName.get(file.entry);
      if (!member) throw new DataError({ code: 'noTableInArchive' });
      const content = await openMember(archive, member, control);
      return [await closing(content, () => readOne(content, file, settings, withinArchive(control)))];
    } catch (error) {
      if (!(error instanceof DataError) || error instanceof ExpansionError) throw error;
      return [{ ...emptyRead(file, settings), error }];
    }
  };
}

/** An archive among other files: all that it holds, or only the file's `entry`. */
async function readMembers(
  archive: Archive,
  { path, entry, isNamed }: ListedFile,
  settings: ReadSettings,
  control: TextControl,
): Promise<FileRead[]> {
  const { members, notes } = await listArchive(archive);
  const read = memberReader(archive, members);
  const reads: FileRead[] = [];
  for (const name of entry === undefined ? members.map((member) => member.name) : [entry]) {
    control.signal?.throwIfAborted();
    const [result] = await read({ path, entry: name, isNamed: isNamed && members.length === 1 }, settings, control);
    if (name === members[0].name) result.data?.notes.push(...notes);
    reads.push(result);
  }
  return reads;
}

/** Reads one of several files, whose content is `input`. */
export async function readFileFrom(
  input: Input,
  file: ListedFile,
  settings: ReadSettings,
  control: TextControl,
): Promise<FileRead[]> {
  try {
    const content = await openContent(input, control.signal);
    return await closing(content, async () => {
      if (content.format !== 'zip') return [await readOne(content, file, settings, control)];
      const reads = await readMembers(content.archive, file, settings, control);
      content.checkUnchanged();
      return reads;
    });
  } catch (error) {
    if (!(error instanceof DataError)) throw error;
    return [{ ...emptyRead(file, settings), error }];
  }
}

export const readFile: FileReader = (file, settings, control) =>
  withSmallFile(file.path, (input = { path: file.path }) => readFileFrom(input, file, settings, control));
