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
  [{ values: [1, 2], times: [1] }, /one time for each/],
])('%j is refused', (points, message) => expect(() => analyze(points)).toThrow(message));
