import { type ReadonlySignal, computed } from '@preact/signals-core';
import { type D3BrushEvent, area, brushX, extent, scaleLinear, select } from 'd3';
import type { Polyline } from '../../../src/protocol/chart';
import { h } from '../../shared/dom';
import type { Model } from '../state/model';
import { oncePerFrame, oneAtATime } from '../requests/pacing';
import { ask } from '../requests/queries';
import { watch } from '../state/watch';
import { svgElement } from './painter';

const HEIGHT = 20;

/** The whole series in small, with a brush on the part in view. The chart's keys do all that it does. */
export function overviewStrip(model: Model, plotWidth: ReadonlySignal<number>): HTMLElement {
  const { viewport } = model;
  const shape = svgElement('path', { class: 'outline' });
  const group = svgElement('g', {}) as SVGGElement;
  const svg = svgElement('svg', { height: HEIGHT });
  svg.append(shape, group);
  const element = h(
    'div',
    { class: 'strip', 'aria-hidden': 'true', title: 'The whole series. Drag to choose the part in view.' },
    svg,
  );
  const x = scaleLinear();
  let isBrushing = false;
  let outline: Polyline | undefined;
  let outlineKey: string | undefined;

  const brush = brushX<unknown>()
    .on('start', ({ sourceEvent }: D3BrushEvent<unknown>) => (isBrushing ||= Boolean(sourceEvent)))
    .on('brush end', ({ type, selection, sourceEvent }: D3BrushEvent<unknown>) => {
      if (!sourceEvent) return;
      if (type === 'end') isBrushing = false;
      const [left, right] = (selection ?? x.range()) as [number, number];
      if (right > left) viewport.setRange([x.invert(left), x.invert(right)]);
    });
  // With everything in view there is no brush, so that a drag draws one.
  const moveBrush = oncePerFrame(() => {
    const [left, right] = viewport.range.value.map(x);
    if (!isBrushing) select(group).call(brush.move, viewport.isZoomed ? [left, Math.max(right, left + 2)] : null);
  });

  const draw = (): void => {
    const width = Math.max(1, plotWidth.value);
    svg.setAttribute('width', String(width));
    x.domain(viewport.axis.value.extent).range([0, width]);
    select(group).call(
      brush.extent([
        [0, 0],
        [width, HEIGHT],
      ]),
    );
    moveBrush();
    if (!outline) return;
    const { y: values } = outline;
    const y = scaleLinear(extent(values) as [number, number], [HEIGHT - 3, 3]);
    shape.setAttribute('d', area<number>(x, HEIGHT + 1, (_, index) => y(values[index]))(outline.x) ?? '');
  };
  const fetchOutline = oneAtATime(async () => {
    const [overview, view] = [viewport.overview.value, viewport.view.value];
    const key = JSON.stringify([overview?.pointsRevision, view]);
    if (!overview?.hasValues || key === outlineKey) return;
    outline = await ask({ type: 'outline', view });
    outlineKey = outline && key;
    draw();
  });
  model.onData(fetchOutline);
  // The outline comes after the chart, and until then must not be that of another series.
  const shownName = computed(() => viewport.overview.value?.resolved.shown);
  watch(
    () => shownName.value,
    () => {
      outline = outlineKey = undefined;
      shape.removeAttribute('d');
    },
  );
  watch(() => viewport.range.value, moveBrush);
  watch(() => plotWidth.value, draw);
  draw();
  return element;
}
