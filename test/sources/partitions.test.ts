import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { parquetWriteBuffer } from 'hyparquet-writer';
import { describe, expect, test } from 'vitest';
import { readDataset } from '../../src/input/read';
import { readSources } from '../../src/input/sources/read-sources';
import { AnalyzedDocument } from '../../src/server/analysis/document';
import { dailyCsv, isoDay, walk } from '../support/files';
import { posixTest } from '../support/posix';
import { rowsOf, zipOf } from '../support/sources';
import { type Files, JOINED, csv, days, folderOf, namesOf, notesOf, read } from './folder-of';

const prices = (seed: number, first = 0) => csv('date,close', days(first, walk(8, seed)));
const parquetOf = (columns: Record<string, unknown[]>) =>
  new Uint8Array(
    parquetWriteBuffer({ columnData: Object.entries(columns).map(([name, data]) => ({ name, data })) as never }),
  );

/** The same rows as one CSV, with the keys of their folders as its last columns. */
async function asOneTable(files: Record<string, string>, options = {}) {
  const keysOf = (path: string, side: 0 | 1) =>
    path
      .split('/')
      .slice(0, -1)
      .map((folder) => folder.split('=')[side]);
  const tables = Object.entries(files).map(([path, text]) =>
    text
      .trim()
      .split('\n')
      .map((line, at) => [line, ...keysOf(path, at === 0 ? 0 : 1)].join()),
  );
  return rowsOf(
    await readDataset(
      {
        text: csv(
          tables[0][0],
          tables.flatMap((lines) => lines.slice(1)),
        ),
      },
      options,
    ),
  );
}

describe('key=value folders', () => {
  const towns = (day: number) => csv('place,temp', [`Oslo,${walk(9)[day]}`, `Rome,${walk(9, 2)[day]}`]);
  const clocks = (seed: number) =>
    csv(
      'time,temp',
      walk(3, seed).map((temp, hour) => `0${hour}:30,${temp}`),
    );
  const tables: [string, Record<string, string>, object?][] = [
    ['a key named as series', { 'ticker=A/part-0.csv': prices(1), 'ticker=B/part-0.csv': prices(2, 50) }],
    [
      'a key within which times do not repeat',
      { 'line=a/run=1/0.csv': prices(1), 'line=a/run=2/0.csv': prices(2, 8), 'line=b/run=3/0.csv': prices(3) },
    ],
    [
      'keys that only cut one series',
      { 'year=2020/batch=1/data_0.csv': prices(1), 'year=2020/batch=2/data_0.csv': prices(2, 8) },
    ],
    [
      'a key that is the time',
      Object.fromEntries([0, 1, 2, 3].map((day) => [`date=${isoDay(day)}/part-0.csv`, towns(day)])),
    ],
    [
      'a key that is the date of a clock',
      { 'date=2020-01-06/part-0.csv': clocks(1), 'date=2020-01-07/part-0.csv': clocks(2) },
    ],
    [
      'keys that are parts of the time',
      {
        'year=2020/month=12/part-0.csv': 'day,temp\n3,1.5\n9,4\n',
        'year=2021/month=1/part-0.csv': 'day,temp\n3,7.5\n20,2\n',
      },
    ],
    ['keys that are named', { 'a=x/b=1/part-0.csv': prices(1), 'a=y/b=2/part-0.csv': prices(2) }, { series: 'b,a' }],
    ['--series none', { 'ticker=A/part-0.csv': prices(1), 'ticker=B/part-0.csv': prices(2, 8) }, JOINED],
  ];

  test.each(tables)('are one table, found or zipped: %s', async (_, files, options = {}) => {
    const expected = await asOneTable(files, options);
    expect(rowsOf(await read(files, options))).toEqual(expected);
    expect(rowsOf(await readSources({ bytes: zipOf(files) }, options))).toEqual(expected);
  });

  test('may be named, as may their files', async () => {
    const folder = folderOf(tables[0][1]);
    for (const paths of [['ticker=A', 'ticker=B'], Object.keys(tables[0][1])]) {
      expect(namesOf(await readSources({ paths: paths.map((path) => join(folder, path)) }))).toEqual(['A', 'B']);
    }
  });

  test('keep zeros, and lose their escapes', async () => {
    const values = ['0005', '5', 'EUR%2FUSD', 'NA', 'Z%C3%BCrich 100%', '__HIVE_DEFAULT_PARTITION__'];
    const dataset = await read(Object.fromEntries(values.map((value) => [`code=${value}/part-0.csv`, prices(1)])));
    expect(namesOf(dataset)).toEqual(['0005', '5', 'EUR/USD', 'NA', 'Zürich 100%', '']);
    expect(dataset.reading).toMatchObject({ seriesColumns: [2], keyValues: ['0005'] });
  });

  test('give Parquet its time and its series', async () => {
    const files = [10, 11].flatMap((hour) =>
      ['A', 'B'].map((name) => [
        `ts=2020-01-06 ${hour}%3A00%3A00/ticker=${name}/part-0.parquet`,
        parquetOf({ close: [hour + 0.5] }),
      ]),
    );
    const rows = { times: [10, 11].map((hour) => Date.UTC(2020, 0, 6, hour) * 1000), values: [10.5, 11.5] };
    expect(rowsOf(await read(Object.fromEntries(files)))).toEqual(['A', 'B'].map((name) => ({ name, ...rows })));
  });

  test('keep apart files that have names of their own and the same period', async () => {
    const files = [0, 8].flatMap((first) =>
      ['A', 'B'].map((name) => [`year=${2020 + first}/${name}.csv`, prices(1, first)]),
    );
    expect((await read(Object.fromEntries(files))).series.map(({ name, times }) => name + times.length)).toEqual([
      'A16',
      'B16',
    ]);
  });

  test('show their keys in the Data tab, on rows that count as used', async () => {
    const document = new AnalyzedDocument();
    document.source.set({ path: folderOf({ 'date=2020-01-06/part-0.csv': clocks(1) }), isWhole: true });
    await document.analyze({}, {});
    const { rows } = await document.previewPage({ start: 1, count: 1 } as never);
    document.close();
    expect(rows).toMatchObject([{ fate: 'used', cells: ['00:30', String(walk(1)[0]), '2020-01-06'] }]);
  });

  posixTest('are not followed round a link', async () => {
    const path = folderOf({ 'k=1/part-0.csv': prices(1) });
    symlinkSync(path, join(path, 'k=2'));
    expect((await readSources({ path })).files).toHaveLength(1);
  });
});

