// What the owner of a source says as its files change.
import { appendFileSync, mkdirSync, renameSync, rmSync, statSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { LoadedSource } from '../../src/server/reading/loaded-source';
import { grewFrom } from '../../src/server/reading/versions';
import { dailyCsv, isoDay, isoMinute, scratchFolder, walk } from '../support/files';

const folder = scratchFolder();

function follow(...paths: string[]) {
  const source = new LoadedSource();
  const read = async (isWhole = false) => {
    source.set({ paths, isWhole });
    return source.seriesWithin((await source.load({}, {})).dataset, {});
  };
  const polls = async (count: number) => {
    const results = [];
    while (results.length < count) results.push(await source.poll());
    return results;
  };
  return { source, read, polls, lastValue: async (isWhole?) => (await read(isWhole))[0].values.at(-1) };
}

function market(name: string, tickers: string) {
  mkdirSync(join(folder.path, name));
  for (const ticker of tickers) folder.write(`${name}/${ticker}.csv`, dailyCsv(walk(40, ticker.charCodeAt(0))));
  return join(folder.path, name);
}

test('a series is unchanged, grown or new, and an unchanged file is not read again', async () => {
  const path = market('three', 'ABC');
  const { source, read } = follow(path);
  const before = await read();
  appendFileSync(join(path, 'B.csv'), `${isoDay(40)},5\n`);
  folder.write('three/C.csv', dailyCsv(walk(41, 9)));
  source.set({ path, isWhole: false });
  await source.load({ shown: 'B', window: '3' }, {});
  const after = await read();
  expect(after.map((series, at) => (series === before[at] ? 'same' : grewFrom(series, before[at])))).toEqual([
    'same',
    true,
    false,
  ]);
  expect((await source.load({}, {})).dataset.series[0].times).toBe(before[0].times);
  expect((await read(true))[0].times).not.toBe(before[0].times);
});

test('of one file with several series, those that have no new row are unchanged', async () => {
  const rows = walk(40).map((value, day) => `A,${isoDay(day)},${value}\nB,${isoDay(day)},${value + 1}\n`);
  const path = folder.write('long.csv', `Ticker,Date,Close\n${rows.join('')}`);
  const { read } = follow(path);
  const [a, b] = await read();
  appendFileSync(path, `B,${isoDay(40)},5\n`);
  const after = await read();
  expect([after[0] === a, grewFrom(after[1], b)]).toEqual([true, true]);
});

test('the same instants on another clock are a new series', async () => {
  const at = (hours: number) =>
    `time,price\n${walk(40)
      .map((value, row) => `${isoMinute(row + 60 * hours)}+0${hours}:00,${value}\n`)
      .join('')}`;
  const { read } = follow(folder.write('clock.csv', at(1)));
  const [before] = await read();
  folder.write('clock.csv', at(1));
  expect((await read())[0]).toBe(before);
  folder.write('clock.csv', at(2));
  const [after] = await read();
  expect([after.times, after === before]).toEqual([before.times, false]);
});

test.each(['file', 'folder'])('in a %s, a last line without an end is taken after three quiet polls', async (kind) => {
  const path = market(`quiet-${kind}`, 'AB');
  const file = join(path, 'A.csv');
  const { read, polls, lastValue, source } = follow(kind === 'file' ? file : path);
  const whole = await lastValue();
  appendFileSync(file, `${isoDay(40)},12`);
  expect([await polls(1), await lastValue()]).toEqual([['changed'], whole]);
  // Neither a poll or two nor another way of reading makes the line whole.
  expect(await polls(2)).toEqual(['unchanged', 'unchanged']);
  expect((await source.load({ value: 'Close' }, {})).dataset.series[0].values.at(-1)).toBe(whole);
  expect([await polls(1), await lastValue()]).toEqual([['changed'], 12]);
  appendFileSync(file, '3.5\n');
  expect([await polls(5), await lastValue()]).toEqual([['changed', ...Array(4).fill('unchanged')], 123.5]);
  appendFileSync(file, `${isoDay(41)},7`);
  await read();
  expect([await lastValue(), await lastValue(true)]).toEqual([123.5, 7]);
});

test('a poll notices a file that comes, is rewritten under its old date, is renamed or goes, but not a save', async () => {
  const path = market('polled', 'AB');
  const { read, source } = follow(path);
  await read();
  const after = async (change: () => unknown) => {
    // File times are as coarse as the system's tick.
    await sleep(20);
    change();
    return source.poll();
  };
  const file = join(path, 'Z.csv');
  const write = (value: number) => utimesSync(folder.write('polled/Z.csv', dailyCsv([value])), 1e9, 1e9);
  expect(await after(() => write(1))).toBe('changed');
  const { size, mtimeMs } = statSync(file);
  expect([await after(() => write(2)), statSync(file)]).toMatchObject(['changed', { size, mtimeMs }]);
  expect(await after(() => renameSync(file, `${file}.tsv`))).toBe('changed');
  expect(await after(() => rmSync(`${file}.tsv`))).toBe('changed');
  expect(await after(() => folder.write('polled/.1.stacked.csv.tmp', '1\n'))).toBe('unchanged');
});

test('files that were named together go on while one is left, and are then gone, once', async () => {
  const paths = ['A', 'B', 'C'].map((name) => folder.write(`${name}.csv`, dailyCsv(walk(40))));
  const { source, read, polls } = follow(...paths);
  await read();
  rmSync(paths[0]);
  expect([await polls(1), (await read()).length, source.goneNames]).toEqual([['changed'], 2, ['A.csv']]);
  for (const path of paths.slice(1)) rmSync(path);
  expect(await polls(2)).toEqual(['gone', 'unchanged']);
  expect((await source.load({}, {})).dataset.series).toHaveLength(2);
  folder.write('A.csv', dailyCsv(walk(40)));
  expect([await polls(1), (await read()).length, source.goneNames]).toEqual([['changed'], 1, ['B.csv', 'C.csv']]);
});
