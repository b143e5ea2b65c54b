import { clamp } from '../../shared/dom';
import type { Layout } from './layout';
import { type LevelLine, highestPass } from './levels';
import { type Painter, type Pen, crisp, fillBox, overlaps, segment, textWidth } from './painter';

const TAG_HEIGHT = 16;
const TEXT_INSET = 7;

/** A value on the value axis, on a solid ground. */
export interface Tag {
  y: number;
  text: string;
  ground: string;
}

/** The latest value unless the view ends before it, and the levels above and below it, moved apart where they would cover one another. */
export function tagsOf({ scene, plot, theme, x, y }: Layout, levels: LevelLine[]): Tag[] {
  const [top, bottom] = [TAG_HEIGHT / 2, plot.height - TAG_HEIGHT / 2];
  const latest = y(scene.last.y);
  const tags =
    latest >= 0 && latest <= plot.height && x(scene.last.x) <= plot.width + 1
      ? [{ y: clamp(latest, top, bottom), text: scene.last.text, ground: theme.muted }]
      : [];
  for (const level of levels.toSorted((a, b) => Math.abs(a.y - latest) - Math.abs(b.y - latest))) {
    let at = clamp(level.y, top, bottom);
    while (tags.some((tag) => Math.abs(tag.y - at) <= TAG_HEIGHT)) at += level.y < latest ? -1 : 1;
    if (at >= top && at <= bottom) tags.push({ y: at, text: level.value, ground: theme.pass(highestPass(level)) });
  }
  return tags;
}

export function drawTag(painter: Painter, { plot, gutter, theme }: Layout, { y, text, ground }: Tag): void {
  const top = Math.round(clamp(y - TAG_HEIGHT / 2, 0, plot.height - TAG_HEIGHT));
  fillBox(painter, { left: plot.width + 1, top, width: gutter - 3, height: TAG_HEIGHT }, { fill: ground });
  painter.text(text, plot.width + TEXT_INSET, top + TAG_HEIGHT / 2 + 0.5, { colour: theme.background, isBold: true });
}

export function drawAxes(painter: Painter, layout: Layout, tags: Tag[]): void {
  const { plot, timeAxis, theme, scene, x, valueTicks } = layout;
  const timeTicks = scene.ticks.filter((tick) => x(tick.x) >= 0 && x(tick.x) <= plot.width);
  const grid = (pen: Pen): void => {
    for (const tick of valueTicks) segment(pen, 0, crisp(tick.y), plot.width, crisp(tick.y));
    for (const tick of timeTicks) segment(pen, crisp(x(tick.x)), 0, crisp(x(tick.x)), timeAxis.top);
    segment(pen, 0, crisp(plot.height), plot.width, crisp(plot.height));
  };
  painter.shape(grid, { stroke: theme.text, alpha: theme.isHighContrast ? 0.16 : 0.07 });
  const border = (pen: Pen): void => {
    segment(pen, 0, crisp(timeAxis.top), crisp(plot.width), crisp(timeAxis.top));
    pen.lineTo(crisp(plot.width), 0);
  };
  painter.shape(border, { stroke: theme.text, alpha: theme.isHighContrast ? 0.8 : 0.22 });

  for (const tick of valueTicks) {
    if (tags.every((tag) => Math.abs(tag.y - tick.y) > TAG_HEIGHT - 2))
      painter.text(tick.label, plot.width + TEXT_INSET, tick.y, { colour: theme.muted });
  }
  for (const tag of tags) drawTag(painter, layout, tag);
  if (layout.hasTimeLabels === false) return;
  for (const { x: at, label, isMajor } of timeTicks) {
    if (x(at) < textWidth(label, theme.font) / 2) continue;
    const lettering = { colour: isMajor ? theme.text : theme.muted, align: 'center', isBold: isMajor } as const;
    painter.text(label, x(at), timeAxis.top + 12, lettering);
  }
}

export function drawTimeTag(painter: Painter, { scene, timeAxis, theme, x }: Layout, text: string, at: number): void {
  const width = textWidth(text, theme.font) + 14;
  const left = clamp(at - width / 2, 0, timeAxis.width - width);
  const tag = { left, top: timeAxis.top + 3, width, height: TAG_HEIGHT };
  // A label of the axis is hidden whole, or its ends would stick out.
  for (const tick of scene.ticks) {
    const own = textWidth(tick.label, theme.font) + 2;
    const box = { ...tag, left: x(tick.x) - own / 2, width: own };
    if (overlaps(box, tag)) fillBox(painter, box, { fill: theme.background });
  }
  fillBox(painter, tag, { fill: theme.text });
  painter.text(text, left + width / 2, timeAxis.top + 11.5, {
    colour: theme.background,
    align: 'center',
    isBold: true,
  });
}
