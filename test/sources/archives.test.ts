import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { readSources } from '../../src/input/sources/read-sources';
import { wordMessage } from '../../src/messages/message';
import { AnalyzedDocument } from '../../src/server/analysis/document';
import { cli } from '../support/cli';
import { dailyCsv, minuteCsv, scratchFolder, walk } from '../support/files';
import { type SheetCell, rowsOf, styled, workbookOf, zipOf } from '../support/sources';

const folder = scratchFolder();
const VALUES = walk(30);
const PRICES = dailyCsv(VALUES);
/** Monday 2020-01-06, as the 1900 system counts. */
const MONDAY = 43_836;
const ROWS: SheetCell[][] = [['Date', 'Close'], ...VALUES.map((value, day) => [styled(MONDAY + day, 'date'), value])];
const SMALL_HEAP = { node: ['--max-old-space-size=256'] };

const read = (bytes: Uint8Array, options = {}) => readSources({ bytes }, options, { keepLines: true });
const [expected] = rowsOf(await readSources({ text: PRICES }));
const micros = (iso: string) => Date.parse(`${iso}Z`) * 1000;
const centralEntry = (zip: Buffer) => zip.indexOf('PK\x01\x02', 0, 'latin1');

function edited(zip: Buffer, edit: (bytes: Buffer) => unknown): Buffer {
  const copy = Buffer.from(zip);
  edit(copy);
  return copy;
}

async function dataTabOf(name: string, bytes: Uint8Array, file?: number) {
  const document = new AnalyzedDocument();
  document.source.set({ path: folder.write(name, bytes), isWhole: true });
  await document.analyze({}, {});
  const page = await document.previewPage({ start: 0, count: 2, file } as never);
  document.close();
  return page.rows.map(({ cells }) => cells);
}

describe('zip', () => {
  test('one file alone is as that file, whatever its name, packed or not, small or large', async () => {
    const long = minuteCsv(walk(60_000));
    for (const level of [0, 6] as const) {
      const dataset = await read(zipOf({ 'a/data.out': PRICES, '__MACOSX/a/._data.out': 'x' }, level));
      expect([rowsOf(dataset), dataset.named]).toEqual([[expected], false]);
      expect((await read(zipOf({ 'long.csv': long }, level))).pointCount).toBe(60_000);
    }
  });

  test('several are as a folder, at any depth and of any format', async () => {
    const files = { 'x/é.csv': PRICES, '../up/A.csv.gz': gzipSync(PRICES), 'x/y/B.xlsx': workbookOf({ S: ROWS }) };
    const dataset = await read(zipOf({ ...files, 'x/in.zip': zipOf(files), 'x/logo.png': 'x', 'x/bad.csv': '' }));
    expect(rowsOf(dataset)).toEqual(['A', 'B', 'é'].map((name) => ({ ...expected, name })));
    expect(dataset.skippedFiles.map(({ entry, reason }) => `${entry} ${wordMessage(reason)}`)).toEqual([
      expect.stringMatching(/^x\/bad.csv .*empty/),
      expect.stringMatching(/^x\/in.zip .*within an archive/),
    ]);
  });

  test('it is read from standard input too', () => {
    const table = (input: string | Uint8Array) => cli(['-', '--window', '2', '--table', 'stacked'], { input }).stdout;
    expect(table(zipOf({ 'a.csv': PRICES }))).toMatch(/,top,/);
    expect(table(zipOf({ 'a.csv': PRICES }))).toBe(table(PRICES));
  });

  const stored = zipOf({ 'a.csv': PRICES }, 0);
  test.each([
    ['cut short', stored.subarray(0, -30), /zip archive.*damaged or cut short/],
    ['a changed digit', edited(stored, (bytes) => (bytes[60] ^= 1)), /zip archive is damaged/],
    ['a size that lies', edited(stored, (bytes) => bytes.writeUInt32LE(9, centralEntry(bytes) + 24)), /damaged/],
    ['encrypted', edited(stored, (bytes) => (bytes[centralEntry(bytes) + 8] |= 1)), /encrypted.*password/],
    ['bzip2', edited(stored, (bytes) => (bytes[centralEntry(bytes) + 10] = 12)), /other than deflate/],
    ['no table', zipOf({ 'a.png': 'x', 'b.png': 'x' }), /has no CSV/],
    ['.ods', zipOf({ mimetype: 'x', 'META-INF/manifest.xml': 'x' }), /\.ods.*Save it as/],
  ])('%s is refused by name', (_, bytes, words) => expect(read(bytes)).rejects.toThrow(words));

  test('the limit on unpacking counts the whole archive, and the gzips in it', async () => {
    const stated = edited(stored, (bytes) => bytes.writeUInt32LE(2 ** 31, centralEntry(bytes) + 24));
    await expect(read(stated)).rejects.toThrow(/expands to more than 200 times/);
    const packed = gzipSync(Buffer.alloc(3 << 20, 'x'));
    const many = zipOf(Object.fromEntries(Array.from({ length: 200 }, (_, at) => [`${at}.csv.gz`, packed])));
    const { status, stderr } = cli([folder.write('many.zip', many)], SMALL_HEAP);
    expect([status, stderr]).toEqual([1, expect.stringMatching(/zip archive expands/)]);
  });

  test('the Data tab shows the rows of the file that it is asked for', async () => {
    const zip = zipOf({ 'A.csv': PRICES, 'B.csv': dailyCsv([7.5, 8, 9], 'Day,Level') });
    expect(await dataTabOf('two.zip', zip, 1)).toEqual([
      ['Day', 'Level'],
      ['2020-01-06', '7.5'],
    ]);
  });
});

