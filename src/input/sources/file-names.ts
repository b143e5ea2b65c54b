// What a file's name says: whether a folder gives it, and what its series is called.
import { basename, resolve, sep } from 'node:path';
import type { SourceFile } from '../types';

export type Place = Pick<SourceFile, 'path' | 'entry'>;

/** `.ods` is here so that it is refused by name and not passed over in silence. */
export const TABLE_ENDING =
  /\.(csv|tsv|tab|psv|txt|dat|prn|((snappy|zstd|gz|lz4|br)\.)?(parquet|parq|pq)|xls[xm]?|ods|zip)$/i;
/** pandas' manual calls a Parquet file with that codec `x.parquet.gzip`. */
const GZIP_ENDING = /\.gz(ip)?$/i;
const OTHER_DATA_ENDING =
  /\.(jsonl?|ndjson|xml|feather|arrows?|ipc|orc|avro|xlsb|h5|hdf5?|nc|db|sqlite3?|duckdb|pkl|pickle|rds|rdata|dta|sav|sas7bdat|mat|np[yz]|zstd?|bz2|xz|lz4|br|7z|rar|tar|tgz)$/i;
/** Hidden files, the lock files of Office, and what `--save` writes. */
const NEVER_READ = /^(\.|~\$)|\.stacked\.csv$/i;
/** Spark, Arrow and Dask. */
const PART_NAME = /^part[-.](r-|m-)?\d+($|[-.])/;
/** Within `key=value` folders, also DuckDB, Polars, Hive and Arrow's names by chance. */
const WRITER_NAME = /^(data[-_]\d+|\d|0{4}\d{4}|\d{6}_\d+)$|[\da-f]{16}|[\da-f]{8}-[\da-f]{4}-/;

export function isNeverRead(name: string): boolean {
  return NEVER_READ.test(name);
}

/** Whether this is one of the files that a writer splits a table into. */
export function isPartName(name: string): boolean {
  return PART_NAME.test(name);
}

/** Whether the name of a file in a `key=value` folder says nothing of its rows. */
export function isWriterName(name: string): boolean {
  return isPartName(name) || WRITER_NAME.test(lessEndings(name));
}

/** Whether a folder or an archive gives a file of this name. */
export function isTableName(name: string): boolean {
  const unpacked = name.replace(GZIP_ENDING, '');
  const mayLackEnding = unpacked !== name || isPartName(name);
  return !isNeverRead(name) && (TABLE_ENDING.test(unpacked) || (mayLackEnding && !unpacked.includes('.')));
}

/** Whether a file of this name holds data of a kind that is not read. */
export function isOtherDataName(name: string): boolean {
  return !isNeverRead(name) && OTHER_DATA_ENDING.test(name.replace(GZIP_ENDING, ''));
}

/** By code unit, so that the order is the same on every machine. */
export function compareNames(a: string, b: string): number {
  return a < b ? -1 : Number(a > b);
}

export function lessEndings(name: string): string {
  return name.replace(GZIP_ENDING, '').replace(TABLE_ENDING, '') || name;
}

/** Tells apart the members of `clashing` by their last `depth` parts, and by more where those are not enough. */
function nameByDepth(paths: string[][], clashing: number[], depth: number, names: string[]): void {
  const groups = new Map<string, number[]>();
  for (const index of clashing) {
    const name = paths[index].slice(-depth).join('/');
    const group = groups.get(name);
    if (group) group.push(index);
    else groups.set(name, [index]);
    names[index] = name;
  }
  for (const group of groups.values()) {
    if (group.length > 1 && group.some((index) => paths[index].length > depth)) {
      nameByDepth(paths, group, depth + 1, names);
    }
  }
}

/**
 * The shortest end of each path that no other has.
 * @param paths Each as its folders and then its name.
 */
function shortestNames(paths: string[][]): string[] {
  const names: string[] = [];
  nameByDepth(paths, [...paths.keys()], 1, names);
  return names;
}

/** The same less the endings, except where only those differ. */
export function seriesNames(paths: string[][]): string[] {
  const bare = paths.map((parts) => [...parts.slice(0, -1), lessEndings(parts[parts.length - 1])]);
  const keys = bare.map((parts) => parts.join('/'));
  const counts = new Map<string, number>();
  for (const key of keys) counts.set(key, (counts.get(key) ?? 0) + 1);
  return shortestNames(bare.map((parts, index) => (counts.get(keys[index]) === 1 ? parts : paths[index])));
}

/** Its folders, and then its name. An archive counts as a folder. */
export function partsOfPath({ path, entry }: Place): string[] {
  const parts = resolve(path).split(sep);
  return entry === undefined ? parts : [...parts, ...entry.split('/')];
}

export function fileNameOf({ path, entry }: Place): string {
  return entry === undefined ? basename(path) : entry.slice(entry.lastIndexOf('/') + 1);
}

/** Short names by which messages tell files apart. */
export function labelsOf(places: readonly Place[]): string[] {
  return shortestNames(places.map(partsOfPath));
}
