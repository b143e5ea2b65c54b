import type { TimeAxis } from '../time/axis';
import type { Zone } from '../time/zone';

/** The range of each row. No high is below its low. */
export interface Candles {
  high: Float64Array;
  low: Float64Array;
  /** NaN where a row has none. */
  open?: Float64Array;
  /** Whether the series' values are closes. Otherwise they are the highs. */
  hasClose: boolean;
}

/** Rows in order of time, as columns. Bars and reversals hold positions in these arrays. */
export interface Series {
  /** Empty where the file has a single unnamed series. */
  name: string;
  axis: TimeAxis;
  zone: Zone;
  /** Microseconds since 1970, or plain numbers on an index. */
  times: Float64Array;
  /** All zero in an event log. */
  values: Float64Array;
  /** Whether its column is named for one. A percentage of a temperature means nothing. */
  isTemperature?: boolean;
  /** With these, trends are found in the highs and lows, and not in the values. */
  candles?: Candles;
  /** For the editor; NaN where a row has none. */
  volumes?: Float64Array;
  /** Adjusted close ÷ close, where prices are as they were traded; NaN where a row has none. */
  adjustments?: Float64Array;
  /** Each row's own session gap; NaN where it has none. */
  gaps?: Float64Array;
  /** Each row's line in the source, from 1. */
  lines?: Uint32Array;
  /** Where several files were read, the one that the rows are from, or each row's own: an index into their list. */
  file?: number | Uint32Array;
  /** How many spikes were left out of it. */
  droppedSpikes?: number;
}

/** Stands where there is no position: no reversal on a bar, or nothing that confirms it yet. */
export const NONE = -1;

type ColumnMap = <Column extends Float64Array | Uint32Array>(column: Column) => Column;

function mapColumns(series: Series, map: ColumnMap): Series {
  const { candles, volumes, adjustments, gaps, lines, file } = series;
  return {
    ...series,
    times: map(series.times),
    values: map(series.values),
    candles: candles && {
      high: map(candles.high),
      low: map(candles.low),
      open: candles.open && map(candles.open),
      hasClose: candles.hasClose,
    },
    volumes: volumes && map(volumes),
    adjustments: adjustments && map(adjustments),
    gaps: gaps && map(gaps),
    lines: lines && map(lines),
    file: typeof file === 'object' ? map(file) : file,
  };
}

/** The rows from `start` up to `end`, without copying them. */
export function sliceSeries(series: Series, start: number, end: number): Series {
  return mapColumns(series, (column) => column.subarray(start, end) as typeof column);
}

/** A copy without the rows at these positions, which are in ascending order. */
export function withoutRows(series: Series, positions: readonly number[]): Series {
  return mapColumns(series, (column) => {
    const copy = column.slice();
    positions.forEach((position, before) => copy.copyWithin(position - before, position + 1, positions[before + 1]));
    return copy.subarray(0, column.length - positions.length) as typeof column;
  });
}
