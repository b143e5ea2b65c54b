// Compare: a few series on one axis of true time, so every x here is a time.
import * as v from 'valibot';
import type { RecentRange, Scene } from './chart';
import { count, index, number, view } from './view';

export const MAX_COMPARED = 4;

/** Where fewer than two of them exist, the first series of the file make up the number. */
const names = v.pipe(v.array(v.string()), v.maxLength(MAX_COMPARED));

const compared = {
  /** That of the series on show, for its "As known on" date. */
  view,
  names,
  /** Absent for all. */
  range: v.optional(v.tuple([number, number])),
};

export const COMPARE_QUERIES = [
  v.object({
    type: v.literal('compare'),
    ...compared,
    width: count(100_000),
    isLog: v.boolean(),
    /** Absent for the one that suits the zoom. */
    pickedPass: v.optional(index),
  }),
  v.object({ type: v.literal('compareAt'), ...compared, time: number }),
] as const;

export interface CompareAnswers {
  compare: Comparison;
  /** For each series, its row nearest to a time; null outside its period. */
  compareAt: (ComparedRow | null)[];
}

/** How a series fared from the left edge of the view to the right. */
export interface Rebased {
  /** Its values at the two edges. */
  base: number;
  last: number;
  change: string;
  /** The two rows, in words. */
  hint: string;
  /** Where it begins or ends well within the view. */
  since?: string;
  until?: string;
  /** The kind of suspect row that the change rests on. */
  suspect?: string;
}

export interface Comparison {
  /** A series has no scene before it has begun, and is rebased only where it has rows in view. */
  panes: { name: string; scene?: Scene; rebased?: Rebased }[];
  /** Whether they are rebased to 100. Otherwise each shows its difference from the left edge. */
  isRatio: boolean;
  /** The pass that every scene has in focus, and the most that any has. */
  pass: number;
  passCount: number;
  ranges: RecentRange[];
  /** The time of the latest row. */
  end: number;
  /** The period of all of them, with room to either side. */
  extent: [number, number];
  maxZoom: number;
  /** The part in view, for people. */
  period: string;
}

export interface ComparedRow {
  x: number;
  y: number;
  time: string;
  value: string;
  /** From the left edge of the view. */
  change?: string;
}
