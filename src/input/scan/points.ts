import { hasOffsets } from '../cells/times';
import { type ScanJob, pointsPerRow } from './job';

/** Points in the file's order, as columns. A column that the job does not need is empty. */
export interface Points {
  times: Float64Array;
  values: Float64Array;
  /** The number of the series' name times the value columns, plus the value column's place among them. */
  seriesIds: Int32Array;
  /** Minutes ahead of UTC. */
  offsets: Int16Array;
  gaps: Float64Array;
  lines: Uint32Array;
}

export const POINT_COLUMNS = ['times', 'values', 'seriesIds', 'offsets', 'gaps', 'lines'] as const;

/**
 * Memory that is never written costs nothing, so callers may ask for the most that they could need. It is shared
 * memory, which workers can fill and whose size does not set off the garbage collector.
 */
export function allocatePoints({ roles, keepLines }: ScanJob, capacity: number): Points {
  const buffer = (bytesEach: number, isNeeded: boolean): SharedArrayBuffer =>
    new SharedArrayBuffer(isNeeded ? bytesEach * capacity : 0);
  return {
    times: new Float64Array(buffer(8, true)),
    values: new Float64Array(buffer(8, true)),
    seriesIds: new Int32Array(buffer(4, true)),
    offsets: new Int16Array(buffer(2, hasOffsets(roles.time))),
    gaps: new Float64Array(buffer(8, roles.gapColumn !== undefined)),
    lines: new Uint32Array(buffer(4, keepLines)),
  };
}

/** Room for one block: a point takes at least two bytes, and the last row may run past the block's end. */
export function allocateBlockPoints(job: ScanJob): Points {
  return allocatePoints(job, (job.blockBytes >> 1) + 2 * pointsPerRow(job.roles));
}

export function slicePoints(points: Points, start: number, end: number): Points {
  return {
    times: points.times.subarray(start, end),
    values: points.values.subarray(start, end),
    seriesIds: points.seriesIds.subarray(start, end),
    offsets: points.offsets.subarray(start, end),
    gaps: points.gaps.subarray(start, end),
    lines: points.lines.subarray(start, end),
  };
}
