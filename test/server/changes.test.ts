import { mkdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { finish } from '../../src/engine/steps';
import { AnalyzedDocument } from '../../src/server/analysis/document';
import { cli } from '../support/cli';
import { dailyCsv, isoDay, scratchFolder, walk } from '../support/files';

const folder = scratchFolder();
const WHOLE = { trueTime: false };
// In windows of 5 rows: up to a top on the 10th row, which the 15th confirms, and down to a bottom on the 20th.
const VALUES = [1, 2, 3, 4, 5, 6, 7, 8, 9, 20, 15, 14, 13, 12, 5, 4, 3, 2, 1, 0, 6, 7, 8, 9, 10];

async function opened(path: string, seen?, parameters = { window: '5' }) {
  const document = new AnalyzedDocument();
  const analyze = (more = {}) =>
    document.analyze({ ...parameters, ...more }, {}, { source: { path, isWhole: false }, seen });
  await analyze();
  const page = (query = {}) =>
    finish(document.changes.page(document.context, { view: WHOLE, isPending: false, start: 0, count: 500, ...query }));
  return {
    analyze,
    page,
    times: (query?) => page(query).rows.map(({ time }) => time),
    news: (lowestPass = 1) => finish(document.changes.takeNews(document.context, lowestPass)),
    markSeen: (view = WHOLE) => document.changes.markSeen(document.context, view),
  };
}

function market(name: string) {
  mkdirSync(join(folder.path, name));
  const write = (ticker: string, values: number[]) => folder.write(`${name}/${ticker}.csv`, dailyCsv(values));
  return { path: join(folder.path, name), write };
}

test('a turn is listed from the row that makes it certain until it is marked, and is told once', async () => {
  const write = (rowCount: number) => folder.write('one.csv', dailyCsv(VALUES.slice(0, rowCount)));
  const file = await opened(write(13));
  const steps = [];
  for (const rowCount of [14, 15, 16]) {
    write(rowCount);
    await file.analyze();
    steps.push([file.times(), file.news().turns.length]);
  }
  expect(steps).toEqual([
    [[], 0],
    [[isoDay(9)], 1],
    [[isoDay(9)], 0],
  ]);
  const focus = { first: 9, last: 9, pass: 1, isTop: true };
  expect(file.page().rows).toMatchObject([{ pass: 1, isTop: true, value: '20', knownAt: isoDay(14), focus }]);
  expect(file.page().rows[0].since).toMatch(/^.80\.0%$/);
  file.markSeen();
  expect(file.times()).toEqual([]);
});

test('a file that is cut short, marked as seen and slowly written again makes no news', async () => {
  const write = (rowCount: number) => folder.write('again.csv', dailyCsv(VALUES.slice(0, rowCount)));
  const file = await opened(write(25));
  for (const rowCount of [7, 16, 25]) {
    write(rowCount);
    await file.analyze();
    expect([file.times(), file.news().turns]).toEqual([[], []]);
    file.markSeen();
  }
});

test('a new server lists what the command line finds certain after the time that was seen, highest pass first', async () => {
  const { path, write } = market('reopened');
  const tickers = ['A', 'B', 'C'];
  const writeAll = (extra: number) => tickers.forEach((name, at) => write(name, walk(300 + at + extra, at + 1)));
  writeAll(0);
  const { seen } = (await opened(path)).news();
  writeAll(197);
  const file = await opened(path, JSON.parse(JSON.stringify(seen)));

  const tableOf = (table: string) => {
    const [head, ...rows] = cli([path, '--window', '5', '--table', table]).stdout.trim().split('\n');
    return rows.map((row) => Object.fromEntries(row.split(',').map((cell, at) => [head.split(',')[at], cell])));
  };
  const textOf = ({ series, pass, time }) => `${series} ${pass} ${time}`;
  const expected = tableOf('turns').filter((turn) => turn.certain_at > isoDay(299 + tickers.indexOf(turn.series)));
  const { rows, rowCount } = file.page();
  expect(rows.map(textOf).sort()).toEqual(expected.map(textOf).sort());
  expect(rows.map(({ pass }) => pass)).toEqual(expected.map(({ pass }) => Number(pass)).sort((a, b) => b - a));
  expect(rows[0].pass).toBeGreaterThan(2);
  expect(file.page({ start: 7, count: 20 })).toEqual({ rowCount, start: 7, rows: rows.slice(7, 27) });
  const pending = file.page({ isPending: true }).rows.map(textOf);
  expect([pending.length > 0, pending.sort()]).toEqual([true, tableOf('pending').map(textOf).sort()]);
  // Opening it raises no notification.
  expect(file.news()).toEqual({ turns: [] });
});

test('the past of a file that comes is no news, and one that was away keeps its time', async () => {
  const { path, write } = market('coming');
  for (const ticker of 'ABC') write(ticker, VALUES.slice(0, 14));
  const file = await opened(path);
  rmSync(join(path, 'C.csv'));
  write('D', VALUES);
  await file.analyze();
  expect([file.times(), file.news().seen.map(({ series }) => series.join(''))]).toEqual([[], ['ABC', 'D']]);
  write('C', VALUES.slice(0, 15));
  await file.analyze();
  expect(file.news()).toMatchObject({ turns: [{ series: 'C', pass: 1, isTop: true }], seen: undefined });
});

test('the list follows the parameters and the known date, and notifications only new rows of their passes', async () => {
  const file = await opened(folder.write('known.csv', dailyCsv(VALUES.slice(0, 5))));
  folder.write('known.csv', dailyCsv(VALUES));
  await file.analyze();
  expect([file.times(), file.news(2).turns]).toEqual([[isoDay(19), isoDay(9)], []]);
  await file.analyze({ window: '100' });
  expect(file.times()).toEqual([]);
  await file.analyze();
  expect(file.news().turns).toEqual([]);

  const view = { trueTime: false, known: 17 };
  expect(file.times({ view })).toEqual([isoDay(9)]);
  file.markSeen(view);
  expect(file.times()).toEqual([isoDay(19)]);
  // Row numbers start afresh, and so do the dates after them.
  for (const time of ['none', undefined]) {
    await file.analyze({ time });
    expect(file.times()).toEqual([]);
  }
});
