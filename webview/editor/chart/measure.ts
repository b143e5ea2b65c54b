import { signal } from '@preact/signals-core';
import { pointer } from 'd3';
import type { Anchor, Measurement } from '../../../src/protocol/chart';
import { oneAtATime } from '../requests/pacing';
import { ask } from '../requests/queries';
import type { Viewport } from '../state/viewport';
import { watch } from '../state/watch';
import type { Drawing } from './draw';
import { markerAt } from './markers';

const SNAP_DISTANCE = 14;
/** A turn that has a label also draws the pointer from any height, within this many pixels to either side. */
const LABELLED_REACH = 5;

/** Measures between the ends of a drag with Shift held. The result stays until the next press or other data. */
export class MeasureTool {
  readonly measurement = signal<Measurement | undefined>(undefined);
  private ends?: { from: Anchor; to: Anchor };

  constructor(
    private readonly surface: HTMLElement,
    private readonly viewport: Viewport,
    private readonly drawing: () => Drawing | undefined,
  ) {
    surface.addEventListener('pointerdown', (event) => {
      const from = event.shiftKey && event.button === 0 ? this.anchorAt(event) : undefined;
      this.clear();
      if (!from) return;
      this.ends = { from, to: from };
      surface.setPointerCapture(event.pointerId);
    });
    surface.addEventListener('pointermove', (event) => {
      if (!this.ends || !surface.hasPointerCapture(event.pointerId)) return;
      this.ends.to = this.anchorAt(event) ?? this.ends.to;
      this.update();
    });
    surface.addEventListener('keydown', ({ key }) => key === 'Escape' && this.clear());
    watch(() => [viewport.axis.value, viewport.view.value], this.clear);
  }

  private anchorAt(event: PointerEvent): Anchor | undefined {
    const drawing = this.drawing();
    if (!drawing) return undefined;
    const pixel = pointer(event, this.surface);
    const { x } = drawing.layout;
    const above = drawing.labels
      .flatMap((label) => label.turn ?? [])
      .filter((one) => Math.abs(x(one.x) - pixel[0]) <= LABELLED_REACH)
      .sort((a, b) => Math.abs(x(a.x) - pixel[0]) - Math.abs(x(b.x) - pixel[0]));
    const turn = markerAt(drawing.markers, pixel, SNAP_DISTANCE)?.turn ?? above.at(0);
    return turn ? { x: turn.x, isTop: turn.isTop } : { x: x.invert(pixel[0]) };
  }

  private readonly clear = (): void => {
    this.ends = undefined;
    this.measurement.value = undefined;
  };

  private readonly update = oneAtATime(async () => {
    const { ends } = this;
    const found = ends && (await ask({ type: 'measure', view: this.viewport.view.value, ...ends }));
    if (ends === this.ends) this.measurement.value = found;
  });
}
