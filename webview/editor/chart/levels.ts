import { passNames } from '../statement/pass-names';
import { type Layout, shows } from './layout';
import { drawnPasses } from './markers';

/** A value that would end the trend of one pass, or of several. */
export interface LevelLine {
  /** From the lowest. */
  passes: number[];
  /** Where the line starts, and its height. */
  left: number;
  y: number;
  value: string;
  isAbove: boolean;
}

/** The levels in view of the passes whose legs are drawn, the highest pass first. */
export function levelLinesOf(layout: Layout): LevelLine[] {
  const { plot, x, y } = layout;
  const lines: LevelLine[] = [];
  // A level belongs to the present. In a view of the past it would pass for a level of that time.
  if (!shows(layout, 'levels') || x(layout.scene.last.x) > plot.width + 1) return lines;
  for (const { number, level } of drawnPasses(layout).toReversed()) {
    if (!level || !(y(level.y) >= 0 && y(level.y) <= plot.height)) continue;
    const same = lines.find((line) => line.y === y(level.y) && line.isAbove === level.isAbove);
    if (same) same.passes.unshift(number);
    else
      lines.push({
        passes: [number],
        left: Math.max(0, x(level.x)),
        y: y(level.y),
        value: level.text,
        isAbove: level.isAbove,
      });
  }
  return lines;
}

export function highestPass({ passes }: LevelLine): number {
  return passes[passes.length - 1];
}

/** `Passes 3–5 turn up above 3,386.15`, and for less room `Passes 3–5 level`: the value axis has the rest. */
export function levelWordings({ passes, isAbove, value }: LevelLine): [full: string, brief: string] {
  const name = passNames(passes);
  const verb = `${passes.length > 1 ? 'turn' : 'turns'} ${isAbove ? 'up above' : 'down below'}`;
  return [`${name} ${verb} ${value}`, `${name} level`];
}
