// A `Series` object is one version of a series' rows. An unchanged series stays the same object, so whatever hangs on
// it stays too. A grown one is a new object of the same lineage. Any other is new.
import type { Series } from '../../engine/series';
import type { Zone } from '../../time/zone';
import { perObject } from '../analysis/memo';

const lineages = new WeakMap<Series, object>();

/** Shared by the versions of a series of which each begins with all the rows of the one before. */
export function lineageOf(series: Series): object {
  const lineage = lineages.get(series) ?? {};
  lineages.set(series, lineage);
  return lineage;
}

/** Whether `series` is `earlier` with more rows, which start at `earlier.times.length`. */
export function grewFrom(series: Series, earlier: Series): boolean {
  return lineageOf(series) === lineageOf(earlier) && series.times.length > earlier.times.length;
}

/** Like `perObject`, but for a series that has grown, `compute` is handed its result for the version before. */
export function perSeries<Value>(compute: (series: Series, earlier?: Value) => Value): (series: Series) => Value {
  const keptFor = perObject<object, { last?: { rowCount: number; value: Value } }>(() => ({}));
  return (series) => {
    const kept = keptFor(lineageOf(series));
    const [{ last }, rowCount] = [kept, series.times.length];
    if (last?.rowCount === rowCount) return last.value;
    kept.last = { rowCount, value: compute(series, last && last.rowCount < rowCount ? last.value : undefined) };
    return kept.last.value;
  };
}

/**
 * The same for a column that grows in place, as those of a large file do. `compute`'s result must also serve for any
 * start of its column.
 */
export function perColumn<Value>(
  compute: (column: Float64Array, earlier?: Value) => Value,
): (column: Float64Array) => Value {
  const keptIn = perObject<ArrayBufferLike, Map<number, { rowCount: number; value: Value }>>(() => new Map());
  return (column) => {
    const kept = keptIn(column.buffer);
    const last = kept.get(column.byteOffset);
    if (last && last.rowCount >= column.length) return last.value;
    const value = compute(column, last?.value);
    kept.set(column.byteOffset, { rowCount: column.length, value });
    return value;
  };
}

function bytesStartWith(later: ArrayBufferView, { buffer, byteOffset, byteLength }: ArrayBufferView): boolean {
  if (later.byteLength < byteLength) return false;
  // New rows are put behind the old ones, which are never changed.
  if (later.buffer === buffer && later.byteOffset === byteOffset) return true;
  return Buffer.from(later.buffer, later.byteOffset, byteLength).equals(Buffer.from(buffer, byteOffset, byteLength));
}

/** Whether each column in `later` begins with that in `earlier`, and all else in them is equal. */
function startsWith(later: unknown, earlier: unknown): boolean {
  if (later === earlier) return true;
  if (ArrayBuffer.isView(later) && ArrayBuffer.isView(earlier)) return bytesStartWith(later, earlier);
  if (typeof later !== 'object' || typeof earlier !== 'object' || !later || !earlier) return false;
  const [one, other] = [later, earlier] as Record<string, unknown>[];
  for (const key in one) if (key !== 'zone' && !startsWith(one[key], other[key])) return false;
  for (const key in other) if (other[key] !== undefined && !(key in one)) return false;
  return true;
}

/** Whether a zone puts the rows of a series on the same clock as its own does. */
function keepsOffsets(later: Zone, { zone, times }: Series): boolean {
  if (later === zone) return true;
  const last = times[times.length - 1];
  for (let time = times[0]; time <= last; time = Math.min(zone.steadyUntil(time), later.steadyUntil(time))) {
    if (later.offsetAt(time) !== zone.offsetAt(time)) return false;
  }
  return later.isComplete === zone.isComplete;
}

/** The series that were just read, with the object from `before` in place of each that is unchanged. */
export function matchSeries(before: readonly Series[], read: readonly Series[]): Series[] {
  const byName = new Map(before.map((series) => [series.name, series]));
  return read.map((series) => {
    const earlier = byName.get(series.name);
    if (!earlier || earlier === series || !startsWith(series, earlier) || !keepsOffsets(series.zone, earlier))
      return series;
    if (series.times.length === earlier.times.length) return earlier;
    lineages.set(series, lineageOf(earlier));
    return series;
  });
}
