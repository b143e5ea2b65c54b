// Runs an exported job on two executors and compares its table with the local one. Takes the number of rows.
import { mkdtempSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { CLI, cacheFolder, node } from '../lib/project.mjs';
import { SPARK_VERSION, readParts, sparkSql } from '../lib/spark.mjs';
import { benchFile } from './data.mjs';
import { describeMachine, report } from './measure.mjs';

const MASTER = 'local-cluster[2,1,4096]';

function timed(work) {
  const start = performance.now();
  return [work(), `${((performance.now() - start) / 1000).toFixed(1)} s`];
}

await import('../build.mjs');
const rows = Number(process.argv[2] ?? 50_000_000);
const file = benchFile('plain', rows);
const folder = mkdtempSync(join(cacheFolder('bench'), 'spark-'));
const cli = (...args) => node(CLI, [...args, '--window', '1 hour'], { stdio: 'pipe', maxBuffer: 1 << 30 });
console.log(`${describeMachine()}; Spark ${SPARK_VERSION}, ${MASTER}, ${rows.toLocaleString('en')} rows\n`);

const script = cli('spark', file, '--output', join(folder, 'out'));
const [local, localTime] = timed(() => cli(file, '--table', 'stacked'));
const [result, sparkTime] = timed(() =>
  sparkSql(script, folder, { master: MASTER, settings: { 'spark.executor.memory': '4g' } }),
);
if (result.status !== 0) throw new Error(result.stderr.slice(-5000));
const isSame = readParts(join(folder, 'out')) === local;
report('Local', localTime);
report(`Spark, ${/(\d+) passes/.exec(script.replace(/\n-- /g, ' '))[1]} passes`, sparkTime);
report(`The tables, of ${local.split('\n').length - 2} rows`, isSame ? 'are the same, byte for byte' : 'DIFFER');
if (isSame) rmSync(folder, { recursive: true });
process.exitCode = isSame ? 0 : 1;