describe('workbook', () => {
  const cover = [['Prices'], ['As of', styled(MONDAY, 'date')], ['Version', 2]];

  test('the first sheet with a series is read, past its titles, and the others are named', async () => {
    const dataset = await read(workbookOf({ Cover: cover, 'P &amp; L': [['Daily closes'], [], ...ROWS], Last: ROWS }));
    expect([rowsOf(dataset), dataset.series[0].lines[0], dataset.reading.format]).toEqual([[expected], 4, 'xlsx']);
    expect(dataset.sheets).toEqual({ names: ['Cover', 'P & L', 'Last'], chosen: 'P & L' });
    expect(wordMessage(dataset.notes[0])).toMatch(/"P & L".*"Cover", "Last".*--sheet/);
  });

  test('a remark beside one row does not cost that row', async () => {
    const dataset = await read(workbookOf({ S: ROWS.with(20, [...ROWS[20], undefined, 'check this']) }));
    expect([rowsOf(dataset), dataset.unreadableCount]).toEqual([[expected], 0]);
  });

  test('a sheet is chosen by name', async () => {
    const book = workbookOf({ One: ROWS, Two: ROWS.slice(0, 6) });
    expect((await read(book, { sheet: 'two' })).pointCount).toBe(5);
    await expect(read(book, { sheet: 'Three' })).rejects.toThrow('no sheet "Three". Choose from "One", "Two"');
  });

  test('a fault of the sheet with the series does not lead on to another', async () => {
    const book = workbookOf({ One: ROWS.with(9, [styled(MONDAY + 8, 'date'), '7o']), Two: ROWS });
    await expect(read(book, { strict: 'true' })).rejects.toThrow(/sheet "One".*line 10/);
  });

  test('dates are right to the millisecond, in both systems and before the false leap day', async () => {
    const timesOf = async (days: number[], is1904: boolean) => {
      const rows = [['Time', 'Level'], ...days.map((day) => [styled(day, 'dateTime'), styled(1.5, 'number')])];
      return rowsOf(await read(workbookOf({ S: rows }, { is1904 })))[0].times;
    };
    expect(await timesOf([59, 61, MONDAY + 45_296.789 / 86_400], false)).toEqual(
      ['1900-02-28T00:00', '1900-03-01T00:00', '2020-01-06T12:34:56.789'].map(micros),
    );
    expect(await timesOf([0, 1.5, MONDAY - 1462], true)).toEqual(
      ['1904-01-01T00:00', '1904-01-02T12:00', '2020-01-06T00:00'].map(micros),
    );
  });

  test('a date and a clock in two cells are joined', async () => {
    const rows = [0.25, 0.5, 0.75].map((clock) => [styled(MONDAY, 'date'), styled(clock, 'clock'), clock]);
    const [{ times }] = rowsOf(await read(workbookOf({ S: [['Date', 'Time', 'Level'], ...rows] })));
    expect(times).toEqual(['06', '12', '18'].map((hour) => micros(`2020-01-06T${hour}:00`)));
  });

  test('formulas give their stored results, errors and empty cells are missing, and text stays text', async () => {
    const strings = '<si><r><t>a,"b"</t></r><r><t>&#10;&lt;c_x0041_</t></r><rPh><t>no</t></rPh></si>';
    const cells = [
      { xml: '><f>1+1</f><v>2.5</v>' },
      { xml: 't="e"><f>1/0</f><v>#DIV/0!</v>' },
      undefined,
      1.234,
      '4.5',
    ];
    const rows = cells.map((cell, day) => [styled(MONDAY + day, 'date'), { xml: 't="s"><v>0</v>' }, cell]);
    const dataset = await read(workbookOf({ S: [['Date', 'Ticker', 'Close'], ...rows] }, { strings }));
    expect(rowsOf(dataset)).toMatchObject([{ name: 'a,"b" <cA', values: [2.5, 1.234, 4.5] }]);
    expect([dataset.missingCount, dataset.unreadableCount]).toEqual([2, 0]);
  });

  test('stored numbers and dates are themselves under any decimal mark and time format', async () => {
    expect(rowsOf(await read(workbookOf({ S: ROWS }), { decimal: ',', timeFormat: '%d.%m.%Y' }))).toEqual([expected]);
  });

  const sheet = (rows: string) => `<worksheet><sheetData>${rows}</sheetData></worksheet>`;
  const longText = { strings: `<si><t>${'x'.repeat(30_000)}</t></si>` };
  test.each([
    [
      'one long text in every cell',
      () => workbookOf({ S: sheet('<row><c t="s"><v>0</v></c></row>'.repeat(200_000)) }, longText),
      /expands/,
    ],
    ['far cells', () => workbookOf({ S: sheet('<row><c r="XFD"><v>1</v></c></row>'.repeat(200_000)) }), /expands/],
    ['a far row', () => workbookOf({ S: sheet('<row r="4000000000"/>') }), /damaged/],
    ['deep tags', () => workbookOf({ S: '<a>'.repeat(1_000_000) }), /damaged/],
    ['an endless tag', () => workbookOf({ S: `<a b="${'x'.repeat(6 << 20)}` }), /damaged/],
    ['XML that is cut short', () => workbookOf({ S: sheet('<row><c><v>1</v></c></row>').slice(0, -24) }), /damaged/],
  ])('%s is refused by name under a small heap', (_, make, words) => {
    const { status, stderr } = cli([folder.write('bad.xlsx', make())], SMALL_HEAP);
    expect([status, stderr]).toEqual([1, expect.stringContaining('Excel workbook')]);
    expect(stderr).toMatch(words);
  });

  test('the Data tab shows the sheet that was read', async () => {
    const rows = await dataTabOf('book.xlsx', workbookOf({ Cover: cover, Data: ROWS }));
    expect(rows).toEqual([
      ['Date', 'Close'],
      ['2020-01-06', String(VALUES[0])],
    ]);
  });
});
