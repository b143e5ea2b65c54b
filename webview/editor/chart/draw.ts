import { clamp } from '../../shared/dom';
import { drawAxes, tagsOf } from './draw-axes';
import { drawBars } from './draw-bars';
import { drawCandleRange, drawCandles, drawVolume } from './draw-candles';
import { drawLabels, drawLevels } from './draw-labels';
import { drawLine, drawRolling } from './draw-series';
import { drawGaps, drawSuspects } from './draw-suspects';
import { drawLags, drawMarkers, drawZigzags } from './draw-turns';
import { type Label, labelsOf } from './labels';
import { type Layout, shows } from './layout';
import { levelLinesOf } from './levels';
import { type Marker, markersOf } from './markers';
import { type Painter, fillBox } from './painter';
import { drawRibbon } from './ribbon';

/** Where things came to stand, for the pointer and the tooltip. */
export interface Drawing {
  layout: Layout;
  markers: Marker[];
  labels: Label[];
}

function shadeFuture(painter: Painter, { plot, timeAxis, theme, x }: Layout, knownX: number): void {
  const left = clamp(x(knownX), 0, plot.width);
  fillBox(painter, { left, top: 0, width: plot.width - left, height: timeAxis.top }, { fill: theme.text, alpha: 0.04 });
}

export function drawChart(painter: Painter, layout: Layout): Drawing {
  const { scene, plot, knownX, showsCandles } = layout;
  const markers = markersOf(layout);
  const levels = levelLinesOf(layout);
  const labels = labelsOf(layout, markers, levels);
  if (knownX !== undefined) shadeFuture(painter, layout, knownX);
  drawAxes(painter, layout, tagsOf(layout, levels));
  painter.within(plot, () => {
    if (shows(layout, 'line') && !showsCandles) {
      drawCandleRange(painter, layout);
      drawLine(painter, layout, !scene.bars || !shows(layout, 'bars'));
    }
    drawBars(painter, layout);
    if (shows(layout, 'rolling')) drawRolling(painter, layout);
    drawZigzags(painter, layout);
    drawGaps(painter, layout);
    drawLevels(painter, layout, levels, labels);
    if (showsCandles) drawCandles(painter, layout);
    if (layout.style.showsLag) drawLags(painter, layout, markers);
    drawSuspects(painter, layout);
    drawMarkers(painter, layout, markers);
    drawLabels(painter, layout, labels);
  });
  drawVolume(painter, layout);
  drawRibbon(painter, layout);
  return { layout, markers, labels };
}
