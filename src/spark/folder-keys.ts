// Folders called `key=value`, whose keys are the last columns of a reading. Spark calls them partitions.
import { dirname, resolve } from 'node:path';
import { ownColumnCount } from '../input/key-columns';
import { keysOf } from '../input/sources/folder-keys';
import type { Dataset, Reading, SourceFile } from '../input/types';

export function isKeyColumn(column: number, reading: Reading): boolean {
  return column >= ownColumnCount(reading) && column < reading.columns.length;
}

/** Whether a key gives times or names series. */
export function usesKeys(reading: Reading): boolean {
  return [...reading.timeColumns, ...reading.seriesColumns].some((column) => isKeyColumn(column, reading));
}

/** The folder above a file's keys. */
export function baseFolder(file: SourceFile): string {
  return keysOf(file).reduce((folder) => dirname(folder), dirname(resolve(file.path)));
}

/** Whether all files lie under one folder, with the same keys in the same order. Spark reads no others. */
export function hasEvenKeys(files: readonly SourceFile[]): boolean {
  const shapeOf = (file: SourceFile): string =>
    JSON.stringify([baseFolder(file), keysOf(file).map(({ name }) => name)]);
  return new Set(files.map(shapeOf)).size === 1;
}

/** Whether series that have only keys for series columns were named for their files as well. */
export function mixesKeysAndFileNames({ reading, files = [], series }: Dataset): boolean {
  const { seriesColumns, values } = reading;
  if (seriesColumns.length === 0 || !seriesColumns.every((column) => isKeyColumn(column, reading))) return false;
  const names = files.flatMap(({ reading: { keyValues = [] } }) => {
    const label = seriesColumns.map((column) => keyValues[column - ownColumnCount(reading)]).join(' / ');
    return values.length > 1 ? values.map(({ seriesName }) => `${label} ${seriesName}`.trim()) : label;
  });
  const byKeys = new Set(names);
  return series.some(({ name }) => !byKeys.has(name));
}

/** Arrow and DuckDB escape each byte of a letter such as ü, and Spark takes each byte for a letter. */
export function hasEscapedLetters({ files = [] }: Dataset): boolean {
  return files.some(({ path }) => /=[^\\/]*%[89a-f][\da-f]/i.test(dirname(path)));
}
