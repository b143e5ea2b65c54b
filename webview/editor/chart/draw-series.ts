import { area, line } from 'd3';
import type { Scene } from '../../../src/protocol/chart';
import type { Layout } from './layout';
import type { Painter, Pen } from './painter';

const MIN_PIXELS_PER_DOT = 14;

/** The indexes of the line's points, with −1 wherever a gap breaks it. */
export function brokenIndexes({ line, gaps }: Scene): number[] {
  const ends = new Set(gaps.map(({ to }) => to));
  return line.x.flatMap((at, index) => (ends.has(at) && line.x[index - 1] !== at ? [-1, index] : index));
}

export function drawLine(painter: Painter, { scene, theme, x, y, plot }: Layout, isAlone: boolean): void {
  const points = brokenIndexes(scene).map((index): [number, number] => [
    x(scene.line.x[index]),
    y(scene.line.y[index]),
  ]);
  const isClose = points.filter(([at]) => at >= 0 && at <= plot.width).length * MIN_PIXELS_PER_DOT <= plot.width;
  const alpha = theme.isHighContrast || isClose ? 0.8 : isAlone ? 0.65 : 0.55;
  const trace = line().defined(([, height]) => Number.isFinite(height));
  painter.shape((pen) => trace.context(pen as CanvasRenderingContext2D)(points), { stroke: theme.text, alpha });

  if (!isClose) return;
  const dots = (pen: Pen): void => {
    for (const [left, top] of points.filter(([, height]) => Number.isFinite(height))) {
      pen.moveTo(left + 2, top);
      pen.arc(left, top, 2, 0, 2 * Math.PI);
    }
  };
  painter.shape(dots, { fill: theme.text, alpha });
}

export function drawRolling(painter: Painter, { scene, theme, x, y }: Layout): void {
  const { rolling } = scene;
  if (!rolling) return;
  const indexes = brokenIndexes(scene);
  const left = (index: number): number => x(scene.line.x[index]);
  const heightOf =
    (values: (number | null)[]) =>
    (index: number): number =>
      y(values[index] ?? NaN);
  const isDrawn = (index: number): boolean => Number.isFinite(heightOf(rolling.min)(index));
  const band = area<number>(left, heightOf(rolling.min), heightOf(rolling.max)).defined(isDrawn);
  const average = line<number>(left, heightOf(rolling.average)).defined(isDrawn);
  painter.shape((pen) => band.context(pen as CanvasRenderingContext2D)(indexes), { fill: theme.rolling, alpha: 0.1 });
  painter.shape((pen) => average.context(pen as CanvasRenderingContext2D)(indexes), {
    stroke: theme.rolling,
    width: 1.6,
  });
}
