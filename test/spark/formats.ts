import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { cliTable } from '../support/cli';
import { offsets, plain } from './files';
import { at, expectLocalRows, exportJob, python } from './session';

const ONE_PASS = ['--window', '2 hours', '--passes', '1'];

/** Gives the types as Parquet stores them, and the rows with their times in microseconds. */
const READ_PARQUET = `
jvm = spark._jvm.org.apache
paths = [jvm.hadoop.fs.Path(path) for path in parts]
footer = jvm.parquet.hadoop.ParquetFileReader.readFooter(spark._jsc.hadoopConfiguration(), paths[0])
schema = footer.getFileMetaData().getSchema().toString()
own = spark.newSession()
own.conf.set("spark.sql.session.timeZone", "UTC")
rows = []
for path in parts:
    part = own.read.parquet(path)
    cells = [f"unix_micros(timestamp({name})) AS {name}" if kind.startswith("timestamp") else name for name, kind in part.dtypes]
    rows += [row.asDict() for row in part.selectExpr(cells).collect()]
result = {"schema": schema, "rows": rows}`;

const partsOf = (output: string, ending: string) =>
  readdirSync(output)
    .filter((name) => name.endsWith(ending))
    .sort()
    .map((name) => join(output, name));

test.each([
  ['wall-clock times', plain, [], 'Z', /int64 time \(TIMESTAMP\(MICROS,false\)\)/],
  ['instants', offsets, ['--value', 'a'], '', /int64 time \(TIMESTAMP\(MICROS,true\)\)/],
])('an output named .parquet has the local table with types, for %s', async (name, file, more, zone, timeType) => {
  const options = ['--table', 'timeline', ...ONE_PASS, ...more];
  const job = exportJob(file, options, at(`${name}.parquet`));
  await job.run();
  const { schema, rows } = await python(READ_PARQUET, { parts: partsOf(job.output, '.parquet') });
  expect(schema).toMatch(timeType);
  expect(rows).toEqual(
    cliTable([file, ...options]).map(({ series, time, value, trend_1, level_1 }) => ({
      ...(series && { series: series.replace(/^'/, '') }),
      time: Date.parse(time + zone) * 1000,
      value: +value,
      trend_1: +trend_1,
      level_1: level_1 === '' ? null : +level_1,
    })),
  );
});

test('--format jsonl has numbers as numbers, and null for an empty cell', async () => {
  const options = [...ONE_PASS, '--value', 'a'];
  const job = exportJob(offsets, ['--table', 'bars', '--format', 'jsonl', ...options]);
  await job.run();
  const rows = partsOf(job.output, '.json')
    .flatMap((path) => readFileSync(path, 'utf8').split('\n').filter(Boolean))
    .map((line) => JSON.parse(line));
  expect(rows[0]).toMatchObject({ pass: 1, high: expect.any(Number), reversal_time: null });
  const texts = rows.map((row) =>
    Object.fromEntries(Object.entries(row).map(([name, cell]) => [name, `${cell ?? ''}`])),
  );
  expectLocalRows(texts, offsets, 'bars', options);
});
