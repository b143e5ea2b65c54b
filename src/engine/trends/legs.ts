import { DAY } from '../../time/units';
import type { Series } from '../series';
import { median } from '../statistics/median';
import type { Turns } from './sweep';

/** The usual leg between a pass's certain reversals. Each is a median, and NaN where there is nothing to take it of. */
export interface Scale {
  rows: number;
  days: number;
  changePercent: number;
  /** From a reversal until it was certain. */
  waitDays: number;
}

/** NaN from a start at or below zero, where a percentage means nothing. */
export function percentChange(from: number, to: number): number {
  return from > 0 ? ((to - from) / from) * 100 : NaN;
}

/** NaN on an index. */
export function daysBetween({ times, axis }: Series, from: number, to: number): number {
  return axis.kind === 'index' ? NaN : (times[to] - times[from]) / DAY;
}

/** The median length of a pass's legs: in time or, on an index, in rows. */
export function medianLength({ times, axis }: Series, { count, position }: Turns): number {
  if (axis.kind === 'index') return median(count - 1, (leg) => position[leg + 1] - position[leg]);
  return median(count - 1, (leg) => times[position[leg + 1]] - times[position[leg]]);
}

export function scaleOf(series: Series, { count, position, value, certainBy }: Turns): Scale {
  return {
    rows: median(count - 1, (leg) => position[leg + 1] - position[leg]),
    days: median(count - 1, (leg) => daysBetween(series, position[leg], position[leg + 1])),
    changePercent: median(count - 1, (leg) => Math.abs(percentChange(value[leg], value[leg + 1]))),
    waitDays: median(count, (turn) => daysBetween(series, position[turn], certainBy[turn])),
  };
}

/** What was left of a leg without hindsight: from the row that made its start certain to the one that made its end so. */
export function knownChange({ values }: Series, { certainBy }: Turns, leg: number): number {
  return values[certainBy[leg + 1]] - values[certainBy[leg]];
}

export function knownChangePercent({ values }: Series, { certainBy }: Turns, leg: number): number {
  return percentChange(values[certainBy[leg]], values[certainBy[leg + 1]]);
}
