import type { SceneGap } from '../../../src/protocol/chart';
import { clamp } from '../../shared/dom';
import type { Layout } from './layout';
import { type Box, type Painter, type Pen, crisp, fillBox, segment } from './painter';

export const RING_RADIUS = 7;
const MIN_GAP_WIDTH = 5;

/** Where rows take equal room a gap has none of its own, so it is given enough to be seen. */
export function gapBox({ from, to }: SceneGap, { x, plot }: Layout): Box {
  const [left, right] = [from, to].map((end) => clamp(x(end), -plot.width, 2 * plot.width));
  const width = Math.max(MIN_GAP_WIDTH, right - left);
  return { left: (left + right - width) / 2, top: 0, width, height: plot.height };
}

/** A shaded band or, where that is narrow, a cut through what lies under it. */
export function drawGaps(painter: Painter, layout: Layout): void {
  const { scene, theme } = layout;
  for (const gap of scene.gaps) {
    const box = gapBox(gap, layout);
    const edges = (pen: Pen): void => {
      for (const x of [box.left, box.left + box.width - 1]) segment(pen, crisp(x), 0, crisp(x), box.height);
    };
    if (box.width > MIN_GAP_WIDTH) fillBox(painter, box, { fill: theme.text, alpha: 0.06 });
    else fillBox(painter, box, { fill: theme.background });
    painter.shape(edges, { stroke: theme.muted, alpha: 0.6, dash: [3, 3] });
  }
}

export function drawSuspects(painter: Painter, { scene, theme, x, y }: Layout): void {
  const rings = (pen: Pen): void => {
    for (const suspect of scene.suspects) {
      if (!Number.isFinite(y(suspect.y))) continue;
      pen.moveTo(x(suspect.x) + RING_RADIUS, y(suspect.y));
      pen.arc(x(suspect.x), y(suspect.y), RING_RADIUS, 0, 2 * Math.PI);
    }
  };
  painter.shape(rings, { fill: theme.warning, alpha: 0.18 });
  painter.shape(rings, { stroke: theme.warning, width: 1.5 });
}
