import { type Statistics, rangeStatistics } from './range-statistics';
import type { Series } from '../series';
import { cutSlidingWindows } from '../windows/sliding';
import { boundTime, windowEnd, windowStart } from '../windows/bounds';
import type { TumblingWindow, WindowSpec } from '../windows/window-spec';
import { cutWindows } from '../windows/cutter';

export interface AggregateParameters {
  window: WindowSpec;
  /** Present only on a tumbling window, and then shorter than it. */
  slide?: number;
}

/** The non-empty windows of a series, in order, each with its statistics. */
export interface Aggregates {
  statistics: Statistics;
  /** The positions of a window's first and last points. */
  first(window: number): number;
  last(window: number): number;
  start(window: number): number;
  end(window: number): number;
}

function slidingAggregates(series: Series, window: TumblingWindow, slide: number): Aggregates {
  const { localStarts, starts, ends } = cutSlidingWindows(series, window, slide);
  const first = (index: number): number => starts[index];
  const last = (index: number): number => ends[index] - 1;
  return {
    statistics: rangeStatistics(series.values, starts, ends),
    first,
    last,
    start: (index) => boundTime(series, window, localStarts[index], first(index)),
    end: (index) => boundTime(series, window, localStarts[index] + window.size, last(index)),
  };
}

export function aggregateSeries(series: Series, { window, slide }: AggregateParameters): Aggregates {
  if (slide !== undefined && window.kind === 'tumbling') return slidingAggregates(series, window, slide);
  const edges = cutWindows(series, window);
  return {
    statistics: rangeStatistics(series.values, edges.subarray(0, -1), edges.subarray(1)),
    first: (index) => edges[index],
    last: (index) => edges[index + 1] - 1,
    start: (index) => windowStart(series, window, edges[index]),
    end: (index) => windowEnd(series, window, edges[index], edges[index + 1] - 1),
  };
}
