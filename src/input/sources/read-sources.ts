import { DataError } from '../../errors';
import { type OptionTexts, isOn } from '../../options/catalog';
import type { Dataset, Input, ReadControl } from '../types';
import { delayCompiling } from './compiler';
import { Findings, refusal } from './findings';
import { joinFiles, labelsOf } from './join';
import { type ListedFile, isFolder, listFiles } from './list';
import { ReadAhead } from './read-ahead';
import { readEach } from './read-each';
import { type FileReader, readFile, readInput } from './read-file';
import type { Outcome } from './part';

/** One input, or files and folders to read together. */
export type Sources = Input | { paths: string[] };

/** What came of each file, as one dataset. */
function datasetOf(files: ListedFile[], outcomes: Outcome[][], options: OptionTexts, path: string): Dataset {
  const findings = new Findings(isOn(options, 'strict'));
  for (const [index, file] of files.entries()) findings.add(file, outcomes[index]);
  findings.refuseLogsAmongValues();
  const { read, refused, savedTables } = findings;
  if (read.length === 0) {
    throw refused.length > 0 ? refusal(refused[0]) : new DataError({ code: 'noTableInFolder', path });
  }
  const dataset = joinFiles(read, options.series?.trim().toLowerCase() !== 'none');
  if (savedTables.length > 0) dataset.notes.push({ code: 'savedTablesLeftOut', names: labelsOf(savedTables) });
  const skippedFiles = refused.map(({ error, ...place }) => ({ ...place, reason: error.detail, option: error.option }));
  return { ...dataset, skippedFiles };
}

async function readWithThreads(files: ListedFile[], options: OptionTexts, control: ReadControl): Promise<Outcome[][]> {
  const ahead = await ReadAhead.start(files, options, control);
  const read: FileReader = async (file, ...way) => {
    const part = await ahead?.partOf(file, way[0]);
    return part ? [{ part }] : readFile(file, ...way);
  };
  try {
    return await readEach(files, read, options, control);
  } finally {
    ahead?.stop();
  }
}

async function readTogether(
  paths: string[],
  options: OptionTexts,
  control: ReadControl,
  reader: FileReader | undefined,
): Promise<Dataset> {
  const files = listFiles(paths);
  await delayCompiling(files.length);
  const outcomes = await (reader
    ? readEach(files, reader, options, control)
    : readWithThreads(files, options, control));
  return datasetOf(files, outcomes, options, paths[0]);
}

async function readAlone(input: Input, options: OptionTexts, control: ReadControl): Promise<Dataset> {
  const result = await readInput(input, options, control);
  const path = 'path' in input ? input.path : '';
  if ('outcomes' in result) return datasetOf([{ path, isNamed: true }], [result.outcomes], options, path);
  const { dataset, entry } = result;
  return entry === undefined ? dataset : { ...dataset, files: [{ path, entry, reading: dataset.reading }] };
}

/**
 * Reads a file of any format, or several files and folders together. What cannot be read throws a `UserError`.
 * @param reader Reads each of several files, for a caller that remembers them.
 */
export function readSources(
  sources: Sources,
  options: OptionTexts = {},
  control: ReadControl = {},
  reader?: FileReader,
): Promise<Dataset> {
  if (!('paths' in sources || 'path' in sources)) return readAlone(sources, options, control);
  const paths = 'paths' in sources ? sources.paths : [sources.path];
  if (paths.length === 1 && !isFolder(paths[0])) return readAlone({ path: paths[0] }, options, control);
  return readTogether(paths, options, control, reader);
}
