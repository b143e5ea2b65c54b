// The method as its rules are worded, with objects and no thought for speed. It shares no code with the engine.
export interface Point {
  position: number;
  value: number;
  /** The position of the point that made this one known. */
  known?: number;
}

const sign = (a, b) => Math.sign(Math.sign(a.high.value - b.high.value) + Math.sign(a.low.value - b.low.value));
const ordered = (bar) => [bar.high, bar.low].sort((a, b) => a.position - b.position);

export function naivePass(windows: { points: Point[]; known?: number }[], lua: boolean) {
  const bars = [];
  for (const { points, known } of windows) {
    const values = points.map(({ value }) => value);
    const high = points[values.indexOf(Math.max(...values))];
    const low = points[lua ? values.indexOf(Math.min(...values)) : values.lastIndexOf(Math.min(...values))];
    const bar = { high, low, known, isGap: false, trend: 0 };
    const before = bars.at(-1);
    bar.trend = before ? sign(bar, before) : 0;
    if (before && bar.trend === 0) {
      const [earlier, later] = [ordered(before)[1], ordered(bar)[0]];
      const laterIsHigh = later.value > earlier.value || (lua && later.value === earlier.value);
      const gap = {
        high: laterIsHigh ? later : earlier,
        low: laterIsHigh ? earlier : later,
        known,
        isGap: true,
        trend: 0,
      };
      gap.trend = sign(gap, before) || before.trend;
      bar.trend = sign(bar, gap) || gap.trend;
      bars.push(gap);
    }
    bars.push(bar);
  }
  const reversals = bars.slice(1).flatMap((bar, index) => {
    const before = bars[index];
    if (before.trend === 1 && bar.trend === -1) return [{ ...before.high, type: 1, known: bar.known }];
    return before.trend === -1 && bar.trend === 1 ? [{ ...before.low, type: -1, known: bar.known }] : [];
  });
  return { bars, reversals };
}

export function rowWindows(points: Point[], rows: number) {
  const windows = [];
  for (let start = 0; start < points.length; start += rows) {
    windows.push({ points: points.slice(start, start + rows), known: points[start + rows - 1]?.known });
  }
  return windows;
}

/** Windows of points that have the same key, each known at the first point of the next. */
export function keyedWindows(points: Point[], keyOf: (point: Point) => unknown) {
  const groups = [];
  points.forEach((point, index) => {
    if (index === 0 || keyOf(point) !== keyOf(points[index - 1])) groups.push([]);
    groups.at(-1).push(point);
  });
  return groups.map((group, index) => ({ points: group, known: groups[index + 1]?.[0].position }));
}

export function naivePasses(windows, stackWindow: number, lua: boolean) {
  const passes = [naivePass(windows, lua)];
  for (;;) {
    const confirmed = passes.at(-1)!.reversals.filter(({ known }) => known !== undefined);
    if (confirmed.length === 0 || passes.length === 32) return passes;
    passes.push(naivePass(rowWindows(confirmed, stackWindow), lua));
  }
}
