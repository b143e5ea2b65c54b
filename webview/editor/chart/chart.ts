import { signal } from '@preact/signals-core';
import { countOf } from '../../../src/messages/text';
import type { Scene } from '../../../src/protocol/chart';
import { DAY } from '../../../src/time/units';
import { h, setAttributes } from '../../shared/dom';
import type { Model } from '../state/model';
import { oncePerFrame } from '../requests/pacing';
import type { Viewport } from '../state/viewport';
import { watch } from '../state/watch';
import { drawChart } from './draw';
import { KEY_HELP, attachKeys, chartKeys, navigationKeys } from './keyboard';
import { KnownHandle } from './known-handle';
import { type Layout, layoutOf } from './layout';
import { Overlay } from './overlay';
import { canvasPainter } from './painter';
import { onThemeChange, readTheme } from './theme';
import { detailText } from './tooltip';
import { type Zoomable, attachZoom } from './zoom';

const LOG_NOTE = 'A log scale needs values above zero';
/** With fewer ticks than this, or within one day, the time axis does not say where the view is. */
const ENOUGH_TICKS = 4;

function zoomableOf(viewport: Viewport): Zoomable {
  return {
    get range() {
      return viewport.range.value;
    },
    get extent() {
      return viewport.axis.value.extent;
    },
    get maxZoom() {
      return viewport.axis.value.maxZoom;
    },
    setRange: (range) => viewport.setRange(range),
  };
}

/** The chart on screen. It hands the drawing functions their data, and redraws when any of that changes. */
export class Chart {
  readonly element: HTMLElement;
  readonly plotWidth = signal(0);
  private theme = readTheme();
  private readonly canvas = h<HTMLCanvasElement>('canvas');
  private readonly surface = h('div', {
    class: 'surface',
    role: 'application',
    tabindex: 0,
    'aria-label': 'Trend chart',
    'aria-describedby': 'chart-keys',
  });
  private readonly overlay: Overlay;
  private readonly known: KnownHandle;

  constructor(private readonly model: Model) {
    const { surface } = this;
    const { viewState, viewport, scenes, selected } = model;
    this.overlay = new Overlay(surface, model);
    this.known = new KnownHandle(viewport);
    const spoken = h('p', { class: 'unseen', 'aria-live': 'polite' });
    const keys = h('p', { id: 'chart-keys', hidden: true }, KEY_HELP);
    surface.append(this.canvas, this.overlay.canvas);
    this.element = h(
      'div',
      { class: 'chart' },
      surface,
      this.known.element,
      this.overlay.tooltip.element,
      keys,
      spoken,
    );

    const zoomable = zoomableOf(viewport);
    const syncZoom = attachZoom(surface, zoomable, () => this.plotWidth.value);
    attachKeys(surface, [
      ...navigationKeys(zoomable, () => [selected.detail.value?.point.x ?? NaN, viewport.end]),
      ...chartKeys(model),
    ]);
    watch(() => [viewport.range.value, this.plotWidth.value], syncZoom);
    watch(() => [viewport.range.value, scenes.loaded.value, viewState.all], this.redraw);
    watch(
      () => selected.detail.value,
      () => (spoken.textContent = selected.detail.value ? detailText(selected.detail.value) : ''),
    );
    new ResizeObserver(() => {
      // A chart that is out of sight still needs scenes, for the toolbar and for export.
      scenes.width.value = surface.clientWidth || innerWidth;
      this.redraw();
    }).observe(surface);
    scenes.width.value = innerWidth;
    onThemeChange(() => {
      this.theme = readTheme();
      this.redraw();
    });
  }

  private layoutFor(scene: Scene): Layout {
    const { viewState, viewport } = this.model;
    const layout = layoutOf({
      scene,
      range: viewport.range.value,
      width: this.surface.clientWidth,
      height: this.surface.clientHeight,
      theme: this.theme,
      style: viewState.all,
      knownX: viewport.view.value.known,
    });
    const isAxisEnough = scene.ticks.length >= ENOUGH_TICKS && scene.times[1] - scene.times[0] > DAY;
    const period = viewport.isZoomed || !isAxisEnough ? scene.period : undefined;
    const dense = !scene.passes[scene.focusPass - 1].turns && `Zoom in to see the legs of pass ${scene.focusPass}`;
    return { ...layout, note: layout.isScaleAsAsked ? dense || period : LOG_NOTE };
  }

  private readonly redraw = oncePerFrame(() => {
    const { viewport, scenes } = this.model;
    const loaded = scenes.loaded.value;
    if (loaded?.axis !== viewport.axis.value || this.surface.clientWidth === 0) return;
    const { scene, overview } = loaded;
    const layout = this.layoutFor(scene);
    const drawing = drawChart(canvasPainter(this.canvas, layout.width, layout.height, this.theme.font), layout);
    this.plotWidth.value = layout.plot.width;
    this.known.show(layout);
    this.overlay.show(drawing);

    const reversals = countOf(scene.statement[0].turnCount, 'reversal');
    const passes = countOf(scene.passes.length, 'pass', 'passes');
    const labels = drawing.labels.map(({ lines }) =>
      lines
        .flat()
        .map(({ text }) => text)
        .join(' '),
    );
    const panes = [layout.showsCandles && 'candles', layout.volume && 'volume'].filter(Boolean).join(' and ');
    setAttributes(this.surface, {
      'aria-label': `Trend chart, ${scene.period}: windows of ${overview.window}, ${passes}, ${reversals} in pass 1, pass ${scene.focusPass} in focus${panes && `, with ${panes}`}`,
    });
    // A canvas's own text is what a screen reader gets in place of its picture.
    this.canvas.textContent = labels.join('; ');
  });
}
