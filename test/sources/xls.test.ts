import { getHeapStatistics } from 'node:v8';
import { CFB, utils, write } from '@e965/xlsx';
import { expect, test, vi } from 'vitest';
import { seededRandom } from '../../scripts/lib/random.mjs';
import { DataError } from '../../src/errors';
import { openSourceRows } from '../../src/input/preview/source-rows';
import { readSources } from '../../src/input/sources/read-sources';
import { pointsOf } from '../support/reading';
import { zipOf } from '../support/sources';

const read = (bytes: Uint8Array, options = {}) => readSources({ bytes }, options);
/** Monday 2020-01-06 and the days after it, as the 1900 system counts. */
const day = (after: number, z = 'd mmm yyyy') => ({ t: 'n', v: 43_836 + after, z });
const ROWS = [
  ['ticker', 'date', 'close'],
  ['Zürich', day(0), 100.001],
  [undefined, day(1), '101,25'],
  [undefined, day(2), { t: 'e', v: 0x07 }],
  [undefined, day(3), 99.5],
];
const POINTS = ['Zürich 2020-01-06 100.001', 'Zürich 2020-01-07 101.25', 'Zürich 2020-01-09 99.5'];

function xlsOf(sheets: Record<string, unknown[][]>, bookType = 'biff8', Workbook = {}): Buffer {
  const book = { ...utils.book_new(), Workbook };
  for (const [name, rows] of Object.entries(sheets)) {
    const sheet = utils.aoa_to_sheet(rows.map((row) => row.map((cell) => structuredClone(cell))));
    utils.book_append_sheet(book, { ...sheet, '!merges': [utils.decode_range('A2:A5')] }, name);
  }
  return write(book, { type: 'buffer', bookType, bookSST: bookType === 'biff8' });
}

function compoundOf(streams: Record<string, Uint8Array>): Buffer {
  const file = CFB.utils.cfb_new();
  for (const [name, bytes] of Object.entries(streams)) CFB.utils.cfb_add(file, `/${name}`, bytes);
  return CFB.write(file, { type: 'buffer' });
}

const streamOf = (xls: Buffer, name = 'Workbook') =>
  Buffer.from(CFB.find(CFB.read(xls, { type: 'buffer' }), name).content);
const BOOK = xlsOf({ Cover: [['Prices']], 東京: ROWS });

test('it is read as an .xlsx is: the sheet with a series, typed and merged cells, errors', async () => {
  const printed = vi.spyOn(console, 'error');
  const dataset = await read(BOOK);
  expect(printed).not.toHaveBeenCalled();
  expect([pointsOf(dataset), dataset.missingCount]).toEqual([POINTS, 1]);
  expect(dataset.sheets).toEqual({ names: ['Cover', '東京'], chosen: '東京' });
  expect(pointsOf(await read(zipOf({ 'a.xls': BOOK })))).toEqual(POINTS);
  const shown = await openSourceRows({ bytes: BOOK }, {}, undefined, new AbortController().signal);
  expect((await shown.records(3, 3, ','))[0].cells).toEqual(['Zürich', '2020-01-07', '101.25']);
});

test('a long sheet, a hidden one and the 1904 system', async () => {
  const long = [['n', 'date', 'close'], ...Array.from({ length: 400 }, (_, at) => ['x', day(at), at % 7])];
  const settings = { WBProps: { date1904: true }, Sheets: [{ Hidden: 1 }, {}] };
  const points = pointsOf(await read(xlsOf({ Old: ROWS, New: long }, 'biff8', settings)));
  expect([points.length, points[0]]).toEqual([400, '2024-01-07 0']);
});

