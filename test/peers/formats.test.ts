// Files that pandas, Polars and DuckDB write give the same series, and so the same tables, as their CSV.
import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { peerPython } from '../../scripts/lib/peers.mjs';
import { ROOT, run } from '../../scripts/lib/project.mjs';
import { seededRandom } from '../../scripts/lib/random.mjs';
import { DataError } from '../../src/errors';
import { readSources } from '../../src/input/sources/read-sources';
import { AnalyzedDocument } from '../../src/server/analysis/document';
import { cli } from '../support/cli';
import { scratchFolder } from '../support/files';
import { plainDataset } from '../support/sources';

const folder = scratchFolder();
run(peerPython(), [join(ROOT, 'test', 'peers', 'write_files.py'), folder.path]);
const pathOf = (name: string) => join(folder.path, name);
const csvOf = (name: string) => `${name.split('.')[0]}.csv`;
const written = readdirSync(folder.path).filter((name) => name.split('.').length === 3);

async function read(name: string, options = {}, tuning = {}) {
  // The CSV of columns in several levels has more lines of names.
  const keepLines = !name.startsWith('by-');
  const dataset = await readSources({ path: pathOf(name) }, options, { keepLines, keepVolumes: true, tuning });
  const { series, named, missingCount, unreadableCount, problems, rowOrder } = plainDataset(dataset);
  // A CSV spells UTC as +00:00 or Z, and has an order of day and month.
  const plain = series.map(({ axis, ...one }) => ({ ...one, file: undefined, kind: axis.kind, unit: axis.unit }));
  return { series: plain, named, missingCount, unreadableCount, lines: problems.map(({ line }) => line), rowOrder };
}

test('every way of writing is there', () => expect(written.length).toBeGreaterThan(65));

test.each(written)('%s is read as its CSV', async (name) => {
  expect(await read(name)).toEqual(await read(csvOf(name)));
});

test.each([
  ['candles.pandas.parquet', { candles: 'true' }],
  ['candles.pandas.xlsx', { candles: 'true' }],
  ['candles.pandas.parquet', { value: 'Open,High', time: 'none' }],
  ['by-price.pandas.parquet', { candles: 'true', adjust: 'true' }],
  ['by-ticker.merged.xlsx', { candles: 'true', adjust: 'true' }],
  ['ticks.snappy-1.parquet', { series: 'ticker,lot' }],
  ['zoned.pandas.parquet', { timezone: 'Asia/Tokyo' }],
])('%s with %o is read as its CSV, by the typed rows and by the general reader', async (name, options) => {
  const expected = await read(csvOf(name), options);
  expect(await read(name, options)).toEqual(expected);
  expect(await read(name, options, { generalReaderOnly: true })).toEqual(expected);
});

test.each(['ticks.zstd-2.parquet', 'zoned.pandas.parquet', 'ticks.pandas.xlsx', 'duck-huge-decimal.v2.parquet'])(
  'the CLI prints the same table of %s',
  (name) => {
    const table = (file: string) => cli([pathOf(file), '--window', '2 days', '--table', 'stacked']).stdout;
    expect(table(name)).toContain(',top,');
    expect(table(name)).toBe(table(csvOf(name)));
  },
);

test('the Data tab shows a Parquet file as the lines of its CSV', async () => {
  const pages = ['ticks.snappy-1.parquet', 'ticks.csv'].map(async (name) => {
    const document = new AnalyzedDocument();
    await document.analyze({}, {}, { source: { path: pathOf(name), isWhole: true } });
    const { rows, lineCount } = await document.previewPage({ start: 690, count: 30 } as never);
    document.close();
    return [lineCount, rows.map(({ line, fate, cells }) => [line, fate, cells[0], cells[1], Number(cells[2])])];
  });
  expect(await pages[0]).toEqual(await pages[1]);
});

test.each([
  ['page', /Parquet file expands/],
  ['empty', /Parquet file has no rows/],
])('refused-%s.parquet is refused by name under a small heap', (name, words) => {
  const { status, stderr } = cli([pathOf(`refused-${name}.parquet`)], { node: ['--max-old-space-size=256'] });
  expect([status, stderr]).toEqual([1, expect.stringMatching(words)]);
});

test('a file with damaged bytes is read or refused, and never fails otherwise', async () => {
  const random = seededRandom(1);
  let refused = 0;
  for (const name of ['ticks.none-1.parquet', 'ticks.zstd-2.parquet', 'ticks.delta.parquet', 'ticks.pandas.xlsx']) {
    const whole = readFileSync(pathOf(name));
    for (let round = 0; round < 50; round++) {
      const bytes = Buffer.from(whole);
      // Half of them in the list of contents, which both formats have at their end.
      const at = bytes.length - 1 - Math.floor(random() * (round % 2 ? bytes.length - 8 : 4000));
      bytes.fill(Math.floor(random() * 256), at, Math.min(bytes.length, at + 3));
      await readSources({ bytes }).catch((error) => {
        expect(error).toBeInstanceOf(DataError);
        refused++;
      });
    }
  }
  expect(refused).toBeGreaterThan(50);
});

test('a Spark job is refused for timestamps in nanoseconds, which Spark cannot read, and for no others', () => {
  const exported = (name: string) => cli(['spark', pathOf(name), '--output', pathOf('out')]);
  const name = 'nanoseconds.pandas.parquet';
  expect(exported(name)).toMatchObject({ status: 1, stderr: expect.stringContaining('in nanoseconds') });
  expect(exported(name.replace('nanoseconds', 'epoch-ns')).status).toBe(0);
});

test.each(['period-M.pandas.parquet', 'years.pandas.parquet', 'by-price.pandas.parquet'])(
  'a Spark job is refused for %s, whose columns Spark would not see as pandas does',
  (name) => {
    const { status, stderr } = cli(['spark', pathOf(name), '--output', pathOf('refused')]);
    expect([status, stderr]).toEqual([1, expect.stringContaining('pandas or Arrow stored')]);
  },
);
