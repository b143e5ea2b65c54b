import { spawnSync } from 'node:child_process';
import { readFileSync, readdirSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { installPython } from './project.mjs';

export const SPARK_VERSION = process.env.SPARK_VERSION ?? '4.3.0';

/** Runs a script with `spark-sql -f` on loopback, in `folder`. Installs Spark the first time. */
export function sparkSql(script, folder, { master = 'local[2]', settings = {} } = {}) {
  const programs = installPython(`spark-${SPARK_VERSION}`, [`pyspark==${SPARK_VERSION}`]);
  const all = {
    'spark.ui.enabled': false,
    'spark.driver.host': '127.0.0.1',
    'spark.driver.bindAddress': '127.0.0.1',
    ...settings,
  };
  writeFileSync(join(folder, 'job.sql'), script);
  const args = [
    '--master',
    master,
    ...Object.entries(all).flatMap((pair) => ['--conf', pair.join('=')]),
    '-f',
    'job.sql',
  ];
  const env = {
    ...process.env,
    PATH: programs + delimiter + process.env.PATH,
    SPARK_LOCAL_IP: '127.0.0.1',
    // Executors of a local cluster ask for this.
    SPARK_SCALA_VERSION: SPARK_VERSION.startsWith('3') ? '2.12' : '2.13',
    // A zone that would show any dependence on the machine's.
    TZ: 'Pacific/Chatham',
  };
  const shell = process.platform === 'win32';
  return spawnSync(join(programs, 'spark-sql'), args, {
    cwd: folder,
    env,
    shell,
    encoding: 'utf8',
    maxBuffer: 1 << 30,
  });
}

/** The part files of an output folder as one CSV text. */
export function readParts(folder) {
  const names = readdirSync(folder).filter((name) => name.endsWith('.csv'));
  const texts = names.sort().map((name) => readFileSync(join(folder, name), 'utf8'));
  return texts.map((text, index) => (index === 0 ? text : text.slice(text.indexOf('\n') + 1))).join('');
}
