import type { Scene } from '../../../src/protocol/chart';
import type { ViewState } from '../state/view-state';
import type { Range } from '../state/viewport';
import type { Theme } from './theme';

/** Everything that one picture of the chart is drawn from. */
export interface ChartData {
  scene: Scene;
  range: Range;
  width: number;
  height: number;
  theme: Theme;
  style: Pick<ViewState, 'hidden' | 'isLog' | 'showsLag'> & { showsAllLegs?: boolean };
  /** The x up to which the series is known, where the rest is hidden. */
  knownX?: number;
  /** A line of text for the plot's corner. */
  note?: string;
  /** For charts that stand one above another: a common width of the value axis, and time labels only on the last. */
  gutter?: number;
  hasTimeLabels?: boolean;
  /** Whether the ribbon has only the pass in focus. */
  hasOneRibbonRow?: boolean;
  /** A picture cannot be zoomed, so it leaves out the passes that are too dense. */
  isPicture?: boolean;
}
