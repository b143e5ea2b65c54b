import * as v from 'valibot';
import type { PassStatement } from '../output/statement';
import { type Focus, count, focus, index, number, view, word } from './view';

/** An end of a measurement: the row nearest to an x, and the turn in it if the pointer is on one. */
const anchor = v.object({ x: number, isTop: v.optional(v.boolean()) });

export const CHART_QUERIES = [
  v.object({
    type: v.literal('scene'),
    view,
    from: number,
    to: number,
    width: count(100_000),
    barPass: index,
    isLog: v.optional(v.boolean()),
    /** Without one, the focus goes to the pass that suits the view and is not hidden. */
    pickedPass: v.optional(index),
    hiddenPasses: v.optional(v.pipe(v.array(index), v.maxLength(1000))),
  }),
  v.object({ type: v.literal('outline'), view }),
  v.object({ type: v.literal('place'), view, times: v.pipe(v.array(number), v.maxLength(8)) }),
  v.object({ type: v.literal('findTime'), view, text: word }),
  v.object({ type: v.literal('inspect'), view, x: number, barPass: index }),
  v.object({ type: v.literal('detail'), view, focus }),
  v.object({ type: v.literal('leg'), view, x: number, pass: index }),
  v.object({ type: v.literal('measure'), view, from: anchor, to: anchor }),
  v.object({ type: v.literal('step'), view, from: v.union([number, focus]), isForward: v.boolean(), pass: index }),
] as const;

export type Anchor = v.InferOutput<typeof anchor>;

export interface ChartAnswers {
  scene: Scene;
  /** All that is known of the series, for the strip under the chart. */
  outline: Polyline;
  /** The x of each time. */
  place: number[];
  /** Null for a time before the first row of every series. */
  findTime: FoundTime | null;
  /** The row nearest to an x, and its bar. */
  inspect: Detail;
  detail: Detail;
  /** The leg of a pass at an x, if there is one. */
  leg: Detail | null;
  measure: Measurement;
  /** The next turn, if there is one. */
  step: Detail | null;
}

/** What the chart needs of an analysis, wherever the user is looking. */
export interface ChartOverview {
  pointCount: number;
  /** The times of the shown series' ends. */
  firstTime: number;
  lastTime: number;
}

/** An x is a position in the series or, on true time, a time. */
export interface Point {
  x: number;
  y: number;
}

export interface Polyline {
  x: number[];
  y: number[];
}

export interface SceneBar {
  start: number;
  end: number;
  high: number;
  low: number;
  /** +1 where the Low comes first, −1 where the High does, 0 where they are equal. */
  direction: number;
  isGap: boolean;
  isOpen: boolean;
}

/** An end of a leg. */
export interface Vertex extends Point {
  position: number;
  isTop: boolean;
}

export interface SceneTurn extends Vertex {
  /** Where it became certain, and where it was confirmed. A provisional turn has neither. */
  certainX?: number;
  confirmedX?: number;
}

export interface ScenePass {
  number: number;
  /** The turns in view and one to each side; absent where they are too dense to draw. */
  turns?: SceneTurn[];
  /** The trend that the pass had before its first turn, and the x from which that was known. */
  opening?: { x: number; isRising: boolean };
  /** Where its first leg began, and as far as its present leg has gone. Each comes with the turn next to it. */
  origin?: Vertex;
  furthest?: Vertex;
  /** The point whose value, once passed, ends the trend. */
  level?: Point & { text: string; isAbove: boolean };
}

export interface SceneStatement extends PassStatement {
  /** Where the trend or its level depends on a suspect row: `rests on the split of 2014-06-09`. */
  doubt?: string;
}

/** The words for an end of a leg of the pass in focus. */
export interface SceneLabel extends Vertex {
  value: string;
  time: string;
  /** From the label before it. */
  change?: string;
  /** Whether it is only as far as the present leg has gone. */
  isSoFar: boolean;
  /** Where there is no room for all, the greater weight is served first. */
  weight: number;
}

export interface SceneGap {
  /** Of the row after it. */
  position: number;
  from: number;
  to: number;
  /** `3 weeks`. */
  length: string;
}

export interface SceneSuspect extends Point {
  kind: 'split' | 'spike' | 'jump';
}

/** The suspects of one kind. The words are those of the latest. */
export interface SuspectsSeen {
  kind: SceneSuspect['kind'];
  count: number;
  time: string;
  /** `on 2014-06-09`. */
  when: string;
  /** `645.57 to 93.70`. */
  values: string;
}

export interface Tick {
  x: number;
  label: string;
  isMajor: boolean;
}

/** A stretch that ends at the latest row, such as `1Y`. */
export interface RecentRange {
  label: string;
  /** The same in words: `year`. */
  name: string;
  from: number;
}

/** The marks for a viewport and a margin around it, thinned to its pixels. Nothing in it is later than `last`. */
export interface Scene {
  /** As in the overview. A new analysis may overtake a question, and then its x's mean something else. */
  pointsRevision: string;
  line: Polyline;
  /** At the line's points, where trends are found in highs and lows. An open is null where the row has none. */
  candles?: { high: number[]; low: number[]; open?: (number | null)[]; hasClose: boolean; isEveryRow: boolean };
  /** At the line's points; null where the frame is empty. */
  rolling?: Record<'average' | 'min' | 'max', (number | null)[]>;
  /** Each row's, or the largest of each pixel's. */
  volume?: Polyline;
  /** Absent where they are too dense to draw. */
  bars?: SceneBar[];
  /** Pass 1, and each later pass that has a trend. */
  passes: ScenePass[];
  /** The pass whose legs and labels are drawn. */
  focusPass: number;
  statement: SceneStatement[];
  /** Whether changes are told as percentages. */
  isRatio: boolean;
  /** In order of time. */
  labels: SceneLabel[];
  /** The longest first. The line has the rows to both sides of each. */
  gaps: SceneGap[];
  suspects: SceneSuspect[];
  /** Of all the known rows, in view or not. */
  suspectsSeen: SuspectsSeen[];
  /** How many spikes were left out; absent where later rows are hidden. */
  droppedSpikes?: number;
  ranges: RecentRange[];
  ticks: Tick[];
  /** The times at the viewport's ends, and the same for people. */
  times: [number, number];
  period: string;
  /** The last row that is known: its time as a `label` and in a phrase, and its value in full and as a brief `text`. */
  last: Point & { time: number; label: string; when: string; value: string; text: string };
  /** The time up to which every series is known. The one on show may have ended long before. */
  knownLabel: string;
  /** Whether the series starts after that date. Its first row is drawn all the same, since a chart needs one. */
  startsLater: boolean;
  /** Digits after the point in the data; absent where its numbers need an exponent. */
  decimals?: number;
  /** The value that takes the most room on the axis. */
  widestText: string;
}

/** The rows that a typed time stands for. Where it falls between rows, both ends are the row before it. */
export interface FoundTime {
  span: [number, number];
  /** Of the last of them. */
  position: number;
  /** Where the typed time ends. */
  time: number;
}

export interface Measurement extends Pick<Detail, 'title' | 'facts'> {
  from: Point;
  to: Point;
}

/** What the chart says of a focus. */
export interface Detail {
  focus: Focus;
  /** The stretch that the focus covers. */
  span: [number, number];
  point: Point & { time: string };
  /** The rows that made a turn certain and that confirmed it. */
  certainty?: Point;
  confirmation?: Point;
  title: string;
  facts: [label: string, text: string][];
  /** In the source, from 1, and which of several files that is. */
  line?: number;
  file?: number;
}
