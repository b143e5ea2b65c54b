import { mean, scaleLinear } from 'd3';
import type { SceneBar } from '../../../src/protocol/chart';
import { clamp } from '../../shared/dom';
import { type Layout, shows } from './layout';
import type { Box, Painter, Pen } from './painter';

/** From this width on, a bar is a tinted outline that lets the series show through. */
const WIDE = 7;
/** The tint gets lighter as bars get wider, or a close view would be all colour. */
const tintOf = scaleLinear([20, 90], [0.3, 0.12]).clamp(true);

interface Outline {
  bar: SceneBar;
  left: number;
  right: number;
}

/** A box whose top is pointed where it rises, and whose bottom is where it falls. */
export function traceBarShape(pen: Pen, { left, top, width, height }: Box, direction: number): void {
  const [right, bottom, middle] = [left + width, top + height, left + width / 2];
  const tip = Math.min(width / 2, height / 2, 6);
  const [roof, floor] = [direction > 0 ? tip : 0, direction < 0 ? tip : 0];
  pen.moveTo(left, top + roof);
  pen.lineTo(middle, top);
  pen.lineTo(right, top + roof);
  pen.lineTo(right, bottom - floor);
  pen.lineTo(middle, bottom);
  pen.lineTo(left, bottom - floor);
  pen.closePath();
}

function traceBar(pen: Pen, { bar, left, right }: Outline, { y, plot }: Layout): void {
  const top = clamp(y(bar.high) || 0, -20, plot.height + 20);
  const bottom = Math.max(top + 1, clamp(y(bar.low) || plot.height + 20, -20, plot.height + 20));
  traceBarShape(pen, { left, top, width: right - left, height: bottom - top }, bar.direction);
}

/** A window's bar covers its points. A gap bar stands in the slot between its neighbours. */
function outlinesOf(bars: SceneBar[], { x, plot, rowWidth }: Layout): Outline[] {
  const halfStep = rowWidth / 2;
  const cover = ({ start, end }: SceneBar): [number, number] => [x(start) - halfStep, x(end) + halfStep];
  const slotWidth = (width: number): number => clamp(width * 0.3, 1, 9);
  return bars.flatMap((bar, index): Outline[] => {
    let [left, right] = cover(bar);
    if (bar.isGap) {
      const [before, after] = [bars[index - 1], bars[index + 1]];
      if (!before || !after) return [];
      const middle = (cover(before)[1] + cover(after)[0]) / 2;
      const half = Math.max(1, slotWidth(cover(after)[1] - cover(after)[0]) / 2 - 1);
      [left, right] = [middle - half, middle + half];
    } else {
      const inset = Math.min(slotWidth(right - left), right - left - 1) / 2;
      [left, right] = [left + inset, Math.max(left + inset + 1, right - inset)];
    }
    return right < 0 || left > plot.width
      ? []
      : [{ bar, left: Math.max(left, -plot.width), right: Math.min(right, 2 * plot.width) }];
  });
}

/** Behind candles, a window is a square grey box, which nobody takes for a candle. */
function drawWindowBoxes(painter: Painter, { scene, theme, x, y, rowWidth }: Layout): void {
  const trace = (pen: Pen): void => {
    for (const { start, end, high, low, isGap } of scene.bars ?? []) {
      const left = x(start) - rowWidth / 2 + 0.5;
      if (!isGap) pen.rect(left, y(high), x(end) + rowWidth / 2 - 0.5 - left, y(low) - y(high));
    }
  };
  painter.shape(trace, { fill: theme.text, alpha: theme.isHighContrast ? 0.14 : 0.06 });
}

export function drawBars(painter: Painter, layout: Layout): void {
  const { theme, scene } = layout;
  const [showsWindows, showsGaps] = [shows(layout, 'bars'), shows(layout, 'gaps')];
  if (layout.showsCandles) return showsWindows ? drawWindowBoxes(painter, layout) : undefined;
  const outlines = outlinesOf(scene.bars ?? [], layout);
  const widths = outlines.filter(({ bar }) => !bar.isGap).map(({ left, right }) => right - left);
  const usualWidth = mean(widths) ?? WIDE;
  const isWide = usualWidth >= WIDE;
  for (const direction of [-1, 0, 1]) {
    const colour = [theme.falling, theme.muted, theme.rising][direction + 1];
    const trace =
      (isWanted: (bar: SceneBar) => boolean) =>
      (pen: Pen): void => {
        for (const outline of outlines)
          if (outline.bar.direction === direction && isWanted(outline.bar)) traceBar(pen, outline, layout);
      };
    if (showsGaps)
      painter.shape(
        trace(({ isGap }) => isGap),
        { stroke: colour, alpha: isWide ? 0.8 : 0.35, width: isWide ? 1 : 0.7 },
      );
    if (!showsWindows) continue;
    const closed = trace(({ isGap, isOpen }) => !isGap && !isOpen);
    const open = trace(({ isGap, isOpen }) => !isGap && isOpen);
    painter.shape(closed, { fill: colour, alpha: isWide ? tintOf(usualWidth) : 0.5 });
    if (isWide) painter.shape(closed, { stroke: colour, alpha: theme.isHighContrast ? 1 : 0.6 });
    painter.shape(open, { fill: colour, alpha: tintOf(usualWidth) / 2 });
    painter.shape(open, { stroke: colour, dash: [3, 2] });
  }
}