test("Excel 95's texts are in the workbook's code page, and Excel 2 has no container", async () => {
  const rows = [['ticker', 'year', 'close'], ...[1, 3, 2].map((close, at) => ['Gas', 2020 + at, close])];
  const stream = streamOf(xlsOf({ S: rows }, 'biff5'), 'Book');
  stream.write('c3e0e7', stream.indexOf('Gas'), 'hex');
  stream.writeUInt16LE(1251, stream.indexOf('42000200', 0, 'hex') + 4);
  expect(pointsOf(await read(compoundOf({ Book: stream })))[0]).toBe('Газ 2020-01-01 1');
  expect(pointsOf(await read(xlsOf({ S: rows }, 'biff2')))[1]).toBe('Gas 2021-01-01 3');
});

test('a built-in date format of East Asia is a date', async () => {
  const stream = streamOf(xlsOf({ S: ROWS.map((row, at) => (at > 0 ? row.with(1, day(at - 1, 'm/d/yy')) : row)) }));
  // The record of a cell format, with its font and the number of its format.
  stream.writeUInt16LE(57, stream.indexOf('e000140000000e00', 0, 'hex') + 6);
  expect(pointsOf(await read(compoundOf({ Workbook: stream })))).toEqual(POINTS);
});

function withRecord(hex: string): Buffer {
  const stream = streamOf(BOOK);
  const end = stream.lastIndexOf('0a000000', undefined, 'hex');
  return compoundOf({
    Workbook: Buffer.concat([stream.subarray(0, end), Buffer.from(hex, 'hex'), stream.subarray(end)]),
  });
}

test('a damaged record that no cell needs costs nothing', async () => {
  expect(pointsOf(await read(withRecord('b80108000000ffff0000ffff')))).toEqual(POINTS);
});

test('a formula gives its stored result, whatever its terms', async () => {
  const result = Buffer.from(Float64Array.of(7.5).buffer).toString('hex');
  const formula = `06001700030002000000${result}0000000000000100fe`;
  expect(pointsOf(await read(withRecord(formula)))[2]).toBe('Zürich 2020-01-08 7.5');
});

function withEndlessChain(): Buffer {
  const bytes = Buffer.from(BOOK);
  const [table, directory] = [bytes.readUInt32LE(76), bytes.readUInt32LE(48)];
  bytes.writeUInt32LE(directory, (table + 1) * 512 + 4 * directory);
  return bytes;
}

test.each([
  ['a file that is cut short', BOOK.subarray(0, 1500), /\(\.xls\) is damaged/],
  ['a sheet that is cut short', compoundOf({ Workbook: streamOf(BOOK).subarray(0, -40) }), /\(\.xls\) is damaged/],
  ['a number in column 301', withRecord('03020e0003002c010000000000000000f03f'), /\(\.xls\) is damaged/],
  ['an endless chain of sectors', withEndlessChain(), /\(\.xls\) is damaged/],
  ['a password', withRecord('2f000600000000000000'), /\(\.xls\) is encrypted.*password/],
  ['an .xlsx with a password', compoundOf({ EncryptedPackage: Buffer.alloc(99) }), /workbook is encrypted/],
  ['a Word document', compoundOf({ WordDocument: Buffer.alloc(99) }), /no Excel workbook/],
])('%s is refused by name', (_, bytes, words) => expect(read(bytes)).rejects.toThrow(words));

test('a workbook whose cells could fill the heap is refused before they are read', async () => {
  const bytes = Buffer.concat([BOOK], Math.ceil(getHeapStatistics().heap_size_limit / 39));
  await expect(read(bytes)).rejects.toThrow(/too large to read in memory/);
});

test('a file with damaged bytes is read or refused, and never fails otherwise', async () => {
  const random = seededRandom(1);
  let refused = 0;
  for (let round = 0; round < 200; round++) {
    const bytes = Buffer.from(BOOK);
    for (let count = 0; count < 8; count++) bytes[Math.floor(random() * bytes.length)] = Math.floor(random() * 256);
    await read(bytes).catch((error) => {
      expect(error).toBeInstanceOf(DataError);
      refused++;
    });
  }
  expect(refused).toBeGreaterThan(20);
});
