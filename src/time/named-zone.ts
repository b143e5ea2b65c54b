import { type Zone, fixedZone } from './zone';
import { DAY, HOUR, MINUTE, SECOND, floorTo } from './units';

/** `Intl` is slow, so it is asked once for each interval. No zone changes its offset twice within one. */
const INTERVAL = 4 * DAY;
/** About 350 years of them. A tracker's memory must not grow for ever. */
const MAX_INTERVALS = 1 << 15;

interface Interval {
  before: number;
  changeAt: number;
  after: number;
}

function offsetLookup(format: Intl.DateTimeFormat): (instant: number) => number {
  return (instant) => {
    const match = /GMT([+−-])(\d+):(\d+)(?::(\d+))?/.exec(format.format(instant / 1000));
    if (!match) return 0;
    const seconds = Number(match[2]) * 3600 + Number(match[3]) * 60 + Number(match[4] ?? 0);
    return (match[1] === '+' ? seconds : -seconds) * SECOND;
  };
}

/** Other programs mind a name's case. `Intl` mends that, but also swaps some names for older ones, such as Calcutta. */
function spelledName(given: string, resolved: string): string {
  return given.toLowerCase() === resolved.toLowerCase() || /(^|\/)[a-z]/.test(given) ? resolved : given;
}

/** `Intl` takes `+09:00` for a zone only from Node 22 on. */
function offsetZone(name: string): Zone | undefined {
  const [, sign, hours, minutes] = /^([+-])(0\d|1[0-7]):?([0-5]\d)$/.exec(name) ?? [];
  if (!sign) return undefined;
  const offset = Number(hours) * HOUR + Number(minutes) * MINUTE;
  return { ...fixedZone(sign === '+' ? offset : 0 - offset), name: `${sign}${hours}:${minutes}` };
}

/** An IANA time zone, or a fixed offset. A name that is neither throws a `RangeError`. */
export function namedZone(name: string): Zone {
  return offsetZone(name) ?? ianaZone(name);
}

function ianaZone(name: string): Zone {
  const format = new Intl.DateTimeFormat('en-US', { timeZone: name, timeZoneName: 'longOffset' });
  const lookUp = offsetLookup(format);
  const intervals = new Map<number, Interval>();

  function intervalAt(instant: number): Interval {
    const start = floorTo(instant, INTERVAL);
    let interval = intervals.get(start);
    if (!interval) {
      const before = intervals.get(start - INTERVAL)?.after ?? lookUp(start);
      const after = lookUp(start + INTERVAL);
      let unchanged = start;
      let changeAt = start + INTERVAL;
      while (before !== after && changeAt - unchanged > SECOND) {
        const middle = floorTo((unchanged + changeAt) / 2, SECOND);
        if (lookUp(middle) === before) unchanged = middle;
        else changeAt = middle;
      }
      if (intervals.size === MAX_INTERVALS) intervals.clear();
      intervals.set(start, (interval = { before, changeAt, after }));
    }
    return interval;
  }

  return {
    name: spelledName(name, format.resolvedOptions().timeZone),
    isComplete: true,
    offsetAt(instant) {
      const { before, changeAt, after } = intervalAt(instant);
      return instant < changeAt ? before : after;
    },
    steadyUntil(instant) {
      const { changeAt } = intervalAt(instant);
      return instant < changeAt ? changeAt : floorTo(instant, INTERVAL) + INTERVAL;
    },
    setBackBefore(instant) {
      const recent = [intervalAt(instant), intervalAt(instant - DAY)];
      const found = recent.find(({ before, changeAt, after }) => after < before && changeAt <= instant);
      return found && { at: found.changeAt, offsetBefore: found.before };
    },
  };
}
