import type { Scene } from '../../../src/protocol/chart';
import type { ComparedRow } from '../../../src/protocol/compare';
import { type Child, fillWhenChanged, h, onClick } from '../../shared/dom';
import { drawChart } from '../chart/draw';
import { drawTimeTag } from '../chart/draw-axes';
import { drawCrosshair, drawDot } from '../chart/draw-focus';
import { type Layout, layoutOf } from '../chart/layout';
import type { ChartData } from '../chart/chart-data';
import { type Painter, canvasPainter } from '../chart/painter';
import { trendClass } from '../tables/series-cell';

/** In a lower pane, these would crowd out the series. */
const MIN_HEIGHT_FOR_LEVELS = 200;
const MIN_HEIGHT_FOR_LABELS = 150;

/** What the panes have in common. */
export type SharedData = Pick<ChartData, 'range' | 'theme' | 'style' | 'gutter' | 'hasTimeLabels' | 'hasOneRibbonRow'>;

/** Its x in the plots, and its y on the page. */
export type Cursor = [x: number, pageY: number];

export interface SeriesActions {
  open(name: string): void;
  remove(name: string): void;
}

export function nameButton(name: string, actions: SeriesActions): HTMLElement {
  const button = h('button', { class: 'name', type: 'button', title: `Open ${name} alone` }, name);
  return onClick(button, () => actions.open(name));
}

export function removeButton(name: string, actions: SeriesActions): HTMLElement {
  const label = `Remove ${name}`;
  const button = h('button', { class: 'remove', type: 'button', title: label, 'aria-label': label }, '×');
  return onClick(button, () => actions.remove(name));
}

function paneLayout(scene: Scene, shared: SharedData, width: number, height: number): Layout {
  const hidden = height < MIN_HEIGHT_FOR_LEVELS ? [...shared.style.hidden, 'levels'] : shared.style.hidden;
  const labels = height < MIN_HEIGHT_FOR_LABELS ? [] : scene.labels;
  return layoutOf({ ...shared, style: { ...shared.style, hidden }, scene: { ...scene, labels }, width, height });
}

function trendOf({ statement, focusPass }: Scene): Child[] {
  const { trend = 0, since, change, doubt } = statement.at(focusPass - 1) ?? {};
  if (trend === 0) return [h('span', {}, `no trend in pass ${focusPass}`)];
  return [
    h('span', { class: trendClass(trend) }, trend > 0 ? '↗ rising' : '↘ falling'),
    doubt && h('span', { class: 'doubtful' }, doubt),
    change && h('span', {}, change),
    since && h('span', {}, `since ${since.time}`),
  ];
}

/** One series of a comparison: a line of text, and its chart. */
export class Pane {
  private readonly marks = h<HTMLCanvasElement>('canvas');
  private readonly overlay = h<HTMLCanvasElement>('canvas');
  private readonly empty = h('p', { class: 'muted', hidden: true }, 'It had not begun by this date.');
  private readonly plot = h('div', { class: 'plot' }, this.marks, this.overlay, this.empty);
  private readonly readout = h('span', { class: 'readout' });
  private readonly trends = h('span', { class: 'trends muted' });
  readonly element: HTMLElement;
  private layout?: Layout;

  constructor(
    readonly name: string,
    actions: SeriesActions,
  ) {
    const [open, remove] = [nameButton(name, actions), removeButton(name, actions)];
    const title = h('div', { class: 'title' }, open, this.readout, this.trends, remove);
    this.element = h('div', { class: 'compared', role: 'group', 'aria-label': name }, title, this.plot);
  }

  draw(scene: Scene | undefined, shared: SharedData): void {
    this.empty.hidden = Boolean(scene);
    this.marks.hidden = this.overlay.hidden = !scene;
    fillWhenChanged(this.trends, [scene?.statement, scene?.focusPass], () => (scene ? trendOf(scene) : []));
    this.layout = scene && paneLayout(scene, shared, this.plot.clientWidth, this.plot.clientHeight);
    if (this.layout) drawChart(this.painterOf(this.marks, this.layout), this.layout);
  }

  /** @param row The row at the cursor: null where the series has none, and undefined until it is known. */
  drawCursor(cursor: Cursor | undefined, row: ComparedRow | null | undefined): void {
    const { layout } = this;
    const last = layout && { value: layout.scene.last.text, time: layout.scene.last.label };
    const told = cursor && row !== undefined ? row : last;
    // It is the trend at the last row, and would pass for that at the cursor's.
    this.trends.style.visibility = told === last ? '' : 'hidden';
    fillWhenChanged(this.readout, told ?? null, () =>
      told ? [told.value, ' ', h('span', { class: 'muted' }, told.time)] : [],
    );
    if (!layout) return;
    const painter = this.painterOf(this.overlay, layout);
    if (!cursor) return;
    drawCrosshair(painter, layout, [cursor[0], cursor[1] - this.plot.getBoundingClientRect().top]);
    if (!row) return;
    painter.within(layout.plot, () => drawDot(painter, layout, row, 3, { fill: layout.theme.text }));
    if (layout.hasTimeLabels) drawTimeTag(painter, layout, row.time, cursor[0]);
  }

  private painterOf(canvas: HTMLCanvasElement, { width, height, theme }: Layout): Painter {
    return canvasPainter(canvas, width, height, theme.font);
  }
}
