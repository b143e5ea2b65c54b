import { traceBarShape } from './draw-bars';
import { LEVEL_DASH } from './draw-labels';
import { PRESENT_DASH, drawMark } from './draw-turns';
import type { Pixel } from './layout';
import type { TurnState } from './markers';
import { type Painter, fillBox, segment } from './painter';
import { FULL, PALE } from './ribbon';
import type { Theme } from './theme';

export const SYMBOL_WIDTH = 16;

export type KeyColours = Pick<Theme, 'text' | 'background' | 'rising' | 'falling'>;

/** One mark of the chart explained, for the toolbar, the help and an exported picture. */
export interface KeyEntry {
  label: string;
  help: string;
  /** Draws its symbol, from the middle of its left side. */
  draw(painter: Painter, at: Pixel, colours: KeyColours): void;
}

function turnEntry(state: TurnState, label: string, help: string): KeyEntry {
  return {
    label,
    help,
    draw: (painter, [left, y], { text, background }) =>
      drawMark(painter, {
        x: left + SYMBOL_WIDTH / 2,
        y: y + 6.5,
        size: 4.6,
        isTop: true,
        state,
        colour: text,
        background,
      }),
  };
}

function ribbonEntry(label: string, alpha: number, help: string): KeyEntry {
  return {
    label,
    help,
    draw(painter, [left, y], { rising, falling }) {
      const width = SYMBOL_WIDTH / 2;
      fillBox(painter, { left, top: y - 4, width, height: 7 }, { fill: rising, alpha });
      fillBox(painter, { left: left + width, top: y - 2, width, height: 7 }, { fill: falling, alpha });
    },
  };
}

function lineEntry(label: string, dash: number[], help: string): KeyEntry {
  return {
    label,
    help,
    draw: (painter, [left, y], { text }) =>
      painter.shape((pen) => segment(pen, left, y, left + SYMBOL_WIDTH, y), { stroke: text, dash }),
  };
}

/** @param window As people say it: `1 week`. */
export function barEntry(window: string): KeyEntry {
  return {
    label: `FHLS: ${window}, low to high`,
    help: 'An FHLS bar is no candle. It spans the low and the high of one window: green where the low came first, red where the high did.',
    draw(painter, [left, y], { rising, falling }) {
      const box = { left, top: y - 6, width: 7, height: 12 };
      painter.shape((pen) => traceBarShape(pen, box, 1), { fill: rising, alpha: FULL });
      painter.shape((pen) => traceBarShape(pen, { ...box, left: left + 8 }, -1), { fill: falling, alpha: FULL });
    },
  };
}

/** In the order in which a turn goes through them. */
export const TURN_KEY = [
  turnEntry('provisional', 'may move', 'A provisional turn rests on the open window, and may still move or vanish.'),
  turnEntry(
    'certain',
    'certain: final',
    'A certain turn is final: it can no longer move or vanish. The statement uses these.',
  ),
  turnEntry(
    'confirmed',
    'confirmed: also final',
    'A certain turn that its pass has since confirmed. That comes later, and changes nothing about it.',
  ),
];

export const LEVEL_KEY = lineEntry(
  'level',
  LEVEL_DASH,
  'The trend ends once a window has gone past this value and closed. It is no forecast: it may also end sooner.',
);

export const HINDSIGHT_KEY = ribbonEntry(
  'hindsight',
  PALE,
  'In the ribbon, the part of a leg that had passed before the turn that began it was certain.',
);

export const FULL_KEY = [
  ...TURN_KEY,
  lineEntry('present leg', PRESENT_DASH, 'From the last certain turn to as far as the series has gone since.'),
  LEVEL_KEY,
  ribbonEntry('rising, falling', FULL, 'In the ribbon, the part of a leg during which its direction was certain.'),
  HINDSIGHT_KEY,
];
