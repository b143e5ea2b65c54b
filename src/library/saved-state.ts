// A tracker's state as JSON. It is a stored format: a change needs a new version, and a way to read each older one.
// Lists stand for objects, which keeps 32 passes under 16 KB.
import { NONE } from '../engine/series';
import { type Bar, NO_BAR, NO_POINT, type Point } from '../engine/trends/fhls';
import type { MethodPass } from '../engine/trends/method';
import type { TrackedPass, TrackerState as EngineState } from '../engine/trends/tracker';
import { DataError } from '../errors';
import type { Zone } from '../time/zone';
import { zoneOf } from './options';
import type { TrackerOptions, TrackerState } from './types';

const VERSION = 1;

/** What the first point decided, and the time of the last. */
export interface Feed {
  readonly hasTimes: boolean;
  readonly hasCandles: boolean;
  lastTime: number;
}

export interface SavedTracker {
  options: TrackerOptions;
  feed: Feed | undefined;
  engine: EngineState;
}

/** Times are microseconds since 1970. */
type StoredPoint = [index: number, value: number, time: number];
type StoredBar = [start: number, end: number, size: number, high: StoredPoint, low: StoredPoint, direction: number];
type StoredMethodPass = [trend: number, open: StoredBar | null, last: StoredBar | null];
type StoredTurn = [type: number, point: StoredPoint, certainIndex: number, certainTime: number];
type StoredPass = [
  trend: number,
  since: StoredTurn | null,
  reach: StoredPoint | null,
  level: StoredPoint | null,
  turnsBelow: number,
  lastTurnsBelow: StoredPoint[],
  lastTypeBelow: number,
  isAhead: boolean,
  wasStepZero: boolean,
];

interface Stored extends TrackerState {
  count: number;
  feed: Feed | null;
  cut: [bound: number, offset: number] | null;
  method: StoredMethodPass[];
  passes: StoredPass[];
  checksum?: number;
}

/** The same text whatever the order of the keys, which a database may change. */
function sortedKeys(_: string, value: unknown): unknown {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).sort(([one], [other]) => (one < other ? -1 : 1)));
}

/** FNV-1a. A state that matches is one that we wrote, so its parts need no checks of their own. */
function checksumOf(stored: Stored): number {
  const text = JSON.stringify({ ...stored, checksum: undefined }, sortedKeys);
  let hash = 0x811c9dc5;
  for (let index = 0; index < text.length; index++) hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
  return hash >>> 0;
}

function storePoint({ position, value, time }: Point): StoredPoint {
  return [position, value, time];
}

function storeBar(bar: Bar): StoredBar | null {
  return bar.size > 0 ? [bar.start, bar.end, bar.size, storePoint(bar.high), storePoint(bar.low), bar.direction] : null;
}

function storePass(pass: TrackedPass): StoredPass {
  const { since, reach, level } = pass;
  return [
    pass.trend,
    since ? [since.type, storePoint(since.point), since.certainBy.position, since.certainBy.time] : null,
    reach.position === NONE ? null : storePoint(reach),
    level.position === NONE ? null : storePoint(level),
    pass.n,
    [pass.p1, pass.p2, pass.p3].filter((point) => point !== undefined).map(storePoint),
    pass.p1Type,
    pass.isAhead,
    pass.wasStepZero,
  ];
}

export function saveState({ options, feed, engine: { method, passes } }: SavedTracker): TrackerState {
  const stored: Stored = {
    version: VERSION,
    // Without the keys that are undefined, which some stores refuse and others turn into null.
    options: JSON.parse(JSON.stringify(options)) as TrackerOptions,
    count: method.rowCount,
    feed: feed ? { hasTimes: feed.hasTimes, hasCandles: feed.hasCandles, lastTime: feed.lastTime } : null,
    cut: method.cut ? [method.cut.bound, method.cut.offset] : null,
    method: method.passes.map(({ trend, open, last }) => [trend, storeBar(open), storeBar(last)]),
    passes: passes.map(storePass),
  };
  stored.checksum = checksumOf(stored);
  return stored;
}

function loadEngine(stored: Stored, zone: Zone): EngineState {
  const point = ([position, value, time]: StoredPoint): Point => ({ position, value, time, zone });
  const bar = ([start, end, size, high, low, direction]: StoredBar): Bar => {
    return { isGap: false, start, end, size, high: point(high), low: point(low), direction };
  };
  const methodPass = ([trend, open, last]: StoredMethodPass, index: number): MethodPass => ({
    number: index + 1,
    open: open ? bar(open) : NO_BAR,
    last: last ? bar(last) : NO_BAR,
    trend,
  });
  const trackedPass = (pass: StoredPass, index: number): TrackedPass => {
    const [trend, since, reach, level, n, lastTurns, p1Type, isAhead, wasStepZero] = pass;
    const [p1, p2, p3] = lastTurns.map(point);
    return {
      number: index + 1,
      trend,
      since: since
        ? { pass: index + 1, type: since[0], point: point(since[1]), certainBy: point([since[2], NaN, since[3]]) }
        : undefined,
      reach: reach ? point(reach) : NO_POINT,
      level: level ? point(level) : NO_POINT,
      ...{ n, p1, p2, p3, p1Type, isAhead, wasStepZero },
    };
  };
  const cut = stored.cut ? { bound: stored.cut[0], offset: stored.cut[1] } : undefined;
  return {
    method: { rowCount: stored.count, cut, passes: stored.method.map(methodPass) },
    passes: stored.passes.map(trackedPass),
  };
}

export function loadState(state: unknown): SavedTracker & { zone: Zone } {
  if (typeof state !== 'object' || state === null) throw new DataError({ code: 'stateNotAnObject' });
  const stored = state as Stored;
  const { version } = stored;
  if (Number.isInteger(version) && version > VERSION) throw new DataError({ code: 'stateOfLaterVersion', version });
  if (stored.checksum !== checksumOf(stored)) throw new DataError({ code: 'stateDamaged' });
  const zone = zoneOf(stored.options);
  return { options: stored.options, zone, feed: stored.feed ?? undefined, engine: loadEngine(stored, zone) };
}
