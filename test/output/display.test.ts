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
  [[100 / 3], 5],
  [[1e-12], undefined],
])('%j is shown with %s decimals', (values, decimals) => expect(decimalsOf(Float64Array.from(values))).toBe(decimals));

test('the noise of a 32-bit float goes from a label and stays in a tooltip', () => {
  expect(displayOf([1565.150024, 676.530029]).brief(1565.150024)).toBe('1,565.15');
  expect(exactText(1565.150024)).toBe('1,565.150024');
});

test('a large value is abbreviated only in a label', () => {
  const display = displayOf([12_345_678_901]);
  expect([display.brief(12_345_678_901), display.value(12_345_678_901)]).toEqual(['12.35B', '12,345,678,901']);
});

test('a rare value among zeros is not shown as zero', () => {
  const display = displayOf(Array(5000).fill(0).with(7, 0.4));
  expect([display.brief(0.4), display.change(0, 0.4), display.change(1, 1.6)]).toEqual(['0.4', '+0.4', '+0.6']);
});

test('one negative price keeps percentages, and a temperature has differences', () => {
  const prices = displayOf(walk(400, 1, 500).with(0, -37));
  expect([prices.change(50, 75), prices.change(-37, 13)]).toEqual(['+50.0%', '+50.00']);
  expect(displayOf([-2, -1, 3, 4, 9]).change(3, 9)).toBe('+6');
  const mildWinters = Array(2000).fill(15).with(301, -1).with(1302, -2);
  expect(displayOf(mildWinters).change(1, 34)).toBe('+33');
});

test('a label gives the clock alone within a day, and the date alone across weeks', () => {
  const display = new Display(seriesOf([1], [DAY + 90 * MINUTE]));
  const labels = [DAY, 2 * DAY, 30 * DAY].map((length) => display.labelTimeAt(0, length));
  expect(labels).toEqual(['01:30', '1970-01-02 01:30', '1970-01-02']);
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
