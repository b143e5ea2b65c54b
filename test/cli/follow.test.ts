import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync, renameSync, writeFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { parse } from 'csv-parse/sync';
import { describe, expect, test } from 'vitest';
import { CLI } from '../../scripts/lib/project.mjs';
import { cli } from '../support/cli';
import { isoDay, isoMinute, scratchFolder, walk } from '../support/files';
import { posixTest } from '../support/posix';

const folder = scratchFolder();
const HEADER = 'pass,time,value,type,certain_at\n';
const FLAGS = ['--window', '2', '--passes', '1', '--follow'];

/** Up for four days and down for four, so that windows of two rows turn at every second one. */
const priceOn = (day: number) => [10, 20, 30, 40, 35, 25, 15, 5][day % 8] + day / 100;
const rows = (from: number, to: number) =>
  Array.from({ length: to - from }, (_, at) => `${isoDay(from + at)},${priceOn(from + at)}\n`).join('');
/** Tops are on days 3, 11, … and bottoms on days 7, 15, …, each certain when the next window closes. */
const turnOn = (day: number) =>
  `1,${isoDay(day)},${priceOn(day)},${day % 8 === 3 ? 'top' : 'bottom'},${isoDay(day + 2)}\n`;
const turnsOn = (...days: number[]) => HEADER + days.map(turnOn).join('');

function start(args: string[], { expect, onTestFinished }) {
  const child = spawn(process.execPath, [CLI, ...args]);
  onTestFinished(() => void child.kill('SIGKILL'));
  const said = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr'] as const) child[name].on('data', (text) => (said[name] += text));
  const [stdout, stderr] = (['stdout', 'stderr'] as const).map(
    (name) => () => expect.poll(() => said[name], { interval: 10, timeout: 30_000 }),
  );
  return { child, said, stdout, stderr, ended: once(child, 'close') };
}

describe.concurrent('a file', () => {
  test('is waited for while it is empty, and a line counts once it has ended', async (context) => {
    const path = folder.write('empty.csv', '');
    const { said, stdout, stderr } = start([path, ...FLAGS], context);
    await stderr().toMatch(/^note: Waiting for more rows/);
    // Cut short, the last price would be 2, and would close a window.
    const [last] = rows(9, 10).match(/^.*,2/)!;
    appendFileSync(path, `date,close\n${rows(0, 9)}${last}`);
    await stdout().toBe(turnsOn(3));
    await sleep(250);
    expect(said.stdout).toBe(turnsOn(3));
    appendFileSync(path, rows(9, 10).slice(last.length));
    await stdout().toBe(turnsOn(3, 7));
  });

  test('with --only-new gives none of the turns that it had', async (context) => {
    const path = folder.write('new.csv', `date,close\n${rows(0, 13)}`);
    const { stdout } = start([path, ...FLAGS, '--only-new'], context);
    await stdout().toBe(HEADER);
    appendFileSync(path, rows(13, 14));
    await stdout().toBe(turnsOn(11));
  });

  posixTest('goes on through a rotation, a truncation and a longer rewrite, until Ctrl-C', async (context) => {
    const path = folder.write('log.csv', `date,close\n${rows(0, 6)}`);
    const { child, said, stdout, ended } = start([path, ...FLAGS], context);
    await stdout().toBe(turnsOn(3));
    renameSync(path, `${path}.1`);
    writeFileSync(path, '');
    await sleep(250);
    appendFileSync(`${path}.1`, rows(6, 9));
    appendFileSync(path, `date,close\n${rows(9, 14)}`);
    await stdout().toBe(turnsOn(3, 7, 11));
    writeFileSync(path, rows(14, 18));
    await stdout().toBe(turnsOn(3, 7, 11, 15));
    writeFileSync(path, `date,close\n${rows(0, 22)}`, { flag: 'r+' });
    await stdout().toBe(turnsOn(3, 7, 11, 15, 19));
    child.kill('SIGINT');
    expect(await ended).toEqual([null, 'SIGINT']);
    expect(said.stderr).toMatch(/^(note: The file was cut short or replaced.*\n){3}$/);
  });
});

describe.concurrent('a pipe', () => {
  test('of one row a second has each turn printed before the next row is sent', async (context) => {
    const { child, said, stdout, ended } = start(['-', ...FLAGS], context);
    child.stdin.write(`date,close\n${rows(0, 4)}`);
    for (const day of [4, 5]) {
      await sleep(1000);
      expect(said.stdout).toBe('');
      child.stdin.write(rows(day, day + 1));
    }
    await stdout().toBe(turnsOn(3));
    child.stdin.end(rows(6, 10).trimEnd());
    expect([await ended, said.stdout]).toEqual([[0, null], turnsOn(3, 7)]);
  });

  test('that never ends is left quietly when the output is closed', async (context) => {
    const { child, said, stdout, ended } = start(['-', ...FLAGS], context);
    child.stdin.write(`date,close\n${rows(0, 6)}`);
    await stdout().toBe(turnsOn(3));
    await once(child.stdout.destroy(), 'close');
    child.stdin.write(rows(6, 10));
    expect([await ended, said.stderr]).toEqual([[0, null], '']);
  });
});

test.each([
  [['--window', '1 hour', '--timezone', 'Asia/Kathmandu']],
  [['--window', '3', '--candles', '--adjust', '--only', 'b', '--from', '2020-01-08', '--stack-window', '3']],
])('rows in bulk give the table turns, in the order in which they became certain: %j', (flags) => {
  const lines = walk(40_000, 2, 5000).map((close, row) => {
    const prices = [close + 1, close - 1, close, row < 9000 ? close / 2 : close].map((price) => price.toFixed(3));
    return `${isoMinute(row >> 1)}Z,${'AB'[row % 2]},${prices}\n`;
  });
  const input = `time,ticker,high,low,close,adj close\n${lines.join('')}`;
  const turns = parse(cli(['-', ...flags, '--table', 'turns'], { input }).stdout, { columns: true, cast: true })
    .map((turn) => ({ ...turn, confirmed_at: undefined }))
    .sort((a, b) => a.certain_at.localeCompare(b.certain_at));
  const { stdout } = cli(['-', ...flags, '--follow', '--format', 'jsonl'], { input });
  expect(turns.length).toBeGreaterThan(200);
  expect(
    stdout
      .trimEnd()
      .split('\n')
      .map((line) => JSON.parse(line)),
  ).toEqual(turns);
});

test('--strict stops at a late row, after the turns before it', () => {
  const input = `date,close\n${rows(0, 7)}${rows(2, 3)}${rows(7, 14)}`;
  expect(cli(['-', ...FLAGS, '--strict'], { input })).toMatchObject({
    status: 1,
    stdout: turnsOn(3),
    stderr: expect.stringMatching(/line 9, the time 2020-01-08 is earlier than the last, 2020-01-12/),
  });
});

test.each([
  [['-', '--follow'], '--window'],
  [[folder.path, ...FLAGS], 'no folder'],
  [['-', ...FLAGS, '--to', '2020'], '--to needs'],
  [['-', ...FLAGS, '--drop-spikes'], '--drop-spikes needs'],
  [['-', ...FLAGS, '--format', 'parquet'], 'jsonl or csv'],
  [['-', ...FLAGS, '--only-new'], 'needs a file'],
  [['a.csv', '--only-new'], 'only applies with --follow'],
])('options that cannot be followed are a usage error (%#)', (args, text) => {
  expect(cli(args)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(text) });
});
