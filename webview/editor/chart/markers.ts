import type { ScenePass, SceneTurn } from '../../../src/protocol/chart';
import { clamp } from '../../shared/dom';
import { type Layout, type Pixel, shows } from './layout';

/** A pass fades in between these distances from one turn to the next. */
const [HIDDEN_SPACING, CLEAR_SPACING] = [6, 14];
/** Until it is this clear, it has only its line. */
const MIN_MARKED_LEGIBILITY = 0.6;
/** The marks of the pass in focus, and by how much those of each higher pass are larger. */
const [FOCUS_SIZE, SIZE_PER_PASS, MAX_SIZE] = [4, 0.8, 6.4];
const [QUIET_SIZE, QUIET_ALPHA] = [2.6, 0.6];
/** Below this a hollow mark cannot be told from a solid one. */
const MIN_HOLLOW_SIZE = 4.4;

export type TurnState = 'confirmed' | 'certain' | 'provisional';

/** A turn on screen, as the highest pass on show has it. */
export interface Marker {
  turn: SceneTurn;
  pass: number;
  x: number;
  y: number;
  size: number;
  alpha: number;
}

export function stateOf({ certainX, confirmedX }: SceneTurn): TurnState {
  if (confirmedX !== undefined) return 'confirmed';
  return certainX === undefined ? 'provisional' : 'certain';
}

/** Falls from 1 to 0 as a pass's turns crowd together, so that it fades out before it is dropped. */
export function legibility({ turns }: ScenePass, { x }: Layout): number {
  if (!turns) return 0;
  if (turns.length < 12) return 1;
  const spacing = (x(turns[turns.length - 1].x) - x(turns[0].x)) / turns.length;
  return clamp((spacing - HIDDEN_SPACING) / (CLEAR_SPACING - HIDDEN_SPACING), 0, 1);
}

/** The passes whose legs and levels are drawn, from the lowest: the one in focus, or all that have room. */
export function drawnPasses(layout: Layout): ScenePass[] {
  const { scene, style } = layout;
  const isDrawn = (pass: ScenePass): boolean =>
    pass.number === scene.focusPass || (style.showsAllLegs === true && legibility(pass, layout) > 0);
  return scene.passes.filter((pass) => shows(layout, pass.number) && isDrawn(pass));
}

/** Lowest order first, so that higher ones are drawn over them. Those below the focus are small and faint. */
export function markersOf(layout: Layout): Marker[] {
  const { scene, style, plot } = layout;
  const byPoint = new Map<string, Marker>();
  for (const pass of scene.passes) {
    const clarity = legibility(pass, layout);
    if (!shows(layout, pass.number) || clarity < MIN_MARKED_LEGIBILITY) continue;
    const rank = pass.number - scene.focusPass;
    const size = rank < 0 ? QUIET_SIZE : Math.min(FOCUS_SIZE + SIZE_PER_PASS * rank, MAX_SIZE);
    const alpha = rank < 0 && !style.showsAllLegs ? clarity * QUIET_ALPHA : clarity;
    for (const turn of pass.turns ?? []) {
      const key = `${turn.position} ${turn.isTop}`;
      if (stateOf(turn) === 'provisional' && byPoint.has(key)) continue;
      const least = stateOf(turn) === 'confirmed' || rank < 0 ? 0 : MIN_HOLLOW_SIZE;
      byPoint.set(key, {
        turn,
        pass: pass.number,
        x: layout.x(turn.x),
        y: layout.y(turn.y),
        size: Math.max(size, least),
        alpha,
      });
    }
  }
  return [...byPoint.values()].filter(({ x }) => x >= 0 && x <= plot.width).sort((a, b) => a.pass - b.pass);
}

/** How far a mark reaches from its turn. */
export function markHeight(size: number): number {
  return 2.5 + 1.6 * size;
}

/** The marker nearest to the pointer, if one is within `reach` pixels. Larger ones count as nearer. */
export function markerAt(markers: Marker[], [x, y]: Pixel, reach = 7): Marker | undefined {
  const distance = (marker: Marker): number =>
    Math.hypot(marker.x - x, marker.y + (marker.turn.isTop ? -1 : 1) * marker.size - y) - marker.size;
  return markers.filter((marker) => distance(marker) <= reach).sort((a, b) => distance(a) - distance(b))[0];
}
