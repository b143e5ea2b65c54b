import { batch, signal } from '@preact/signals-core';
import type { Scene } from '../../../src/protocol/chart';
import type { Overview } from '../../../src/protocol/overview';
import type { View } from '../../../src/protocol/view';
import { clamp } from '../../shared/dom';
import { oneAtATime } from '../requests/pacing';
import type { Ask } from '../requests/queries';
import type { ViewStore } from './view-state';
import { watch } from './watch';

export type Range = [from: number, to: number];

/** What an x means. There is a new one whenever the points change, or the way in which they are spaced. */
export interface Axis {
  pointsRevision: string;
  trueTime: boolean;
  /** The x of the series' ends, and the same with room to either side. */
  ends: Range;
  extent: Range;
  maxZoom: number;
}

/** Where the user is looking, in times, which outlast any change of the axis. */
export interface Bookmark {
  /** The first and last known times in view; absent when all is in view. */
  times?: Range;
  /** The share of the view that lies beyond the last known row; absent where that row is out of view. */
  spare?: number;
  knownTime?: number;
}

const MIN_POINTS_IN_VIEW = 6;
const SIDE_ROOM = 0.015;
/** The share of a zoomed view that is left free after the latest row. */
const END_ROOM = 0.04;
const NO_AXIS: Axis = { pointsRevision: '', trueTime: false, ends: [0, 1], extent: [0, 1], maxZoom: 1 };

function axisOf({ pointsRevision, firstTime, lastTime, pointCount }: Overview, trueTime: boolean): Axis {
  const ends: Range = trueTime ? [firstTime, lastTime] : [0, pointCount - 1];
  const room = (ends[1] - ends[0]) * Math.max(SIDE_ROOM, 0.7 / pointCount) || 1;
  const maxZoom = Math.max(1, (pointCount * (trueTime ? 4 : 1)) / MIN_POINTS_IN_VIEW);
  return { pointsRevision, trueTime, ends, extent: [ends[0] - room, ends[1] + room], maxZoom };
}

export function fitted([from, to]: Range, { extent: [least, most], maxZoom }: Pick<Axis, 'extent' | 'maxZoom'>): Range {
  const width = clamp(to - from, (most - least) / maxZoom, most - least);
  const start = clamp((from + to - width) / 2, least, most - width);
  return [start, start + width];
}

/** The analysis on show, the part of it that is in view, and the date up to which it is known. */
export class Viewport {
  readonly overview = signal<Overview | undefined>(undefined);
  readonly axis = signal(NO_AXIS);
  readonly view = signal<View>({ trueTime: false });
  readonly range = signal<Range>(NO_AXIS.extent);
  readonly bookmark = signal<Bookmark>({});
  /** Whether the "as known on" date is being dragged. */
  readonly isScrubbing = signal(false);
  private latest?: Overview;

  constructor(
    private readonly ask: Ask,
    private readonly viewState: ViewStore,
  ) {
    watch(() => viewState.get('trueTime'), this.place);
    watch(
      () => this.choices,
      () => (this.view.value = { ...this.view.value, ...this.choices }),
    );
  }

  get isZoomed(): boolean {
    const [from, to] = this.range.value;
    const [least, most] = this.axis.value.extent;
    return to - from < (most - least) * (1 - 1e-9);
  }

  /** The x of the last row that is known. */
  get end(): number {
    return this.view.value.known ?? this.axis.value.ends[1];
  }

  private get choices(): Pick<View, 'changes' | 'showsCandles'> {
    return { changes: this.viewState.get('changes'), showsCandles: this.viewState.get('showsCandles') };
  }

  setOverview(overview: Overview): void {
    if (overview.revision === this.latest?.revision) return;
    this.latest = overview;
    this.place();
  }

  setRange(range: Range): void {
    this.range.value = fitted(range, this.axis.value);
  }

  showAll(): void {
    // No scene is needed to note this, so it holds even while a new analysis is on its way.
    this.bookmark.value = { ...this.bookmark.peek(), times: undefined };
    this.setRange(this.axis.value.extent);
  }

  /** Shows the latest rows from this x on; without one, as many as are in view. */
  showLatest(from?: number): void {
    const [left, right] = this.range.value;
    const width = from === undefined ? right - left : (this.end - from) / (1 - END_ROOM);
    const to = Math.min(this.end + width * END_ROOM, this.axis.value.extent[1]);
    this.setRange([from ?? to - width, to]);
  }

  /** Centres the view on this stretch unless it shows it already, widening it if it must. */
  reveal([from, to]: Range): void {
    const [left, right] = this.range.value;
    if (from >= left && to <= right) return;
    const half = Math.max(right - left, (to - from) * 1.3) / 2;
    this.setRange([(from + to) / 2 - half, (from + to) / 2 + half]);
  }

  /** Shows only what was known at this x; everything without one. */
  setKnown(x: number | undefined, knownTime?: number): void {
    const { trueTime, ends } = this.axis.value;
    const known = x === undefined ? undefined : clamp(x, ...ends);
    this.view.value = { trueTime, known, knownTime, ...this.choices };
  }

  /** Notes the times of a scene that was drawn for this range and view. */
  mark({ times, last }: Scene, [from, to]: Range, { known, knownTime }: View): void {
    const spare = (to - last.x) / (to - from);
    this.bookmark.value = {
      times: this.isZoomed && spare < 1 ? times : undefined,
      spare: spare >= 0 ? spare : undefined,
      knownTime: known === undefined ? undefined : (knownTime ?? last.time),
    };
  }

  /** Takes on the latest analysis. On a new axis, the view is found again from the bookmark. */
  private readonly place = oneAtATime(async () => {
    const overview = this.latest;
    const trueTime = this.viewState.get('trueTime');
    const before = this.axis.value;
    if (!overview) return;
    if (before.pointsRevision === overview.pointsRevision && before.trueTime === trueTime) {
      this.overview.value = overview;
      return;
    }
    const { times, spare, knownTime } = this.bookmark.value;
    // A view of everything has nothing to find again, which saves the chart a round trip.
    const isWhole = !times && knownTime === undefined;
    const xs = isWhole
      ? []
      : await this.ask({ type: 'place', view: { trueTime }, times: [...(times ?? [0, 0]), knownTime ?? 0] });
    if (!xs) return;
    const [from, to, known] = xs;
    batch(() => {
      this.overview.value = overview;
      this.axis.value = axisOf(overview, trueTime);
      this.setKnown(knownTime === undefined ? undefined : known, knownTime);
      if (!times || !this.bookmark.value.times || to <= from) return this.showAll();
      if (spare === undefined) return this.setRange([from, to]);
      // A view of the latest rows keeps its width and moves on with them.
      const width = (to - from) / (1 - spare);
      this.setRange([this.end - (to - from), this.end + spare * width]);
    });
  });
}
