import { pointer } from 'd3';
import type { ComparedRow, Comparison } from '../../../src/protocol/compare';
import type { SessionState } from '../../../src/protocol/webview-messages';
import { h, link, setChildren } from '../../shared/dom';
import { setParameters } from '../../shared/host';
import { attachKeys, navigationKeys } from '../chart/keyboard';
import { gutterWidth } from '../chart/layout';
import { onThemeChange, readTheme } from '../chart/theme';
import { attachZoom } from '../chart/zoom';
import type { Model } from '../state/model';
import { oncePerFrame, oneAtATime } from '../requests/pacing';
import { ask } from '../requests/queries';
import { watch } from '../state/watch';
import { ComparisonLoader } from './comparison';
import { Pane, type SharedData } from './pane';

/** The panes are low, so they keep to the series and its turns. */
const LEFT_OUT = ['bars', 'gaps', 'volume'];

/** Up to four series, one above the other, with one zoom and one crosshair. */
export class Compare {
  private readonly surface = h('div', {
    class: 'panes',
    role: 'application',
    tabindex: 0,
    'aria-label': 'Compared series',
  });
  private readonly period = h('span', { class: 'muted' });
  private readonly fault = h('p', { class: 'fault', hidden: true });
  private readonly loader: ComparisonLoader;
  private readonly showAll = link('Show all', () => this.loader.setRange(this.loader.extent));
  private readonly syncZoom: () => void;
  readonly element: HTMLElement;
  private theme = readTheme();
  private panes: Pane[] = [];
  private plotWidth = 0;
  private cursor?: [x: number, pageY: number];
  private rows?: (ComparedRow | null)[];
  private uri = '';

  constructor(private readonly model: Model) {
    const { surface } = this;
    const loader = (this.loader = new ComparisonLoader(model));
    const close = (): void => model.viewState.set({ isComparing: false });
    const caption = h('div', { class: 'caption' }, this.period, this.showAll, link('Close Compare', close));
    this.element = h('div', { class: 'compare' }, caption, this.fault, surface);
    this.syncZoom = attachZoom(surface, loader, () => this.plotWidth);
    attachKeys(surface, [...navigationKeys(loader), [['End'], () => this.showLatest()], [['Escape'], close]]);

    new ResizeObserver(() => {
      loader.width.value = this.element.clientWidth;
      this.redraw();
    }).observe(this.element);
    onThemeChange(() => {
      this.theme = readTheme();
      this.redraw();
    });
    watch(() => [loader.reply.value, loader.zoomed.value, model.viewState.get('hidden')], this.redraw);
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

  private showLatest(): void {
    const { range, extent } = this.loader;
    this.loader.setRange([extent[1] - (range[1] - range[0]), extent[1]]);
  }

  private paneOf(name: string): Pane {
    const { viewState } = this.model;
    const open = (): void => {
      setParameters(this.uri, { shown: name });
      viewState.set({ isComparing: false });
    };
    const remove = (): void => {
      const compared = this.panes.map((pane) => pane.name).filter((other) => other !== name);
      viewState.set({ compared, isComparing: compared.length > 1 });
    };
    return this.panes.find((pane) => pane.name === name) ?? new Pane(name, open, remove);
  }

  private arrange({ panes, period }: Comparison): void {
    const names = panes.map(({ name }) => name);
    if (JSON.stringify(names) !== JSON.stringify(this.panes.map(({ name }) => name))) {
      this.panes = names.map((name) => this.paneOf(name));
      setChildren(this.surface, ...this.panes.map(({ element }) => element));
    }
    this.period.textContent = period;
    this.surface.setAttribute('aria-label', `Compared series, ${period}: ${names.join(', ')}`);
  }

  private readonly redraw = oncePerFrame(() => {
    const { loader, theme } = this;
    const { comparison, range } = loader;
    const reply = loader.reply.value;
    this.fault.hidden = !reply || comparison !== undefined;
    this.fault.textContent = reply && 'fault' in reply ? reply.fault.message : '';
    this.surface.hidden = !comparison;
    this.showAll.hidden = !loader.zoomed.value;
    if (!comparison || loader.width.value === 0) return;
    this.arrange(comparison);

    const { viewState } = this.model;
    const scenes = comparison.panes.map(({ scene }) => scene);
    const gutter = Math.max(0, ...scenes.map((scene) => (scene ? gutterWidth(scene, theme) : 0)));
    const hiddenPasses = viewState.get('hidden').filter(Number);
    const style = { hidden: [...hiddenPasses, ...LEFT_OUT], isLog: viewState.get('isLog'), showsLag: false };
    const shared: SharedData = { range, theme, gutter, style };
    const lowest = scenes.findLastIndex(Boolean);
    this.plotWidth = this.surface.clientWidth - gutter;
    this.panes.forEach((pane, index) => pane.draw(scenes[index], { ...shared, hasTimeLabels: index === lowest }));
    this.syncZoom();
    this.drawCursor();
  });

  private drawCursor(): void {
    this.panes.forEach((pane, index) => pane.drawCursor(this.cursor, this.rows?.[index]));
  }

  private readonly redrawCursor = oncePerFrame(() => this.drawCursor());

  private moveCursor(cursor: Compare['cursor']): void {
    this.cursor = cursor && cursor[0] <= this.plotWidth ? cursor : undefined;
    this.hover();
    this.redrawCursor();
  }

  private readonly hover = oneAtATime(async () => {
    const { viewState, viewport } = this.model;
    const { cursor } = this;
    const [from, to] = this.loader.range;
    const question = { type: 'compareAt', view: viewport.view.value, names: viewState.get('compared') } as const;
    this.rows = cursor && (await ask({ ...question, time: from + (cursor[0] / this.plotWidth) * (to - from) }));
    this.redrawCursor();
  });
}
