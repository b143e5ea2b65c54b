import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { analyze, createTracker, restoreTracker } from '../../src/library';
import { plainPresent } from '../engine/plain-rule';
import { walk } from '../support/files';
import { keyedWindows, rowWindows } from '../support/naive-trends';
import savedByRelease from './fixtures/tracker-state-1.json';

const HOUR = 3_600_000;
const ZONE = 'America/St_Johns';
const clock = new Intl.DateTimeFormat('sv-SE', { timeZone: ZONE, dateStyle: 'short', timeStyle: 'long' });

/** Options, and for each the window that a point is in. */
const TIME_WINDOWS = [
  [{ window: '1 day', offset: '9 hours' }, (times, at) => Math.floor((times[at] / HOUR - 9) / 24)],
  [{ window: '1 week' }, (times, at) => Math.floor((times[at] / HOUR - 96) / 168)],
  [{ window: '1 month' }, (times, at) => new Date(times[at]).toISOString().slice(0, 7)],
  [{ window: '1 day', timezone: ZONE }, (times, at) => clock.format(times[at]).slice(0, 10)],
  // The hour that repeats in autumn has another offset, and so a window of its own.
  [{ window: '1 hour', timezone: ZONE }, (times, at) => clock.format(times[at]).replace(/:\d\d:\d\d/, '')],
  [
    { window: 'session 20 hours' },
    (times, at) => times.slice(1, at + 1).filter((time, step) => time - times[step] > 20 * HOUR).length,
  ],
] as const;

const scenario = fc
  .record({
    // Few distinct values, so that ties are common.
    steps: fc.array(
      fc.tuple(fc.integer({ min: -3, max: 3 }), fc.constantFrom(0, 1, 7, 20, 21, 90), fc.nat(2), fc.nat(2), fc.nat(9)),
      { minLength: 1, maxLength: 150, size: 'max' },
    ),
    isWalk: fc.boolean(),
    windowing: fc.oneof(
      fc.constantFrom(...TIME_WINDOWS),
      fc.constantFrom(...[1, 2, 2, 3].map((window) => [{ window }])),
    ),
    shape: fc.constantFrom('value', 'value', 'candle', 'range'),
    hasTimes: fc.boolean(),
    more: fc.record({
      stackWindow: fc.constantFrom(2, 2, 3, 4),
      ties: fc.constantFrom('standard', 'lua'),
      passes: fc.constantFrom(undefined, undefined, 1, 3),
    }),
  })
  .map(({ steps, isWalk, windowing: [windowing, keyOf], shape, hasTimes, more }) => {
    const options = { ...windowing, ...more };
    if (options.window === 1 && shape === 'value') shape = 'candle';
    // The clocks of the zone go back at 04:30.
    let [value, time] = [0, Date.UTC(2023, 10, 4, 20)];
    const points = steps.map(([change, hours, above, below]) => {
      const open = value;
      value = isWalk ? value + change : change;
      time += (hours * HOUR) / (options.window === '1 hour' ? 60 : 1);
      const range = { high: Math.max(open, value) + above, low: Math.min(open, value) - below };
      const point = { value: { value }, candle: { ...range, open, value }, range }[shape];
      return hasTimes || keyOf ? { time, ...point } : point;
    });
    return { options, points, keyOf, actions: steps.map((step) => step[4]) };
  });

/** The windows of the plain method. A candle is two points, which both say its `index`. */
function plainWindows({ options, points, keyOf }) {
  const flat = points
    .flatMap(({ high, low, open, value }, index) =>
      (high === undefined ? [value] : value < open ? [high, low] : [low, high]).map((value) => ({ value, index })),
    )
    .map((point, position) => ({ ...point, position, known: position }));
  const times = points.map(({ time }) => time);
  const keys = keyOf && times.map((_, at) => keyOf(times, at));
  const perRow = flat.length / points.length;
  const windows = keys ? keyedWindows(flat, ({ index }) => keys[index]) : rowWindows(flat, perRow * options.window);
  return windows.map(({ points, known }) => ({ points, known: flat[known]?.index }));
}

function plainTurns(passes, before, points) {
  return passes.flatMap(({ turns }, pass) =>
    turns.slice(before[pass]?.turns.length ?? 0).map(({ type, value, index }) => ({
      pass: pass + 1,
      type: type > 0 ? 'top' : 'bottom',
      value,
      index,
      time: points[index].time ?? null,
    })),
  );
}

