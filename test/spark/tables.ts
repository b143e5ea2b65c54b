import { describe, expect, test } from 'vitest';
import { counted, damaged, days, epochs, european, minutes, offsets, plain } from './files';
import { csv } from './inputs';
import { expectSame, folder } from './session';

const candles = folder.write(
  'candles.csv',
  csv(
    'ticker,date,open,high,low,close',
    days.map(({ name, iso, value }, row) => {
      const [open, close] = [100 + value + (row % 3) - 1, 100 + value];
      const range = [Math.max(open, close) + (row % 4), Math.min(open, close) - (row % 2)];
      const flawed = { 5: ['', range[1]], 11: [0, 0], 17: [1, 500], 23: ['9x', 1], 29: ['******', range[1]] }[row % 40];
      return [name, iso.slice(0, 10), open, ...(flawed ?? range), close].join();
    }),
  ),
);
const spiked = folder.write(
  'spiked.csv',
  csv(
    'ticker,time,price',
    minutes.map(({ name, iso, value }, row) => `${name},${iso},${row === 200 ? 1e30 : value}`),
  ),
);
const events = folder.write(
  'events.csv',
  csv(
    'time',
    minutes.map(({ iso }) => iso),
  ),
);

describe('Spark gives the local table', () => {
  test('of every pass, stacked, with odd names', async () => {
    const { script } = await expectSame(plain, 'stacked', ['--window', '2 hours']);
    expect(script).toMatch(/WHERE below = 2;/);
  });

  test.each<[string, string, string, string[]]>([
    [
      'row windows with lua ties, past bad rows',
      damaged,
      'bars',
      ['--window', '3', '--ties', 'lua', '--passes', '2', '--stack-window', '3'],
    ],
    [
      'sessions in a period',
      plain,
      'reversals',
      ['--window', 'session 5 min', '--passes', '1', '--only', 'ZED', '--to', '1970-01-08', '--strict'],
    ],
    ['months of a newest-first European file', european, 'bars', ['--window', '1 month', '--passes', '1']],
    [
      'hours of two columns with written offsets',
      offsets,
      'bars',
      ['--window', '1 hour', '--offset', '15 min', '--value', 'a,b', '--passes', '1'],
    ],
    ['rows without times', counted, 'reversals', ['--passes', '1']],
    ['sessions with a gap column', epochs, 'aggregates', ['--window', 'session 5 min', '--gap-column', 'pause']],
    ['single candles, some flat and some flawed', candles, 'bars', ['--candles', '--window', '1', '--passes', '2']],
    [
      'weeks of candles with lua ties',
      candles,
      'stacked',
      ['--candles', '--window', '1 week', '--ties', 'lua', '--passes', '1'],
    ],
  ])('of %s', async (_, file, table, options) => void (await expectSame(file, table, options)));

  test.each([
    [spiked, 'RANGE BETWEEN 3 hours PRECEDING AND 1 minute PRECEDING'],
    [spiked, 'ROWS BETWEEN 70 PRECEDING AND 5 FOLLOWING'],
    [plain, 'RANGE BETWEEN 10 minutes FOLLOWING AND UNBOUNDED FOLLOWING'],
    [events, 'ROWS 2 PRECEDING'],
  ])('of frame %#', async (file, frame) => {
    const { script } = await expectSame(file, 'rolling', ['--frame', frame]);
    // Spark adds up such frames again for each row.
    expect(script).not.toMatch(/BETWEEN\s+\d\d+L?\s+PRECEDING|UNBOUNDED\s+FOLLOWING/);
  });
});
