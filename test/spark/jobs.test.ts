import { mkdirSync, readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { beforeAll, expect, test } from 'vitest';
import { readParts, sparkSql } from '../../scripts/lib/spark.mjs';
import { cli, cliTable } from '../support/cli';
import { scratchFolder } from '../support/files';
import { csv, ticks, withOffset } from './inputs';

// These jobs are over before Java's optimizing compiler could repay its work.
process.env.SPARK_SUBMIT_OPTS = '-XX:TieredStopAtLevel=1 -XX:+UseSerialGC';

const folder = scratchFolder();
const at = (name: string) => join(folder.path, name);
const minutes = ticks(1500, '1969-12-30T00:00:00Z', [0, 60, 60, 120, 300, 4000]);
const days = ticks(500, '2019-06-01T00:00:00Z', [0, 86_400, 3 * 86_400]);
const autumn = ticks(900, '2024-10-24T00:00:00Z', [0.5, 300, 1200]);
const ODD_COLUMN = "p`r'ice; ${x}";

const plainLines = minutes.map(({ name, iso, value }) => `${name},${iso},${value}`);
const plain = folder.write("it's ${x} [1].csv", csv(`ticker,time,${ODD_COLUMN}`, plainLines));
const damaged = folder.write(
  'damaged.csv',
  csv(
    'ticker,time,price',
    plainLines.toSpliced(
      70,
      0,
      'ZED,1969-12-30T09:00:00,NA',
      'ZED,soon,1',
      'ZED,1969-12-30T09:00:00,1,000',
      'ZED,1969-12-30T09:00:00,9x',
    ),
  ).replaceAll('\n', '\r\n'),
);
const european = folder.write(
  'european.csv',
  Buffer.from(
    csv(
      'Kursliste\nSymbol;Datum;Notiz;Schluß',
      days.toReversed().map(({ name, iso, value }, row) => {
        const price = (value * 100.5).toLocaleString('de-DE', { minimumFractionDigits: 2 });
        return `"${name}ä";${iso.slice(0, 10).split('-').reverse().join('.')};"${row % 50 ? '' : 'a\nb'}";${price} \x80`;
      }),
    ),
    'latin1',
  ),
);
const offsets = folder.write(
  'offsets.csv',
  csv(
    'time,a,b',
    autumn.map(({ time, value }, row) => `${withOffset(time)},${value},${row % 9 ? (value * row) % 17 : ''}`),
  ),
);
const epochs = folder.write(
  'epochs.csv',
  csv(
    'timestamp,value,pause',
    autumn.map(({ time, value }, row) => `${time},${value},${['', '600', '20 min 1 s'][row % 3]}`),
  ),
);
const american = folder.write(
  'american.csv',
  csv(
    'Date,Time,Close',
    autumn.map(({ time, value }) => {
      const text = (options) => new Date(time).toLocaleString('en-US', { timeZone: 'UTC', ...options });
      return `"${text({ dateStyle: 'medium' })}",${text({ timeStyle: 'medium' })},${value < 0 ? `($${-value}.50)` : `$${value}.50`}`;
    }),
  ),
);
const counted = folder.write(
  'counted.csv',
  csv(
    'value',
    minutes.slice(0, 400).map(({ value }) => `${value}`),
  ),
);

/** The file, the table and the options of each job. A later file is what Spark reads instead. */
const JOBS: Record<string, [string, string, string[], string[]?]> = {
  'every pass, stacked, with odd names': [plain, 'stacked', ['--window', '30 min']],
  'bars of row windows with lua ties, past bad rows': [
    damaged,
    'bars',
    ['--window', '3', '--ties', 'lua', '--passes', '2', '--stack-window', '3'],
  ],
  'reversals of sessions in a period': [
    plain,
    'reversals',
    ['--window', 'session 5 min', '--passes', '2', '--only', 'ZED', '--to', '1970-01-08', '--strict'],
  ],
  'months of a newest-first European file': [european, 'bars', ['--window', '1 month', '--passes', '1']],
  'hours of two columns with written offsets': [
    offsets,
    'bars',
    ['--window', '1 hour', '--offset', '15 min', '--value', 'a,b', '--passes', '1'],
  ],
  'days of epochs in a zone': [epochs, 'bars', ['--window', '1 day', '--timezone', 'Europe/Berlin', '--passes', '1']],
  'rows without times': [counted, 'reversals', ['--passes', '1']],
  'sliding aggregates of American times': [american, 'aggregates', ['--window', '3 hours', '--slide', '2 hours']],
  'sessions with a gap column': [epochs, 'aggregates', ['--window', 'session 5 min', '--gap-column', 'pause']],
  'a RANGE frame': [plain, 'rolling', ['--frame', 'RANGE BETWEEN 10 minutes PRECEDING AND 1 minute PRECEDING']],
  'a folder of CSV files': [plain, 'reversals', ['--window', '2 hours', '--passes', '1'], ['--input', at('parts')]],
  'Parquet with typed columns': [
    plain,
    'reversals',
    ['--window', '2 hours', '--passes', '1'],
    ['--input', at('typed.parquet')],
  ],
  'a table': [plain, 'aggregates', ['--window', '1 day'], ['--input', 'typed']],
};

/** The same work in Spark's own words, and in ours. */
const OWN_WORDS: Record<string, [string, string[]]> = {
  window: [
    "SELECT ticker, count(*), min(v), max(v), sum(v), unix_seconds(window.start) FROM named GROUP BY ticker, window(time, '50 minutes', '20 minutes', '7 minutes')",
    ['aggregate', '--window', '50 min', '--slide', '20 min', '--offset', '7 min'],
  ],
  session_window: [
    "SELECT ticker, count(*), min(v), max(v), sum(v), unix_seconds(session_window.start) FROM named GROUP BY ticker, session_window(time, '5 minutes')",
    ['aggregate', '--window', 'session 5 min'],
  ],
  'OVER RANGE': [
    'SELECT ticker, count(*) OVER w, min(v) OVER w, max(v) OVER w, sum(v) OVER w, unix_seconds(time) FROM named WINDOW w AS (PARTITION BY ticker ORDER BY time RANGE BETWEEN INTERVAL 10 MINUTES PRECEDING AND CURRENT ROW)',
    ['rolling', '--frame', 'RANGE BETWEEN INTERVAL 10 MINUTES PRECEDING AND CURRENT ROW'],
  ],
  'OVER ROWS': [
    'SELECT ticker, count(*) OVER w, min(v) OVER w, max(v) OVER w, sum(v) OVER w, unix_seconds(time) FROM named WINDOW w AS (PARTITION BY ticker ORDER BY time, line ROWS BETWEEN 3 PRECEDING AND 1 FOLLOWING)',
    ['rolling', '--frame', 'ROWS BETWEEN 3 PRECEDING AND 1 FOLLOWING'],
  ],
};

function exported(file: string, output: string, args: string[]): string {
  const { stdout, stderr, status } = cli(['spark', file, '--output', output, ...args]);
  if (status !== 0) throw new Error(stderr);
  return stdout;
}

const outputOf = (name: string) => at(`out '\`$x; ${name}`);
const numbers = (rows) =>
  rows.map((row) =>
    Object.entries(row)
      .map(([name, cell]) => `${name}=${cell === '' || Number.isNaN(+cell) ? cell : +(+cell).toPrecision(12)}`)
      .join(),
  );

// One Spark runs all the jobs, since it takes longer to start than most take to run.
beforeAll(() => {
  mkdirSync(at('parts'));
  const cut = minutes.findIndex(({ time }, row) => row > 700 && time > minutes[row - 1].time);
  folder.write('parts/b.csv', csv('ticker,time,price', plainLines.slice(0, cut)));
  folder.write('parts/a.csv', csv('ticker,time,price', plainLines.slice(cut)));
  folder.write(
    'named.csv',
    csv(
      '',
      minutes.map(({ name, iso, value }, line) => `${name},${iso},${value},${line}`),
    ),
  );
  const setUp = `SET spark.sql.session.timeZone=UTC;
    SET spark.sql.variable.substitute=false;
    CREATE TEMPORARY VIEW named (ticker STRING, time TIMESTAMP, v DOUBLE, line INT) USING csv OPTIONS (path 'named.csv');
    CREATE TABLE typed USING parquet LOCATION '${at('typed.parquet')}' AS SELECT /*+ COALESCE(1) */ ticker, time, odd.*
    FROM (SELECT *, named_struct('p\`r\\u0027ice\\u003b \${x}', v) AS odd FROM named);`;
  const own = Object.entries(OWN_WORDS).map(
    ([name, [query]]) => `INSERT OVERWRITE DIRECTORY '${at(name)}' USING json ${query};`,
  );
  const jobs = Object.entries(JOBS).map(([name, [file, table, options, input = []]]) =>
    exported(file, outputOf(name), ['--table', table, ...options, ...input]),
  );
  // Files are cut into many small blocks, as large ones are.
  const settings = {
    'spark.sql.shuffle.partitions': 3,
    'spark.sql.files.maxPartitionBytes': 16_000,
    'spark.sql.catalogImplementation': 'in-memory',
  };
  const { status, stderr } = sparkSql([setUp, ...own, ...jobs].join('\n'), folder.path, { settings });
  if (status !== 0)
    throw new Error(`spark-sql failed:\n${stderr.replace(/\n(\s+at |Time taken).*/g, '').slice(-5000)}`);
}, 1_200_000);

test.each(Object.entries(JOBS))('Spark gives the local table: %s', (name, [file, table, options]) => {
  const command = { aggregates: ['aggregate', file], rolling: ['rolling', file] }[table] ?? [file, '--table', table];
  const local = cliTable([...command, ...options]);
  expect(local.length).toBeGreaterThan(5);
  expect(numbers(parse(readParts(outputOf(name)), { columns: true }))).toEqual(numbers(local));
});

test.each(Object.entries(OWN_WORDS))("our meaning is that of Spark's %s", (name, [, [command, ...options]]) => {
  const files = readdirSync(at(name)).filter((file) => file.endsWith('.json'));
  const lines = files.flatMap((file) =>
    readFileSync(join(at(name), file), 'utf8')
      .split('\n')
      .filter(Boolean),
  );
  const ours = cliTable([command, plain, ...options]).map((row) =>
    [
      row.series.replace(/^'/, ''),
      row.count,
      row.min,
      row.max,
      row.sum,
      Date.parse(`${row.start ?? row.time}Z`) / 1000,
    ].join(),
  );
  expect(lines.map((line) => Object.values(JSON.parse(line)).join()).sort()).toEqual(ours.sort());
});

test("with Spark's default settings a job runs, and will not run again over its output", () => {
  const script = exported(counted, at('once'), ['--passes', '2']);
  const { status, stderr } = sparkSql(script + script, folder.path);
  expect(status).not.toBe(0);
  expect(stderr).toMatch(/output folder is not empty/);
  expect(numbers(parse(readParts(at('once')), { columns: true }))).toEqual(
    numbers(cliTable([counted, '--passes', '2', '--table', 'stacked'])),
  );
});
