import { expect, test } from 'vitest';
import { Display, decimalsOf, exactText } from '../../src/output/display';
import { dailyCsv, walk } from '../support/files';
import { read } from '../support/reading';
import { DAY, MINUTE, seriesOf } from '../support/series';

const displayOf = (values: number[]) => new Display(seriesOf(values));

test.each([
  [[1, 20], 0],
  [[1.5, 2.25], 2],
  [[361.20001220703125, 67.18000030517578], 2],
  [[100 / 3], 3],
  [[47.606209, 47.606311], 6],
  [[1e-12], undefined],
])('%j is shown with %s decimals', (values, decimals) => expect(decimalsOf(Float64Array.from(values))).toBe(decimals));

test('the noise of a 32-bit float goes from a label and a tooltip, and other digits stay', () => {
  expect(displayOf([1565.150024, 676.530029]).brief(1565.150024)).toBe('1,565.15');
  expect([1565.150024, 20.123456].map(exactText)).toEqual(['1,565.15', '20.123456']);
});

test('a large value is abbreviated only in a label', () => {
  const display = displayOf([12_345_678_901]);
  expect([display.brief(12_345_678_901), display.value(12_345_678_901)]).toEqual(['12.35B', '12,345,678,901']);
});

test('a rare value among zeros is not shown as zero', () => {
  const display = displayOf(Array(5000).fill(0).with(7, 0.4));
  expect([display.brief(0.4), display.change(0, 0.4), display.change(1, 1.6)]).toEqual(['0.4', '+0.4', '+0.6']);
});

test('one negative price keeps percentages, though none runs from it, and a temperature has differences', () => {
  const prices = displayOf(walk(400, 1, 500).with(0, -37));
  expect([prices.change(50, 75), prices.change(-37, 13)]).toEqual(['+50.0%', undefined]);
  expect(displayOf([-2, -1, 3, 4, 9]).change(3, 9)).toBe('+6');
  const mildWinters = Array(2000).fill(15).with(301, -1).with(1302, -2);
  expect(displayOf(mildWinters).change(1, 34)).toBe('+33');
});

test.each([
  ['a few rows have odd digits', walk(400, 1, 140).with(80, 142.265625).with(200, 139.123457)],
  [
    'the early prices were divided by later splits',
    walk(400, 1, 140).map((value, row) => (row < 200 ? value / 56 : value)),
  ],
])('a price keeps two decimals where %s', (_, values) => {
  const display = displayOf(values.map((value) => Number(Math.fround(value).toFixed(6))));
  expect([142.270004, 142.265625, 0.513393].map((value) => display.value(value))).toEqual([
    '142.27',
    '142.27',
    '0.5134',
  ]);
});

test('a count that was once zero has differences throughout, unless the user wants percentages', () => {
  const counts = seriesOf(Array.from({ length: 900 }, (_, row) => row));
  const changesOf = (display) => [display.change(0, 886), display.change(1, 497)];
  expect(changesOf(new Display(counts))).toEqual(['+886', '+496']);
  expect(changesOf(new Display(counts, 'percent'))).toEqual([undefined, '+49,600%']);
  expect(new Display(seriesOf([40, 50]), 'difference').change(40, 50)).toBe('+10');
});

test.each([
  [2 * 365.25 * DAY, 'percent', '+10% a year'],
  [2 * 365.25 * DAY, 'difference', '+11 a year'],
  [14 * DAY, 'difference', '+11 a week'],
  [6 * DAY, 'difference', '+3.5 a day'],
  [180 * MINUTE, 'percent', '+6.6% an hour'],
])('from 100 to 121.1 in %d microseconds, as a %s, is %s', (elapsed, changes, rate) => {
  const display = new Display(seriesOf([100, 121.1], [0, elapsed]), changes);
  expect(display.rate({ position: 0, value: 100 }, { position: 1, value: 121.1 })).toBe(rate);
});

test('labels have the clock wherever their dates do not tell them apart', () => {
  const display = new Display(seriesOf([1, 2, 3], [DAY + 90 * MINUTE, DAY + 150 * MINUTE, 29 * DAY]));
  expect(display.labelTimesAt([0, 1], DAY)).toEqual(['01:30', '02:30']);
  expect(display.labelTimesAt([0, 2], 30 * DAY)).toEqual(['1970-01-02', '1970-01-30']);
  expect(display.labelTimesAt([0, 1, 2], 30 * DAY)).toEqual(['1970-01-02 01:30', '02:30', '1970-01-30 00:00']);
});

test('a clock stands without its date only in a series of one day', () => {
  const briefOf = (first: number) => new Display(seriesOf([1, 2, 3], [first, DAY, DAY + MINUTE])).briefTimeAt(1, 2);
  expect([briefOf(DAY), briefOf(0)]).toEqual(['00:00', '1970-01-02 00:00']);
});

test.each([
  ['Mean Temp', '+10'],
  ['Inlet (°F)', '+10'],
  ['平均気温', '+10'],
  ['Attempts', '+25.0%'],
])('from 40 to 50, a column named %s changes by %s', async (name, change) => {
  const { series } = await read(dailyCsv([40, 47, 43, 50]).replace(/.*/, `Date,${name}`));
  expect(new Display(series[0]).change(40, 50)).toBe(change);
});
