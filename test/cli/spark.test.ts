// What the export writes and refuses. The jobs themselves run in test/spark.
import { mkdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { suggestedOutput } from '../../src/extension/commands/suggested-output';
import { cli } from '../support/cli';
import { dailyCsv, isoDay, isoMinute, scratchFolder, walk } from '../support/files';

const folder = scratchFolder();
const daily = dailyCsv(walk(60));
const prices = folder.write('prices.csv', daily);

const spark = (file: string, ...args: string[]) => cli(['spark', file, '--output', '/data/out', ...args]);
const exported = (name: string, content: string | Buffer, ...args: string[]) =>
  spark(folder.write(name, content), ...args);
const refusal = (status: number, message: RegExp) => ({ status, stdout: '', stderr: expect.stringMatching(message) });

function folderOf(name: string, files: Record<string, string>): string {
  for (const [file, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder.path, name, file)), { recursive: true });
    folder.write(join(name, file), content);
  }
  return join(folder.path, name);
}

describe('refusals', () => {
  const night = ['01:30', '02:00', '02:30', '02:00', '02:30', '03:00'].map(
    (clock, row) => `2024-10-27 ${clock},${row}`,
  );
  const spans = [0, 1, 2, 3].map((day) => `${isoDay(day)} - ${isoDay(day + 1)},${day * day}`);
  const months = 'Jan,Feb,Mar,Apr,May,Jun,Jul,Aug,Sep,Oct,Nov,Dec';

  test.each([
    ['wide.csv', Buffer.from(`\ufeff${daily}`, 'utf16le'), /UTF-16/],
    ['spaced.txt', daily.replaceAll(',', '  '), /runs of spaces/],
    ['old.csv', 'date,value\n15-Jan-67,1\n15-Jan-68,2\n15-Jan-69,3\n', /two-digit years/],
    ['weekly.csv', 'week,value\n2024-W01,1\n2024-W02,2\n', /week numbers/],
    ['summed.csv', 'name,value\na,1\nb,5\nc,2\nTotal,8\n', /rows are counted/],
    ['tables.csv', `North\n${daily}\nSouth\n${dailyCsv(walk(60, 2))}`, /several tables/],
    ['_hidden.csv', daily, /underscore/],
    ['night.csv', `time,value\n${night.join('\n')}\n`, /repeat an hour/],
    ['spans.csv', `period,value\n${spans.join('\n')}\n`, /spans/],
    [
      'across.csv',
      `Year,${months}\n${[2020, 2021, 2022].map((year) => `${year},${walk(12, year)}\n`).join('')}`,
      /across the columns/,
    ],
  ])('%s, which Spark would read differently', (name, content, message) => {
    expect(exported(name, content)).toMatchObject(refusal(1, message));
  });

  test('an extract that repeats an autumn hour serves for another input, and the job says how it sorts that', () => {
    const { status, stdout } = exported('nights.csv', `time,value\n${night.join('\n')}\n`, '--input', '/data/all');
    expect([status, stdout]).toEqual([0, expect.stringContaining('sorted as written')]);
  });

  const ticks = `ticker,date,close\n${[0, 1, 2].map((day) => `A,${isoDay(day)},${day * day}\n`).join('')}`;
  test.each([
    ['layouts', { 'a.csv': daily, 'b.csv': daily.replaceAll(',', ';') }, /files differ/],
    ['overlap', { 'a.csv': ticks, 'b.csv': ticks }, /in two of its files/],
    ['uneven', { 'ticker=A/a=1/0.csv': daily, 'a=1/ticker=B/0.csv': daily }, /differ in their (keys|columns)/],
    ['doubled', { 'ticker=A/date=1/0.csv': daily, 'ticker=B/date=1/0.csv': daily }, /also a column/],
    ['named', { 'ticker=A/bid.csv': daily, 'ticker=A/ask.csv': dailyCsv(walk(60, 2)) }, /named both/],
  ])('the folder %s', (name, files, message) => {
    expect(spark(folderOf(name, files))).toMatchObject(refusal(1, message));
  });

  test.each([
    ...['passes', 'pending', 'moves', 'breadth', 'suspects'].map(
      (table) =>
        [['--table', table], 2, new RegExp(`cannot write the ${table} table.*stacked`)] as [string[], number, RegExp],
    ),
    [['--table', 'present', '--stack-window', '3'], 2, /present table only with --stack-window 2/],
    [['--drop-spikes'], 2, /cannot leave out spikes.*--drop-spikes/],
    [['--format', 'json'], 2, /--format jsonl/],
    [['--frame', 'RANGE INTERVAL 1 MONTH PRECEDING'], 1, /calendar months/],
    [['--scratch', '/tmp/${x}'], 2, /--scratch.*glob/],
    [['--force'], 2, /--script/],
  ])('%s', (args, status, message) => {
    expect(spark(prices, ...args)).toMatchObject(refusal(status, message));
  });

  test('two folders with a file of one name', () => {
    const [one, other] = ['2023', '2024'].map((year) => folderOf(year, { 'a.csv': daily }));
    expect(spark(one, other)).toMatchObject(refusal(1, /same name/));
  });

  test('a Delta table as the input', () => {
    const table = folderOf('delta', { '_delta_log/0.json': '{}', 'part-0.parquet': '' });
    expect(spark(prices, '--input', table)).toMatchObject(refusal(2, /is a Delta table/));
  });

  test('an output that Spark would take for a glob', () => {
    expect(cli(['spark', prices, '--output', 'out-${x}'])).toMatchObject(refusal(2, /glob/));
  });
});

