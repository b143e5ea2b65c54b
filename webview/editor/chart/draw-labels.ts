import { clamp } from '../../shared/dom';
import { LINE_HEIGHT, type Label, PADDING, WORD_GAP, lineWidth } from './labels';
import type { Layout } from './layout';
import { type LevelLine, highestPass } from './levels';
import { type Painter, crisp, fillBox, segment } from './painter';

export const LEVEL_DASH = [2, 3];

/** Each runs from the point that set it to the value axis, and faintly back to its label. */
export function drawLevels(painter: Painter, { plot, theme }: Layout, levels: LevelLine[], labels: Label[]): void {
  for (const level of levels) {
    const [y, ink] = [crisp(level.y), { stroke: theme.pass(highestPass(level)), dash: LEVEL_DASH }];
    const left = labels.find((label) => label.level === level)?.left ?? Infinity;
    painter.shape((pen) => segment(pen, level.left, y, plot.width, y), ink);
    if (left < level.left) painter.shape((pen) => segment(pen, left, y, level.left, y), { ...ink, alpha: 0.45 });
  }
}

/** From 0 to 1 as a label's lines lean to its left or its right, where its turn is. */
function leanOf({ turn, left, width }: Label, { x }: Layout): number {
  return turn ? clamp(Math.round((2 * (x(turn.x) - left)) / width) / 2, 0, 1) : 0.5;
}

export function drawLabels(painter: Painter, layout: Layout, labels: Label[]): void {
  const { theme } = layout;
  for (const label of labels) {
    fillBox(painter, label, { fill: theme.background, alpha: 0.88 });
    label.lines.forEach((words, line) => {
      let left = label.left + PADDING + (label.width - 2 * PADDING - lineWidth(words)) * leanOf(label, layout);
      for (const { text, width, colour, isBold } of words) {
        painter.text(text, left, label.top + 1 + (line + 0.5) * LINE_HEIGHT, { colour, isBold });
        left += width + WORD_GAP;
      }
    });
  }
}
