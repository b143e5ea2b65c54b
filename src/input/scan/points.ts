import type { Candles } from '../../engine/series';
import { hasOffsets } from '../cells/times';
import type { ValueColumn } from '../types';
import { type ScanJob, pointsPerRow } from './job';

/** Points in the file's order, as columns. A column that the job does not need is empty. */
export interface Points {
  times: Float64Array;
  values: Float64Array;
  /** The number of the series' name times `seriesPerName`, plus the value column's place among them. */
  seriesIds: Int32Array;
  /** Minutes ahead of UTC. */
  offsets: Int16Array;
  gaps: Float64Array;
  lines: Uint32Array;
  highs: Float64Array;
  lows: Float64Array;
  /** NaN where a row has none, as in `volumes`. */
  opens: Float64Array;
  volumes: Float64Array;
  /** Adjusted close ÷ close, where that is not applied. */
  adjustments: Float64Array;
}

/** The columns that move with a point when it is grouped or sorted. */
export const CARRIED_COLUMNS = [
  'times',
  'values',
  'gaps',
  'highs',
  'lows',
  'opens',
  'volumes',
  'adjustments',
  'offsets',
  'lines',
] as const;
export const POINT_COLUMNS = [...CARRIED_COLUMNS, 'seriesIds'] as const;

const NO_BYTES = new SharedArrayBuffer(0);

function neededColumns({ roles, keepLines }: Pick<ScanJob, 'roles' | 'keepLines'>): Record<keyof Points, boolean> {
  const hasCandles = roles.values.some(({ candles }) => candles);
  return {
    times: true,
    values: true,
    seriesIds: true,
    offsets: hasOffsets(roles.time),
    gaps: roles.gapColumn !== undefined,
    lines: keepLines,
    highs: hasCandles,
    lows: hasCandles,
    opens: roles.values.some(({ candles }) => candles?.open !== undefined),
    volumes: roles.values.some(({ volume }) => volume !== undefined),
    adjustments: roles.values.some(({ adjustment }) => adjustment?.isApplied === false),
  };
}

/**
 * Memory that is never written costs nothing, so callers may ask for the most that they could need. It is shared
 * memory, which workers can fill and whose size does not set off the garbage collector.
 */
export function allocatePoints(job: Pick<ScanJob, 'roles' | 'keepLines'>, capacity: number): Points {
  const needs = neededColumns(job);
  const buffer = (column: keyof Points, bytesEach: number): SharedArrayBuffer =>
    needs[column] && capacity > 0 ? new SharedArrayBuffer(bytesEach * capacity) : NO_BYTES;
  return {
    times: new Float64Array(buffer('times', 8)),
    values: new Float64Array(buffer('values', 8)),
    seriesIds: new Int32Array(buffer('seriesIds', 4)),
    offsets: new Int16Array(buffer('offsets', 2)),
    gaps: new Float64Array(buffer('gaps', 8)),
    lines: new Uint32Array(buffer('lines', 4)),
    highs: new Float64Array(buffer('highs', 8)),
    lows: new Float64Array(buffer('lows', 8)),
    opens: new Float64Array(buffer('opens', 8)),
    volumes: new Float64Array(buffer('volumes', 8)),
    adjustments: new Float64Array(buffer('adjustments', 8)),
  };
}

/** A point takes at least two bytes, and the last row may run past the block's end. */
function blockCapacity({ blockBytes, roles }: ScanJob): number {
  return (blockBytes >> 1) + 2 * pointsPerRow(roles);
}

export function allocateBlockPoints(job: ScanJob): Points {
  return allocatePoints(job, blockCapacity(job));
}

/** Whether the room for another job's block has the columns and the size that this one needs. */
export function suitsBlock(points: Points, job: ScanJob): boolean {
  const needs = neededColumns(job);
  const hasColumns = POINT_COLUMNS.every((column) => needs[column] === points[column].length > 0);
  return hasColumns && points.times.length >= blockCapacity(job);
}

export function slicePoints(points: Points, start: number, end: number): Points {
  return {
    times: points.times.subarray(start, end),
    values: points.values.subarray(start, end),
    seriesIds: points.seriesIds.subarray(start, end),
    offsets: points.offsets.subarray(start, end),
    gaps: points.gaps.subarray(start, end),
    lines: points.lines.subarray(start, end),
    highs: points.highs.subarray(start, end),
    lows: points.lows.subarray(start, end),
    opens: points.opens.subarray(start, end),
    volumes: points.volumes.subarray(start, end),
    adjustments: points.adjustments.subarray(start, end),
  };
}

/** The candles of the series that this value column made. */
export function candlesOf({ highs, lows, opens }: Points, column: ValueColumn | undefined): Candles | undefined {
  if (!column?.candles) return undefined;
  const { open, hasClose } = column.candles;
  return { high: highs, low: lows, open: open === undefined ? undefined : opens, hasClose };
}

export function volumesOf({ volumes }: Points, column: ValueColumn | undefined): Float64Array | undefined {
  return column?.volume === undefined ? undefined : volumes;
}

export function adjustmentsOf({ adjustments }: Points, column: ValueColumn | undefined): Float64Array | undefined {
  return column?.adjustment?.isApplied === false ? adjustments : undefined;
}
