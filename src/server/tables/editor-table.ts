import type { Steps } from '../../engine/steps';
import type { PageRow, Summary, TableSpec } from '../../protocol/tables';
import type { Listing, Row } from './listing';

/** A table as the editor shows it. */
export interface EditorTable {
  passCount: number;
  /** The pass that the screener describes, and the time from which it counts back. */
  pass?: number;
  latest?: string;
  /** The columns that are on screen, and those that are copied and exported, in their order. Absent for all. */
  screenColumns?: string[];
  fileColumns?: string[];
  /** The rows that pass the filters. `points` is the positions, from the first up to the second, that they touch. */
  list(spec: TableSpec, points?: [number, number]): Steps<Listing>;
  summarize?(rows: Listing, spec: TableSpec): Steps<Summary>;
  /** With a cell for every column of the row's section. */
  describe(row: Row): PageRow;
}
