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
  /** Each row's own session gap; NaN where it has none. */
  gaps?: Float64Array;
  /** Each row's line in the source, from 1. */
  lines?: Uint32Array;
  /** Where several files were read, the one that the rows are from, or each row's own: an index into their list. */
  file?: number | Uint32Array;
}

/** Stands where there is no position: no reversal on a bar, or nothing that confirms it yet. */
export const NONE = -1;

/** The rows from `start` up to `end`, without copying them. */
export function sliceSeries(series: Series, start: number, end: number): Series {
  const { candles, file } = series;
  return {
    ...series,
    times: series.times.subarray(start, end),
    values: series.values.subarray(start, end),
    candles: candles && {
      high: candles.high.subarray(start, end),
      low: candles.low.subarray(start, end),
      open: candles.open?.subarray(start, end),
      hasClose: candles.hasClose,
    },
    volumes: series.volumes?.subarray(start, end),
    gaps: series.gaps?.subarray(start, end),
    lines: series.lines?.subarray(start, end),
    file: typeof file === 'object' ? file.subarray(start, end) : file,
  };
}
