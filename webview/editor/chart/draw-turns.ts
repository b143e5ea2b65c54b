import { pairs } from 'd3';
import type { Point } from '../../../src/protocol/chart';
import { clamp } from '../../shared/dom';
import type { Layout } from './layout';
import { type Marker, type TurnState, drawnPasses, legibility, markHeight, stateOf } from './markers';
import { type Ink, type Painter, type Pen, segment } from './painter';

type Leg = [from: Point, to: Point];

export const PRESENT_DASH = [6, 4];
/** A leg out of focus that is longer than this many views says nothing in one. */
const MAX_LEG_VIEWS = 3;

/** Cuts a line to the plot first: zoomed in, a leg may be millions of pixels long, which is slow to dash. */
export function traceLeg(pen: Pen, from: Point, to: Point, { x, y, plot }: Layout): void {
  const [x1, y1, x2, y2] = [x(from.x), y(from.y), x(to.x), y(to.y)];
  if (x2 < 0 || x1 > plot.width || !Number.isFinite(y1 + y2)) return;
  const [left, right] = [x1, x2].map((end) => clamp(end, -10, plot.width + 10));
  const heightAt = (at: number): number => y1 + ((y2 - y1) * (at - x1)) / (x2 - x1);
  segment(pen, left, left === x1 ? y1 : heightAt(left), right, right === x2 ? y2 : heightAt(right));
}

/** The legs of a pass. The present one is dashed, since it may go further. */
export function drawZigzags(painter: Painter, layout: Layout): void {
  const { scene, theme, range, showsCandles } = layout;
  const drawLegs = (legs: Leg[], ink: Ink): void =>
    painter.shape((pen) => legs.forEach(([from, to]) => traceLeg(pen, from, to, layout)), ink);
  const isShort = ([from, to]: Leg): boolean => to.x - from.x <= MAX_LEG_VIEWS * (range[1] - range[0]);
  for (const pass of drawnPasses(layout)) {
    const { number, origin, turns = [], furthest } = pass;
    const isFocus = number === scene.focusPass;
    const ends = [...(origin ? [origin] : []), ...turns.filter((turn) => stateOf(turn) !== 'provisional')];
    const present: Leg[] = furthest && ends.length > 0 ? [[ends[ends.length - 1], furthest]] : [];
    const clarity = legibility(pass, layout);
    const ink = isFocus
      ? { stroke: theme.pass(number), width: showsCandles ? 1.4 : 1 + 0.8 * clarity }
      : { stroke: theme.pass(number), alpha: 0.7 * clarity };
    const isDrawn = (leg: Leg): boolean => isFocus || isShort(leg);
    drawLegs(pairs(ends).filter(isDrawn), ink);
    drawLegs(present.filter(isDrawn), { ...ink, dash: PRESENT_DASH });
    // Neither end is a turn of the pass, so neither has a mark.
    for (const { x, y } of isFocus ? [origin ?? [], furthest ?? []].flat() : [])
      painter.shape((pen) => pen.arc(layout.x(x), layout.y(y), 2.5, 0, 2 * Math.PI), { fill: theme.pass(number) });
  }
}

/** A line from each turn, at its own height, to a ring where it became certain and a dot where it was confirmed. */
export function drawLags(painter: Painter, layout: Layout, markers: Marker[]): void {
  for (const { turn, pass, y, alpha } of markers) {
    const { certainX, confirmedX } = turn;
    if (certainX === undefined) continue;
    const colour = layout.theme.pass(pass);
    const dot =
      (at: number) =>
      (pen: Pen): void =>
        pen.arc(layout.x(at), y, 2.4, 0, 2 * Math.PI);
    const end = { x: confirmedX ?? certainX, y: turn.y };
    painter.shape((pen) => traceLeg(pen, turn, end, layout), { stroke: colour, alpha, dash: [1, 2] });
    painter.shape(dot(certainX), { stroke: colour, fill: layout.theme.background, alpha });
    if (confirmedX !== undefined) painter.shape(dot(confirmedX), { fill: colour, alpha });
  }
}

export interface Mark {
  x: number;
  y: number;
  size: number;
  isTop: boolean;
  state: TurnState;
  colour: string;
  background: string;
  alpha?: number;
}

/** A triangle that points at its turn: solid once confirmed, hollow while only certain, dashed while provisional. */
export function drawMark(painter: Painter, { x, y, size, isTop, state, colour, background, alpha }: Mark): void {
  const away = isTop ? -1 : 1;
  const base = y + away * markHeight(size);
  const inks: Record<TurnState, Ink> = {
    confirmed: { fill: colour },
    certain: { fill: background, stroke: colour, width: Math.min(1.5, size / 3) },
    provisional: { fill: background, stroke: colour, dash: [1.5, 1.5] },
  };
  const triangle = (pen: Pen): void => {
    segment(pen, x - size, base, x + size, base);
    pen.lineTo(x, y + away * 2.5);
    pen.closePath();
  };
  painter.shape(triangle, { ...inks[state], alpha });
}

export function drawMarkers(painter: Painter, { theme }: Layout, markers: Marker[]): void {
  for (const { turn, pass, x, y, size, alpha } of markers) {
    const [colour, { background }] = [theme.pass(pass), theme];
    drawMark(painter, { x, y, size, alpha, isTop: turn.isTop, state: stateOf(turn), colour, background });
  }
}
