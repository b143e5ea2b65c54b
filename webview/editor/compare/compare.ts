import { pointer } from 'd3';
import type { ComparedRow, Comparison } from '../../../src/protocol/compare';
import type { SessionState } from '../../../src/protocol/webview-messages';
import { fillWhenChanged, h, link } from '../../shared/dom';
import { setParameters } from '../../shared/host';
import { type Option, Select } from '../../shared/toolkit';
import { attachKeys, navigationKeys } from '../chart/keyboard';
import { gutterWidth } from '../chart/layout';
import { onThemeChange, readTheme } from '../chart/theme';
import { attachZoom } from '../chart/zoom';
import type { Model } from '../state/model';
import { oncePerFrame, oneAtATime } from '../requests/pacing';
import { ask } from '../requests/queries';
import { watch } from '../state/watch';
import { toggleChip } from '../toolbar/controls';
import { rangeButtons } from '../toolbar/navigation';
import { ComparisonLoader } from './comparison';
import { Overlay } from './overlay';
import { type Cursor, Pane, type SeriesActions, type SharedData } from './pane';

/** The panes are low, so they keep to the series and the turns of one pass. */
const LEFT_OUT = ['bars', 'gaps', 'volume'];

/** Up to four series, one above the other or laid over one another, with one zoom and one crosshair. */
export class Compare {
  private readonly surface = h('div', {
    class: 'panes',
    role: 'application',
    tabindex: 0,
    'aria-label': 'Compared series',
  });
  private readonly period = h('span', { class: 'period muted' });
  private readonly fault = h('p', { class: 'fault', hidden: true });
  private readonly loader: ComparisonLoader;
  private readonly passSelect = new Select('Pass of the compared series', (pass) =>
    this.model.viewState.set({ pickedPass: Number(pass) || undefined }),
  );
  private readonly actions: SeriesActions = { open: (name) => this.open(name), remove: (name) => this.remove(name) };
  private readonly overlay = new Overlay(this.actions);
  private readonly syncZoom: () => void;
  readonly element: HTMLElement;
  /** For the toolbar. */
  readonly controls: HTMLElement;
  private theme = readTheme();
  private panes: Pane[] = [];
  private plotWidth = 0;
  private cursor?: Cursor;
  private rows?: (ComparedRow | null)[];
  private uri = '';

  constructor(private readonly model: Model) {
    const { surface } = this;
    const loader = (this.loader = new ComparisonLoader(model));
    const { viewState } = model;
    const close = (): void => viewState.set({ isComparing: false });
    const overlaid = toggleChip(
      'Overlay',
      'Lays the series over one another, each starting from 100 at the left edge of the view',
      () => viewState.get('isOverlaid'),
      () => viewState.set({ isOverlaid: !viewState.get('isOverlaid') }),
    );
    const ranges = rangeButtons(
      loader,
      () => loader.range,
      () => loader.comparison?.ranges ?? [],
    );
    const controls = [ranges, this.period, this.passSelect.element, overlaid, link('Close Compare', close)];
    this.controls = h('div', { class: 'compare-controls' }, ...controls);
    this.element = h('div', { class: 'compare' }, this.fault, surface);
    this.syncZoom = attachZoom(surface, loader, () => this.plotWidth);
    attachKeys(surface, [
      ...navigationKeys(loader, () => [loader.end]),
      [['End'], () => loader.showLatest()],
      [['Escape'], close],
    ]);

    new ResizeObserver(() => {
      loader.width.value = this.element.clientWidth;
      this.redraw();
    }).observe(this.element);
    onThemeChange(() => {
      this.theme = readTheme();
      this.redraw();
    });
    watch(() => [loader.reply.value, loader.zoomed.value, viewState.get('isOverlaid')], this.redraw);
    watch(() => loader.reply.value, this.hover);
    watch(() => loader.zoomed.value, this.syncZoom);
    surface.addEventListener('pointermove', (event) =>
      this.moveCursor(event.buttons ? undefined : [pointer(event, surface)[0], event.clientY]),
    );
    surface.addEventListener('pointerleave', () => this.moveCursor(undefined));
  }

  /** Whether it takes the chart's place. */
  get isOn(): boolean {
    const { viewState, viewport } = this.model;
    return viewState.get('isComparing') && (viewport.overview.value?.seriesCount ?? 0) > 1;
  }

