import { describe, expect, test } from 'vitest';
import { counted } from './files';
import { csv, market } from './inputs';
import { expectLocalTable, expectSame, exportJob, folder } from './session';

const HEADER = 'ticker,date,open,high,low,close';
const rows = market(40, 300);
const prices = folder.write(
  'market.csv',
  csv(
    HEADER,
    rows.map((row) => Object.values(row).join()),
  ),
);
const PAIRS = ['--window', '2'];

describe('on a market full of ties, Spark gives the local table', () => {
  test('of the turns of all passes', async () => {
    const { printed } = await expectSame(prices, 'turns', PAIRS);
    expect(printed).toMatch(/No further pass/);
  });

  test.each<[string, string, string[]]>([
    ['turns', 'single candles with lua ties', ['--candles', '--window', '1', '--ties', 'lua', '--passes', '3']],
    ['present', 'days of candles', ['--candles', '--window', '2 days', '--passes', '3']],
    ['timeline', 'row windows with lua ties', [...PAIRS, '--ties', 'lua', '--passes', '3']],
    ['timeline', 'sessions of candles', ['--candles', '--window', 'session 2 days', '--passes', '2']],
  ])('%s, for %s', async (table, _, options) => void (await expectSame(prices, table, options)));

  test('of the present, and says so where the input has outgrown the passes of the extract', async () => {
    const grown = folder.write('grown.csv', csv(HEADER, ['A,2020-01-01,1,1,1,1', 'A,2020-01-02,1,2,1,2']));
    const job = exportJob(grown, ['--table', 'present', ...PAIRS]);
    folder.write(
      'grown.csv',
      csv(
        HEADER,
        rows.map((row) => Object.values(row).join()),
      ),
    );
    expect(await job.run()).toMatch(/Pass 2 has a trend too/);
    expectLocalTable(job.output, prices, 'present', [...PAIRS, '--passes', '1']);
  });
});

test('the timeline of rows without times is the local one', async () => {
  await expectSame(counted, 'timeline', ['--window', '3', '--passes', '1']);
});

test('--adjust scales candles as it does locally, also where a row lacks one of its closes', async () => {
  const lines = rows
    .filter(({ name }) => ['S10', 'S11'].includes(name))
    .map(({ name, date, open, high, low, close }, row) => {
      const split = date < '2020-03' ? 7 : 1;
      const traded = [open, high, low, close].map((price) => (price + 100) * split);
      const adjusted = ((close + 100) * 0.97).toFixed(3);
      const closes = { 5: [traded[3], ''], 11: ['', adjusted], 17: [0, adjusted] }[row % 30];
      return [name, date, ...traded.slice(0, 3), ...(closes ?? [traded[3], adjusted])].join();
    });
  const file = folder.write('split.csv', csv(`${HEADER},Adj Close`, lines));
  await expectSame(file, 'bars', ['--adjust', '--candles', '--window', '1', '--passes', '1']);
});
