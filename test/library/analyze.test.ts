import { inspect } from 'node:util';
import { expect, test } from 'vitest';
import { analyze } from '../../src/library';

const values = [2, 3, 4, 9, 7, 5, 3, 1, 4, 6, 0];

test('reversals are indexes into the points', () => {
  const { passes, stacked } = analyze({ values }, { window: 2 });
  expect(passes[0].reversals).toEqual([
    { index: 3, value: 9, type: 'top', confirmedIndex: 5 },
    { index: 7, value: 1, type: 'bottom', confirmedIndex: 9 },
    { index: 9, value: 6, type: 'top', confirmedIndex: null },
  ]);
  expect(stacked.map(({ index, order }) => [index, order])).toEqual([
    [3, 1],
    [7, 1],
  ]);
});

test('the present and the timeline state what is certain', () => {
  const { present, timeline } = analyze({ values }, { window: 2 });
  const since = { index: 7, value: 1, type: 'bottom', certainIndex: 9, confirmedIndex: 9 };
  // The last whole window is 4, 6, and the open one has fallen to 0.
  expect(present).toMatchObject([
    { pass: 1, trend: 1, since, changePercent: -100, reach: 6, level: 4, isPastLevel: true },
  ]);
  expect(timeline).toEqual([
    {
      trend: Int8Array.of(0, 0, 0, 1, 1, -1, -1, -1, -1, 1, 1),
      level: Float64Array.of(NaN, NaN, NaN, 4, 4, 7, 7, 3, 3, 4, 4),
    },
  ]);
});

test('candles turn at their highs and lows', () => {
  const { passes } = analyze({ highs: [3, 5, 4, 2, 6], lows: [1, 3, 2, 0, 4] }, { window: 1 });
  expect(passes[0].reversals.map(({ index, value }) => [index, value])).toEqual([
    [1, 5],
    [3, 0],
  ]);
});

test('time windows are cut in the zone that is named', () => {
  const times = ['2024-01-01T22:30Z', '2024-01-01T23:30Z'].map((text) => new Date(text));
  const barCount = (timezone?: string) =>
    analyze({ values: [1, 2], times }, { window: '1 day', timezone }).passes[0].bars.length;
  expect([barCount(), barCount('Europe/Paris')]).toEqual([1, 2]);
});

test.each([
  [{ values: [] }, /no values/],
  [{ values: [1, NaN] }, /values\[1\]/],
  [{ values: [1, 2], times: [2, 1] }, /Sort/],
  [{ values: [1, 2], times: [1] }, /as many times as values/],
  [{ highs: [2, 1], lows: [1, 3] }, /below/],
  [{ values: [1, 2], times: [1, 'soon'] }, /times\[1\] is not a time/],
  [{ highs: [2, 1] }, /both highs and lows/],
])('%j is refused', (points, message) => expect(() => analyze(points)).toThrow(message));

test('pending turns rest on the open window', () => {
  expect(analyze({ values }, { window: 2 }).pending).toEqual([
    { pass: 1, type: 'top', value: 6, index: 9, time: null },
  ]);
});

test.each([
  [4, false],
  [3.99, true],
])('an open window at %d, against a level of 4, is past it: %s', (last, isPastLevel) => {
  for (const sign of [1, -1]) {
    const [first] = analyze({ values: [1, 2, 4, 6, last].map((value) => sign * value) }, { window: 2 }).present;
    expect(first).toMatchObject({ level: sign * 4, isPastLevel });
  }
});

test('the result is like a plain object, though its parts are made when read', () => {
  const given = [...values];
  const options = { window: 2 };
  const result = analyze({ values: given }, options);
  given.fill(0);
  options.window = 3;
  const plain = structuredClone(analyze({ values }, { window: 2 }));
  expect(plain.passes[0].bars).toHaveLength(7);
  expect(JSON.stringify(result)).toBe(JSON.stringify(plain));
  expect({ ...result }).toEqual(plain);
  expect(inspect(result, { depth: 9 })).toBe(inspect(plain, { depth: 9 }));
  expect(result.present[0].since).toBe(result.present[0].turns.at(-1));

  result.stacked.pop();
  expect(result.stacked).toHaveLength(1);
  const other = analyze({ values }, { window: 2 });
  other.passes[0].bars = [];
  other.stacked = undefined;
  delete other.window;
  expect([other.passes[0].bars, other.stacked, other.window, other.present]).toEqual([
    [],
    undefined,
    undefined,
    plain.present,
  ]);
  const frozen = Object.freeze(analyze({ values }, { window: 2 }));
  expect(() => Object.assign(frozen, { stacked: [] })).toThrow(TypeError);
  expect(frozen.stacked).toEqual(plain.stacked);
});

test.each([
  [{ highs: values, lows: values, closes: values }, {}, 'values'],
  [{ value: values }, {}, 'values'],
  [{ values, time: values }, {}, 'times'],
  [{ values, High: values, Low: values }, {}, 'highs'],
  [{ values }, { stack_window: 3 }, 'stackWindow'],
  [{ values }, { 'stack-window': 3 }, 'stackWindow'],
  [{ values }, { timeZone: 'UTC' }, 'timezone'],
  [{ values }, { windw: 2 }, 'window'],
  [{ values }, { widnow: 2 }, 'window'],
  [{ values }, { offest: '1h' }, 'offset'],
  [{ values }, { pass: 2 }, 'passes'],
  [{ values }, { pases: 2 }, 'passes'],
])('%j with %j has a misspelling of %s', (points, options, meant) => {
  expect(() => analyze(points, options)).toThrow(`Write "${meant}"`);
});

test('other keys are ignored, and so is a lookalike beside the right key or with another kind of value', () => {
  const points = { values, closes: values, volumes: values, rows: values, types: values, high: 9, name: 'A' };
  const options = { window: 2, windows: [2, 3], times: [], passed: true, width: 5, stack: 'x', label: 'A' };
  expect(analyze(points, options).stacked).toHaveLength(2);
});
