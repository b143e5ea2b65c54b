import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { parquetReadObjects } from 'hyparquet';
import { expect, test } from 'vitest';
import { chooseFormat } from '../../src/output/format';
import { TABLES, TABLE_NAMES, outputTable } from '../../src/output/tables/catalog';
import { tableChunks } from '../../src/output/write';
import { namedZone } from '../../src/time/named-zone';
import { cli } from '../support/cli';
import { dailyCsv, scratchFolder, walk } from '../support/files';
import { DAY, HOUR, micros, seriesOf } from '../support/series';

function tableOf(name: string, series) {
  const maker = TABLES[name].prepare({ series, options: { frame: 'ROWS 3 PRECEDING' }, hasValues: true });
  return outputTable(name, series, maker, true);
}

async function written(name: string, series, format: string): Promise<Buffer> {
  const chunks: Uint8Array[] = [];
  for await (const chunk of tableChunks(tableOf(name, series), { format })) chunks.push(chunk);
  return Buffer.concat(chunks);
}

const readParquet = (bytes: Buffer) =>
  parquetReadObjects({
    file: new Uint8Array(bytes).buffer,
    parsers: { timestampFromMicroseconds: (micros) => micros },
  });

/** A cell of the CSV, with its type. A time is text or, with `asMicros`, a number of them. */
function typed(cell: string, asMicros: boolean) {
  const time = /^(\d{4}-\d\d-\d\d)(T[\d:]{8})?(?:\.(\d+))?(.*)$/.exec(cell);
  if (!time) return cell === '' ? null : Number.isNaN(Number(cell)) ? cell : Number(cell);
  const [, date, clock = 'T00:00:00', fraction = '', offset] = time;
  return asMicros ? 1000n * BigInt(Date.parse(date + clock + (offset || 'Z'))) + BigInt(fraction.padEnd(6, '0')) : cell;
}

const seriesFrom = (start: number, step: number, more = {}, count = 150) =>
  seriesOf(
    walk(count),
    Array.from({ length: count }, (_, row) => start + row * step),
    { name: 'Zürich "A"', ...more },
  );

test.each([
  ['dates long ago', [seriesFrom(micros('1659-01-01'), DAY, { axis: { kind: 'date' } })]],
  [
    'instants',
    ['', 'B'].map((name) =>
      seriesFrom(micros('2024-10-01'), 7 * HOUR + 1500, {
        name,
        axis: { kind: 'instant' },
        zone: namedZone('America/St_Johns'),
      }),
    ),
  ],
  ['an index', [seriesFrom(0, 0.5, { axis: { kind: 'index' } })]],
])('every table of %s has the cells of its CSV in JSON, JSON lines and Parquet', async (_, series) => {
  for (const name of TABLE_NAMES) {
    if (name === 'breadth' && series[0].axis.kind === 'index') continue;
    const csv = await written(name, series, 'csv');
    const rows = (asMicros: boolean) =>
      parse(csv, { columns: true, cast: (cell, { header }) => (header ? cell : typed(cell, asMicros)) });
    const lines = (await written(name, series, 'jsonl')).toString().split('\n').slice(0, -1);
    expect(lines.map((line) => JSON.parse(line))).toEqual(rows(false));
    expect(JSON.parse((await written(name, series, 'json')).toString())).toEqual(rows(false));
    expect(await readParquet(await written(name, series, 'parquet'))).toEqual(rows(true));
  }
});

test('only CSV guards a name against spreadsheets, and a name may be of any length', async () => {
  const name = `=${'é'.repeat(200_000)}`;
  const series = [seriesFrom(0, DAY, { name }, 3)];
  expect(parse(await written('timeline', series, 'csv')).map(([cell]) => cell === `'${name}`)).toEqual([
    false,
    true,
    true,
    true,
  ]);
  expect(JSON.parse((await written('timeline', series, 'json')).toString())[2].series === name).toBe(true);
  expect((await readParquet(await written('timeline', series, 'parquet')))[2].series === name).toBe(true);
});

test('series with times of different kinds have them as text in Parquet', async () => {
  const series = [seriesFrom(0, DAY, { axis: { kind: 'date' } }, 1), seriesFrom(7, 1, { axis: { kind: 'index' } }, 1)];
  expect((await readParquet(await written('rolling', series, 'parquet'))).map(({ time }) => time)).toEqual([
    '1970-01-01',
    '7',
  ]);
});

test("Parquet's first bytes come before the rows of later series are made", async () => {
  const series = [0, 1, 2].map(() => seriesFrom(0, HOUR, {}, 70_000));
  const maker = TABLES.rolling.prepare({ series, options: {}, hasValues: true });
  let madeCount = 0;
  const chunks = tableChunks(
    outputTable('rolling', series, (one) => (madeCount++, maker(one)), true),
    { format: 'parquet' },
  );
  const first = await chunks[Symbol.asyncIterator]().next();
  expect([madeCount, first.value.length > 70_000]).toEqual([1, true]);
});

test.each([
  [undefined, 'a.PARQUET', 'parquet'],
  [undefined, 'a.ndjson', 'jsonl'],
  [undefined, 'a.json/b', 'csv'],
  [undefined, undefined, 'csv'],
  ['json', 'a.xlsx', 'json'],
])('--format %s with the name %s is %s', (given, path, format) => {
  expect(chooseFormat(given, path)).toEqual({ format });
});

const folder = scratchFolder();
test('the CLI writes the format of the name, warns of one that it lacks, and saves CSV beside the source', () => {
  const source = folder.write('prices.csv', dailyCsv(walk(60)));
  const startOf = (name: string) => readFileSync(join(folder.path, name), 'latin1').slice(0, 4);
  expect(cli([source, '--save', '--output', join(folder.path, 'a.parquet')]).status).toBe(0);
  expect(cli(['aggregate', source, '--output', join(folder.path, 'a.xlsx')]).stderr).toMatch(
    /warning: .*as CSV.*\.xlsx/,
  );
  expect(['a.parquet', 'prices.stacked.csv', 'a.xlsx'].map(startOf)).toEqual(['PAR1', 'time', 'star']);
  expect(JSON.parse(cli(['rolling', source, '--format', 'json']).stdout)).toHaveLength(60);
  expect(cli([source, '--save', '--format', 'json'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--output'),
  });
});
