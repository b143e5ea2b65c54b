// The compared series in one plot, each measured from its value at the left edge.
import type { Scene } from '../../../src/protocol/chart';
import type { ComparedRow, Comparison, Rebased } from '../../../src/protocol/compare';
import { clamp, fillWhenChanged, h } from '../../shared/dom';
import { type Tag, drawAxes, drawTimeTag } from '../chart/draw-axes';
import { drawCrosshair, drawDot } from '../chart/draw-focus';
import { type Layout, layoutOf } from '../chart/layout';
import { type Painter, type Pen, canvasPainter, crisp, segment, textWidth } from '../chart/painter';
import { drawRibbonRow } from '../chart/ribbon';
import { axisValueText } from '../chart/value-ticks';
import { type Cursor, type SeriesActions, type SharedData, nameButton, removeButton } from './pane';

const ROW_HEIGHT = 12;
const TAG_SPACING = 17;
const GUTTER = 64;
/** Passes whose colours are far apart, and far from those of rising and falling. */
const COLOURS = [1, 2, 5, 8];

/** A series that has rows in view. */
interface Line {
  /** Its place among the compared. */
  index: number;
  name: string;
  scene: Scene;
  rebased: Rebased;
  colour: string;
  heightOf(value: number): number;
}

function linesOf({ panes, isRatio }: Comparison, { theme }: SharedData): Line[] {
  return panes.flatMap(({ name, scene, rebased }, index) => {
    if (!scene || !rebased) return [];
    const heightOf = (value: number): number => (isRatio ? (100 * value) / rebased.base : value - rebased.base);
    return { index, name, scene, rebased, colour: theme.pass(COLOURS[index]), heightOf };
  });
}

function overlayLayout(lines: Line[], shared: SharedData, width: number, height: number): Layout {
  const [from, to] = shared.range;
  const heights = lines.flatMap(({ scene: { line }, rebased, heightOf }) =>
    [rebased.base, ...line.y.filter((_, index) => line.x[index] >= from && line.x[index] <= to)].map(heightOf),
  );
  // The axes are those of one line that runs from the lowest of them all to the highest.
  const line = { x: shared.range, y: [Math.min(...heights), Math.max(...heights)] };
  const scene = { ...lines[0].scene, line, candles: undefined, rolling: undefined, volume: undefined, decimals: 1 };
  const rowsHeight = lines.length * ROW_HEIGHT;
  const layout = layoutOf({ ...shared, scene, width, height: height - rowsHeight + ROW_HEIGHT, gutter: GUTTER });
  return { ...layout, height, ribbon: { ...layout.ribbon, height: rowsHeight, rowHeight: ROW_HEIGHT } };
}

/** Where each line ends, moved apart where they would cover one another. */
function tagsOf(lines: Line[], { y, plot }: Layout): Tag[] {
  const tags = lines
    .map(({ rebased, colour, heightOf }) => {
      const height = heightOf(rebased.last);
      return { y: y(height), text: axisValueText(height, y.domain(), 1), ground: colour };
    })
    .sort((a, b) => a.y - b.y);
  tags.forEach((tag, index) => {
    const least = index > 0 ? tags[index - 1].y + TAG_SPACING : TAG_SPACING / 2;
    tag.y = clamp(tag.y, least, plot.height - (tags.length - index - 0.5) * TAG_SPACING);
  });
  return tags;
}

function fitted(text: string, width: number, font: string): string {
  let kept = text;
  while (kept.length > 1 && textWidth(kept, font, false) > width) kept = kept.slice(0, -1);
  return kept === text ? text : `${kept}…`;
}

function drawLines(painter: Painter, layout: Layout, lines: Line[]): void {
  const { plot, ribbon, theme, x, y } = layout;
  drawAxes(painter, layout, tagsOf(lines, layout));
  const start = crisp(y(lines[0].heightOf(lines[0].rebased.base)));
  painter.shape((pen) => segment(pen, 0, start, plot.width, start), { stroke: theme.text, alpha: 0.5, dash: [2, 3] });
  lines.forEach(({ name, scene, rebased, colour, heightOf }, row) => {
    const trace = (pen: Pen): void =>
      scene.line.x.forEach((at, index) =>
        pen[index > 0 ? 'lineTo' : 'moveTo'](x(at), y(heightOf(scene.line.y[index]))),
      );
    painter.within(plot, () => {
      painter.shape(trace, { stroke: colour, width: 1.4 });
      // A series that begins within the view starts from the same height as the others did.
      const first = { x: scene.line.x[0], y: heightOf(rebased.base) };
      if (rebased.since) drawDot(painter, layout, first, 3, { fill: colour });
    });
    const top = ribbon.top + row * ROW_HEIGHT;
    drawRibbonRow(painter, { ...layout, scene }, scene.passes[scene.focusPass - 1], top);
    painter.text(fitted(name, GUTTER - 8, theme.font), plot.width + 7, top + ROW_HEIGHT / 2, { colour, size: 9 });
  });
}

