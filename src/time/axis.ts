/** What the times of a file mean, and so how they print. */
export interface TimeAxis {
  /**
   * - `index`: plain numbers, on which only row windows apply.
   * - `date`: wall-clock times that are all midnight.
   * - `wall`: wall-clock times without an offset.
   * - `instant`: UTC instants, printed with the offset of the series' clock.
   */
  kind: 'index' | 'date' | 'wall' | 'instant';
  /** What 1 in the time column stands for, where it holds numbers: microseconds, or a year. */
  unit?: number | 'year';
  /** Print an offset of zero as `Z` and not as `+00:00`. */
  zulu?: boolean;
}
