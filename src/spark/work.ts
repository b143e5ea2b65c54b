// What each kind of table gives the job, and how its columns are written.
import type { Message } from '../messages/message';
import type { Parts, Step, Stepped } from './sql';

/** A column of the output. A time is a moment or a point. */
export type Column = [name: string, kind: 'time' | 'number' | 'plain', sql: string];

/** The job stops with the message where the condition holds. */
export type Check = [condition: string, message: string];

export interface Work {
  /** What the job computes, for its head. */
  summary: string;
  notes: Message[];
  /** Whether the windows are cut on the points' column `reached`. */
  needsReached: boolean;
  /** The query that reads the points, once. Its rows are cached as the view of windows. */
  windows: Stepped;
  /** What stands among the paths at the top. */
  places?: Parts;
  /** What follows from the windows, and the views that it makes. */
  statements?: Parts;
  views?: string[];
  checks?: Check[];
  /** What runs just before the output is written, and just after. */
  before?: Parts;
  after?: Parts;
  result: { steps?: Step[]; from: string; columns: Column[]; order: string };
}