export class Overlay {
  private readonly marks = h<HTMLCanvasElement>('canvas');
  private readonly pointer = h<HTMLCanvasElement>('canvas');
  private readonly plot = h('div', { class: 'plot' }, this.marks, this.pointer);
  private readonly legend = h('div', { class: 'legend' });
  readonly element = h('div', { class: 'compared overlaid' }, this.legend, this.plot);
  private readouts: HTMLElement[] = [];
  private panes: Comparison['panes'] = [];
  private lines: Line[] = [];
  private layout?: Layout;

  constructor(private readonly actions: SeriesActions) {}

  /** Gives the width of the plot. */
  draw(comparison: Comparison, shared: SharedData): number {
    const { theme } = shared;
    const names = comparison.panes.map(({ name }) => name);
    this.panes = comparison.panes;
    fillWhenChanged(this.legend, [names, COLOURS.map(theme.pass)], () => {
      this.readouts = names.map(() => h('span', { class: 'readout' }));
      return names.map((name, index) => {
        const swatch = h('span', { class: 'swatch' });
        swatch.style.color = theme.pass(COLOURS[index]);
        const parts = [swatch, nameButton(name, this.actions), this.readouts[index], removeButton(name, this.actions)];
        return h('span', { role: 'group', 'aria-label': name }, ...parts);
      });
    });
    // The legend may wrap, so it is filled before the plot is measured.
    this.tell();
    const { clientWidth, clientHeight } = this.plot;
    this.lines = linesOf(comparison, shared);
    this.layout = this.lines.length > 0 ? overlayLayout(this.lines, shared, clientWidth, clientHeight) : undefined;
    this.marks.hidden = this.pointer.hidden = !this.layout;
    if (this.layout) drawLines(this.painterOf(this.marks, this.layout), this.layout, this.lines);
    return clientWidth - GUTTER;
  }

  drawCursor(cursor: Cursor | undefined, rows: (ComparedRow | null)[] | undefined): void {
    const { layout } = this;
    this.tell(cursor && rows);
    if (!layout) return;
    const painter = this.painterOf(this.pointer, layout);
    if (!cursor) return;
    drawCrosshair(painter, layout, [cursor[0], cursor[1] - this.plot.getBoundingClientRect().top]);
    for (const { index, colour, heightOf } of this.lines) {
      const row = rows?.[index];
      if (row)
        painter.within(layout.plot, () =>
          drawDot(painter, layout, { ...row, y: heightOf(row.y) }, 3, { fill: colour }),
        );
    }
    const time = rows?.find(Boolean)?.time;
    if (time) drawTimeTag(painter, layout, time, cursor[0]);
  }

  /** Each series' change: up to the rows at the cursor or, without them, to the end of the view. */
  private tell(rows?: (ComparedRow | null)[]): void {
    this.panes.forEach(({ rebased }, index) => {
      const change = (rows ? rows[index]?.change : rebased?.change) ?? '';
      const limits = [rebased?.since && `since ${rebased.since}`, rebased?.until && `until ${rebased.until}`];
      const note = rebased ? limits.filter(Boolean).join(' ') : 'no rows in view';
      this.readouts[index].title = rebased?.hint ?? '';
      fillWhenChanged(this.readouts[index], [change, note, rebased?.suspect], () => [
        h('span', { class: 'change' }, change),
        note && h('span', { class: 'muted' }, ` ${note}`),
        rebased?.suspect && h('span', { class: 'doubtful' }, ` ⚠ ${rebased.suspect}`),
      ]);
    });
  }

  private painterOf(canvas: HTMLCanvasElement, { width, height, theme }: Layout): Painter {
    return canvasPainter(canvas, width, height, theme.font);
  }
}
