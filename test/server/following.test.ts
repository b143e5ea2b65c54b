// The server's own process, on files and folders that change.
import { appendFileSync, mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { dailyCsv, isoDay, scratchFolder, walk } from '../support/files';
import { startServer } from '../../scripts/lib/server.mjs';

const folder = scratchFolder();
const uriOf = (path: string) => pathToFileURL(path).href;
let server;

beforeAll(async () => void (server = await startServer()));
afterAll(() => server.stop());

const analyze = (path: string, more = {}) =>
  server.request('analyze', { uri: uriOf(path), source: { path, isWhole: false }, parameters: {}, ...more });
const textOf = async (path: string, rows: string, bom = false) =>
  (await server.request('tableText', { uri: uriOf(path), rows, bom })).value;

function market(name: string, files: Record<string, string>) {
  mkdirSync(join(folder.path, name));
  for (const [file, text] of Object.entries(files)) folder.write(join(name, file), text);
  return join(folder.path, name);
}

// In windows of 5 rows: up to a top on the 10th row, which the 15th confirms, and down to a bottom on the 20th.
const VALUES = [1, 2, 3, 4, 5, 6, 7, 8, 9, 20, 15, 14, 13, 12, 5, 4, 3, 2, 1, 0, 6, 7, 8, 9, 10];
const CANDLES = dailyCsv(
  VALUES.map((value) => `${value + 0.5},${value - 0.5},${value}`),
  'Date,High,Low,Close',
);

test('a kept window gives the turns and the exports, and the new default is offered', async () => {
  // Seven weeks are too few for weekly windows, and the first row of the eighth makes them enough.
  const values = walk(50);
  const path = folder.write('weeks.csv', dailyCsv(values.slice(0, 49)));
  const first = await analyze(path);
  expect([first.unchosenWindow, first.windowOffer, first.applied]).toEqual(['5', undefined, {}]);
  const before = await textOf(path, 'stacked');

  appendFileSync(path, `${isoDay(49)},${values[49]}\n`);
  expect(await analyze(path, { keptWindow: '5' })).toMatchObject({
    overview: { window: '5 rows' },
    applied: { window: '5' },
    windowOffer: { kept: '5 rows', suggested: '1 week' },
  });
  expect(before.split('\n').length).toBeGreaterThan(2);
  expect((await textOf(path, 'stacked')).slice(0, before.length)).toBe(before);
  expect(await analyze(path)).toMatchObject({ overview: { window: '1 week' }, unchosenWindow: '1 week' });
});

test('a kept window of time gives way when the file loses its times', async () => {
  const path = folder.write('numbered.csv', `value\n${VALUES.join('\n')}\n`);
  expect(await analyze(path, { keptWindow: '1 week' })).toMatchObject({ unchosenWindow: '5', applied: {} });
});

test('the preference for candles holds only where a file has highs and lows', async () => {
  const [withThem, without] = [folder.write('candles.csv', CANDLES), folder.write('closes.csv', dailyCsv(VALUES))];
  expect((await analyze(withThem, { prefersCandles: true })).applied).toEqual({ candles: 'true' });
  expect(await textOf(withThem, 'stacked')).toContain(`${isoDay(9)},20.5,top`);
  expect((await analyze(without, { prefersCandles: true })).applied).toEqual({});
  expect(await analyze(without, { parameters: { candles: 'true' } })).toHaveProperty('fault');

  const mixed = market('mixed', { 'A.csv': CANDLES, 'B.csv': dailyCsv(VALUES) });
  expect(await analyze(mixed, { prefersCandles: true })).toMatchObject({ overview: { seriesCount: 2 } });
});

test('a byte-order mark comes only where it is asked for', async () => {
  const path = folder.write('marked.csv', dailyCsv(VALUES));
  await analyze(path);
  expect(await textOf(path, 'stacked', true)).toBe(`\ufeff${await textOf(path, 'stacked')}`);
});

test('a folder’s problems, hints and lines are in the right files, and none of them is saved over', async () => {
  const typo = dailyCsv([0.5, '7o', ...VALUES]);
  const path = market('marks', { 'A.csv': dailyCsv(VALUES), 'B é.csv': typo, 'C.csv': '' });
  const [a, b, c] = ['A.csv', 'B é.csv', 'C.csv'].map((name) => join(path, name));
  const problemsIn = (file: string) =>
    server.diagnostics.get(uriOf(file))?.map(({ range, message }) => `${range.start.line + 1} ${message}`) ?? [];
  const hintLines = async (file: string) => {
    const range = { start: { line: 0, character: 0 }, end: { line: 99, character: 0 } };
    const hints = await server.connection.sendRequest('textDocument/inlayHint', {
      textDocument: { uri: uriOf(file) },
      range,
    });
    return hints?.map(({ position }) => position.line + 1);
  };
  await analyze(path);
  expect([a, b, c].map(problemsIn)).toEqual([
    [],
    [expect.stringMatching(/^3 Row skipped.*"7o"/)],
    [expect.stringMatching(/^1 File skipped/)],
  ]);
  expect([await hintLines(a), await hintLines(b)]).toEqual([
    [11, 21],
    [13, 23],
  ]);
  expect(await server.request('sourceFile', { uri: uriOf(path), file: 1 })).toEqual({
    value: { path: b, kind: 'text' },
  });

  const save = await server.request('save', { uri: uriOf(path), rows: 'stacked', path: b, replace: true, sources: [] });
  expect([save.fault.code, readFileSync(b, 'utf8')]).toEqual(['targetIsSource', typo]);

  // The file's own analysis ends, and the folder's warning on it stays.
  await analyze(b);
  await server.request('close', { uri: uriOf(b) });
  expect(problemsIn(b)).toHaveLength(1);
  await server.request('close', { uri: uriOf(path) });
  expect([[b, c].flatMap(problemsIn), await hintLines(a)]).toEqual([[], undefined]);
});

test('a read without the fast path is logged, and a usual one is not', async () => {
  const path = folder.write('logged.csv', dailyCsv(walk(30_000)));
  const logOf = async (environment) => {
    const own = await startServer(environment);
    const log: string[] = [];
    own.connection.onNotification('window/logMessage', ({ message }) => void log.push(message));
    await own.request('analyze', { uri: 'logged', source: { path, isWhole: true }, parameters: {} });
    own.stop();
    return log;
  };
  // V8 has no WebAssembly without its compilers.
  expect(await logOf({ NODE_OPTIONS: '--jitless' })).toEqual([expect.stringMatching(/^logged: .*slow/)]);
  expect(await logOf({})).toEqual([]);
});