const viaText = (tracker) => restoreTracker(JSON.parse(JSON.stringify(tracker)));
const trackerAfter = (options, points) => {
  const tracker = createTracker(options);
  return { tracker, turns: points.flatMap((point) => tracker.add(point)) };
};

test('after each point it agrees with the plain method, through copies and restores', () => {
  const seen = { laterTurns: 0, laterPending: 0, pastLevel: 0 };
  fc.assert(
    fc.property(scenario, (drawn) => {
      const { options, points, actions } = drawn;
      const windows = plainWindows(drawn);
      let tracker = createTracker(options);
      let before = [];
      const since = [];
      points.forEach((point, index) => {
        if (actions[index] === 0) tracker = viaText(tracker);
        if (actions[index] === 1) tracker.copy().add({ ...point, ...('high' in point ? { high: 99 } : { value: 99 }) });
        if (actions[index] === 2) {
          const original = tracker;
          tracker = original.copy();
          for (const later of points.slice(index, index + 9)) original.add(later);
        }
        const closed = windows.filter(({ known }) => known <= index);
        const now = plainPresent(closed, options);
        const turns = plainTurns(now, before, points).map((turn) => ({
          ...turn,
          certainIndex: index,
          certainTime: point.time ?? null,
        }));
        expect(JSON.stringify(tracker.add(point))).toBe(JSON.stringify(turns));
        for (const turn of turns) since[turn.pass - 1] = turn;
        before = now;
        seen.laterTurns += turns.filter(({ pass }) => pass > 1).length;
        if (actions[index] > 1 && index < points.length - 1) return;

        const open = windows[closed.length]?.points.filter((one) => one.index <= index) ?? [];
        const present = now.map(({ trend, reach, level }, pass) => {
          const isPastLevel = level !== null && open.some(({ value }) => Math.sign(level - value) === trend);
          return { pass: pass + 1, trend, since: since[pass] ?? null, reach, level, isPastLevel };
        });
        const ifClosed = open.length > 0 ? plainPresent([...closed, { points: open, known: index }], options) : now;
        const pending = plainTurns(ifClosed, now, points);
        expect([tracker.present, tracker.pending]).toEqual([present, pending]);
        for (const { pass } of present.filter(({ isPastLevel }) => isPastLevel)) {
          expect(pending.map((turn) => turn.pass)).toContain(pass);
          seen.pastLevel++;
        }
        seen.laterPending += pending.filter(({ pass }) => pass > 1).length;
      });
    }),
  );
  for (const count of Object.values(seen)) expect(count).toBeGreaterThan(30);
});

test('it agrees with analyze', () => {
  fc.assert(
    fc.property(scenario, ({ options, points }) => {
      const columns = Object.keys(points[0]).map((name) => [`${name}s`, points.map((point) => point[name])]);
      const { present, pending } = analyze(Object.fromEntries(columns), options);
      const { tracker, turns } = trackerAfter(options, points);
      const brief = ({ index, value, type, certainIndex }) => [index, value, type, certainIndex];
      const state = ({ pass, trend, reach, level, isPastLevel }) => [pass, trend, reach, level, isPastLevel];
      expect(present.map((one) => one.turns.map(brief))).toEqual(
        tracker.present.map(({ pass }) => turns.filter((turn) => turn.pass === pass).map(brief)),
      );
      expect([present.map(state), pending]).toEqual([tracker.present.map(state), tracker.pending]);
    }),
  );
});

test.each([1, -1])('touching the level is not passing it (%d)', (sign) => {
  const stateAfter = (last: number) => {
    const values = [1, 2, 4, 6, last].map((value) => ({ value: sign * value }));
    const { present, pending } = trackerAfter({ window: 2 }, values).tracker;
    return [present[0].level, present[0].isPastLevel, pending.length > 0];
  };
  expect(stateAfter(3.99)).toEqual([sign * 4, true, true]);
  expect(stateAfter(4).slice(0, 2)).toEqual([sign * 4, false]);
});

