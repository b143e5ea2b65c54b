// What a file's series are called among those of the other files. Rows of one name are joined.
import type { OptionTexts } from '../../options/catalog';
import { isCalendarName, isEntityName, isTimeName, wordsOf } from '../detect/names';
import { ownColumnCount } from '../key-columns';
import type { Reading } from '../types';
import { fileNameOf, isPartName, isWriterName, lessEndings, partsOfPath, seriesNames } from './file-names';
import { type DataFile, rowsOfSeries } from './file-read';
import { keysOf } from './folder-keys';

/** Stands among the keys of folders for the name of the file. No key has a slash. */
const FILE_NAME = '/';

export interface SeriesNaming {
  /** @param own What the series is called in its file. */
  nameOf(file: number, own: string): string;
  /** Whether a file's or a folder's name is in any. */
  usesPaths: boolean;
  /** The keys of folders that were found to name series, though their names do not say so. */
  foundKeys: string[];
}

function joinsAll({ series }: OptionTexts): boolean {
  return series?.trim().toLowerCase() === 'none';
}

function hasOwnSeriesColumn(reading: Reading): boolean {
  return reading.seriesColumns.some((column) => column < ownColumnCount(reading));
}

/** Whether a file outside `key=value` folders is a series of its own. */
export function isNamedByFile(file: DataFile, options: OptionTexts): boolean {
  const { seriesColumns, keyValues } = file.data.reading;
  return !joinsAll(options) && seriesColumns.length === 0 && !keyValues && !isPartName(fileNameOf(file));
}

/** The values of the keys that are not times and have no role yet, and the file's name where that may tell something. */
function openKeysOf(file: DataFile): Map<string, string> {
  const { reading } = file.data;
  const isOpen = (name: string): boolean => {
    const [column, words] = [reading.columns.findIndex((each) => each.name === name), wordsOf(name)];
    const isTime = isTimeName(words) || isCalendarName(words) || reading.columns[column]?.content === 'time';
    return !isTime && !reading.timeColumns.includes(column) && !reading.seriesColumns.includes(column);
  };
  const keys = new Map(keysOf(file).flatMap(({ name, value }) => (isOpen(name) ? [[name, value]] : [])));
  const name = fileNameOf(file);
  if (!isWriterName(name) && !hasOwnSeriesColumn(reading)) keys.set(FILE_NAME, lessEndings(name));
  return keys;
}

/** The values of the keys that are among a file's series columns. */
function givenKeysOf({ data: { reading } }: DataFile): string[] {
  return reading.seriesColumns.flatMap((column) => reading.keyValues?.[column - ownColumnCount(reading)] ?? []);
}

/** Whether files that differ in nothing but this key have rows of one series over largely the same period. */
function partsPeriods(key: string, others: string[], files: readonly DataFile[], keys: Map<string, string>[]): boolean {
  const periods = new Map<string, { from: number; to: number; value?: string }[]>();
  for (const [index, file] of files.entries()) {
    const shared = JSON.stringify([givenKeysOf(file), others.map((other) => keys[index].get(other))]);
    for (const [series, name] of file.data.names.entries()) {
      const { rows, start, end } = rowsOfSeries(file.data, series);
      const period = { from: rows.times[start], to: rows.times[end - 1], value: keys[index].get(key) };
      if (!periods.get(shared + name)?.push(period)) periods.set(shared + name, [period]);
    }
  }
  return [...periods.values()].some((list) => {
    let [furthest] = list.sort((a, b) => a.from - b.from);
    return list.some((next) => {
      const overlap = Math.min(next.to, furthest.to) - next.from;
      const shorter = Math.min(next.to - next.from, furthest.to - furthest.from);
      const isShared = next.value !== furthest.value && 2 * overlap >= shorter;
      if (next.to > furthest.to) furthest = next;
      return isShared;
    });
  });
}

/** The fewest keys within which times do not repeat, outermost first, and any that is called station or the like. */
function findKeys(files: readonly DataFile[], keys: Map<string, string>[]): string[] {
  const varies = (key: string): boolean => keys.some((own) => own.get(key) !== keys[0].get(key));
  let kept = [...new Set(keys.flatMap((own) => [...own.keys()]))].filter(varies);
  for (const key of kept.toReversed()) {
    const others = kept.filter((other) => other !== key);
    if (!isEntityName(wordsOf(key)) && !partsPeriods(key, others, files, keys)) kept = others;
  }
  return kept;
}

export function seriesNaming(files: readonly DataFile[], options: OptionTexts): SeriesNaming {
  const inFolders = files.filter(({ data }) => data.reading.keyValues);
  const keys = inFolders.map(openKeysOf);
  const found = options.series === undefined ? findKeys(inFolders, keys) : [];
  const keysOfFile = new Map(inFolders.map((file, index) => [file, keys[index]]));
  // Part files are series of their own only beside other files.
  const areParts = files.every((file) => keysOfFile.has(file) || isPartName(fileNameOf(file)));
  const fileNames = areParts || joinsAll(options) ? [] : seriesNames(files.map(partsOfPath));

  const labels = files.map((file, index): string[] => {
    const own = keysOfFile.get(file);
    if (own) return [...givenKeysOf(file), ...found.flatMap((key) => own.get(key) ?? [])];
    return file.data.reading.seriesColumns.length === 0 ? fileNames.slice(index, index + 1) : [];
  });
  const nameOf = (file: number, own: string): string => {
    if (labels[file].length === 0) return own;
    const { reading } = files[file].data;
    const label = labels[file].join(' / ');
    if (!hasOwnSeriesColumn(reading)) return label && own ? `${label} ${own}` : label + own;
    return reading.seriesColumns[0] < ownColumnCount(reading) ? `${own} / ${label}` : `${label} / ${own}`;
  };
  return {
    nameOf,
    usesPaths: labels.some(({ length }) => length > 0),
    foundKeys: found.filter((key) => key !== FILE_NAME),
  };
}
