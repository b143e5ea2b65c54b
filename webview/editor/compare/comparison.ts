import { signal } from '@preact/signals-core';
import type { Comparison } from '../../../src/protocol/compare';
import type { QueryOf } from '../../../src/protocol/queries';
import type { Reply } from '../../../src/protocol/fault';
import type { Zoomable } from '../chart/zoom';
import type { Model } from '../state/model';
import { oneAtATime } from '../requests/pacing';
import { askOrFault } from '../requests/queries';
import { type Range, fitted } from '../state/viewport';
import { watch } from '../state/watch';

/** The share of a zoomed view that is left free after the latest row. */
const END_ROOM = 0.015;

/** The scenes of the compared series, and the one range of time that they share. */
export class ComparisonLoader implements Zoomable {
  readonly reply = signal<Reply<Comparison> | undefined>(undefined);
  /** Of the plots, in pixels. Nothing is loaded while it is zero, as it is while Compare is hidden. */
  readonly width = signal(0);
  /** Absent while all is in view. */
  readonly zoomed = signal<Range | undefined>(undefined);

  constructor(private readonly model: Model) {
    watch(() => [model.viewport.overview.value, this.query], this.load);
  }

  get comparison(): Comparison | undefined {
    const reply = this.reply.value;
    return reply && 'value' in reply ? reply.value : undefined;
  }

  get extent(): Range {
    return this.comparison?.extent ?? [0, 1];
  }

  get maxZoom(): number {
    return this.comparison?.maxZoom ?? 1;
  }

  get range(): Range {
    return this.zoomed.value ?? this.extent;
  }

  setRange(range: Range): void {
    const [from, to] = fitted(range, this);
    const [least, most] = this.extent;
    this.zoomed.value = to - from < (most - least) * (1 - 1e-9) ? [from, to] : undefined;
  }

  get end(): number {
    return this.comparison?.end ?? 1;
  }

  get isZoomed(): boolean {
    return this.zoomed.value !== undefined;
  }

  showAll(): void {
    this.zoomed.value = undefined;
  }

  /** Shows the latest rows from this time on; without one, as many as are in view. */
  showLatest(from?: number): void {
    const [left, right] = this.range;
    const to = Math.min(this.extent[1], this.end + END_ROOM * (from === undefined ? right - left : this.end - from));
    this.setRange([from ?? to - (right - left), to]);
  }

  get query(): QueryOf<'compare'> {
    const { viewState, viewport } = this.model;
    return {
      type: 'compare',
      view: viewport.view.value,
      names: viewState.get('compared'),
      range: this.zoomed.value,
      width: Math.ceil(this.width.value),
      isLog: viewState.get('isLog'),
      pickedPass: viewState.passChoice.pickedPass,
    };
  }

  private readonly load = oneAtATime(async () => {
    const { query, extent: before } = this;
    if (query.width <= 0) return;
    this.reply.value = await askOrFault(query);
    // Other series, or another date, may end before the part that was in view.
    const zoomed = this.zoomed.value;
    if (zoomed && String(this.extent) !== String(before)) this.setRange(zoomed);
  });
}
