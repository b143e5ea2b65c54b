import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { cli, cliTable } from '../support/cli';
import { isoDay, scratchFolder, walk } from '../support/files';
import { read } from '../support/reading';

const folder = scratchFolder();
const ADJUSTED = walk(90);
const factorAt = (row: number): number => (row < 50 ? 7 : 1);
const TRADED = ADJUSTED.map((value, row) => {
  const close = Number((value * factorAt(row)).toFixed(2));
  return { open: row % 2 ? close : close + 1, high: close + 3, low: close - 2, close };
});
const rows = TRADED.map(
  ({ open, high, low, close }, row) => `${isoDay(row)},${open},${high},${low},${close},${ADJUSTED[row]}`,
);
const prices = (header = 'Date,Open,High,Low,Close,Adj Close'): string => [header, ...rows, ''].join('\n');
const plain = (values: number[]): string =>
  ['date,close', ...values.map((value, row) => `${isoDay(row)},${value}`), ''].join('\n');
const split = folder.write('split.csv', prices());

test.each([
  'Date,Open,High,Low,Close,Adj Close',
  'date,1. open,2. high,3. low,4. close,5. adjusted close',
  'Index,XY.Open,XY.High,XY.Low,XY.Close,XY.Adjusted',
])('both readers adjust the candles of %s', async (header) => {
  const scaled = (part: 'high' | 'low' | 'open') =>
    TRADED.map((candle, row) => candle[part] * (ADJUSTED[row] / candle.close));
  for (const generalReaderOnly of [false, true]) {
    const { series, paths } = await read(
      prices(header),
      { adjust: 'true', candles: 'true' },
      { tuning: { generalReaderOnly } },
    );
    const { values, candles } = series[0];
    expect(paths?.fastRows).toBe(generalReaderOnly ? 0 : 90);
    expect([[...values], [...candles!.high], [...candles!.low]]).toEqual([ADJUSTED, scaled('high'), scaled('low')]);
    expect([...candles!.open!]).toEqual(scaled('open').map((open, row) => (row % 2 ? ADJUSTED[row] : open)));
    const highs = await read(prices(header), { adjust: 'true', value: '3' }, { tuning: { generalReaderOnly } });
    expect([...highs.series[0].values]).toEqual(scaled('high'));
  }
});

test('a split is named with its remedy, in any price and only in the period', () => {
  expect(cli([split]).stderr).toMatch(new RegExp(`1 split.* at ${isoDay(50)}.*--adjust`));
  expect(cliTable([split, '--value', 'Low', '--table', 'suspects'])).toEqual([
    {
      kind: 'split',
      time: isoDay(50),
      value: `${TRADED[50].low}`,
      previous_time: isoDay(49),
      previous_value: `${TRADED[49].low}`,
    },
  ]);
  expect(cli([split, '--from', isoDay(50)]).stderr + cli([split, '--adjust']).stderr).toBe('');
  expect(cli([split, '--value', 'Adj Close', '--candles']).stderr).toMatch(/highs and lows.*--adjust/);
});

test('a file without an adjusted close is refused alone, and read as it is in a folder', () => {
  mkdirSync(join(folder.path, 'market'));
  folder.write('market/A.csv', prices());
  const other = folder.write('market/B.csv', plain(ADJUSTED));
  expect(cli([other, '--adjust'])).toMatchObject({ status: 1, stderr: expect.stringContaining('no adjusted close') });
  const { stdout, stderr } = cli([join(folder.path, 'market'), '--adjust', '--table', 'stacked']);
  const of = (name: string) => stdout.split('\n').flatMap((line) => (line.startsWith(name) ? line.slice(1) : []));
  expect(of('A').length).toBeGreaterThan(2);
  expect(of('B')).toEqual(of('A'));
  expect(stderr).toMatch(/B.*read as it is/);
});

test('--drop-spikes gives the tables of the file without those rows', () => {
  const spiked = folder.write('spiked.csv', plain(ADJUSTED.with(40, 9000)));
  const without = folder.write('without.csv', plain(ADJUSTED.with(40, NaN)));
  expect(cli([spiked]).stderr).toMatch(new RegExp(`1 spike.* at ${isoDay(40)}.*--drop-spikes`));
  const { stdout, stderr } = cli([spiked, '--drop-spikes', '--table', 'bars']);
  expect([stdout, stderr]).toEqual([
    cli([without, '--table', 'bars']).stdout,
    expect.stringContaining('1 spike left out'),
  ]);
});

test('a gap is a fact of the summary, and no note', () => {
  const outage = folder.write(
    'outage.csv',
    plain(ADJUSTED.map((value, row) => (row > 40 && row < 65 ? NaN : value))).replace(/.*NaN\n/g, ''),
  );
  expect(cli([outage])).toMatchObject({
    stderr: '',
    stdout: expect.stringMatching(`Gaps .* from ${isoDay(40)} to ${isoDay(65)}`),
  });
});
