import type { Series } from '../../engine/series';
import { TOP, type TurningPoints } from '../../engine/trends/reversals';
import { type Column, type Section, numberColumn, timeColumn, wordColumn } from '../table';

/** The rows of one pass, with the pass in a first column. */
export function passSection(pass: number, { rowCount, columns, firstPoint, lastPoint }: Section): Section {
  return { rowCount, columns: [numberColumn('pass', 'integer', () => pass), ...columns], pass, firstPoint, lastPoint };
}

/** The first `rowCount` of these tops and bottoms: their time, value and type, then more columns. */
export function turningPointsSection(series: Series, points: TurningPoints, rowCount: number, more: Column[]): Section {
  const point = (row: number): number => points.position[row];
  return {
    rowCount,
    firstPoint: point,
    lastPoint: point,
    columns: [
      timeColumn('time', series, point),
      numberColumn('value', 'value', (row) => points.value[row]),
      wordColumn('type', 'top', 'bottom', (row) => points.type[row] === TOP),
      ...more,
    ],
  };
}
