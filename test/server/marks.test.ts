import { expect, test } from 'vitest';
import { seededRandom } from '../../scripts/lib/random.mjs';
import { analyze } from '../../src/library/index';
import { AnalysisContext } from '../../src/server/analysis/analysis-context';
import { hoverOf, inlayHintsOf } from '../../src/server/marks/hints';
import { diagnosticsOf } from '../../src/server/marks/problems';
import { rowsOnLines } from '../../src/server/marks/rows-on-lines';
import { dailyCsv, isoDay, walk } from '../support/files';
import { read } from '../support/reading';
import { seriesOf } from '../support/series';

async function contextOf(text: string, parameters = {}) {
  const dataset = await read(text, parameters, { keepLines: true });
  return new AnalysisContext(dataset, dataset.series, { window: '5', ...parameters });
}

async function labelsOf(context: AnalysisContext, first: number, last: number, file?: number, knownTime?: number) {
  const range = { start: { line: first, character: 0 }, end: { line: last + 1, character: 0 } };
  return new Map(
    (await inlayHintsOf(context, range, { file, knownTime })).map(({ position, label }) => [position.line, label]),
  );
}

/** By the library: each turn's label, by its row. */
function expectedLabels(values: number[]): Map<number, string> {
  const { passes, present } = analyze({ values }, { window: 5 });
  const name = (type: string) => (type === 'top' ? 'Top' : 'Bottom');
  const labels = new Map(passes[0].reversals.map(({ index, type }) => [index, `${name(type)} · provisional`]));
  for (const { pass, turns } of present) {
    for (const { index, type, confirmedIndex } of turns) {
      labels.set(index, `${name(type)} · order ${pass}${confirmedIndex === null ? ' · certain' : ''}`);
    }
  }
  return labels;
}

const random = seededRandom(5);
const ORDERS = {
  'in order': (rows) => rows,
  'newest first': (rows) => rows.toReversed(),
  shuffled: (rows) =>
    rows
      .map((row) => [random(), row])
      .sort(([a], [b]) => a - b)
      .map(([, row]) => row),
};

test.each(Object.keys(ORDERS))('hints stand on the turns of interleaved series, %s', async (order) => {
  const prices = { A: walk(2503, 1), B: walk(2503, 2) };
  const labels = { A: expectedLabels(prices.A), B: expectedLabels(prices.B) };
  const rows = ORDERS[order](prices.A.flatMap((_, day) => ['A', 'B'].map((name) => ({ name, day }))));
  const lines = rows.map(({ name, day }) => `${name},${isoDay(day)},${prices[name][day]}\n`);
  const context = await contextOf(`ticker,date,close\n${lines.join('')}`);
  const expected = rows.flatMap(({ name, day }, at) =>
    labels[name].has(day) ? [[at + 1, labels[name].get(day)]] : [],
  );
  expect(expected.some(([, label]) => label.endsWith('certain'))).toBe(true);
  for (const [first, last] of [
    [0, 5006],
    [2000, 2100],
  ]) {
    expect([...(await labelsOf(context, first, last))]).toEqual(expected.filter(([at]) => at >= first && at <= last));
  }
});

test('hints analyze only the series on the lines on show', async () => {
  const rows = ['A', 'B', 'C'].flatMap((name, seed) =>
    walk(200, seed + 1).map((v, day) => `${name},${isoDay(day)},${v}`),
  );
  const context = await contextOf(`ticker,date,close\n${rows.join('\n')}\n`);
  const analyzed: string[] = [];
  const steps = context.analyses.passingSteps.bind(context.analyses);
  context.analyses.passingSteps = (series) => (analyzed.push(series.name), steps(series));
  expect((await labelsOf(context, 210, 290)).size).toBeGreaterThan(0);
  await labelsOf(context, 250, 330);
  expect(analyzed).toEqual(['B']);
});

