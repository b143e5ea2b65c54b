import { appendFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { ROOT } from '../../scripts/lib/project.mjs';
import { readDataset } from '../../src/input/read';
import { FolderMemory } from '../../src/input/sources/memory';
import { readSources } from '../../src/input/sources/read-sources';
import { dailyCsv, isoDay, walk } from '../support/files';
import { plainDataset, rowsOf, zipOf } from '../support/sources';
import { JOINED, csv, days, folderOf, namesOf, notesOf, read } from './folder-of';

const WEATHER = 'date,snow,temp';
const valueNames = ({ files }) => files.map(({ reading }) => reading.columns[reading.values[0].column].name);
const inFiles = (header: string, parts: string[][]) =>
  Object.fromEntries(parts.map((rows, file) => [`${String(file).padStart(3, '0')}.csv`, csv(header, rows)]));
const asOneFile = async (header: string, parts: string[][]) =>
  rowsOf(await readDataset({ text: csv(header, parts.flat()) }));

describe('files with one header get the roles of one file', () => {
  test('the value, wherever the days with snow lie and however the rows are cut into files', async () => {
    const temps = walk(60);
    const cuts = fc.uniqueArray(fc.integer({ min: 1, max: 59 }), { minLength: 1, maxLength: 45 });
    await fc.assert(
      fc.asyncProperty(cuts, fc.uniqueArray(fc.nat(59), { maxLength: 3 }), async (places, snowy) => {
        const rows = days(
          0,
          temps.map((temp, day) => `${snowy.includes(day) ? day + 1.5 : 0},${temp}`),
        );
        const starts = [0, ...places.sort((a, b) => a - b)];
        const parts = starts.map((start, at) => rows.slice(start, starts[at + 1]));
        const dataset = await read(inFiles(WEATHER, parts), JOINED);
        expect(new Set(valueNames(dataset))).toEqual(new Set([snowy.length > 0 ? 'snow' : 'temp']));
        expect(rowsOf(dataset)).toEqual(await asOneFile(WEATHER, parts));
      }),
      { numRuns: 20 },
    );
  });

  test('also where only a row that no sample holds has snow, and within an archive', async () => {
    const year = (first: number, snowy: number) =>
      csv(
        WEATHER,
        days(
          first,
          walk(900).map((temp, day) => `${day === snowy ? 4.5 : 0},${temp}`),
        ),
      );
    const files = { 'a.csv': year(0, -1), 'b.csv': year(900, 170) };
    const dataset = await read(files);
    expect([valueNames(dataset), dataset.reading.isValueByPlace]).toEqual([['snow', 'snow'], true]);
    expect(valueNames(await readSources({ bytes: zipOf(files) }))).toEqual(['snow', 'snow']);
    expect(valueNames(await read({ 'a.zip': zipOf({ 'a.csv': files['a.csv'] }), 'b.csv': files['b.csv'] }))).toEqual([
      'snow',
      'snow',
    ]);
  });

  test('also the files that were read by a template', async () => {
    const parts = Array.from({ length: 40 }, (_, file) =>
      days(
        5 * file,
        walk(5, file + 1).map((temp) => `${temp},${file === 39 ? '0.0' : temp + 1}`),
      ),
    );
    const dataset = await read(inFiles('date,temp,close', parts), JOINED);
    expect(new Set(valueNames(dataset))).toEqual(new Set(['close']));
  });

  test('a file of one row does not make a constant of the station the value', async () => {
    const station = (height: number, count: number) =>
      csv(
        'date,height,temp',
        days(
          0,
          walk(count).map((temp) => `${height},${temp}`),
        ),
      );
    const files = { 'A.csv': station(12.5, 30), 'B.csv': station(800.5, 30), 'C.csv': station(3.5, 1) };
    expect(valueNames(await read(files))).toEqual(['temp', 'temp', 'temp']);
  });

  test('a file with no number in that column is passed over, even where it was named', async () => {
    const folder = folderOf(inFiles(WEATHER, [days(0, ['1.5,2', '0,7', '3,4']), days(3, [',20.5', ',25', ',21'])]));
    const dataset = await readSources({ paths: ['000.csv', '001.csv'].map((name) => join(folder, name)) }, JOINED);
    expect([[...dataset.series[0].values], dataset.skippedFiles.length]).toEqual([[1.5, 0, 3], 1]);
  });

  test('the series, where each file is one day of all towns', async () => {
    const parts = walk(6).map((temp, day) =>
      ['Oslo', 'Rome', 'Lima'].map((town, at) => `${isoDay(day)},${town},${at}.5,${temp + at}`),
    );
    const dataset = await read(inFiles('date,place,height,temp', parts));
    expect([namesOf(dataset), valueNames(dataset)[0]]).toEqual([['Oslo', 'Rome', 'Lima'], 'temp']);
    expect(rowsOf(dataset)).toEqual(await asOneFile('date,place,height,temp', parts));
  });

  test('the series, where each file is a year of one station, but not for a currency', async () => {
    const parts = (one: string, other: string) =>
      [0, 20].flatMap((first) =>
        [one, other].map((name) =>
          days(
            first,
            walk(20).map((value) => `${name},${value}`),
          ),
        ),
      );
    expect(namesOf(await read(inFiles('date,station,temp', parts('Oslo', 'Rome'))))).toEqual(['Oslo', 'Rome']);
    expect(namesOf(await read(inFiles('date,currency,close', parts('USD', 'EUR'))))).toEqual([
      '000',
      '001',
      '002',
      '003',
    ]);
  });

  test("the time, where a day's file also has dates of listing", async () => {
    const parts = walk(4).map((close, day) =>
      ['A', 'B', 'C'].map((name, at) => `${isoDay(day)},${name},199${at}-05-17,${close + at}`),
    );
    const header = 'date,ticker,listed,close';
    expect(rowsOf(await read(inFiles(header, parts)))).toEqual(await asOneFile(header, parts));
  });

  test('the decimal mark, and the code for missing values', async () => {
    const german = (...rows: string[]) => csv('date;v', rows);
    const marks = {
      'a.csv': german('2020-01-01;1.234', '2020-01-02;1.250', '2020-01-03;1.199'),
      'b.csv': german('2020-01-04;1.234,5', '2020-01-05;998,25'),
    };
    expect(rowsOf(await read(marks, JOINED))[0].values).toEqual([1234, 1250, 1199, 1234.5, 998.25]);
    const codes = inFiles('date,v', [days(0, [3, -999, 5, 4]), days(4, [-999, -999, -999])]);
    expect(rowsOf(await read(codes, JOINED))[0].values).toEqual([3, 5, 4]);
  });

  test('the order of day and month, where no file proves it', async () => {
    const parts = [4, 5, 6, 7, 8].map((day) => [`A,0${day}/01/2021,1.${day}`, `B,0${day}/01/2021,2.${day}`]);
    const dataset = await read(inFiles('ticker,date,close', parts));
    expect(rowsOf(dataset)).toEqual(await asOneFile('ticker,date,close', parts));
    expect(dataset.notes).toMatchObject([{ code: 'dateOrderChosen' }]);
  });
});

describe('with a memory', () => {
  function follow(path: string, options = {}) {
    const parsed = new Set<string>();
    const memory = new FolderMemory({
      versionOf: (file) => String(statSync(file).size),
      read: (file, control, read) => (parsed.add(file), read(control)),
    });
    return { parsed, again: () => (parsed.clear(), readSources({ path }, options, {}, memory)) };
  }

  test('a change that settles another column reaches the files that did not change, and so does its undoing', async () => {
    const dry = (first: number) =>
      csv(
        WEATHER,
        days(
          first,
          walk(9).map((temp) => `0,${temp}`),
        ),
      );
    const path = folderOf({ 'a.csv': dry(0), 'b.csv': dry(9) });
    const { again } = follow(path, JOINED);
    const names = [valueNames(await again())];
    appendFileSync(join(path, 'b.csv'), `${isoDay(18)},2.5,1\n`);
    names.push(valueNames(await again()));
    writeFileSync(join(path, 'b.csv'), dry(9));
    names.push(valueNames(await again()));
    expect(names.map(String)).toEqual(['temp,temp', 'snow,snow', 'temp,temp']);
  });

  test('threads read the files too, but for one that is being written', async () => {
    const names = Array.from({ length: 200 }, (_, at) => `${100 + at}.csv`);
    const path = folderOf(Object.fromEntries(names.map((name, at) => [name, dailyCsv(walk(9, at + 1))])));
    const [growing, readHere] = [join(path, '299.csv'), new Set<string>()];
    const memory = new FolderMemory({
      versionOf: () => '',
      isBeingWritten: (file) => file === growing,
      // Slow, so that a thread has started long before this one is through.
      read: async (file, control, read) => (readHere.add(file), await setTimeout(100), read(control)),
    });
    const control = { workerPath: join(ROOT, 'dist', 'scan-worker.js'), tuning: { threads: 2 } };
    expect(plainDataset(await readSources({ path }, {}, control, memory))).toEqual(
      plainDataset(await readSources({ path })),
    );
    expect([readHere.has(growing), readHere.has(join(path, '298.csv'))]).toEqual([true, false]);
  });

  test('only the file that grew is parsed, also one that gave the template, and the other series stay the same objects', async () => {
    const path = folderOf(
      Object.fromEntries(Array.from({ length: 40 }, (_, at) => [`${10 + at}.csv`, dailyCsv(walk(9, at + 1))])),
    );
    const { again, parsed } = follow(path);
    const before = await again();
    appendFileSync(join(path, '30.csv'), `${isoDay(9)},5.5\n`);
    const after = await again();
    expect(after.files[0].reading.values).toBe(after.files[1].reading.values);
    expect([...parsed]).toEqual([join(path, '30.csv')]);
    expect(namesOf({ series: after.series.filter((one, at) => one !== before.series[at]) })).toEqual(['30']);
    expect(plainDataset(after)).toEqual(plainDataset(await readSources({ path })));
  });
});

describe('a share and a bond of one symbol', () => {
  const HEADER = 'symbol,board,close,date';
  const [shares, bonds] = [walk(12), walk(12, 2, 1000)];
  const dayOf = (day: number, second = `N5,${bonds[day]}`) =>
    [`AAA,${day < 6 ? 'EQ' : 'BE'},${shares[day]}`, `BBB,EQ,${shares[day]}`, `CCC,EQ,${shares[day]}`]
      .concat(day === 7 ? [] : [`HHH,EQ,${shares[day]}`], day % 3 === 1 ? [`HHH,${second}`] : [])
      .map((row) => `${row},${isoDay(day)}`);
  const parts = shares.map((_, day) => dayOf(day));

  test.each([
    ['one file', () => readDataset({ text: csv(HEADER, parts.flat()) })],
    ['a file for each day', () => read(inFiles(HEADER, parts))],
  ])('are parted in %s, and no other series is', async (_, readIt) => {
    const dataset = await readIt();
    expect(Object.fromEntries(rowsOf(dataset).map(({ name, values }) => [name, values]))).toEqual({
      ...{ AAA: shares, BBB: shares, CCC: shares },
      'HHH / EQ': shares.filter((_, day) => day !== 7),
      'HHH / N5': bonds.filter((_, day) => day % 3 === 1),
    });
    expect(notesOf(dataset)).toEqual([expect.stringMatching(/"HHH".*"board"/)]);
  });

  test('stay together at one level, where no column parts them, and where the series column was named', async () => {
    const names = async (rows: string[][], options = {}) =>
      namesOf(await readDataset({ text: csv(HEADER, rows.flat()) }, options));
    const whole = ['AAA', 'BBB', 'CCC', 'HHH'];
    expect(await names(shares.map((close, day) => dayOf(day, `BL,${close + 0.5}`)))).toEqual(whole);
    expect(await names(bonds.map((close, day) => dayOf(day, `EQ,${close}`)))).toEqual(whole);
    expect(await names(parts, { series: 'symbol' })).toEqual(whole);
  });
});
