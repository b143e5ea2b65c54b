// Rows of several files with one header, taken as the sample of one file.
import { DataError } from '../../errors';
import type { OptionTexts } from '../../options/catalog';
import { type TableSample, sampleNamedColumns } from '../detect/table-sample';
import { readDataset } from '../read';
import type { Dataset } from '../types';
import type { FileRead } from './file-read';

/** Enough to take in several years of files that have one row each. */
const POOLED_CELLS = 10_000;

export interface PooledRows {
  names: string[];
  hasHeader: boolean;
  delimiter: string;
  /** For each file that gave some. */
  rows: string[][][];
}

function rowsOf({ sample }: FileRead): string[][] {
  return JSON.parse(sample?.rows ?? '[]') as string[][];
}

/** The sampled rows of files from all over the list, and of those that must be heard. */
export function poolRows(files: readonly FileRead[], heard: readonly FileRead[] = []): PooledRows {
  const { names, kinds } = JSON.parse(files[0].sample?.header ?? '') as { names: string[]; kinds?: string[] };
  const cellsPerFile = rowsOf(files[files.length >> 1]).length * names.length;
  const stride = Math.ceil(files.length / Math.max(2, POOLED_CELLS / Math.max(1, cellsPerFile)));
  // Neighbours come in twos, since every second file alone could be of one station.
  const taken = files.filter((file, index) => index % (2 * stride) < 2 || heard.includes(file));
  const delimiter = files.some(({ data }) => data?.reading.delimiter === ';') ? ';' : ',';
  const rows = taken.map((file) => rowsOf(file).map((row) => names.map((_, column) => row[column] ?? '')));
  return { names, hasHeader: !kinds, delimiter, rows };
}

/** With one more column, the last, that tells the files apart. */
export function pooledSample({ names, hasHeader, delimiter, rows }: PooledRows): TableSample {
  const all = rows.flatMap((own, file) => own.map((row) => [...row, `file ${file}`]));
  return { ...sampleNamedColumns([[...names, 'file']], all, false), hasHeader, delimiter };
}

/** What the reader makes of the rows as a file of their own. Undefined where it refuses that. */
export async function readPooled(pooled: PooledRows, options: OptionTexts): Promise<Dataset | undefined> {
  const { names, hasHeader, delimiter, rows } = pooled;
  const lineOf = (cells: string[]): string => cells.map((cell) => `"${cell.replaceAll('"', '""')}"`).join(delimiter);
  const text = [...(hasHeader ? [names] : []), ...rows.flat()].map(lineOf).join('\n');
  try {
    const layout = { delimiter, headerRow: hasHeader ? '1' : 'none', strict: undefined };
    return await readDataset({ text }, { ...options, ...layout }, { allowEventLog: true });
  } catch (error) {
    if (error instanceof DataError) return undefined;
    throw error;
  }
}
