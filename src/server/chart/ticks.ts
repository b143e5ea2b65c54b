import type { Series } from '../../engine/series';
import { parseWindow } from '../../options/window';
import { type ClockWindow, localEnd, localStart } from '../../engine/windows/cut';
import type { Tick } from '../../protocol/chart';
import { timeToDate } from '../../time/calendar';
import { toLocal } from '../../time/zone';
import { formatTime } from '../../time/format';
import { firstAtOrAfter } from '../../time/search';
import { DAY, floorTo } from '../../time/units';
import type { Ruler } from './ruler';
import type { RowSpan } from './thinning';

const PIXELS_PER_TICK = 76;
const MIN_PIXELS_BETWEEN = 52;
const MONTHS = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ');

const STEPS = Object.entries({
  ms: [1, 10, 100],
  s: [1, 5, 15, 30],
  min: [1, 5, 15, 30],
  h: [1, 3, 6, 12],
  d: [1, 2, 7, 14],
  mo: [1, 2, 3, 6],
  y: [1, 2, 5, 10, 20, 50, 100, 500, 2000],
}).flatMap(([unit, sizes]) => sizes.map((size) => parseWindow(`${size}${unit}`) as ClockWindow));

/** A tick, with the wall-clock start of its step and the time of the point or step before it. */
interface Crossing {
  x: number;
  local: number;
  before: number;
}

/** Where the series enters each step; undefined where that happens more than `most` times. */
function crossings(
  { times, zone }: Series,
  ruler: Ruler,
  step: ClockWindow,
  { from, to }: RowSpan,
  most: number,
): Crossing[] | undefined {
  const found: Crossing[] = [];
  const end = ruler.timeAt(to);
  for (let time = ruler.timeAt(from); found.length <= most;) {
    const boundary = localEnd(step, localStart(step, toLocal(zone, time)));
    // The clock may change before the boundary comes.
    const offset = zone.offsetAt(boundary - zone.offsetAt(time));
    const next = Math.max(time + 1, boundary - offset);
    if (next > end) return found;
    const position = firstAtOrAfter(times, next);
    time = ruler.trueTime ? next : times[position];
    const before = ruler.trueTime ? next + offset - 1 : toLocal(zone, times[position - 1]);
    found.push({
      x: ruler.trueTime ? next : position,
      local: ruler.trueTime ? next + offset : toLocal(zone, time),
      before,
    });
  }
  return undefined;
}

/** A tick is named for the largest unit that changes at it. */
function labelled({ x, local, before }: Crossing, step: ClockWindow): Tick {
  const date = timeToDate(local);
  const earlier = timeToDate(before);
  const month = MONTHS[date.month - 1];
  if (date.year !== earlier.year)
    return { x, label: String(date.year), isMajor: step.kind === 'tumbling' || step.months < 12 };
  if (step.kind === 'calendar') return { x, label: month, isMajor: false };
  if (step.size >= DAY || floorTo(local, DAY) !== floorTo(before, DAY)) {
    return { x, label: `${month} ${date.day}`, isMajor: step.size < DAY };
  }
  return {
    x,
    label: formatTime(localStart(step, local), { kind: 'wall' }).replace(/^.*T|(?<=\d:\d\d):00$/g, ''),
    isMajor: false,
  };
}

function numberTicks(ruler: Ruler, { from, to }: RowSpan, most: number): Tick[] {
  const [first, last] = [ruler.timeAt(from), ruler.timeAt(to)];
  if (first === last) return [{ x: ruler.xAtTime(first), label: String(first), isMajor: false }];
  const rough = (last - first) / most;
  const power = 10 ** Math.floor(Math.log10(rough));
  const isWhole = [first, last].some(Number.isInteger) && last - first >= 2;
  const step = Math.max(isWhole ? 1 : 0, power * ([1, 2, 5].find((factor) => factor * power >= rough) ?? 10));
  const start = Math.ceil(first / step);
  return Array.from({ length: Math.floor(last / step) - start + 1 }, (_, index) => {
    const time = Number(((start + index) * step).toPrecision(15));
    return { x: ruler.xAtTime(time), label: String(time), isMajor: false };
  });
}

/** Ticks for the time axis, on the series' own clock, far enough apart for their labels. */
export function ticksOf(series: Series, ruler: Ruler, stretch: RowSpan): Tick[] {
  const { from, to, pixels } = stretch;
  // Only the part of the stretch that the series covers has room for ticks.
  const covered = Math.min(to, ruler.xOf(series.times.length - 1)) - Math.max(from, ruler.xOf(0));
  const most = Math.max(2, (pixels * covered) / (to - from) / PIXELS_PER_TICK);
  let ticks = series.axis.kind === 'index' ? numberTicks(ruler, stretch, most) : undefined;
  for (const step of STEPS) {
    if (series.axis.kind === 'date' && step.kind === 'tumbling' && step.size < DAY) continue;
    ticks ??= crossings(series, ruler, step, stretch, most)?.map((crossing) => labelled(crossing, step));
  }
  const least = (MIN_PIXELS_BETWEEN * (to - from)) / pixels;
  const kept: Tick[] = [];
  for (const tick of (ticks ?? []).toSorted((a, b) => Number(b.isMajor) - Number(a.isMajor))) {
    if (kept.every(({ x }) => Math.abs(x - tick.x) >= least)) kept.push(tick);
  }
  // Where a day's own tick found no room, as after an outage, its first clock names it.
  return kept
    .sort((a, b) => a.x - b.x)
    .map((tick) => {
      const day = ticks?.findLast(({ x, isMajor }) => isMajor && x <= tick.x);
      const isFirstAfter = day && !kept.some(({ x }) => x >= day.x && x < tick.x);
      return isFirstAfter && tick.label.includes(':') ? { ...tick, label: `${day.label} ${tick.label}` } : tick;
    });
}
