// Exported jobs against Spark's own typed reads, then large jobs on two executors against the local tables.
// Takes `ratios` for only the first part, or a number of rows for only the second.
import { mkdtempSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { CLI, cacheFolder, node } from '../lib/project.mjs';
import { SPARK_VERSION, readParts, sparkSql, startSpark } from '../lib/spark.mjs';
import { benchFile } from './data.mjs';
import { atMost, compared, describeMachine, median, report } from './measure.mjs';

const CLUSTER = 'local-cluster[2,1,4096]';
const RATIO_ROWS = 2_000_000;
const ROLLING_ROWS = 100_000;
const WARM_UPS = 2;
const ROUNDS = 9;

await import('../build.mjs');
const folder = mkdtempSync(join(cacheFolder('bench'), 'spark-'));
const cli = (...args) => node(CLI, [...args, '--window', '1 hour'], { stdio: 'pipe', maxBuffer: 1 << 30 });

async function timed(work) {
  const start = performance.now();
  const result = await work();
  return [(performance.now() - start) / 1000, result];
}

/** The two take turns in a warm session. */
async function compare(what, limit, own, peer) {
  const rounds = [];
  for (let round = 0; round < WARM_UPS + ROUNDS; round++) rounds.push([(await timed(own))[0], (await timed(peer))[0]]);
  const [ours, theirs] = [0, 1].map((side) => median(rounds.slice(WARM_UPS).map((times) => times[side])));
  report(what, compared(ours, theirs), atMost(ours / theirs, limit, '×'));
}

async function measureRatios() {
  console.log(`local[2], ${RATIO_ROWS.toLocaleString('en')} rows, against Spark's typed read`);
  const file = benchFile('plain', RATIO_ROWS);
  const spark = await startSpark(folder, { settings: { 'spark.driver.memory': '2g' } });
  const run = (statements) => spark.run('for statement in statements: spark.sql(statement)', { statements });
  const read = (query) => spark.run('spark.sql(query).write.format("noop").mode("overwrite").save()', { query });
  const output = join(folder, 'hours');
  const statementsOf = (input) =>
    cli('spark', file, '--table', 'aggregates', '--input', input, '--output', output).split(';').slice(0, -1);
  const compareReading = async (what, input, typed) => {
    const statements = statementsOf(input);
    const place = statements.findIndex((statement) => /VIEW \w+_points/.test(statement));
    await run(statements.slice(0, place + 1));
    const points = `SELECT series, p.t, p.v FROM ${/\w+_points/.exec(statements[place])[0]}`;
    await compare(
      what,
      1.5,
      () => read(points),
      () => read(`SELECT * FROM ${typed}`),
    );
  };
  try {
    await spark.run(
      'spark.read.csv(file, "ticker STRING, time TIMESTAMP, price DOUBLE", header=True).createTempView("typed")',
      { file },
    );
    await compareReading('Reading CSV', file, 'typed');
    for (const type of ['TIMESTAMP', 'TIMESTAMP_NTZ']) {
      const path = join(folder, `${type}.parquet`);
      await run([
        `INSERT OVERWRITE DIRECTORY '${path}' USING parquet SELECT ticker, CAST(time AS ${type}) AS time, price FROM typed`,
      ]);
      await compareReading(`Reading Parquet, ${type}`, path, `parquet.\`${path}\``);
    }
    const grouped = `SELECT ticker, date_trunc('HOUR', time), count(*), avg(price), min(price), max(price), sum(price)
      FROM typed GROUP BY 1, 2`;
    const runner = (job) => () => {
      rmSync(output, { recursive: true, force: true });
      return run(job);
    };
    await compare('Hourly aggregates, the whole job', 4, runner(statementsOf(file)), () => read(grouped));
    const rolling = (rows) => {
      const options = ['--table', 'rolling', '--frame', `ROWS ${rows - 1} PRECEDING`, '--output', output];
      const script = node(CLI, ['spark', benchFile('plain', ROLLING_ROWS), ...options], { stdio: 'pipe' });
      return runner(script.split(';').slice(0, -1));
    };
    await compare('A frame of 10,000 rows, against one of 100', 1.5, rolling(10_000), rolling(100));
  } finally {
    await spark.stop();
  }
}

/** Spark writes some numbers with an exponent. */
function withPlainNumbers(text) {
  return text.replace(/(?<=,)-?\d\.\d+E-?\d+(?=[,\n])/g, (number) => String(Number(number)));
}

/** Runs the job of a table in a new cluster, holds it to the local table, and gives its seconds. */
async function measureLargeJob(file, table) {
  const output = join(folder, table);
  const script = cli('spark', file, '--table', table, '--output', output);
  const [localTime, local] = await timed(() => cli(file, '--table', table));
  const [sparkTime, result] = await timed(() =>
    sparkSql(script, folder, { master: CLUSTER, settings: { 'spark.executor.memory': '4g' } }),
  );
  if (result.status !== 0) throw new Error(result.stderr.slice(-5000));
  if (withPlainNumbers(readParts(output)) !== local)
    throw new Error(`The ${table} table differs from the local one. It is in ${output}`);
  const passes = /(\d+) pass/.exec(script.replace(/\n-- /g, ' '))[1];
  const rows = local.split('\n').length - 2;
  report(
    `${table}, ${passes} passes, the same ${rows} rows`,
    `${sparkTime.toFixed(1)} s, locally ${localTime.toFixed(1)} s`,
  );
  return sparkTime;
}

async function measureLargeJobs(rows) {
  console.log(`${CLUSTER}, ${rows.toLocaleString('en')} rows`);
  const file = benchFile('plain', rows);
  const stacked = await measureLargeJob(file, 'stacked');
  const present = await measureLargeJob(file, 'present');
  report('present against stacked', compared(present, stacked), atMost(present / stacked, 1.5, '×'));
}

const [part] = process.argv.slice(2);
console.log(`${describeMachine()}; Spark ${SPARK_VERSION}\n`);
if (part === undefined || part === 'ratios') await measureRatios();
if (part !== 'ratios') await measureLargeJobs(Number(part ?? 50_000_000));
rmSync(folder, { recursive: true });
