import { area, max } from 'd3';
import type { Scene } from '../../../src/protocol/chart';
import { brokenIndexes } from './draw-series';
import type { Layout } from './layout';
import { type Painter, type Pen, fillBox } from './painter';
import { abbreviated } from './value-ticks';

const BODY_SHARE = 0.7;
const MAX_BODY = 21;

/** +1 where a row closed at or above its open, or without one the close before; 0 where it has no close. */
function directionAt({ line, candles }: Scene, index: number): number {
  if (!candles?.hasClose) return 0;
  return line.y[index] < (candles.open?.[index] ?? line.y[index - 1]) ? -1 : 1;
}

/** An odd number of pixels, so that the wick stands in the middle. */
function bodyWidth(rowWidth: number): number {
  return Math.min(MAX_BODY, 2 * Math.floor((rowWidth * BODY_SHARE) / 2) + 1, Math.max(1, Math.floor(rowWidth) - 1) | 1);
}

/** The file's own candles. Without an open the body is a tick at the close, and without a close it is the range. */
export function drawCandles(painter: Painter, { scene, theme, x, y, rowWidth }: Layout): void {
  const { line, candles } = scene;
  if (!candles) return;
  const width = bodyWidth(rowWidth);
  const traceCandle = (pen: Pen, index: number): void => {
    const span = (boxWidth: number, from: number, to: number): void => {
      const [top, bottom] = [Math.round(y(Math.max(from, to))), Math.round(y(Math.min(from, to)))];
      const left = Math.round(x(line.x[index])) - (boxWidth - 1) / 2;
      if (Number.isFinite(top + bottom)) pen.rect(left, top, boxWidth, Math.max(1, bottom - top));
    };
    span(candles.hasClose ? 1 : width, candles.high[index], candles.low[index]);
    if (candles.hasClose) span(width, candles.open?.[index] ?? line.y[index], line.y[index]);
  };
  [theme.falling, theme.muted, theme.rising].forEach((fill, shade) => {
    const trace = (pen: Pen): void =>
      line.x.forEach((_, index) => directionAt(scene, index) === shade - 1 && traceCandle(pen, index));
    painter.shape(trace, { fill });
  });
}

/** From the lows to the highs, where candles are too many to draw. */
export function drawCandleRange(painter: Painter, { scene, theme, x, y }: Layout): void {
  const { line, candles } = scene;
  if (!candles) return;
  const band = area<number>(
    (index) => x(line.x[index]),
    (index) => y(candles.low[index]),
    (index) => y(candles.high[index]),
  ).defined((index) => Number.isFinite(y(candles.low[index])));
  const indexes = brokenIndexes(scene);
  painter.shape((pen) => band.context(pen as CanvasRenderingContext2D)(indexes), { fill: theme.text, alpha: 0.25 });
}

export function drawVolume(painter: Painter, layout: Layout): void {
  const { scene, theme, x, volume: pane, rowWidth, showsCandles } = layout;
  const { volume, line } = scene;
  if (!volume || !pane) return;
  const width = bodyWidth(rowWidth);
  const inView = volume.x
    .map((_, index) => index)
    .filter((index) => x(volume.x[index]) >= -width / 2 && x(volume.x[index]) <= pane.width + width / 2);
  const largest = max(inView, (index) => volume.y[index]) ?? 0;
  const directions = new Map(showsCandles ? line.x.map((at, index) => [at, directionAt(scene, index)]) : []);
  painter.within(pane, () => {
    [theme.falling, theme.text, theme.rising].forEach((fill, shade) => {
      const trace = (pen: Pen): void => {
        for (const index of inView) {
          if (volume.y[index] <= 0 || (directions.get(volume.x[index]) ?? 0) !== shade - 1) continue;
          const height = ((pane.height - 4) * volume.y[index]) / largest;
          pen.rect(Math.round(x(volume.x[index])) - (width - 1) / 2, pane.top + pane.height - height, width, height);
        }
      };
      painter.shape(trace, { fill, alpha: (shade === 1 ? 0.25 : 0.45) * (theme.isHighContrast ? 1.6 : 1) });
    });
  });
  const lettering = { colour: theme.muted, size: 9 };
  fillBox(painter, { left: pane.width, top: pane.top + 4, width: 4, height: 1 }, { fill: theme.muted });
  painter.text(abbreviated(largest, 3), pane.width + 7, pane.top + 6, lettering);
  painter.text('Volume', pane.width + 7, pane.top + pane.height - 6, lettering);
}
