import type { DataError } from '../../errors';
import type { OptionTexts } from '../../options/catalog';
import type { TimeAxis } from '../../time/axis';
import type { Zone } from '../../time/zone';
import type { Kinds } from '../resolve/kinds';
import type { Dataset } from '../types';
import { type RowRange, type Rows, concatenate } from './concatenate';
import type { ListedFile } from './list';
import type { Template } from './template';

/** A file with more series than this keeps them in shared columns. */
const MANY_SERIES = 16;

/** All that decides what comes of a file, besides its path and its bytes. Plain data. */
export interface ReadSettings {
  options: OptionTexts;
  templates?: Template[];
  kinds?: Kinds;
}

/** A file's dataset without an object for each series, since a year of daily files can hold a million of one row. */
export interface PackedDataset extends Omit<Dataset, 'series'> {
  axis: TimeAxis;
  names: string[];
  zones: Zone[];
  /** One for each series, or one for all with `ends`. */
  rows: Rows[];
  ends?: number[];
}

/** What came of one of several files: its data, an error, or neither for a table that TrendCalculus saved. */
export interface FileRead extends ListedFile {
  options: OptionTexts;
  data?: PackedDataset;
  error?: DataError;
  /** Its header and some of its rows, as JSON, which takes a fraction of the memory. Absent where no table was found. */
  sample?: { header: string; rows: string };
}

export type DataFile = FileRead & { data: PackedDataset };

export function hasData(read: FileRead): read is DataFile {
  return read.data !== undefined;
}

export function pack({ series, ...facts }: Dataset): PackedDataset {
  const packed = {
    ...facts,
    axis: series[0].axis,
    names: series.map(({ name }) => name),
    zones: series.map(({ zone }) => zone),
  };
  if (series.length <= MANY_SERIES) return { ...packed, rows: series };
  let end = 0;
  return {
    ...packed,
    rows: [concatenate(series.map((rows) => ({ rows, start: 0, end: rows.times.length })))],
    ends: series.map(({ times }) => (end += times.length)),
  };
}

/** Where the rows of one of a file's series are. */
export function rowsOfSeries({ rows, ends }: PackedDataset, index: number): RowRange {
  if (ends) return { rows: rows[0], start: index > 0 ? ends[index - 1] : 0, end: ends[index] };
  return { rows: rows[index], start: 0, end: rows[index].times.length };
}
