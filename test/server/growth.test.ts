// Reading only the new part of a file gives what a fresh read does.
import { appendFileSync, writeFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readDataset } from '../../src/input/read';
import type { Dataset, ReadControl } from '../../src/input/types';
import { FollowedFile } from '../../src/server/reading/followed-file';
import { ScanMemory } from '../../src/server/reading/scan-memory';
import { isoMinute, minuteCsv, scratchFolder, walk } from '../support/files';
import { plainDataset } from '../support/sources';

const folder = scratchFolder();
const NEEDS = { keepLines: true, keepVolumes: true, allowEventLog: true };

/** Reads a file again and again. `parsedShare` is the share of the file at which parsing was first seen to be. */
function follow(path: string, options = {}) {
  let round = 0;
  const file = new FollowedFile(path, '0', new ScanMemory(0));
  return async () => {
    file.look(`${round++}`, false);
    const shares: number[] = [];
    const control: ReadControl = { ...NEEDS, tuning: { blockBytes: 256 }, onProgress: (share) => shares.push(share) };
    const settle = (read: Promise<Dataset>) => read.catch((error: Error) => error.message);
    const result = await settle(file.read(control, (given) => readDataset({ path }, options, given)));
    const fresh = await settle(readDataset({ path }, options, { ...NEEDS, dropUnfinishedLine: round > 1 }));
    const plain = (outcome: Dataset | string) => (typeof outcome === 'string' ? outcome : plainDataset(outcome));
    expect(plain(result)).toEqual(plain(fresh));
    return {
      dataset: result as Dataset,
      isStillAsRead: () => expect(plain(result)).toEqual(plain(fresh)),
      blocks: shares.length,
    };
  };
}

const minuteRows = (from: number, count: number, row = (time: string, value: number) => `${time},${value}\n`) =>
  walk(count, from)
    .map((value, at) => row(isoMinute(from + at), value))
    .join('');

test('only the new rows are parsed, into the columns that the old ones are in', async () => {
  const path = folder.write('long.csv', minuteCsv(walk(2000)));
  const read = follow(path);
  const first = await read();
  expect(first.blocks).toBeGreaterThan(150);
  appendFileSync(path, minuteRows(2000, 5));
  const second = await read();
  expect([second.blocks, second.dataset.pointCount]).toEqual([1, 2005]);
  expect(second.dataset.series[0].times.buffer).toBe(first.dataset.series[0].times.buffer);
});

test('a file of several series is parsed whole once more, and then only its new rows', async () => {
  const pair = (time: string, value: number) => `A,${time},${value}\nB,${time},${value + 1}\n`;
  const path = folder.write('pairs.csv', `ticker,time,price\n${minuteRows(0, 500, pair)}`);
  const read = follow(path);
  const blocks = [];
  for (let round = 0; round < 4; round++) {
    blocks.push((await read()).blocks);
    appendFileSync(path, minuteRows(500 + round, 1, pair));
  }
  expect(blocks.map((count) => count > 1)).toEqual([true, true, false, false]);
});

test('a download that revises one old value and adds a row is read afresh', async () => {
  const values = Array<number>(90_000).fill(15);
  const path = folder.write('revised.csv', minuteCsv(values));
  const file = new FollowedFile(path);
  const read = () => file.read({}, (control) => readDataset({ path }, {}, control));
  await read();
  writeFileSync(path, minuteCsv([...values.with(45_000, 16), 17]));
  const [series] = (await read()).series;
  expect([series.values[45_000], series.values[90_000]]).toEqual([16, 17]);
});

test('a value that is revised during a read does not outlast the next', async () => {
  const values = Array<number>(2000).fill(15);
  const path = folder.write('racing.csv', minuteCsv(values));
  const file = new FollowedFile(path, '', new ScanMemory(0));
  const read = (onProgress?) =>
    file.read({ tuning: { blockBytes: 256 }, onProgress }, (control) => readDataset({ path }, {}, control));
  // The file grows too, as it would otherwise be refused for having changed.
  const revised = minuteCsv([...values.with(1000, 16), 17]);
  const during = await read((share) => share > 0.9 && writeFileSync(path, revised));
  expect([during.series[0].values[1000], (await read()).series[0].values[1000]]).toEqual([15, 16]);
});