test('a hover gives the day on which a turn became certain and the day on which it was confirmed', async () => {
  const values = walk(900, 3);
  const { present } = analyze({ values }, { window: 5 });
  const turn = present[1].turns.find(({ certainIndex, confirmedIndex }) => confirmedIndex > certainIndex);
  const context = await contextOf(dailyCsv(values));
  const dates = `Pass 2: certain ${isoDay(turn.certainIndex)} .*, confirmed ${isoDay(turn.confirmedIndex)}`;
  expect((await hoverOf(context, turn.index + 1)).contents).toEqual({
    kind: 'plaintext',
    value: expect.stringMatching(dates),
  });
  expect(await hoverOf(context, 0)).toBeNull();
});

test('a candle that holds a top and a bottom shows both, at its high and its low', async () => {
  const ranges = [
    [1, 2],
    [2, 3],
    [3, 4],
    [0.5, 9],
    [4, 5],
    [5, 6],
    [6, 7],
  ];
  const rows = ranges.map(([low, high], day) => `${isoDay(day)},${high},${high},${low},${low}`);
  const context = await contextOf(`Date,Open,High,Low,Close\n${rows.join('\n')}\n`, { candles: 'true', window: '1' });
  const { value } = (await hoverOf(context, 4)).contents as { value: string };
  expect(value).toMatch(/^Top.*, at 9.0\n[^]*\n\nBottom.*, at 0.5\n/);
  expect((await labelsOf(context, 4, 4)).get(4)).toMatch(/^Top .* {2}Bottom /);
});

test('rows and problems belong to their own file', () => {
  const lines = Uint32Array.of(2, 3, 2, 3);
  const joined = seriesOf([1, 2, 3, 4], undefined, { lines, file: Uint32Array.of(0, 0, 1, 1) });
  expect(rowsOnLines(joined, 3, 9, 1)).toEqual([{ position: 3, line: 3 }]);
  expect(rowsOnLines({ ...joined, file: 2 }, 1, 9, 1)).toEqual([]);

  const reason = { code: 'lineNotSplit' };
  const problems = [0, 1, 1].map((file, at) => ({ file, line: 10 + at, cell: '', reason }));
  const dataset = { problems, unreadableCount: 8 };
  expect(diagnosticsOf(dataset, 1).map(({ range }) => range.start.line)).toEqual([10, 11]);
  expect(diagnosticsOf(dataset, 1)[1].message).toContain('5 more');
  expect(diagnosticsOf(dataset, 0)[0].message).not.toContain('more');
});

test('where time runs across the columns, a hint names the times of its first turns and counts the rest', async () => {
  const days = Array.from({ length: 70 }, (_, day) => day);
  const values = days.map((day) => Math.abs((day % 20) - 9) + 1);
  const context = await contextOf(`Place,${days.map((day) => isoDay(day))}\nA,${values}\nB,${values}\n`);
  const turns = [...expectedLabels(values)].sort(([a], [b]) => a - b);
  expect(turns.length).toBeGreaterThan(4);
  const named = turns.slice(0, 4).map(([day, label]) => `${isoDay(day)} ${label}`);
  expect((await labelsOf(context, 1, 1)).get(1)).toBe([...named, `and ${turns.length - 4} more`].join('  '));
});

test('as known on a date, the marks are those of a file that ended there, and its last row says so', async () => {
  const prices = walk(600, 4);
  const context = await contextOf(dailyCsv(prices));
  const whole = await labelsOf(context, 0, 600);
  const knownTime = Date.parse(isoDay(302)) * 1000;
  const expected = new Map([...expectedLabels(prices.slice(0, 303))].map(([row, label]) => [row + 1, label]));
  expect([...expected].some(([line, label]) => whole.get(line) !== label)).toBe(true);
  expected.set(303, [expected.get(303), 'As known on this row'].filter(Boolean).join('  '));
  expect(await labelsOf(context, 0, 600, undefined, knownTime)).toEqual(expected);
  expect(await hoverOf(context, [...whole.keys()].at(-1), { knownTime })).toBeNull();
  expect(await labelsOf(context, 0, 600)).toEqual(whole);
});
