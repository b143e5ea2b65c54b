import { readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { ROOT } from '../../scripts/lib/project.mjs';
import { readDataset } from '../../src/input/read';
import { seriesNames } from '../../src/input/sources/file-names';
import { listFiles } from '../../src/input/sources/list';
import { FolderMemory } from '../../src/input/sources/memory';
import { ReadAhead } from '../../src/input/sources/read-ahead';
import { readFile } from '../../src/input/sources/read-file';
import { readSources } from '../../src/input/sources/read-sources';
import { readTogether } from '../../src/input/sources/read-together';
import { isSavedTable } from '../../src/input/sources/saved-tables';
import { tableChunks } from '../../src/output/write';
import { TABLES, TABLE_NAMES, outputTable } from '../../src/output/tables/catalog';
import { analyzeSeries } from '../../src/engine/trends/analysis';
import { resolveTrendOptions } from '../../src/options/trends';
import { cli } from '../support/cli';
import { dailyCsv, isoDay, walk } from '../support/files';
import { posixTest } from '../support/posix';
import { plainDataset, rowsOf, zipOf } from '../support/sources';
import { JOINED, csv, days, folderOf, namesOf, notesOf, read, scratch } from './folder-of';

const PRICES = dailyCsv(walk(40));

function savedAs(table: string, name: string): string {
  const path = join(folderOf({}), name);
  cli([scratch.write('prices.csv', PRICES), '--window', '2', '--table', table, '--output', path]);
  return path;
}

describe('names', () => {
  test('a folder gives its tables in order of name, less hidden, saved and other files', async () => {
    const others = [
      '.a.csv',
      '~$a.xlsx',
      'a.stacked.csv',
      'a.extremes.csv',
      'a.png',
      'a.json.gz',
      '_SUCCESS',
      'deep/a.csv',
    ];
    const dataset = await read({
      'BRK.B.CSV': PRICES,
      'AAPL.csv.gz': gzipSync(PRICES),
      ...Object.fromEntries(others.map((name) => [name, PRICES])),
    });
    expect([namesOf(dataset), dataset.named, dataset.skippedFiles]).toEqual([['AAPL', 'BRK.B'], true, []]);
    expect(dataset.series.map(({ file }) => file)).toEqual([0, 1]);
    expect(dataset.notes).toEqual([
      { code: 'filesLeftOut', names: ['a.json.gz', 'deep/'] },
      { code: 'savedTablesLeftOut', names: ['a.extremes.csv'] },
    ]);
  });

  test('no data is left out of a folder or an archive without a word', async () => {
    const gzip = readFileSync(savedAs('extremes', 'x.parquet'));
    const files = {
      'ads-shown.csv': PRICES,
      'b.parquet.gzip': gzip,
      'c.csv.zst': 'x',
      'd.feather': 'x',
      'README.md': 'x',
    };
    for (const dataset of [await read(files), await readSources({ bytes: zipOf(files) })]) {
      expect(namesOf(dataset)).toEqual(['ads-shown', 'b']);
      expect(notesOf(dataset)).toEqual([expect.stringMatching(/Left out.*: "c.csv.zst", "d.feather"\.$/)]);
    }
    await expect(read({ 'older/a.csv': PRICES })).rejects.toThrow('It holds "older/"');
  });

  test('names that clash keep as much of the path as tells them apart', () => {
    const paths = ['x/2020/A.csv', 'x/2021/A.csv', 'y/2021/A.csv', 'x/B.csv', 'x/B.tsv', 'x/C.snappy.parquet'];
    expect(seriesNames(paths.map((path) => path.split('/')))).toEqual([
      '2020/A',
      'x/2021/A',
      'y/2021/A',
      'B.csv',
      'B.tsv',
      'C',
    ]);
  });

  test('several value columns are named for the file and the column', async () => {
    const text = dailyCsv(walk(20).map((value) => `${value},${value + 1}`) as never, 'Date,Open,Close');
    expect(namesOf(await read({ 'A.csv': text, 'B.csv': text }, { value: 'Open,Close' }))).toEqual([
      'A Open',
      'A Close',
      'B Open',
      'B Close',
    ]);
  });

  test('a file that is named twice is read once', async () => {
    const folder = folderOf({ 'A.csv': PRICES, 'B.csv': PRICES });
    expect(namesOf(await readSources({ paths: [join(folder, 'B.csv'), folder] }))).toEqual(['B', 'A']);
  });
});

test('each file is read as it is alone, also one that only starts like those that give the template', async () => {
  const rows = (count: number, seed: number, row: (day: number, value: number) => string) =>
    `Date,Open,Close,Volume\n${walk(count, seed)
      .map((value, day) => `${row(day, value)}\n`)
      .join('')}`;
  const usual = (day: number, value: number) => `${isoDay(day)},1.5${day % 7},${value.toFixed(2)},${(day * 37) % 101}`;
  const texts = [
    ...Array<typeof usual>(26).fill(usual),
    (day: number, value: number) => usual(200 - day, value),
    (day: number, value: number) => usual(day, day % 9 === 8 ? -999.99 : value),
    (day: number, value: number) => `${isoDay(day >> 1)},1.5,${value.toFixed(2)},${day % 2}`,
    (day: number, value: number) => usual(day, value).replace(/-(\d\d)-(\d\d)/, '/$1/$2'),
    (day: number, value: number) => usual(day, value) + (day > 50 ? ',9' : ''),
    (day: number, value: number) => usual(day, value).replace(/,(\d+\.\d\d),(\d+)$/, day > 0 ? ',$1K,$2' : '$&'),
  ].map((row, file) => rows(120, file + 1, row));
  const together = await read(Object.fromEntries(texts.map((text, file) => [`${10 + file}.csv`, text])));
  expect(together.skippedFiles).toEqual([]);
  for (const [file, text] of texts.entries()) {
    const alone = await readDataset({ text });
    const own = together.series.filter((series) => series.file === file);
    expect(together.files[file].reading).toEqual(alone.reading);
    expect(own.map(({ values }) => [...values])).toEqual(alone.series.map(({ values }) => [...values]));
  }
  // These two took the roles of the template.
  expect(together.files[1].reading.values).toBe(together.files[2].reading.values);
});

describe('joining', () => {
  test('rows that are dealt out to files in any way make the series of the one file, and know their lines', async () => {
    const rows = walk(6 * 20).map((value, at) => `${isoDay(Math.floor(at / 20))},T${at % 20},${value}`);
    const header = 'date,ticker,close';
    const whole = rowsOf(await readDataset({ text: [header, ...rows].join('\n') }));
    const byName = (a, b) => a.name.localeCompare(b.name);
    const homes = fc.array(fc.subarray([0, 1, 2], { minLength: 1 }), {
      minLength: rows.length,
      maxLength: rows.length,
    });
    await fc.assert(
      fc.asyncProperty(homes, async (dealt) => {
        const files = [0, 1, 2].map((file) => [header, ...rows.filter((_, row) => dealt[row].includes(file))]);
        const texts = Object.fromEntries(files.map((lines, file) => [`${file}.csv`, lines.join('\n')]));
        const dataset = await read(texts, { series: 'ticker' });
        expect(rowsOf(dataset).sort(byName)).toEqual(whole.toSorted(byName));
        const repeats = dealt.flat().length - rows.length;
        expect(dataset.notes).toEqual(repeats ? [{ code: 'rowsInTwoFiles', count: repeats }] : []);
        const { name, values, file, lines } = dataset.series[0];
        const sources = Array.from(values, (_, row) => files[file[row] ?? file][lines[row] - 1].slice(11));
        expect(sources).toEqual(Array.from(values, (value) => `${name},${value}`));
      }),
      { numRuns: 15 },
    );
  });

  test('a row that one file has twice stays twice, and another value at its time stays too', async () => {
    const text = (...values: number[]) => `time,v\n${values.map((value) => `2020-01-01 10:00,${value}\n`).join('')}`;
    const dataset = await read({ 'a.csv': text(1, 1, 2), 'b.csv': text(1, 3, 2, 2) }, JOINED);
    expect([[...dataset.series[0].values], dataset.named, dataset.pointCount]).toEqual([[1, 1, 2, 3, 2], false, 5]);
  });

  test('files that disagree are named, with the first such time, but trades that go on in the next file are not', async () => {
    const files = { 'a.csv': csv('date,v', days(0, [1, 5, 2, 8])), 'b.csv': csv('date,v', days(1, [5, 3, 9, 4])) };
    expect(notesOf(await read(files, JOINED))[1]).toMatch(
      /2 times, first at 2020-01-08: "a.csv" has 2, and "b.csv" has 3/,
    );
    const trades = { 'a.csv': `${files['a.csv']}${isoDay(3)},7\n`, 'b.csv': csv('date,v', days(3, [6, 1, 4])) };
    expect(notesOf(await read(trades, JOINED))).toEqual([]);
  });

  test('columns of different names are named where they are joined', async () => {
    const files = { 'a.csv': csv('date,rain', days(0, [1, 5, 2])), 'b.csv': csv('date,wind', days(3, [5, 3, 9])) };
    expect(notesOf(await read(files, JOINED))).toEqual([
      expect.stringContaining('"rain" of "a.csv" and "wind" of "b.csv"'),
    ]);
    expect(notesOf(await read(files))).toEqual([]);
  });

  test('with --adjust, a file without an adjusted close is read as it is, and adjustments survive joining', async () => {
    const adjusted = (first: number) => csv('date,close,adj close', days(first, ['8,4', '10,5', '6,6']));
    const dataset = await read(
      { 'A.csv': adjusted(0), 'B.csv': csv('date,close', days(0, [1, 5, 2])) },
      { adjust: 'true' },
    );
    expect(rowsOf(dataset).map(({ values }) => values)).toEqual([
      [4, 5, 6],
      [1, 5, 2],
    ]);
    expect(dataset.notes).toMatchObject([{ code: 'readUnadjusted', aboutFiles: ['B.csv'] }]);
    const [joined] = (await read({ 'a.csv': adjusted(0), 'b.csv': adjusted(3) }, JOINED)).series;
    expect([...joined.adjustments]).toEqual([0.5, 0.5, 1, 0.5, 0.5, 1]);
  });

  test('each row keeps the offset of its file', async () => {
    const text = (day: string, offset: string) =>
      `time,v\n${[10, 11, 12].map((hour) => `${day}T${hour}:00${offset},${hour}\n`).join('')}`;
    const files = { 'a.csv': text('2020-07-01', '+02:00'), 'b.csv': text('2020-01-01', '+01:00') };
    const [{ zone, times }] = (await read(files, JOINED)).series;
    expect(Array.from(times, (time) => zone.offsetAt(time) / 3.6e9)).toEqual([1, 1, 1, 2, 2, 2]);
  });

  test('the part files of a Spark job are one table', async () => {
    const [header, ...rows] = PRICES.split(/(?<=\n)/);
    const parts = [rows.slice(0, 25), rows.slice(25)].map((some, at) => [
      `part-0000${at}-4fe81c2a-c000.csv`,
      header + some.join(''),
    ]);
    const dataset = await read(Object.fromEntries(parts));
    expect([rowsOf(dataset), dataset.named]).toEqual([rowsOf(await readDataset({ text: PRICES })), false]);
  });

  test('rows without times go on counting', async () => {
    const dataset = await read({ 'a.csv': 'v\n5.5\n3\n8\n', 'b.csv': 'v\n5.5\n1\n7\n' }, JOINED);
    expect(rowsOf(dataset)).toEqual([{ name: '', times: [1, 2, 3, 4, 5, 6], values: [5.5, 3, 8, 5.5, 1, 7] }]);
  });

  test.each([
    ['time,v\n2020-01-01T10:00Z,1\n2020-01-01T11:00Z,2\n', 'times with an offset'],
    ['v\n5.5\n3\n8\n', 'only row numbers'],
  ])('times of different kinds are refused by name: %#', async (other, words) => {
    await expect(read({ 'a.csv': PRICES, 'b.csv': other }, JOINED)).rejects.toThrow(
      `"a.csv" has times without an offset, and "b.csv" has ${words}`,
    );
    expect(namesOf(await read({ 'a.csv': PRICES, 'b.csv': other }))).toEqual(['a', 'b']);
  });

  test('a file that cannot tell day from month takes the order that one with the same columns proves', async () => {
    const day = (date: string) => `ticker,date,close\nA,${date}/2021,1.5\nB,${date}/2021,2.5\n`;
    const dataset = await read({
      '04.csv': day('04/01'),
      '05.csv': day('05/01'),
      '13.csv': day('13/01'),
      'other.csv': day('06/01').replace('close', 'last'),
    });
    expect(dataset.skippedFiles).toMatchObject([{ path: expect.stringContaining('other.csv'), option: 'dateOrder' }]);
    expect([...dataset.series[0].times]).toEqual([4, 5, 13].map((date) => Date.UTC(2021, 0, date) * 1000));
  });
});

describe('faults', () => {
  const files = { 'A.csv': PRICES, 'B.csv': `${PRICES}2020-03-01,7o\n2020-03-02,7\n`, 'empty.csv': '' };

  test('a warning names the file that was skipped, and the file of a row that was', () => {
    const { status, stderr } = cli([folderOf(files), '--table', 'present']);
    expect(status).toBe(0);
    expect(stderr).toMatch(/warning: B\.csv, line 42 skipped.*\nwarning: empty\.csv skipped: The file is empty/);
  });

  test('it is an error with --strict, for a file that was named, and where none can be read', async () => {
    await expect(read({ 'A.csv': PRICES, 'z.csv': '' }, { strict: 'true' })).rejects.toThrow(/"z.csv".*empty/);
    await expect(read({ 'z.csv': '' })).rejects.toThrow(/"z.csv".*empty/);
    await expect(read({ 'z.png': '' })).rejects.toThrow(/no CSV/);
    const folder = folderOf(files);
    await expect(readSources({ paths: [join(folder, 'A.csv'), join(folder, 'empty.csv')] })).rejects.toThrow(
      /"empty.csv"/,
    );
  });

  test('a list of dates beside prices is no event log', async () => {
    const dates = `date\n${[0, 1, 2].map(isoDay).join('\n')}\n`;
    const dataset = await read({ 'A.csv': PRICES, 'holidays.csv': dates }, {}, { allowEventLog: true });
    expect([namesOf(dataset), dataset.skippedFiles.length]).toEqual([['A'], 1]);
  });

  test('a note that is not about all files names those that it is about', async () => {
    const monthly = 'date,v\n01/01/2020,1\n01/02/2020,2\n01/03/2020,3\n01/04/2020,2\n';
    expect(notesOf(await read({ 'A.csv': PRICES, 'B.csv': monthly, 'C.csv': monthly }))).toEqual([
      expect.stringMatching(/^In "B.csv", "C.csv": /),
    ]);
  });

  test('the unquoted rest of a value is not taken for a file', () => {
    const { status, stderr } = cli(['rolling', scratch.write('a.csv', PRICES), '--frame', 'ROWS', '5', 'PRECEDING']);
    expect([status, stderr]).toEqual([2, expect.stringContaining('--frame "ROWS 5 PRECEDING"')]);
  });
});

describe('saving', () => {
  test('each table that we write is known by its header, but for the one that is only times and values', async () => {
    const { series } = await readDataset({ text: PRICES });
    const options = { frame: 'ROWS 2 PRECEDING' };
    const analysisOf = (one) => analyzeSeries(one, resolveTrendOptions({}, series));
    const unknown = TABLE_NAMES.filter((name) =>
      [false, true].some((named) => {
        const tableOf = TABLES[name].prepare({ series, options, hasValues: true, analysisOf });
        const chunks = tableChunks(outputTable(name, series, tableOf, named), { bom: named });
        return !isSavedTable(
          scratch.write('table.csv', Buffer.concat(Array.from(chunks, (chunk) => Buffer.from(chunk)))),
        );
      }),
    );
    expect(unknown).toEqual(['extremes']);
  });

  test('a table that we saved as Parquet or JSON is known too', async () => {
    const saved = ['legs.parquet', 'legs.json'].map((name) => savedAs('legs', name));
    expect([...saved, savedAs('extremes', 'x.parquet')].map(isSavedTable)).toEqual([true, true, false]);
    const dataset = await read({
      'A.csv': PRICES,
      'b.parquet': readFileSync(saved[0]),
      'c.json': readFileSync(saved[1]),
    });
    expect([namesOf(dataset), dataset.notes]).toEqual([['A'], [{ code: 'savedTablesLeftOut', names: ['b.parquet'] }]]);
  });

  test('an output in the folder is not read back, and a file that was read is never replaced', () => {
    const folder = folderOf({ 'A.csv': PRICES });
    const write = (name: string) => cli([folder, '--output', join(folder, name), '--force']);
    write('out.csv');
    const first = readFileSync(join(folder, 'out.csv'), 'utf8');
    expect(write('out.csv').stderr).toMatch(/Left out as saved by TrendCalculus: "out.csv"[^]*Saved/);
    expect(readFileSync(join(folder, 'out.csv'), 'utf8')).toBe(first);
    expect([write('A.csv').status, readFileSync(join(folder, 'A.csv'), 'utf8')]).toEqual([1, PRICES]);
  });

  posixTest('nor is it replaced through a link', () => {
    const original = scratch.write('original.csv', PRICES);
    const folder = folderOf({});
    symlinkSync(original, join(folder, 'A.csv'));
    expect(cli([folder, '--output', original, '--force']).stderr).toContain('is the source file');
  });
});

test('a thread reads the plain files as the main thread does, and leaves it the others', async () => {
  const zoned = 'time,v\n2020-01-01T10:00+02:00,1\n2020-01-01T11:00+02:00,2\n';
  const path = folderOf({
    'A.csv': PRICES,
    'B.csv': '',
    'C.csv': zoned,
    'D.csv': `${PRICES}2020-03-01,7o\n2020-03-02,7\n`,
  });
  const [{ files }, settings] = [listFiles([path]), { options: {} }];
  const control = { keepLines: true, workerPath: join(ROOT, 'dist', 'scan-worker.js'), tuning: { threads: 2 } };
  const ahead = await ReadAhead.start(files, settings, control);
  await expect.poll(() => Atomics.load(ahead['job'].taken, 0), { timeout: 60_000 }).toBe(1);
  const results = [];
  for (const file of files) results.push(await ahead.resultFor(file));
  expect(results.map((result) => result?.data.pointCount)).toEqual([40, undefined, undefined, 41]);

  const readOne = async (file, ...rest) => {
    const result = results[files.indexOf(file)];
    return result ? [result] : readFile(file, ...(rest as [never, never]));
  };
  const job = { readFile: readOne, control: { keepLines: true }, memory: new FolderMemory() };
  const threaded = await readTogether({ files, notes: [] }, path, {}, job);
  expect(plainDataset(threaded)).toEqual(plainDataset(await readSources({ path }, {}, { keepLines: true })));
});

test('progress counts files, and a read can be cancelled between them', async () => {
  const counts = new Set<string>();
  const stop = new AbortController();
  const onProgress = (_: number, { done, count }) => (counts.add(`${done}/${count}`), done === 1 && stop.abort());
  const files = { 'A.csv': PRICES, 'B.csv': PRICES, 'C.csv': PRICES };
  await expect(read(files, {}, { onProgress, signal: stop.signal })).rejects.toThrow(/abort/);
  expect([...counts]).toEqual(['0/3', '1/3']);
});

test('two files that are read at once keep their own bytes', async () => {
  const [one, other] = [walk(40), walk(40).map((value) => value + 1000)];
  const { files } = listFiles([folderOf({ 'A.csv': dailyCsv(one), 'B.csv': dailyCsv(other) })]);
  await readFile(files[0], { options: {} }, {});
  const reads = await Promise.all(files.map((file) => readFile(file, { options: {} }, {})));
  expect(reads.map(([{ data }]) => [...data.rows[0].values])).toEqual([one, other]);
});

test('a folder of so many files that threads are set up for it is read without a word', () => {
  const path = folderOf(Object.fromEntries(Array.from({ length: 500 }, (_, file) => [`T${file}.csv`, PRICES])));
  const { stdout, stderr } = cli([path, '--window', '2', '--passes', '1', '--table', 'present']);
  const rows = stdout.trimEnd().split('\n').slice(1);
  expect([rows.length, new Set(rows.map((row) => row.replace(/^T\d+/, ''))).size, stderr]).toEqual([500, 1, '']);
});
