import type { Scene, ScenePass } from '../../../src/protocol/chart';
import { clamp } from '../../shared/dom';
import { passNames } from '../statement/pass-names';
import type { Layout } from './layout';
import { type Painter, type Pen, fillBox } from './painter';

const [ROW_GAP, DROP] = [2, 2];
const MIN_WIDTH_FOR_NOTE = 170;
export const [PALE, FULL] = [0.26, 0.85];
/** The rows out of focus keep this share of their colour. */
const QUIET = 0.75;

interface Stripe {
  from: number;
  to: number;
  isRising: boolean;
  /** False for the part of a leg that had passed before the turn that began it was certain. */
  wasKnown: boolean;
}

export function stripesOf({ turns, opening, origin }: ScenePass, { last }: Pick<Scene, 'last'>): Stripe[] {
  if (!turns) return [];
  const certain = turns.filter(({ certainX }) => certainX !== undefined);
  const stripes = certain.flatMap(({ x, certainX = x, isTop }, index) => {
    const end = certain.at(index + 1)?.x ?? last.x;
    const middle = Math.min(certainX, end);
    return [
      { from: x, to: middle, isRising: !isTop, wasKnown: false },
      { from: middle, to: end, isRising: !isTop, wasKnown: true },
    ];
  });
  // Where earlier turns were left out of the scene, this stripe ends before the view begins.
  if (opening)
    stripes.unshift({ from: opening.x, to: certain.at(0)?.x ?? last.x, isRising: opening.isRising, wasKnown: true });
  if (opening && origin) {
    const to = Math.min(opening.x, certain.at(0)?.x ?? Infinity);
    stripes.unshift({ from: origin.x, to, isRising: opening.isRising, wasKnown: false });
  }
  return stripes.filter(({ from, to }) => to > from);
}

/** The pass whose row is at this height. */
export function passAt({ ribbon }: Layout, y: number): ScenePass | undefined {
  return y >= ribbon.top ? ribbon.passes.at(Math.floor((y - ribbon.top) / ribbon.rowHeight)) : undefined;
}

/** A falling leg also sits lower in its row, for those who cannot tell the colours. */
export function drawRibbonRow(
  painter: Painter,
  { ribbon, theme, x, scene }: Layout,
  pass: ScenePass,
  top: number,
): void {
  const height = ribbon.rowHeight - ROW_GAP;
  const onScreen = (at: number): number => clamp(x(at), 0, ribbon.width);
  fillBox(painter, { left: 0, top, width: onScreen(scene.last.x), height }, { fill: theme.text, alpha: 0.04 });
  const stripes = stripesOf(pass, scene);
  for (const isRising of [true, false]) {
    for (const wasKnown of [true, false]) {
      const trace = (pen: Pen): void => {
        for (const stripe of stripes) {
          const [left, right] = [onScreen(stripe.from), onScreen(stripe.to)];
          if (stripe.isRising === isRising && stripe.wasKnown === wasKnown && right > left)
            pen.rect(left, top + (isRising ? 0 : DROP), right - left, height - DROP);
        }
      };
      const alpha =
        ((wasKnown ? FULL : PALE) + (theme.isHighContrast ? 0.15 : 0)) * (pass.number === scene.focusPass ? 1 : QUIET);
      painter.shape(trace, { fill: isRising ? theme.rising : theme.falling, alpha });
    }
  }
}

/** One row for each pass, coloured by its legs. */
export function drawRibbon(painter: Painter, layout: Layout): void {
  const { ribbon, theme, x, scene } = layout;
  const { rowHeight, passes, crowded } = ribbon;
  passes.forEach((pass, row) => {
    const top = ribbon.top + row * rowHeight;
    drawRibbonRow(painter, layout, pass, top);
    const isBold = pass.number === scene.focusPass;
    fillBox(
      painter,
      { left: ribbon.width + 3, top, width: 3, height: rowHeight - ROW_GAP },
      { fill: theme.pass(pass.number) },
    );
    const lettering = { colour: isBold ? theme.text : theme.muted, size: 9, isBold };
    painter.text(`Pass ${pass.number}`, ribbon.width + 10, top + (rowHeight - 1) / 2, lettering);
  });
  const width = clamp(x(scene.last.x), 0, ribbon.width);
  if (crowded.length === 0 || width < MIN_WIDTH_FOR_NOTE) return;
  const note = `Zoom in to see ${passNames(crowded).toLowerCase()}`;
  const middle = ribbon.top + (ribbon.height + passes.length * rowHeight) / 2;
  painter.text(note, width / 2, middle, { colour: theme.muted, align: 'center', size: 9 });
}