const two = (number: number) => String(number).padStart(2, '0');
const date = (row: number) => new Date(Date.UTC(2020, 0, 1 + row));

/** The header, and the row of each number. Most say more of themselves as they get longer. */
const LAYOUTS: [string, (row: number, value: number) => string][] = [
  ['time,price', (row, value) => `${isoMinute(row)},${value}`],
  ['price', (_, value) => `${value}`],
  ['time,price', (row, value) => `${isoMinute(Math.floor(row / 2))},${value}`],
  ['time,price', (row, value) => `${isoMinute(1000 - row)},${value}`],
  ['time,price', (row, value) => `${1_600_000_000 + Math.floor(row / 3)},${value}`],
  ['time,price', (row, value) => `${isoMinute(row)}${row < 70 ? '+01:00' : '+00:00'},${value}`],
  // The 13th day settles the order of dates, a second name the series, and a third decimal the mark.
  ['time,price', (row, value) => `${two(1 + Math.floor(row / 6))}/01/2020 ${two(row % 6)}:00,${value}`],
  [
    'kind,time,price',
    (row, value) => `${row < 80 || row % 2 ? 'a' : 'b'},${isoMinute(row < 80 ? row : 40 + (row >> 1))},${value}`,
  ],
  ['time;price', (row, value) => `${isoMinute(row)};${row < 75 ? `1.${two(row)}0` : `${value}`.replace('.', ',')}`],
  [
    'time,price',
    (row, value) =>
      `${date(row * 200)
        .toISOString()
        .slice(2, 10)
        .split('-')
        .reverse()
        .join('.')},${value}`,
  ],
  ['time,price,note', (row, value) => `${isoMinute(row)},${value},"two\nlines"`],
  [
    'Date,Open,High,Low,Close,Volume',
    (row, value) => `${isoMinute(row)},${value},${value + 2},${value - 2},${value},${row}`,
  ],
];
const ODD_LINES = [
  '',
  'Total,5',
  '# note',
  'garbage',
  '"open',
  '2020-01-01T00:00:00,7',
  '2020-01-01T00:00:00,1.5K',
  'é;ü',
];

const change = fc.oneof(
  { weight: 6, arbitrary: fc.record({ rows: fc.integer({ min: 1, max: 30 }), heldBack: fc.nat(6) }) },
  fc.record({ line: fc.constantFrom(...ODD_LINES) }),
  fc.record({ digitAt: fc.nat() }),
  fc.record({ keptShare: fc.double({ min: 0, max: 1, noNaN: true }) }),
);

test('after any appends and rewrites, the result is that of a fresh read, and the earlier ones are untouched', async () => {
  const values = walk(400);
  let continued = 0;
  await fc.assert(
    fc.asyncProperty(
      fc.constantFrom(...LAYOUTS),
      fc.constantFrom('\n', '\r\n'),
      fc.array(change, { minLength: 3, maxLength: 7 }),
      async ([header, rowOf], lineEnd, changes) => {
        let rowCount = 0;
        const more = (count: number) =>
          Array.from({ length: count }, () => rowOf(rowCount, values[rowCount++]) + lineEnd).join('');
        let text = header + lineEnd + more(60);
        const path = folder.write('changing.csv', text);
        const read = follow(path);
        const results = [await read()];
        for (const step of changes) {
          if ('rows' in step) text += more(step.rows);
          else if ('line' in step) text += step.line + lineEnd;
          else if ('keptShare' in step) text = text.slice(0, text.length * step.keptShare);
          else {
            const at = step.digitAt % (text.length + 1);
            text =
              text.slice(0, at) + text.slice(at).replace(/\d(?=\r?\n)/, (digit) => `${9 - Number(digit)}`) + more(1);
          }
          writeFileSync(path, text.slice(0, text.length - ('heldBack' in step ? step.heldBack : 0)));
          results.push(await read());
          if (results.at(-1)!.blocks < text.length / 512 && typeof results.at(-1)!.dataset === 'object') continued++;
        }
        for (const { isStillAsRead } of results) isStillAsRead();
      },
    ),
    { numRuns: 40 },
  );
  expect(continued).toBeGreaterThan(25);
});
