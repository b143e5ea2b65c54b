// Several files' way to one dataset: each is read alone, those of one header agree on their roles, and all are joined.
import { isDeepStrictEqual } from 'node:util';
import { DataError } from '../../errors';
import { type OptionTexts, isOn } from '../../options/catalog';
import { optionsAmongFiles } from '../overrides';
import { type Kinds, kindCandidates, partKinds } from '../resolve/kinds';
import type { Dataset } from '../types';
import { labelsOf } from './file-names';
import { type DataFile, type FileRead, type ReadSettings, hasData } from './file-read';
import { joinFiles } from './join';
import type { ListedFile, Listing } from './list';
import { inFiles } from './notes';
import { type FolderJob, readAgain, readEach } from './read-each';
import { seriesNaming } from './series-names';
import { shareRoles } from './shared-roles';
import { type Template, templateOf } from './template';

/** A file that gives a template is read twice, so only one in this many does. */
const FILES_PER_TEMPLATE = 32;
const MAX_TEMPLATES = 8;
const DATE_IN_NAME = /\d{8}|\d+([-_.])\d\d\1\d+/;

async function findTemplates(files: ListedFile[], options: OptionTexts, job: FolderJob): Promise<Template[]> {
  const count = Math.min(MAX_TEMPLATES, Math.floor(files.length / FILES_PER_TEMPLATE));
  const models = Array.from({ length: count }, (_, at) => files[Math.floor(((at + 0.5) * files.length) / count)]);
  const reads = await readEach(models, { options }, { ...job, control: { ...job.control, onProgress: undefined } });
  const templates = reads.flat().flatMap(({ data }) => (data && templateOf(data)) ?? []);
  return [...new Map(templates.map((template) => [template.form, template])).values()].slice(0, MAX_TEMPLATES);
}

/** Beside files with values, one without is no event log but a file that cannot be read. */
function refuseLogsAmongValues(reads: FileRead[]): FileRead[] {
  if (!reads.some(({ data }) => data?.reading.values.length)) return reads;
  const error = (): DataError => new DataError({ code: 'noValuesAmongFiles' }, 'value');
  return reads.map((read) =>
    read.data?.reading.values.length === 0 ? { ...read, data: undefined, error: error() } : read,
  );
}

/** Throws the error that cannot be passed over, with its file's name. */
function checkRefused(reads: readonly FileRead[], options: OptionTexts): void {
  const isAlwaysFatal = isOn(options, 'strict') || !reads.some(hasData);
  // A file that fails only by what its header's other files settled has nothing but missing values.
  const isOnItsOwn = (read: FileRead): boolean => isDeepStrictEqual(read.options, options);
  const refused = reads.find((read) => read.error && (isAlwaysFatal || read.isNamed) && isOnItsOwn(read));
  if (!refused?.error) return;
  const { detail, option } = refused.error;
  throw detail.code === 'cannotRead' ? refused.error : new DataError(inFiles(detail, labelsOf([refused])), option);
}

/** Joins the files, and again where a share and a bond turn out to have one symbol. */
async function joinByKinds(files: DataFile[], options: OptionTexts, job: FolderJob): Promise<Dataset> {
  const naming = seriesNaming(files, options);
  const join = (reads: DataFile[], key: string): Dataset =>
    joinFiles(reads, options, naming, {
      get: (name) => job.memory.joins.get(key + name),
      set: (name, joined) => job.memory.joins.set(key + name, joined),
    });
  const readParted = async ({ column, names }: Kinds): Promise<Dataset> => {
    const mixed = new Set(names);
    const settingsOf = ({ data, options: own }: FileRead, file: number): ReadSettings | undefined => {
      const names = data?.names.filter((name) => mixed.has(naming.nameOf(file, name))) ?? [];
      return names.length > 0 ? { options: own, kinds: { column, names } } : undefined;
    };
    return join((await readAgain(files, settingsOf, job)).filter(hasData), `${column}\n`);
  };
  const dataset = join(files, '\n');
  const columns = options.series === undefined ? kindCandidates(dataset.reading) : [];
  return partKinds(dataset, ({ series }) => series, columns, readParted);
}

/** @param path What the user named, for the error where it holds no table. */
export async function readTogether(
  listing: Listing,
  path: string,
  given: OptionTexts,
  job: FolderJob,
): Promise<Dataset> {
  const options = optionsAmongFiles(given);
  job.memory.start(listing.files);
  const templates = await findTemplates(listing.files, options, job);
  const alone = await readEach(listing.files, templates.length > 0 ? { options, templates } : { options }, job);
  const shared = await shareRoles(alone.flat(), options, job);
  const reads = refuseLogsAmongValues(shared.reads);
  checkRefused(reads, options);
  const files = reads.filter(hasData);
  const leftOut = listing.notes.flatMap((note) => (note.code === 'filesLeftOut' ? note.names : []));
  if (files.length === 0) throw new DataError({ code: 'noTableInFolder', path, leftOut });
  const dataset = await joinByKinds(files, options, job);
  job.memory.finish();

  dataset.notes.push(...shared.notes, ...listing.notes);
  const isCountedOn =
    dataset.reading.time.kind === 'row' && dataset.series.some(({ file }) => typeof file === 'object');
  const name = isCountedOn ? labelsOf(files).find((label) => DATE_IN_NAME.test(label)) : undefined;
  if (name) dataset.notes.push({ code: 'datesInNamesUnused', name });
  const saved = reads.filter(({ data, error }) => !data && !error);
  if (saved.length > 0) dataset.notes.push({ code: 'savedTablesLeftOut', names: labelsOf(saved) });
  const skippedFiles = reads.flatMap(({ path, entry, error }) =>
    error ? [{ path, entry, reason: error.detail, option: error.option }] : [],
  );
  return { ...dataset, skippedFiles };
}