describe('what is refused', () => {
  const timed = [{ time: 1000, value: 1 }];
  const candle = [{ high: 2, low: 1 }];
  test.each([
    [timed, { time: 999, value: 1 }, /earlier than the last/],
    [timed, { time: 5000, value: NaN }, /value is not a finite/],
    [timed, { time: 5000, value: '2' }, /value is not a finite/],
    [timed, { time: new Date(NaN), value: 1 }, /not a time/],
    [timed, { time: '2024', value: 1 }, /not a time/],
    [timed, { value: 1 }, /every point needs one/],
    [timed, { time: 5000, high: 2, low: 1 }, /not a candle/],
    [timed, null, /is an object/],
    [candle, { value: 1 }, /was a candle/],
    [candle, { time: 1, high: 2, low: 1 }, /had no time/],
    [candle, { high: 1, low: 2 }, /below its low/],
    [candle, { high: 2 }, /low is not a finite/],
    [candle, { high: 2, low: 1, open: Infinity }, /open is not a finite/],
    [[], { time: 1, high: NaN, low: 1 }, /high is not a finite/],
    [[], { high: 2, low: 1, close: 2 }, /Write "value"/],
    [[], { date: new Date(0), value: 2 }, /Write "time"/],
  ])('after %j, %j throws and changes nothing', (points, bad, message) => {
    const { tracker } = trackerAfter({ window: 2 }, points);
    const state = tracker.toJSON();
    expect(() => tracker.add(bad)).toThrow(message);
    expect(tracker.toJSON()).toEqual(state);
    expect(tracker.add(points[0] ?? { value: 1 })).toEqual([]);
  });

  test('a window is needed, and must suit the first point', () => {
    expect(() => createTracker({})).toThrow(/needs a window/);
    expect(() => createTracker()).toThrow(/needs a window/);
    expect(() => createTracker({ window: 2, stack_window: 3 })).toThrow(/Write "stackWindow"/);
    expect(() => createTracker({ window: '1 day' }).add({ value: 1 })).toThrow(/needs times/);
    expect(() => createTracker({ window: 1 }).add({ value: 1 })).toThrow(/"1"/);
  });
});

describe('a saved state', () => {
  const options = { window: '1 day', timezone: 'Europe/Paris' };
  // Arithmetic alone, so that these stay the points that the stored state was made from.
  const points = Array.from({ length: 3000 }, (_, index) => {
    const value = [7, 31, 131, 523].reduce((sum, period) => sum + Math.abs((index % (2 * period)) - period), 0);
    return {
      time: Date.UTC(2024, 0, 1) + 7 * HOUR * index,
      high: value + (index % 3),
      low: value - 1,
      open: value + 1 - (index % 2),
      value,
    };
  });

  test('of version 1 goes on as if it had never stopped', () => {
    const restored = restoreTracker(savedByRelease);
    const { tracker } = trackerAfter(options, points.slice(0, 1501));
    expect([restored.present, restored.pending]).toEqual([tracker.present, tracker.pending]);
    expect(restored.present.length).toBeGreaterThan(3);
    const rest = (one) => points.slice(1501).flatMap((point) => one.add(point));
    expect(rest(restored)).toEqual(rest(tracker));
  });

  test('is refused with any number changed, any key missing, or a later version', () => {
    const text = JSON.stringify(savedByRelease);
    for (const { index, 0: digit } of [...text.matchAll(/\d(?=[,\]}])/g)].slice(1)) {
      const damaged = `${text.slice(0, index)}${(+digit + 1) % 10}${text.slice(index + 1)}`;
      expect(() => restoreTracker(JSON.parse(damaged))).toThrow(/not as toJSON gave it/);
    }
    for (const key of Object.keys(savedByRelease)) {
      expect(() => restoreTracker({ ...savedByRelease, [key]: undefined })).toThrow(/not as toJSON gave it/);
    }
    expect(() => restoreTracker({ ...savedByRelease, version: 2 })).toThrow(/later release/);
    expect(() => restoreTracker(text)).toThrow(/Parse its JSON/);
  });

  test('survives a store that puts keys in another order', () => {
    const reordered = JSON.parse(JSON.stringify(savedByRelease), (_, value) =>
      value?.constructor === Object ? Object.fromEntries(Object.entries(value).reverse()) : value,
    );
    expect(restoreTracker(reordered).present).toEqual(restoreTracker(savedByRelease).present);
  });

  test('is under 16 KB with 32 passes of long numbers, and does not grow with the points', () => {
    const damped = Array.from({ length: 20_000 }, (_, row) => ({
      time: 1.7e12 + 1001.001 * row,
      value: (Math.sin((row * Math.PI) / 8) * (20_000 - row) * -1.1e-200) / 3,
    }));
    const { tracker } = trackerAfter({ window: 2 }, damped);
    expect(tracker.present).toHaveLength(32);
    expect(JSON.stringify(tracker).length).toBeLessThan(16_000);
    const long = trackerAfter(
      { window: 2 },
      walk(100_000).map((value) => ({ value })),
    );
    expect(JSON.stringify(long.tracker).length).toBeLessThan(4000);
  });
});
