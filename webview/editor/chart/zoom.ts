import { type D3ZoomEvent, select, zoom, zoomIdentity } from 'd3';
import type { Model } from '../model';

/** Wheel, pinch and drag on `surface`. Returns the function that tells it of a range that was set from elsewhere. */
export function attachZoom(surface: HTMLElement, model: Model, plotWidth: () => number): () => void {
  const selection = select(surface);
  const behaviour = zoom<HTMLElement, unknown>().on(
    'zoom',
    ({ transform, sourceEvent }: D3ZoomEvent<HTMLElement, unknown>) => {
      if (!sourceEvent || isSyncing) return;
      const [least, most] = model.extent;
      const xAt = (pixel: number): number => least + (transform.invertX(pixel) / plotWidth()) * (most - least);
      isGesture = true;
      model.setRange([xAt(0), xAt(plotWidth())]);
      isGesture = false;
    },
  );
  let isSyncing = false;
  let isGesture = false;

  // A sideways swipe on a touchpad pans. This comes before d3's own listener, which would zoom.
  const swipe = (event: WheelEvent): void => {
    if (event.ctrlKey || Math.abs(event.deltaX) <= Math.abs(event.deltaY)) return;
    event.preventDefault();
    event.stopImmediatePropagation();
    const [from, to] = model.range;
    const shift = (event.deltaX / plotWidth()) * (to - from);
    model.setRange([from + shift, to + shift]);
  };
  surface.addEventListener('wheel', swipe, { passive: false });
  selection.call(behaviour.clickDistance(3).touchable(true)).on('dblclick.zoom', () => model.setRange(model.extent));

  return () => {
    if (isGesture || plotWidth() <= 0) return;
    const { extent, range } = model;
    const whole: [[number, number], [number, number]] = [
      [0, 0],
      [plotWidth(), 1],
    ];
    const scale = (extent[1] - extent[0]) / (range[1] - range[0]);
    behaviour.extent(whole).translateExtent(whole).scaleExtent([1, model.mostZoom]);
    isSyncing = true;
    selection.call(
      behaviour.transform,
      zoomIdentity.scale(scale).translate(((extent[0] - range[0]) / (extent[1] - extent[0])) * plotWidth(), 0),
    );
    isSyncing = false;
  };
}
