import { CARRIED_COLUMNS, type Points, slicePoints } from '../scan/points';

/** The points of one series, in the file's order until they are sorted. */
export interface Group {
  id: number;
  points: Points;
}

type PointColumn = Points[keyof Points];

function scatter(source: PointColumn, target: PointColumn, seriesIds: Int32Array, starts: Int32Array): void {
  const next = starts.slice();
  for (let point = 0; point < source.length; point++) target[next[seriesIds[point]]++] = source[point];
}

function scatterPoints(points: Points, starts: Int32Array): Points {
  const { seriesIds } = points;
  const moved = { ...points, offsets: points.offsets.slice(), lines: points.lines.slice() };
  // Each column of doubles moves into the memory that the one before it has left.
  let spare: Float64Array = new Float64Array(points.times.length);
  for (const column of CARRIED_COLUMNS) {
    if (points[column].length === 0) continue;
    if (column !== 'offsets' && column !== 'lines') [moved[column], spare] = [spare, points[column]];
    scatter(points[column], moved[column], seriesIds, starts);
  }
  return moved;
}

/** Counts each series' points into `starts[id + 1]`, and says whether the series already follow each other. */
function countPoints(seriesIds: Int32Array, starts: Int32Array): boolean {
  let isGrouped = true;
  let last = 0;
  for (let point = 0; point < seriesIds.length; point++) {
    const id = seriesIds[point];
    starts[id + 1]++;
    if (id < last) isGrouped = false;
    last = id;
  }
  return isGrouped;
}

/** Brings each series' points together, keeping their order. Uses up `points`. Empty series are left out. */
export function groupPoints(points: Points, seriesCount: number): Group[] {
  if (seriesCount === 1) return [{ id: 0, points }];
  const { seriesIds } = points;
  const starts = new Int32Array(seriesCount + 1);
  const isGrouped = countPoints(seriesIds, starts);
  for (let id = 0; id < seriesCount; id++) starts[id + 1] += starts[id];

  const grouped = isGrouped ? points : scatterPoints(points, starts);
  const groups = Array.from({ length: seriesCount }, (_, id) => ({
    id,
    points: slicePoints(grouped, starts[id], starts[id + 1]),
  }));
  return groups.filter((group) => group.points.times.length > 0);
}
