// Where the job reads and writes.
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, statSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';
import { UsageError } from '../errors';
import { DELTA_LOG } from '../input/sources/delta-log';
import { isFolder } from '../input/sources/list';
import type { Dataset } from '../input/types';
import { type OptionTexts, optionValue } from '../options/catalog';
import { baseFolder, usesKeys } from './folder-keys';

export interface SparkInput {
  format: 'csv' | 'parquet' | 'table';
  /** A path or glob as Spark takes it, or a table's name. */
  path: string;
  /** Whether it is the very data that was read here. */
  isExtract: boolean;
  /** Spark either searches subfolders or takes columns from folders named `key=value`, never both. */
  searchesFolders: boolean;
  /** The folder above the keys, where the path may lead into them. */
  basePath?: string;
}

export interface SparkPlaces {
  output: string;
  /** Where the bars of each pass are kept. */
  scratch: string;
  /** Whether the scratch folder goes when the output is committed. */
  isScratchInOutput: boolean;
}

const TEXT_FILE = /\.(csv|tsv|tab|dat|txt|gz|bz2)$/i;
const GLOB_CHARACTERS = /[\\*?[\]{}]/g;

/** Spark would look for a relative path in its warehouse or on its cluster, so one is made absolute here. */
function sparkPath(path: string): string {
  if (/^[a-z][\w+.-]+:\//i.test(path) || path.startsWith('/')) return path;
  const isWindows = process.platform === 'win32' || /^(\\\\|[a-z]:[\\/])/i.test(path);
  if (!isWindows) return resolve(path);
  const full = (process.platform === 'win32' ? resolve(path) : path).replaceAll('\\', '/');
  // Hadoop would merge further slashes, and take the server for a local folder.
  return full.startsWith('//') ? `file:${full}` : `file:/${full}`;
}

export function isShare(path: string): boolean {
  return /^file:\/\/[^/]/.test(path);
}

export function shortHash(...texts: string[]): string {
  return createHash('sha256').update(texts.join('\n')).digest('hex').slice(0, 10);
}

function folderToWrite(given: string, option: 'output' | 'scratch'): string {
  const path = sparkPath(given).replace(/(?<=[^/:])\/+$/, '');
  if (path.match(GLOB_CHARACTERS)) throw new UsageError({ code: 'sparkFolderIsGlob', path: given }, option);
  return path;
}

/** @param analysis What sets this job's bars apart from another's, so that the two share no scratch folder. */
export function sparkPlaces(options: OptionTexts, analysis = ''): SparkPlaces {
  if (!options.output) throw new UsageError({ code: 'sparkNeedsOutput' });
  const output = folderToWrite(options.output, 'output');
  // Spark removes `_temporary` when it commits a write.
  const parent = options.scratch ? folderToWrite(options.scratch, 'scratch') : `${output}/_temporary`;
  return {
    output,
    scratch: `${parent}/trendcalculus_${shortHash(output, analysis)}`,
    isScratchInOutput: !options.scratch,
  };
}

/** The files that Spark finds in a folder on this machine, as paths from it. */
function visibleFiles(folder: string): string[] {
  if (!isFolder(folder)) return [];
  return readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter(
    (name) => !isHiddenFromSpark(name) && statSync(join(folder, name), { throwIfNoEntry: false })?.isFile(),
  );
}

export function isHiddenFromSpark(relativePath: string): boolean {
  return relativePath.split(sep).some((name) => /^(\.|_[^=]*$)/.test(name));
}

function guessFormat(path: string, dataset: Dataset): SparkInput['format'] {
  if (TEXT_FILE.test(path)) return 'csv';
  if (/\.(parquet|pq)[/*]*$/i.test(path) || visibleFiles(path).some((name) => name.endsWith('.parquet')))
    return 'parquet';
  return /^\w+(\.\w+){0,2}$/.test(path) && !existsSync(path) ? 'table' : formatOf(dataset);
}

function formatOf({ reading }: Dataset): 'csv' | 'parquet' {
  return reading.format === 'parquet' ? 'parquet' : 'csv';
}

/** The name of a file that is there is not a glob, whatever characters it has. */
function exactPath(path: string): string {
  return sparkPath(path).replace(GLOB_CHARACTERS, '\\$&');
}

/** The folder that holds all these files, and their paths from it. */
export function commonFolder(paths: readonly string[]): { folder: string; names: string[] } {
  let folder = dirname(resolve(paths[0]));
  const holdsAll = (): boolean => paths.every((path) => !relative(folder, path).startsWith(`..${sep}`));
  while (!holdsAll() && folder !== dirname(folder)) folder = dirname(folder);
  return { folder, names: paths.map((path) => relative(folder, path)) };
}

/** The folder where Spark would find just the files that were read, and otherwise a glob that lists them. */
function pathOfFiles(paths: readonly string[], given: readonly string[]): string {
  const { folder, names } = commonFolder(paths);
  if (given.length === 1 && visibleFiles(given[0]).length === paths.length) return exactPath(given[0]);
  const listed = names.map((name) => name.replaceAll(sep, '/').replace(/[\\*?[\]{},]/g, '\\$&'));
  return `${exactPath(folder)}/{${listed.join(',')}}`;
}

/**
 * What the job reads: `--input`, or else the extract.
 * @param extract The files and folders that were read. Empty where they are not on disk.
 */
export function sparkInput(extract: readonly string[], dataset: Dataset, options: OptionTexts): SparkInput {
  const path = options.input ?? extract[0];
  if (!path) throw new UsageError({ code: 'sparkNeedsInput' });
  const isExtract = options.input === undefined || (extract.length === 1 && resolve(path) === resolve(extract[0]));
  const format = optionValue(options, 'inputFormat') ?? (isExtract ? formatOf(dataset) : guessFormat(path, dataset));
  if (format === 'table') return { format, path, isExtract: false, searchesFolders: false };
  const { files, reading } = dataset;
  if (isExtract) {
    const paths = files?.map((file) => file.path);
    const basePath = files && usesKeys(reading) ? sparkPath(baseFolder(files[0])) : undefined;
    const found = paths ? pathOfFiles(paths, extract) : exactPath(path);
    return { format, isExtract, path: found, searchesFolders: basePath === undefined, basePath };
  }
  if (existsSync(join(path, DELTA_LOG))) throw new UsageError({ code: 'sparkInputIsDelta', path }, 'input');
  const isHere = existsSync(path);
  const found = isHere ? exactPath(path) : sparkPath(path);
  const mayHaveKeys = !isHere || visibleFiles(path).some((name) => dirname(name).includes('='));
  // Keys would take the places of a CSV's own columns, so they are looked for only where the extract has them.
  const hasKeys = Boolean(reading.keyValues?.length);
  const basePath = hasKeys ? /^([^*?[{]*?)(\/[^/=]+=[^/]*)+(\/[^/=]*)?$/.exec(sparkPath(path))?.[1] : undefined;
  const searchesFolders = basePath === undefined && !(mayHaveKeys && (hasKeys || format === 'parquet'));
  return { format, isExtract, path: found, searchesFolders, basePath };
}
