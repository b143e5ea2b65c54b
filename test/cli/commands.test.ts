import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { CLI } from '../../scripts/lib/project.mjs';
import { cli, cliTable } from '../support/cli';
import { dailyCsv, scratchFolder, walk } from '../support/files';

const folder = scratchFolder();
// Pairs of rows: up, up to 9, an inner bar, down to 1, up, and one row that leaves its window open.
const turns = folder.write('turns.csv', dailyCsv([2, 3, 4, 9, 7, 5, 3, 1, 4, 6, 0]));
const prices = folder.write('prices.csv', dailyCsv(walk(400)));
const lines = (table: string) =>
  cli([turns, '--window', '2', '--passes', '1', '--table', table]).stdout.trim().split('\n');

describe('tables', () => {
  test('bars', () => {
    const [header, first, , gap, inner] = lines('bars');
    expect(header).toBe(
      'pass,kind,start,end,first,high,low,second,high_time,low_time,count,sign,trend,reversal_time,reversal_value,confirmed_at',
    );
    expect(first).toBe('1,window,2020-01-06,2020-01-07,2,3,2,3,2020-01-07,2020-01-06,2,,0,,,2020-01-07');
    expect(gap).toBe('1,gap,2020-01-09,2020-01-10,9,9,7,7,2020-01-09,2020-01-10,2,1,1,,,2020-01-11');
    expect(inner).toBe('1,window,2020-01-10,2020-01-11,7,7,5,5,2020-01-10,2020-01-11,2,0,-1,2020-01-09,9,2020-01-11');
  });

  test('reversals, stacked, legs and extremes', () => {
    expect(lines('reversals')).toEqual([
      'pass,time,value,type,confirmed_at',
      '1,2020-01-09,9,top,2020-01-11',
      '1,2020-01-13,1,bottom,2020-01-15',
      '1,2020-01-15,6,top,',
    ]);
    expect(lines('stacked').slice(0, 2)).toEqual([
      'time,value,type,order,confirmed_at,order_confirmed_at',
      '2020-01-09,9,top,1,2020-01-11,2020-01-11',
    ]);
    expect(lines('legs')).toEqual([
      'pass,start_time,start_value,end_time,end_value,direction,change,change_percent,rows,days',
      `1,2020-01-09,9,2020-01-13,1,down,-8,${(-8 / 9) * 100},4,4`,
    ]);
    expect(lines('extremes')).toHaveLength(12);
  });

  test('turns, present, timeline and passes', () => {
    expect(lines('turns')).toEqual([
      'pass,time,value,type,certain_at,confirmed_at',
      '1,2020-01-09,9,top,2020-01-11,2020-01-11',
      '1,2020-01-13,1,bottom,2020-01-15,2020-01-15',
    ]);
    expect(lines('present')).toEqual([
      'pass,trend,since_time,since_value,certain_at,last_time,last_value,change_percent,level',
      '1,1,2020-01-13,1,2020-01-15,2020-01-16,0,-100,4',
    ]);
    expect(lines('timeline').filter((_, line) => [0, 3, 4, 6].includes(line))).toEqual([
      'time,value,trend_1,level_1',
      '2020-01-08,4,0,',
      '2020-01-09,9,1,4',
      '2020-01-11,5,-1,7',
    ]);
    expect(lines('passes')).toEqual([
      'pass,turns,median_rows,median_days,median_change_percent,median_wait_days',
      `1,2,4,4,${(8 / 9) * 100},2`,
    ]);
  });

  test('stacked output is itself valid input', () => {
    const { stdout } = cli([prices, '--table', 'stacked']);
    expect(cli(['-'], { input: stdout }).stdout).toContain(`${stdout.split('\n').length - 2} rows used`);
  });

  test('a name that a spreadsheet would run stays text', () => {
    const file = folder.write('formula.csv', 'ticker,date,close\n"=SUM(1,2)",2020-01-01,-1\n@x,2020-01-01,2\n');
    expect(cli([file, '--table', 'extremes']).stdout).toBe(
      'series,time,value\n"\'=SUM(1,2)",2020-01-01,-1\n\'@x,2020-01-01,2\n',
    );
  });

  test('an event log is counted, and only by aggregate and rolling', () => {
    const log = folder.write('log.csv', 'time,page\n2020-01-01 10:00,a\n2020-01-01 10:20,b\n');
    expect(cliTable(['aggregate', log, '--window', '1h'])).toEqual([
      {
        start: '2020-01-01T10:00:00',
        end: '2020-01-01T11:00:00',
        window_time: '2020-01-01T10:59:59.999999',
        count: '2',
      },
    ]);
    expect(cli(['rolling', log, '--frame', 'RANGE 1 hour PRECEDING']).stdout).toBe(
      'time,count\n2020-01-01T10:00:00,1\n2020-01-01T10:20:00,2\n',
    );
    expect(cli([log])).toMatchObject({ status: 1, stderr: expect.stringContaining('no numeric column') });
  });
});

