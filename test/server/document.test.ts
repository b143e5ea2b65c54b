import { expect, test, vi } from 'vitest';
import { Analysis } from '../../src/engine/trends/analysis';
import { Method } from '../../src/engine/trends/method';
import { AnalyzedDocument } from '../../src/server/analysis/document';
import { extremeWithin } from '../../src/server/chart/thinning';
import { answer } from '../../src/server/requests/answers';
import { dailyCsv, scratchFolder, walk } from '../support/files';

const folder = scratchFolder();

function documentOf(text: string) {
  const document = new AnalyzedDocument();
  document.source.set({ text });
  return document;
}

test('any change of parameters gives what a fresh analysis does', async () => {
  const text = dailyCsv(walk(3000));
  const document = documentOf(text);
  const passesOf = async (one: AnalyzedDocument, parameters) => (await one.analyze(parameters, {})).analysis().passes;

  let parameters = {};
  for (const change of [
    { passes: '1' },
    { passes: 'all' },
    { offset: '1 day' },
    { stackWindow: '3' },
    { from: '2021' },
  ]) {
    parameters = { ...parameters, ...change };
    const turnsOf = (passes) => passes.map(({ reversals }) => [...reversals.position]);
    expect(turnsOf(await passesOf(document, parameters))).toEqual(
      turnsOf(await passesOf(documentOf(text), parameters)),
    );
  }
});

test('an append to one file analyzes no other, and its own analysis goes on from where it was', async () => {
  const values = walk(301);
  for (const name of 'ABC') folder.write(`${name}.csv`, dailyCsv(values.slice(0, 300)));
  const document = new AnalyzedDocument();
  const screen = async () => {
    const context = await document.analyze({}, {}, { source: { path: folder.path, isWhole: false } });
    await answer(context, { type: 'page', view: { trueTime: false }, table: { name: 'series' }, start: 0, count: 9 });
  };
  await screen();
  const [swept, continued] = ['sweepSteps', 'continuedSteps'].map((method) => vi.spyOn(Analysis.prototype, method));
  folder.write('A.csv', dailyCsv(values));
  await screen();
  const namesIn = (spy) => [...new Set(spy.mock.contexts.map(({ series }) => series.name))];
  expect([namesIn(swept), namesIn(continued)]).toEqual([['A'], ['A']]);
  vi.restoreAllMocks();
});

test('a new pass count takes no run over the rows', async () => {
  const document = documentOf(dailyCsv(walk(3000)));
  await document.analyze({ passes: '2' }, {});
  const run = vi.spyOn(Method.prototype, 'addRows');
  const passCounts = [];
  for (const passes of ['3', '1']) passCounts.push((await document.analyze({ passes }, {})).analysis().passes.length);
  expect([passCounts, run.mock.calls.length]).toEqual([[3, 1], 0]);
  vi.restoreAllMocks();
});

test('the extremes of a column that grows in place are those of all its rows, and of each start of it', () => {
  const column = Float64Array.from(walk(3000));
  for (const rowCount of [100, 1000, 700, 1030, 3000]) {
    const values = column.subarray(0, rowCount);
    const found = [1, -1].map((sign) => values[extremeWithin(values, sign, 0, rowCount)]);
    expect(found).toEqual([Math.max(...values), Math.min(...values)]);
  }
});