test.each([
  ['part-0.csv', 'part-1.csv'],
  ['part-00000', 'part-00001'],
  ['part.0.csv', 'part.1.csv'],
])('%s and %s are one table', async (one, other) => {
  const dataset = await read({ [one]: prices(1), [other]: prices(2, 8), _SUCCESS: '' });
  expect([dataset.series[0].times.length, dataset.named, dataset.notes]).toEqual([16, false, []]);
});

describe('a Delta log', () => {
  const commit = (...actions: object[]) => actions.map((action) => `${JSON.stringify(action)}\n`).join('');
  const [add, remove] = ['add', 'remove'].map((kind) => (path: string, more = {}) => ({ [kind]: { path, ...more } }));
  const table: Files = {
    ...Object.fromEntries([0, 1, 2].map((part) => [`k=a b/part-${part}.csv`, prices(part + 1, 8 * part)])),
    '_delta_log/00.json': commit(...[0, 1, 2].map((part) => add(`k=a%20b/part-${part}.csv`))),
    '_delta_log/01.json': commit(remove('k=a%20b/part-0.csv'), remove('k=a%20b/part-1.csv')),
    '_delta_log/02.json': commit(add('k=a%20b/part-1.csv')),
  };
  const inFolder = (files: Files) =>
    Object.fromEntries(Object.entries(files).map(([name, text]) => [`t/${name}`, text]));

  test.each([
    ['a folder', () => read(table)],
    ['one of its key=value folders', () => readSources({ path: join(folderOf(table), 'k=a b') })],
    ['an archive', () => readSources({ bytes: zipOf(inFolder(table)) })],
  ])('leaves out what it has removed and not restored, in %s', async (_, readIt) => {
    const { series, notes } = await readIt();
    expect([[...series[0].values], notes]).toEqual([[...walk(8, 2), ...walk(8, 3)], []]);
  });

  test.each([
    ['03.checkpoint.parquet', 'PAR1', 'a checkpoint'],
    ['03.json', commit(add('k=a%20b/part-2.csv', { deletionVector: {} })), 'deletion vectors'],
    ['03.json', '{"remove":', 'cannot be read'],
  ])('warns of what it holds that is not followed: %#', async (name, text, words) => {
    const files = { ...table, [`_delta_log/${name}`]: text };
    expect(notesOf(await read(files))).toEqual([expect.stringContaining(words)]);
    expect(notesOf(await readSources({ bytes: zipOf(files) }))).toEqual([expect.stringContaining(words)]);
  });
});

test('a name in a zip that is not UTF-8 is in code page 437', async () => {
  const zip = zipOf({ 'Z_rich.csv': dailyCsv(walk(9)), 'Genève.csv': dailyCsv(walk(9)) });
  const bytes = Buffer.from(zip.toString('latin1').replaceAll('Z_rich', 'Z\x81rich'), 'latin1');
  expect(namesOf(await readSources({ bytes }))).toEqual(['Genève', 'Zürich']);
});