  setSession({ uri }: SessionState): void {
    this.uri = uri;
  }

  private get names(): string[] {
    return this.loader.comparison?.panes.map(({ name }) => name) ?? [];
  }

  private open(name: string): void {
    setParameters(this.uri, { shown: name });
    this.model.viewState.set({ isComparing: false });
  }

  private remove(name: string): void {
    const compared = this.names.filter((other) => other !== name);
    this.model.viewState.set({ compared, isComparing: compared.length > 1 });
  }

  private arrange({ period, isRatio, pass, passCount }: Comparison, isOverlaid: boolean): void {
    const { names } = this;
    fillWhenChanged(this.surface, isOverlaid || names, () => {
      const paneOf = (name: string): Pane =>
        this.panes.find((pane) => pane.name === name) ?? new Pane(name, this.actions);
      this.panes = isOverlaid ? [] : names.map(paneOf);
      return isOverlaid ? [this.overlay.element] : this.panes.map(({ element }) => element);
    });
    const start = isRatio ? 'each from 100' : 'differences from the left edge';
    this.period.textContent = isOverlaid ? `${period}, ${start}` : period;
    this.surface.setAttribute('aria-label', `Compared series, ${period}: ${names.join(', ')}`);

    const { pickedPass } = this.loader.query;
    const passes = Array.from({ length: passCount }, (_, index): Option => [String(index + 1), `Pass ${index + 1}`]);
    this.passSelect.show(
      [['', pickedPass ? 'Pass by zoom' : `Pass ${pass}, by zoom`], ...passes],
      String(pickedPass ?? ''),
    );
  }

  /** Gives the width of the plots. */
  private drawPanes({ panes }: Comparison, shared: SharedData): number {
    const scenes = panes.map(({ scene }) => scene);
    const gutter = Math.max(0, ...scenes.map((scene) => (scene ? gutterWidth(scene, this.theme) : 0)));
    const lowest = scenes.findLastIndex(Boolean);
    this.panes.forEach((pane, index) =>
      pane.draw(scenes[index], { ...shared, gutter, hasTimeLabels: index === lowest }),
    );
    return this.surface.clientWidth - gutter;
  }

  private readonly redraw = oncePerFrame(() => {
    const { loader, theme } = this;
    const { comparison, range } = loader;
    const reply = loader.reply.value;
    this.fault.hidden = !reply || comparison !== undefined;
    this.fault.textContent = reply && 'fault' in reply ? reply.fault.message : '';
    this.surface.hidden = !comparison;
    if (!comparison || loader.width.value === 0) return;

    const { viewState } = this.model;
    const isOverlaid = viewState.get('isOverlaid');
    this.arrange(comparison, isOverlaid);
    const passes = Array.from({ length: comparison.passCount }, (_, index) => String(index + 1));
    const style = {
      hidden: [...LEFT_OUT, ...passes.toSpliced(comparison.pass - 1, 1)],
      isLog: viewState.get('isLog'),
      showsLag: false,
    };
    const shared: SharedData = { range, theme, style, hasOneRibbonRow: true };
    this.plotWidth = isOverlaid ? this.overlay.draw(comparison, shared) : this.drawPanes(comparison, shared);
    this.syncZoom();
    this.drawCursor();
  });

  private drawCursor(): void {
    if (this.overlay.element.isConnected) this.overlay.drawCursor(this.cursor, this.rows);
    this.panes.forEach((pane, index) => pane.drawCursor(this.cursor, this.rows?.[index]));
  }

  private readonly redrawCursor = oncePerFrame(() => this.drawCursor());

  private moveCursor(cursor: Cursor | undefined): void {
    this.cursor = cursor && cursor[0] <= this.plotWidth ? cursor : undefined;
    this.hover();
    this.redrawCursor();
  }

  private readonly hover = oneAtATime(async () => {
    const { view, names, range } = this.loader.query;
    const { cursor } = this;
    const [from, to] = this.loader.range;
    const question = { type: 'compareAt', view, names, range } as const;
    this.rows = cursor && (await ask({ ...question, time: from + (cursor[0] / this.plotWidth) * (to - from) }));
    this.redrawCursor();
  });
}
