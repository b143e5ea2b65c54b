// The engine's tracker for a caller's points: it checks each, and words the answers as the library's objects.
import type { Series } from '../engine/series';
import type { Point as EnginePoint } from '../engine/trends/fhls';
import type { TrendParameters } from '../engine/trends/parameters';
import { typeName } from '../engine/trends/reversals';
import { Tracker as EngineTracker, type TrackerState as EngineState, type Turn } from '../engine/trends/tracker';
import { formatWindow } from '../engine/windows/window-spec';
import { DataError, UsageError } from '../errors';
import { resolveTrendOptions } from '../options/trends';
import { MILLISECOND } from '../time/units';
import type { Zone } from '../time/zone';
import { POINT_KEYS, checkKeys } from './keys';
import { toOptionTexts, zoneOf } from './options';
import { toMicroseconds } from './points';
import { numberOrNull, toPendingTurn } from './results';
import { type Feed, type SavedTracker, saveState } from './saved-state';
import type {
  Candle,
  PendingTurn,
  Point,
  TrackedPass,
  TrackedTurn,
  Tracker,
  TrackerOptions,
  TrackerState,
} from './types';

type AnyPoint = { [Name in keyof Candle]?: Candle[Name] | null };

/** What the options come to. Copies share it. */
interface Setup {
  options: TrackerOptions;
  parameters: TrendParameters;
  zone: Zone;
}

function setUp(given: TrackerOptions | undefined, zone?: Zone): Setup {
  // Whether there are candles is known only at the first point, which is checked against the window then.
  const texts = toOptionTexts(given ?? {}, true);
  if (given === undefined || texts.window === undefined) throw new UsageError({ code: 'trackerNeedsWindow' });
  const parameters = resolveTrendOptions(texts, []);
  const { passes, stackWindow, ties } = parameters;
  const { offset, timezone } = given;
  // With the defaults written out, a saved state means the same in any release.
  const options = {
    window: texts.window,
    offset,
    passes: passes < Infinity ? passes : 'all',
    stackWindow,
    ties,
    timezone,
  } as const;
  return { options, parameters, zone: zone ?? zoneOf(given) };
}

function isGiven<Value>(value: Value | null | undefined): value is Value {
  return value !== undefined && value !== null;
}

function finite(name: string, value: unknown): number {
  if (typeof value === 'number' && Number.isFinite(value)) return value;
  throw new DataError({ code: 'addedNotFinite', name });
}

/** One row, which is written anew for each point. */
function rowFor({ hasTimes, hasCandles }: Feed, zone: Zone): Series {
  const cell = (): Float64Array => new Float64Array(1);
  const candles = hasCandles ? { high: cell(), low: cell(), open: cell(), hasClose: true } : undefined;
  return { name: '', axis: { kind: hasTimes ? 'instant' : 'index' }, zone, times: cell(), values: cell(), candles };
}

function fillRow({ times, values, candles }: Series, feed: Feed, point: AnyPoint): void {
  const { time, value, high, low, open } = point;
  if (isGiven(time) !== feed.hasTimes) throw new DataError({ code: 'addedTimeOfOtherKind', hasTimes: feed.hasTimes });
  if ((isGiven(high) || isGiven(low)) !== feed.hasCandles) {
    throw new DataError({ code: 'addedOfOtherKind', hasCandles: feed.hasCandles });
  }
  if (isGiven(time)) {
    times[0] = typeof time === 'number' || typeof time === 'object' ? toMicroseconds(time) : NaN;
    if (Number.isNaN(times[0])) throw new DataError({ code: 'addedNotATime' });
    if (times[0] < feed.lastTime) throw new DataError({ code: 'addedOutOfOrder', last: feed.lastTime / MILLISECOND });
  }
  if (!candles?.open) {
    values[0] = finite('value', value);
    return;
  }
  candles.high[0] = finite('high', high);
  candles.low[0] = finite('low', low);
  if (candles.high[0] < candles.low[0]) throw new DataError({ code: 'addedHighBelowLow' });
  candles.open[0] = isGiven(open) ? finite('open', open) : NaN;
  values[0] = isGiven(value) ? finite('value', value) : NaN;
}

export class PointTracker implements Tracker {
  private readonly setup: Setup;
  private readonly engine: EngineTracker;
  /** Both are undefined until the first point has been taken. */
  private feed: Feed | undefined;
  private row: Series | undefined;
  /** The turns that the point being added has made certain. */
  private found: TrackedTurn[] | undefined;

  static create(options: TrackerOptions): PointTracker {
    return new PointTracker(setUp(options));
  }

  static restore({ options, zone, feed, engine }: SavedTracker & { zone: Zone }): PointTracker {
    return new PointTracker(setUp(options, zone), feed, engine);
  }

  private constructor(setup: Setup, feed?: Feed, state?: EngineState) {
    this.setup = setup;
    this.feed = feed && { ...feed };
    const onTurn = (turn: Turn): void => {
      if (this.found) this.found.push(this.toTurn(turn));
      else this.found = [this.toTurn(turn)];
    };
    this.engine = new EngineTracker(setup.parameters, { onTurn }, state);
  }

  get present(): TrackedPass[] {
    return this.engine.present.map((pass) => ({
      pass: pass.number,
      trend: pass.trend,
      since: pass.since ? this.toTurn(pass.since) : null,
      reach: numberOrNull(pass.reach.value),
      level: numberOrNull(pass.level.value),
      isPastLevel: this.engine.isPastLevel(pass),
    }));
  }

  get pending(): PendingTurn[] {
    return this.engine.pending.map((turn) => toPendingTurn(turn, this.feed?.hasTimes === true));
  }

  add(point: Point | Candle): TrackedTurn[] {
    if (typeof point !== 'object' || !isGiven(point)) throw new DataError({ code: 'addedNotAPoint' });
    const feed = this.feed ?? this.feedOf(point);
    const row = this.row ?? rowFor(feed, this.setup.zone);
    fillRow(row, feed, point);

    // The point is sound, and only now does anything change.
    feed.lastTime = row.times[0];
    this.feed = feed;
    this.row = row;
    this.engine.addRows(row, 0, 1);
    const found = this.found ?? [];
    this.found = undefined;
    return found;
  }

  copy(): Tracker {
    return new PointTracker(this.setup, this.feed, this.engine.state);
  }

  toJSON(): TrackerState {
    return saveState({ options: this.setup.options, feed: this.feed, engine: this.engine.state });
  }

  /** What the first point decides, if the window suits it. */
  private feedOf(point: AnyPoint): Feed {
    checkKeys(point, POINT_KEYS);
    const feed = { hasTimes: isGiven(point.time), hasCandles: isGiven(point.high ?? point.low), lastTime: -Infinity };
    const { options, parameters } = this.setup;
    toOptionTexts(options, feed.hasCandles);
    if (parameters.window.kind !== 'rows' && !feed.hasTimes) {
      throw new DataError({ code: 'addedNeedsTime', text: formatWindow(parameters.window) });
    }
    return feed;
  }

  private toTurn({ pass, type, point, certainBy }: Turn): TrackedTurn {
    return {
      pass,
      type: typeName(type),
      value: point.value,
      index: point.position,
      time: this.timeOf(point),
      certainIndex: certainBy.position,
      certainTime: this.timeOf(certainBy),
    };
  }

  private timeOf({ time }: EnginePoint): number | null {
    return this.feed?.hasTimes ? time / MILLISECOND : null;
  }
}
