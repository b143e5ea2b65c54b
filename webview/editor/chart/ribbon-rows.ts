// Chooses the passes that the ribbon shows. Its height follows no zoom, so that the plot holds still.
import type { ScenePass } from '../../../src/protocol/chart';
import { clamp } from '../../shared/dom';
import type { ChartData } from './chart-data';

const RIBBON_SHARE = 0.17;
const [ROW_HEIGHT, MAX_ROW_HEIGHT] = [10, 13];
const [MIN_ROWS, MAX_ROWS] = [3, 7];

export interface RibbonRows {
  height: number;
  rowHeight: number;
  /** In the order of the rows, the highest first. */
  passes: ScenePass[];
  /** The passes whose legs are too short to draw, where there is a row left to say so. */
  crowded: number[];
}

/** Where rows are short, the passes that do not turn in view go first, and then those with the shortest legs. */
export function ribbonRowsOf({ scene, range: [from, to], height, isPicture, hasOneRibbonRow }: ChartData): RibbonRows {
  if (hasOneRibbonRow)
    return { height: ROW_HEIGHT, rowHeight: ROW_HEIGHT, passes: [scene.passes[scene.focusPass - 1]], crowded: [] };
  const passes = scene.passes.filter(({ turns }) => turns).toReversed();
  const crowded = scene.passes.filter(({ turns }) => !turns && !isPicture).map(({ number }) => number);
  const room = clamp(Math.floor((height * RIBBON_SHARE) / ROW_HEIGHT), MIN_ROWS, MAX_ROWS);
  const count = Math.min(room, passes.length + crowded.length);
  const turnsInView = ({ turns = [] }: ScenePass): boolean => turns.some(({ x }) => x >= from && x <= to);
  while (passes.length > count) {
    const others = passes.filter(({ number }) => number !== scene.focusPass);
    passes.splice(passes.indexOf(others[turnsInView(others[0]) ? others.length - 1 : 0]), 1);
  }
  const hasNote = passes.length < count;
  const rowHeight = Math.floor((count * ROW_HEIGHT) / Math.max(1, passes.length + Number(hasNote)));
  return {
    height: count * ROW_HEIGHT,
    rowHeight: Math.min(rowHeight, MAX_ROW_HEIGHT),
    passes,
    crowded: hasNote ? crowded : [],
  };
}
