import { existsSync, mkdirSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { sparkSql } from '../../scripts/lib/spark.mjs';
import { minutes, plain, plainLines } from './files';
import { csv } from './inputs';
import { at, expectLocalTable, expectSame, exportJob, folder, python } from './session';

const TWO_PASSES = ['--window', '2 hours', '--passes', '2'];
const DAILY = ['--window', '1 day'];
const STATE = `result = [sorted(map(list, spark.sql(query).collect())) for query in ["SET", "SHOW TABLES"]]
result.append(spark._jsparkSession.sharedState().cacheManager().isEmpty())`;

/** Runs statements as a client that never asks for rows, in the session of that name. */
function runIn(session: string, statements: string[]) {
  const code = `
sessions = globals().setdefault("sessions", {})
if session not in sessions: sessions[session] = spark.newSession()
for statement in statements: sessions[session].sql(statement)`;
  return python(code, { session, statements });
}

function splitAt(script: string, start: RegExp): [string[], string[]] {
  const statements = script.split(';').slice(0, -1);
  const place = statements.findIndex((statement) => start.test(statement));
  expect(place).toBeGreaterThan(0);
  return [statements.slice(0, place), statements.slice(place)];
}

describe('a run', () => {
  test('leaves the session as it was, works without ANSI mode, and keeps its passes where it is told', async () => {
    await python('spark.catalog.clearCache(); spark.conf.set("spark.sql.ansi.enabled", "false")');
    try {
      const before = await python(STATE);
      const { output, script } = await expectSame(plain, 'stacked', TWO_PASSES, ['--scratch', at('scratch')]);
      expect(await python(STATE)).toEqual(before);
      expect(script).not.toMatch(/^SET |CREATE TABLE|input_file_/m);
      expect(readdirSync(output).filter((name) => !/part-.*csv|_SUCCESS/.test(name))).toEqual([]);
      const [kept] = readdirSync(at('scratch'));
      const read = 'result = spark.read.parquet(path, recursiveFileLookup=True).count()';
      expect(await python(read, { path: join(at('scratch'), kept) })).toBe(0);
    } finally {
      await python('spark.conf.set("spark.sql.ansi.enabled", "true")');
    }
  });

  test('after one that failed late succeeds, on the input as it is now', async () => {
    const input = folder.write('growing.csv', csv('ticker,time,price', plainLines.slice(0, 500)));
    const job = exportJob(plain, [...TWO_PASSES, '--input', input]);
    const [unfinished] = splitAt(job.script, /INSERT INTO \w+_output/);
    await python('for statement in unfinished: spark.sql(statement)', { unfinished });
    folder.write('growing.csv', csv('ticker,time,price', plainLines));
    await job.run();
    expectLocalTable(job.output, plain, 'stacked', TWO_PASSES);
    expect(existsSync(join(job.output, '_temporary'))).toBe(false);
  });

  test.each([
    ['stacked', TWO_PASSES],
    ['rolling', ['--frame', 'ROWS 99 PRECEDING']],
    ['timeline', TWO_PASSES],
  ])('of %s reads its input only once', async (table, options) => {
    const input = folder.write(`once-${table}.csv`, csv('ticker,time,price', plainLines));
    const job = exportJob(plain, ['--table', table, ...options, '--input', input]);
    const [reading, rest] = splitAt(job.script, /^CACHE TABLE \w+_(points|windows)/m);
    await runIn('once', [...reading, rest[0]]);
    rmSync(input);
    await runIn('once', rest.slice(1));
    expectLocalTable(job.output, plain, table, options);
  });

  test('takes nothing from the cache of one that failed in another session', async () => {
    const input = folder.write('mended.csv', csv('ticker,time,price', plainLines.slice(0, 500)));
    const [failed, job] = [1, 2].map(() => exportJob(plain, ['--table', 'aggregates', ...DAILY, '--input', input]));
    await runIn('failed', splitAt(failed.script, /REFRESH/)[0]);
    folder.write('mended.csv', csv('ticker,time,price', plainLines));
    await job.run();
    expectLocalTable(job.output, plain, 'aggregates', DAILY);
  });

  test('stops before it reads anything if the output has a file in a subfolder', async () => {
    mkdirSync(at('used/old'), { recursive: true });
    const kept = folder.write('used/old/notes.txt', 'mine');
    const [start] = splitAt(exportJob(plain, [], at('used')).script, /VIEW \w+_points/);
    await expect(runIn('used', start)).rejects.toThrow(/output folder is not empty/);
    expect(existsSync(kept)).toBe(true);
  });

  test('that fails leaves no view and no cache behind', async () => {
    await python('spark.catalog.clearCache()');
    const before = await python(STATE);
    const input = folder.write('unreadable.csv', csv('ticker,time,price', ['ZED,soon,1']));
    const job = exportJob(plain, ['--table', 'aggregates', '--input', input]);
    await expect(job.run()).rejects.toThrow(/No row of the input could be read/);
    expect(await python(STATE)).toEqual(before);
  });

  test('stops where a later one has taken over its output, and leaves that one undisturbed', async () => {
    const { script, output } = exportJob(plain, ['--table', 'turns', ...TWO_PASSES]);
    const [start, rest] = splitAt(script, /INSERT INTO \w+_scratch/);
    const [, stacking] = splitAt(script, /VIEW \w+_guards_before_stacking/);
    await runIn('earlier', start);
    // This replaces the files of pass 1, which the earlier run has listed.
    await runIn('later', start);
    for (const statements of [rest, stacking])
      await expect(runIn('earlier', statements)).rejects.toThrow(/Another run has taken over/);
    await runIn('later', rest);
    expectLocalTable(output, plain, 'turns', TWO_PASSES);
    for (const statements of [rest, rest.slice(1)])
      await expect(runIn('earlier', statements)).rejects.toThrow(/Another run has taken over/);
  });

  test.each(['stacked', 'present'])('of %s stops if a pass was written twice', async (table) => {
    const job = exportJob(plain, ['--table', table, ...TWO_PASSES]);
    const [start, rest] = splitAt(job.script, /INSERT INTO \w+_scratch/);
    await expect(runIn('twice', [...start, rest[0], ...rest])).rejects.toThrow(/Another run is using the scratch/);
    expect(readdirSync(job.output).filter((name) => name.endsWith('.csv'))).toEqual([]);
  });

  test('stops if another has written its output meanwhile', async () => {
    const { script, output } = exportJob(plain, ['--table', 'aggregates', ...DAILY]);
    const [start, rest] = splitAt(script, /REFRESH/);
    const [checked, write] = splitAt(script, /INSERT INTO \w+_output/);
    await runIn('late', start);
    await runIn('tied', checked);
    await runIn('first', [...start, ...rest]);
    await expect(runIn('late', rest)).rejects.toThrow(/output folder is not empty/);
    expectLocalTable(output, plain, 'aggregates', DAILY);
    await expect(runIn('tied', write)).rejects.toThrow(/Another run also wrote/);
  });

  test('stops at a time that is spelled another way than in the extract, though it is as long', async () => {
    const input = folder.write('unlike.csv', csv('ticker,time,price', ['ZED,1970-01-09 10:00 PM,1']));
    const job = exportJob(plain, ['--table', 'aggregates', '--input', input]);
    await expect(job.run()).rejects.toThrow(/spelled like 1970-01-09 10:00 PM/);
  });

  test("with spark-sql and Spark's default settings succeeds, and will not run again over its output", () => {
    const lines = minutes.slice(0, 600).map(({ name, iso, value }) => `"${name} "" -- /*",${iso},${value}`);
    const file = folder.write('say "when"; ${x}.csv', csv('ticker,time,price', lines));
    const { script, output } = exportJob(file, TWO_PASSES);
    const { status, stderr } = sparkSql(script + script, folder.path);
    expect(status).not.toBe(0);
    expect(stderr).toMatch(/output folder is not empty/);
    expectLocalTable(output, file, 'stacked', TWO_PASSES);
  });
});
