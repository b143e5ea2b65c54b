import { pointer } from 'd3';
import type { Detail } from '../../../src/protocol/chart';
import { h } from '../../shared/dom';
import type { Model } from '../state/model';
import { oncePerFrame, oneAtATime } from '../requests/pacing';
import { ask } from '../requests/queries';
import { watch } from '../state/watch';
import type { Drawing } from './draw';
import { drawCrosshair, drawFocus, drawMeasurement } from './draw-focus';
import type { Pixel } from './layout';
import { markerAt } from './markers';
import { MeasureTool } from './measure';
import { canvasPainter } from './painter';
import { passAt } from './ribbon';
import { Tooltip } from './tooltip';

/** Room to either side of a leg that is zoomed to, as a share of its length. */
const LEG_ROOM = 0.12;

/** All that answers the pointer: the crosshair, the tooltip, the selection and the measuring tool. */
export class Overlay {
  readonly canvas = h<HTMLCanvasElement>('canvas');
  readonly tooltip = new Tooltip();
  private readonly tool: MeasureTool;
  private drawing?: Drawing;
  private cursor?: Pixel;
  private hovered?: Detail;

  constructor(
    private readonly surface: HTMLElement,
    private readonly model: Model,
  ) {
    this.tool = new MeasureTool(surface, model.viewport, () => this.drawing);
    watch(() => [model.selected.detail.value, this.tool.measurement.value], this.redraw);
    surface.addEventListener('pointermove', (event) =>
      this.moveCursor(event.buttons ? undefined : pointer(event, surface)),
    );
    surface.addEventListener('pointerleave', () => this.moveCursor(undefined));
    surface.addEventListener('keydown', () => this.moveCursor(undefined));
    surface.addEventListener('blur', this.redraw);
    surface.addEventListener('click', (event) => {
      if (event.detail === 1 && !event.shiftKey && !this.tool.measurement.value)
        void this.click(pointer(event, surface));
    });
  }

  show(drawing: Drawing): void {
    this.drawing = drawing;
    this.draw();
    if (this.cursor) this.hover();
  }

  private readonly redraw = oncePerFrame(() => this.draw());

  private draw(): void {
    const { drawing, cursor, hovered } = this;
    if (!drawing) return;
    const { layout, markers, labels } = drawing;
    const [selection, measurement] = [this.model.selected.detail.value, this.tool.measurement.value];
    const painter = canvasPainter(this.canvas, layout.width, layout.height, layout.theme.font);
    if (cursor) drawCrosshair(painter, layout, cursor, hovered);
    // The crosshair passes behind the labels.
    for (const { left, top, width, height } of labels)
      this.canvas.getContext('2d')?.clearRect(left, top, width, height);
    if (selection) drawFocus(painter, layout, selection, true);
    if (measurement) drawMeasurement(painter, layout, measurement);
    else if (cursor && hovered) drawFocus(painter, layout, hovered, false);
    this.showTooltip(drawing);
    const isClickable = cursor && (markerAt(markers, cursor) ?? passAt(layout, cursor[1]));
    this.surface.classList.toggle('pointing', Boolean(isClickable));
  }

  private showTooltip({ layout, labels }: Drawing): void {
    const { cursor, tooltip } = this;
    const { x, y } = layout;
    const measurement = this.tool.measurement.value;
    if (measurement) {
      const { from, to } = measurement;
      const ends = [from, to].map((end) => ({ left: x(end.x) - 4, top: y(end.y) - 4, width: 8, height: 8 }));
      return tooltip.show(measurement, [x(to.x), y(to.y)], layout, [...labels, ...ends], true);
    }
    const keyboardDetail = this.surface.matches(':focus-visible') ? this.model.selected.detail.value : undefined;
    const detail = cursor ? this.hovered : keyboardDetail;
    if (!detail) return tooltip.hide();
    const isInRibbon = cursor && passAt(layout, cursor[1]);
    tooltip.show(detail, isInRibbon ? cursor : [x(detail.point.x), y(detail.point.y)], layout, labels);
  }

  private moveCursor(cursor: Pixel | undefined): void {
    this.cursor = cursor && cursor[0] <= (this.drawing?.layout.plot.width ?? 0) ? cursor : undefined;
    this.hover();
    this.redraw();
  }

  private async detailAt(pixel: Pixel): Promise<Detail | undefined> {
    if (!this.drawing) return undefined;
    const { layout, markers } = this.drawing;
    const view = this.model.viewport.view.value;
    const x = layout.x.invert(pixel[0]);
    const row = passAt(layout, pixel[1]);
    if (row) return (await ask({ type: 'leg', view, x, pass: row.number })) ?? undefined;
    const marker = markerAt(markers, pixel);
    if (!marker) return ask({ type: 'inspect', view, x, barPass: this.model.viewState.get('barPass') });
    const { position, isTop } = marker.turn;
    return ask({ type: 'detail', view, focus: { first: position, last: position, pass: marker.pass, isTop } });
  }

  private readonly hover = oneAtATime(async () => {
    this.hovered = this.cursor && (await this.detailAt(this.cursor));
    this.redraw();
  });

  /** Selects what is under the pointer. In the ribbon it picks the pass or, in the row of the picked one, zooms to the leg. */
  private async click(pixel: Pixel): Promise<void> {
    const { viewState } = this.model;
    const layout = this.drawing?.layout;
    if (!layout) return;
    const [row, isOnAxis] = [passAt(layout, pixel[1]), pixel[0] > layout.plot.width];
    if (row && (isOnAxis || row.number !== viewState.get('pickedPass'))) return viewState.pick(row.number);
    if (isOnAxis) return;
    const detail = await this.detailAt(pixel);
    this.model.selected.detail.value = detail;
    if (!detail || !row) return;
    const [from, to] = detail.span;
    this.model.viewport.setRange([from - (to - from) * LEG_ROOM, to + (to - from) * LEG_ROOM]);
  }
}