test('the summary says what was read and where each pass stands', () => {
  const { stdout } = cli([turns, '--window', '2']);
  expect(stdout).toMatch(/"Date" \(YYYY-MM-DD\)[^]*"Close"[^]*11 rows used[^]*2 rows/);
  expect(stdout).toMatch(
    /1 +2 +3 days +rising +2020-01-13 \(bottom 1\) +2020-01-15 +-1 .*turns down if this window closes here/,
  );
});

test('too few rows is done, with a note', () => {
  expect(cli([turns, '--window', '20'])).toMatchObject({ status: 0, stderr: expect.stringContaining('too few rows') });
});

test('without WebAssembly the general reader gives the same table', () => {
  const args = [prices, '--table', 'bars'];
  const { stdout } = cli(args);
  expect(stdout.split('\n').length).toBeGreaterThan(400 / 7);
  expect(cli(args, { node: ['--no-expose-wasm'] })).toMatchObject({ status: 0, stdout });
});

test('--save writes the stacked table, and replaces it only with --force', () => {
  const target = prices.replace('.csv', '.stacked.csv');
  expect(cli([prices, '--save']).status).toBe(0);
  expect(cli([prices, '--save', '--window', '3'])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('--force'),
  });
  expect(readFileSync(target, 'utf8')).toBe(cli([prices, '--table', 'stacked']).stdout);
  cli([prices, '--save', '--force', '--window', '3']);
  expect(readFileSync(target, 'utf8')).toBe(cli([prices, '--table', 'stacked', '--window', '3']).stdout);
});

describe('--output', () => {
  test.each([
    ['a table', [prices, '--table', 'legs']],
    ['aggregates', ['aggregate', prices, '--window', 'monthly']],
  ])('writes %s, and replaces it only with --force', (name, args) => {
    const target = folder.write(`${name}.csv`, 'earlier');
    expect(cli([...args, '--output', target])).toMatchObject({ status: 1, stderr: expect.stringContaining('--force') });
    expect(cli([...args, '--output', target, '--force'])).toMatchObject({ status: 0, stdout: '' });
    expect(readFileSync(target, 'utf8')).toBe(cli(args).stdout);
  });

  test('never replaces the source', () => {
    expect(cli([prices, '--output', prices, '--force']).stderr).toContain('is the source');
    expect(readFileSync(prices, 'utf8')).toBe(dailyCsv(walk(400)));
  });
});

test('--bom adds a byte-order mark, and nothing else', () => {
  const args = [folder.write('zurich.csv', 'ticker,date,close\nZürich,2020-01-01,1\n'), '--table', 'extremes'];
  const table = 'series,time,value\nZürich,2020-01-01,1\n';
  expect([cli(args).stdout, cli([...args, '--bom']).stdout]).toEqual([table, `\ufeff${table}`]);
});

test.each([
  [['--window', '1'], 2, /"1".*at least 2/],
  [['--windw', '5'], 2, /Did you mean --window/],
  [['--window'], 2, /needs a value/],
  [['--slide', '1d'], 2, /overlap/],
  [['--table', 'trends'], 2, /"trends".*stacked/],
  [['--gap-column', '2'], 2, /needs a session window/],
  [['--value', 'Open'], 1, /"Open".*"Date", "Close"/],
  [['--time', 'none', '--window', '1d'], 1, /needs times/],
  [['--from', '2031'], 1, /empty/],
])('%j ends with status %d', (args, status, message) => {
  expect(cli([prices, ...args])).toMatchObject({ status, stdout: '', stderr: expect.stringMatching(message) });
});

test('--save on standard input is a usage error', () => expect(cli(['-', '--save']).status).toBe(2));

test('the summary names a pending turn until its window has closed', () => {
  const summaryOf = (values: number[]) => cli(['-', '--window', '2'], { input: dailyCsv(values) }).stdout;
  expect(summaryOf([10, 20, 30, 40, 15])).toContain('Pending in pass 1: 2020-01-09 (top 40)');
  expect(summaryOf([10, 20, 30, 40, 15, 12])).not.toContain('Pending');
});

test('the CLI starts from the bytecode that the build kept', () => {
  const script = `console.log(require(${JSON.stringify(CLI)}).script.cachedDataRejected)`;
  expect(spawnSync(process.execPath, ['-e', script], { encoding: 'utf8' }).stdout).toBe('false\n');
});
