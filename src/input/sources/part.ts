import type { TimeAxis } from '../../time/axis';
import type { Zone } from '../../time/zone';
import type { Dataset } from '../types';
import { type Rows, type Stretch, concatenate } from './concatenate';
import type { DataError } from '../../errors';

/** A file with more series than this keeps them in shared columns. */
const MANY_SERIES = 16;

/**
 * A file that has been read and waits to be joined with others. A year of daily files can hold a million series of
 * one row, so there is no object for each.
 */
export interface Part extends Omit<Dataset, 'series'> {
  axis: TimeAxis;
  names: string[];
  zones: Zone[];
  /** One for each series, or one for all with `ends`. */
  rows: Rows[];
  ends?: number[];
}

export function partOf({ series, ...facts }: Dataset): Part {
  const part = {
    ...facts,
    axis: series[0].axis,
    names: series.map(({ name }) => name),
    zones: series.map(({ zone }) => zone),
  };
  if (series.length <= MANY_SERIES) return { ...part, rows: series };
  let end = 0;
  return {
    ...part,
    rows: [concatenate(series.map((rows) => ({ rows, start: 0, end: rows.times.length })))],
    ends: series.map(({ times }) => (end += times.length)),
  };
}

/** Where the rows of one of a part's series are. */
export function stretchOf({ rows, ends }: Part, index: number): Stretch {
  if (ends) return { rows: rows[0], start: index > 0 ? ends[index - 1] : 0, end: ends[index] };
  return { rows: rows[index], start: 0, end: rows[index].times.length };
}

/** What came of a file, or of one `entry` of an archive. */
export type Outcome = { entry?: string } & ({ part: Part } | { error: DataError } | { isSavedTable: true });
