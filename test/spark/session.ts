import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { afterAll, beforeAll, expect } from 'vitest';
import { readParts, startSpark } from '../../scripts/lib/spark.mjs';
import { cli, cliTable } from '../support/cli';
import { scratchFolder } from '../support/files';

// These jobs are over before Java's optimizing compiler could repay its work.
process.env.SPARK_SUBMIT_OPTS = '-XX:TieredStopAtLevel=1 -XX:+UseSerialGC';

/** Files are cut into many small blocks, as large ones are. Generating code would take longer than running it. */
const SETTINGS = {
  'spark.sql.shuffle.partitions': 2,
  'spark.sql.files.maxPartitionBytes': 16_000,
  'spark.sql.adaptive.enabled': false,
  'spark.sql.codegen.wholeStage': false,
  'spark.sql.codegen.factoryMode': 'NO_CODEGEN',
  'spark.sql.catalogImplementation': 'in-memory',
};

export const folder = scratchFolder();
export const at = (name: string) => join(folder.path, name);

let session: Awaited<ReturnType<typeof startSpark>>;
beforeAll(async () => void (session = await startSpark(folder.path, { settings: SETTINGS })), 600_000);
afterAll(() => session?.stop(), 60_000);

export const python = (code: string, variables?: object) => session.run(code, variables);

export interface Job {
  output: string;
  script: string;
  run(): Promise<string>;
}

let jobCount = 0;

export function exportJob(file: string, args: string[], output = at(`out '\`$x; ${++jobCount}`)): Job {
  const { stdout: script, stderr, status } = cli(['spark', file, '--output', output, ...args]);
  if (status !== 0) throw new Error(stderr);
  const path = at(`job-${++jobCount}.sql`);
  writeFileSync(path, script);
  return { output, script, run: () => session.runJob(path) };
}

/** Sums may differ in their last digits. A name is text, so that 0005 is not 5. */
function comparable(rows: Record<string, string>[]): string[] {
  const text = (name: string, cell: string) => {
    if (name === 'series' || cell === '' || Number.isNaN(+cell)) return cell;
    return ['avg', 'sum'].includes(name) ? +(+cell).toPrecision(12) : +cell;
  };
  return rows.map((row) =>
    Object.entries(row)
      .map(([name, cell]) => `${name}=${text(name, cell)}`)
      .join(),
  );
}

export function expectLocalRows(rows: Record<string, string>[], file: string, table: string, options: string[]): void {
  const command = { aggregates: ['aggregate', file], rolling: ['rolling', file] }[table] ?? [file, '--table', table];
  const local = cliTable([...command, ...options]);
  expect(local.length).toBeGreaterThan(2);
  expect(comparable(rows)).toEqual(comparable(local));
}

export function expectLocalTable(output: string, file: string, table: string, options: string[]): void {
  expectLocalRows(parse(readParts(output), { columns: true }), file, table, options);
}

/**
 * Runs a job, and compares its table with the local one.
 * @param input The options that only the job takes.
 * @param whole What the local table is made from, where that is not the extract.
 */
export async function expectSame(file: string, table: string, options: string[], input: string[] = [], whole = file) {
  const job = exportJob(file, ['--table', table, ...options, ...input]);
  const printed = await job.run();
  expectLocalTable(job.output, whole, table, options);
  return { ...job, printed };
}
