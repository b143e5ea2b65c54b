// The Changes tab: the turns that became certain since the user last looked, and those that are pending.
import * as v from 'valibot';
import type { TurnNews } from '../messages/editor';
import { type Focus, count, index, number, view } from './view';

/**
 * The times up to which the user has seen a source's series, by their names. Series that share a time share an entry.
 * `upTo` is in microseconds since 1970 or, with `isIndex`, one of the plain numbers that stand in for times.
 */
export const seenSchema = v.array(v.object({ upTo: number, isIndex: v.boolean(), series: v.array(v.string()) }));
export type Seen = v.InferOutput<typeof seenSchema>;

export const changesQuerySchema = v.object({ view, isPending: v.boolean(), start: index, count: count(500) });
export type ChangesQuery = v.InferOutput<typeof changesQuerySchema>;

/** A turn, with its numbers and times as people read them. */
export interface Change extends TurnNews {
  /** The time of the row that made it certain or, for a pending turn, of its series' last row. */
  knownAt: string;
  /** From the turn to the last row. */
  since: string;
  focus: Focus;
}

export interface ChangesPage {
  rowCount: number;
  start: number;
  rows: Change[];
}

export interface News {
  /** The latest of each series and pass among the unseen turns that have come since this was last asked. */
  turns: TurnNews[];
  /** Present where it has changed, and so is to be stored. */
  seen?: Seen;
}