describe('the script', () => {
  test('states what it cannot know, as the notes do', () => {
    const { stdout, stderr } = exported('titled.csv', `Prices\n${daily}`, '--input', 's3a://bucket/*.csv');
    for (const text of [stdout, stderr]) expect(text).toMatch(/no series column[^]*Across[\s-]+files[^]*title/);
  });

  test('grows by one line with each pass', () => {
    const [two, three, four] = ['2', '3', '4'].map(
      (passes) => spark(prices, '--passes', passes).stdout.split('\n').length,
    );
    expect([three - two, four - three]).toEqual([1, 1]);
  });

  test("has the file's column names and every path in its first section", () => {
    const { stdout } = exported('two.csv', daily.replace(/.*/, 'Day,Last Price'), '--passes', '3');
    const [, paths, ...others] = stdout.split(/^-- ==== /m);
    expect(paths).toMatch(/^1\. Paths[^]*`Day` STRING, `Last Price` STRING/);
    expect(others.join()).not.toMatch(/\/data\/out|two\.csv/);
  });

  test.each(['stacked', 'turns', 'present', 'timeline', 'aggregates'])('of %s can be read', (table) => {
    const { stdout } = spark(prices, '--table', table, '--strict');
    const lines = stdout.split('\n');
    const named = (start: string) => [...stdout.matchAll(new RegExp(`^${start} (\\w+)`, 'gm'))].map(([, name]) => name);
    // One statement ends a line, each view is defined once and dropped, and no pattern is broken.
    expect(lines.filter((line) => /;./.test(line))).toEqual([]);
    expect(named('DROP VIEW IF EXISTS').sort()).toEqual([...new Set(named('CREATE OR REPLACE TEMPORARY VIEW'))].sort());
    expect(stdout).not.toMatch(/'\s+r'/);
    expect(lines.filter((line) => line.length > 120 && !/^ *r'.*' AS [A-Z_]+,?$/.test(line))).toEqual([]);
  });

  test('says that a timeline for another input has spare columns', () => {
    expect(spark(prices, '--table', 'timeline', '--input', '/data/all').stderr).toMatch(/never has a trend/);
    expect(spark(prices, '--table', 'timeline').stderr).not.toMatch(/never has a trend/);
  });

  test('is saved by --script, which replaces a file only with --force and never the source', () => {
    const path = join(folder.path, 'job.sql');
    expect(spark(prices, '--script', path)).toMatchObject({ status: 0, stdout: '' });
    expect(readFileSync(path, 'utf8')).toBe(spark(prices).stdout);
    expect(spark(prices, '--script', path)).toMatchObject(refusal(1, /already exists/));
    expect(spark(prices, '--script', path, '--force').status).toBe(0);
    expect(spark(prices, '--script', prices, '--force')).toMatchObject(refusal(1, /source file/));
  });

  test('watches only the columns that are constant in the whole extract, unless --series is given', () => {
    const rows = walk(60).map((value, row) => `${isoMinute(row)},${value},north,${row < 50 ? 'ok' : 'late'}\n`);
    const file = folder.write('site.csv', `time,value,place,state\n${rows.join('')}`);
    expect(spark(file, '--input', '/data/all').stderr).toMatch(/more than one place\./);
    expect(spark(file, '--input', '/data/all', '--series', 'none').stderr).not.toMatch(/more than one/);
  });

  test('warns of a frame whose cost grows with its width', () => {
    const content = `depth,value\n${walk(30)
      .map((value, row) => `${row * 1.5},${value}\n`)
      .join('')}`;
    expect(exported('depths.csv', content, '--frame', 'RANGE 9 PRECEDING').stderr).toMatch(/again for each row/);
    expect(spark(prices, '--frame', 'RANGE 9 days PRECEDING').stderr).not.toMatch(/again for each row/);
  });

  test('keeps the server of a network share', () => {
    const { stdout, stderr } = cli(['spark', prices, '--output', '\\\\server\\share\\out']);
    expect(stdout).toContain("path 'file://server/share/out'");
    expect(stderr).toMatch(/map the share/);
  });
});

test.each([
  ['c:\\data\\*.csv', 'c:\\data-stacked'],
  ['c:\\data\\prices.csv.gz', 'c:\\data\\prices-stacked'],
  ['c:\\*.csv', 'c:\\stacked'],
  ['\\\\server\\share\\*.csv', '\\\\server\\share\\stacked'],
  ['/data/2024-*/*.csv', '/data-stacked'],
  ['s3a://bucket/*.csv', 's3a://bucket/stacked'],
  ['s3a://bucket/prices/', 's3a://bucket/prices-stacked'],
  ['*.csv', 'stacked'],
])('the output suggested for %s is %s', (input, output) => {
  expect(suggestedOutput(input, 'stacked')).toBe(output);
});
