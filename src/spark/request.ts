import type { Series } from '../engine/series';
import type { Grammar } from '../input/grammar';
import type { Dataset } from '../input/types';
import type { OptionTexts } from '../options/catalog';
import type { SparkTable } from '../output/tables/catalog';
import type { TimeAxis } from '../time/axis';
import type { Constants } from './constants';
import { type SparkInput, type SparkPlaces, shortHash } from './places';

/** The job lists no more names of series than this. */
export const MAX_LISTED_SERIES = 1000;

export type SparkFormat = 'csv' | 'jsonl' | 'parquet';

export interface SparkRequest extends SparkPlaces {
  /** The extract that the job is modelled on, and its series that the options select. */
  dataset: Dataset;
  series: Series[];
  grammar: Grammar;
  table: SparkTable;
  /** Of the output. */
  format: SparkFormat;
  options: OptionTexts;
  input: SparkInput;
  /** The axis of the job's times. It differs from the extract's where only the input holds instants. */
  axis: TimeAxis;
  /** The zone to cut and print in, spelled as Java wants it. */
  zone?: string;
  /** Whether each file is a series, named for it. */
  namesByFile: boolean;
  /** Columns that tell no series of the extract apart, and may tell those of the input apart. */
  constantColumns: number[];
  /** Gathers what the script names while it is written. */
  constants: Constants;
}

type Role =
  | ('input' | 'listed' | 'output' | 'files' | 'scratch' | 'mark')
  | ('points' | 'windows' | 'bars' | 'states' | 'passes' | 'next')
  | `guards_before_${string}`;

/** Named for the output, so that a view meets neither the user's nor those of another job in the session. */
export function viewPrefix({ output }: SparkRequest): string {
  return `tc_${shortHash(output).slice(0, 5)}_`;
}

export function viewName(role: Role, request: SparkRequest): string {
  return viewPrefix(request) + role;
}

/** Whether the offsets come from the cells, and so are known only at the rows. */
export function hasWrittenOffsets({ dataset: { reading }, zone }: SparkRequest): boolean {
  return zone === undefined && 'hasOffset' in reading.time && reading.time.hasOffset;
}

/** Whether `--timezone` was given for an input of instants, though the extract has none. */
export function isZonedByInput({ dataset, zone }: SparkRequest): boolean {
  return zone !== undefined && dataset.reading.timezone === undefined;
}
