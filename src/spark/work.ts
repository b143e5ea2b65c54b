// What each kind of table gives the job.
import type { Message } from '../messages/message';
import type { Guard } from './guards';
import type { Section } from './layout';
import type { Parts, Step, Stepped } from './sql';

/** A column of the output. A time is a moment or a point. A `numberCell` has been through `numberCell` already. */
export type OutputColumn = [name: string, kind: 'time' | 'number' | 'numberCell' | 'integer' | 'word', sql: string];

export interface Result {
  steps?: Step[];
  from: string;
  columns: OutputColumn[];
  order: string;
}

export interface Work {
  /** What the job computes, for its head. */
  summary: string;
  notes: Message[];
  /** Whether the windows are cut on the points' column `reached`. */
  needsReached: boolean;
  /** Whether the result reads the points again, which are then cached too. */
  keepsPoints?: boolean;
  /** The query that reads the points, once. Its rows are cached as the view of windows. */
  windows: Stepped;
  /** What stands among the paths at the top. */
  places?: Parts;
  /** What follows from the windows. */
  sections?: Section[];
  guards?: Guard[];
  /** What runs just before the output is written, and just after. */
  before?: Parts;
  after?: Parts;
  result: Result;
}
