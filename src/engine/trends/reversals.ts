import { firstAtOrAfter } from '../../time/search';
import { columnMaker } from '../columns';
import { NONE } from '../series';

export const TOP = 1;
export const BOTTOM = -1;

/** Tops and bottoms in turn, in order of position. With candles, a top and a bottom may share a position. */
export interface TurningPoints {
  count: number;
  position: Int32Array;
  value: Float64Array;
  /** `TOP` or `BOTTOM`. */
  type: Int8Array;
}

/** The reversals of one pass. The confirmed ones come first. */
export interface Reversals extends TurningPoints {
  confirmedCount: number;
  /** The row that confirmed it, or `NONE` for a provisional one. */
  confirmedBy: Int32Array;
}

export function allocateReversals(capacity: number): Reversals {
  const column = columnMaker(capacity, 8 + 2 * 4 + 1);
  return {
    count: 0,
    confirmedCount: 0,
    value: column(Float64Array),
    position: column(Int32Array),
    confirmedBy: column(Int32Array),
    type: column(Int8Array),
  };
}

/** The same without the unused ends of their columns, so that these can be searched. */
export function trimPoints({ count, position, value, type }: TurningPoints): TurningPoints {
  return {
    count,
    position: position.subarray(0, count),
    value: value.subarray(0, count),
    type: type.subarray(0, count),
  };
}

/** The index of the point of this type at a position, or `NONE`. */
export function indexOfPoint(points: TurningPoints, position: number, type: number): number {
  const first = firstAtOrAfter(points.position, position);
  const index = points.type[first] === type ? first : first + 1;
  return points.position[index] === position ? index : NONE;
}

export function typeName(type: number): 'top' | 'bottom' {
  return type === TOP ? 'top' : 'bottom';
}
