import fc from 'fast-check';
import { expect, test } from 'vitest';
import { AnalysisContext } from '../../src/server/analysis/analysis-context';
import { answer } from '../../src/server/requests/answers';
import { isoDay, walk } from '../support/files';
import { DAY, micros, seriesOf } from '../support/series';
import { WHOLE, contextOf, exportedRows, tickersCsv } from '../support/tables';

const TICKERS = [
  { name: 'Early', start: 0, values: walk(200, 1, 500) },
  { name: 'Late', start: 150, values: walk(300, 2, 90) },
  ...['C', 'D', 'E'].map((name, seed) => ({ name, start: 20, values: walk(100, seed + 3, 300) })),
];
const PARAMETERS = { window: '1 week' };
const timeOf = (day: number) => micros(isoDay(day));
const compare = (context, names: string[], more = {}) =>
  answer(context, { type: 'compare', view: WHOLE, names, width: 1000, isLog: false, ...more });
const compareAt = (context, names: string[], time: number, view = WHOLE) =>
  answer(context, { type: 'compareAt', view, names, time });

test('each series has its own turns, on one axis that spans them all', async () => {
  const context = await contextOf(tickersCsv(TICKERS), PARAMETERS);
  const { panes, extent, period } = await compare(context, ['Late', 'Early']);
  expect(period).toBe(`${isoDay(0)} – ${isoDay(449)}`);
  expect([extent[0] < timeOf(0), extent[1] > timeOf(449)]).toEqual([true, true]);
  expect(panes.map(({ name }) => name)).toEqual(['Late', 'Early']);
  for (const { name, scene } of panes) {
    const turns = await exportedRows(context.forSeries(name), { name: 'reversals', pass: 1 });
    expect(turns.length).toBeGreaterThan(5);
    expect(scene.passes[0].turns.map(({ x, y }) => [x, y])).toEqual(
      turns.map(({ time, value }) => [micros(time), +value]),
    );
    expect([scene.ticks[0].x < timeOf(100), scene.ticks.at(-1).x > timeOf(350)]).toEqual([true, true]);
  }
});

test('too few names, or names that have gone, are made up with the first series', async () => {
  const context = await contextOf(tickersCsv(TICKERS), PARAMETERS);
  const namesFor = async (names) => (await compare(context, names)).panes.map(({ name }) => name);
  expect(await namesFor([])).toEqual(['Early', 'Late', 'C', 'D']);
  expect(await namesFor(['Gone', 'E'])).toEqual(['E', 'Early', 'Late', 'C']);
});

test('the crosshair gives each series its nearest row, and none outside its period', async () => {
  const context = await contextOf(tickersCsv(TICKERS), PARAMETERS);
  expect(await compareAt(context, ['Early', 'Late', 'C'], timeOf(160) + 0.3 * DAY)).toMatchObject([
    { time: isoDay(160), y: TICKERS[0].values[160] },
    { time: isoDay(160), y: TICKERS[1].values[10] },
    null,
  ]);
});

test('dates and row numbers are refused one axis', async () => {
  const { dataset } = await contextOf(tickersCsv(TICKERS));
  const series = [
    seriesOf(walk(20), undefined, { name: 'A' }),
    seriesOf(walk(20), undefined, { name: 'B', axis: { kind: 'index' } }),
  ];
  await expect(compare(new AnalysisContext(dataset, series, { window: '2' }), [])).rejects.toMatchObject({
    detail: { code: 'noSharedAxis', names: ['A', 'B'] },
  });
});

test('as known on a date it is the comparison of the file cut there, and a series that had not begun is empty', async () => {
  const whole = await contextOf(tickersCsv(TICKERS), PARAMETERS);
  const names = ['Early', 'Late', 'C'];
  const drawn = ({ panes, ...axis }) => ({
    axis,
    scenes: panes.flatMap(({ name, scene }) => (scene ? { name, ...scene, pointsRevision: '' } : [])),
  });
  await fc.assert(
    fc.asyncProperty(fc.integer({ min: 20, max: 440 }), async (day) => {
      const cut = await contextOf(tickersCsv(TICKERS, day), PARAMETERS);
      const view = { trueTime: false, known: Math.min(day, 199), knownTime: timeOf(day) };
      const comparison = await compare(whole, names, { view });
      expect(drawn(comparison)).toEqual(drawn(await compare(cut, names)));
      expect(comparison.panes[1].scene === undefined).toBe(day < 150);
      expect((await compareAt(whole, names, timeOf(449), view)).filter(Boolean)).toEqual(
        (await compareAt(cut, names, timeOf(449))).filter(Boolean),
      );
    }),
    { numRuns: 15 },
  );
});
