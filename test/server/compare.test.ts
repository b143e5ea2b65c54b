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

test('each series is measured from its row at the left edge, or from its first where it begins later', async () => {
  const context = await contextOf(tickersCsv(TICKERS), PARAMETERS);
  const [early, late] = TICKERS.map(({ values }) => values);
  const percent = (from: number, to: number) =>
    `${to < from ? '' : '+'}${((100 * to) / from - 100).toFixed(Math.abs(to / from - 1) < 0.01 ? 2 : 1)}%`;
  const [names, range] = [
    ['Early', 'Late', 'C'],
    [timeOf(130) + 0.7 * DAY, timeOf(300) + 0.7 * DAY],
  ];
  const { panes, isRatio } = await compare(context, names, { range });
  expect([isRatio, ...panes.map(({ rebased }) => rebased)]).toMatchObject([
    true,
    { base: early[130], change: percent(early[130], early[199]), since: undefined, until: isoDay(199) },
    { base: late[0], change: percent(late[0], late[150]), since: isoDay(150), until: undefined },
    undefined,
  ]);
  expect(await answer(context, { type: 'compareAt', view: WHOLE, names, range, time: timeOf(160) })).toMatchObject([
    { change: percent(early[130], early[160]) },
    { change: percent(late[0], late[10]) },
    null,
  ]);
});

test('where one has no percentages all show differences, and a jump in view is named', async () => {
  const crossing = walk(200, 3, 500).map((value, day) => (day % 50 < 25 ? -1 : 1) * Math.round(value / 100));
  const stepped = walk(200, 4, 500).map((value, day) => Math.round(day < 100 ? value : value / 4));
  const tickers = [
    { name: 'Crossing', values: crossing },
    { name: 'Stepped', values: stepped },
  ];
  const context = await contextOf(tickersCsv(tickers), PARAMETERS);
  const { panes, isRatio } = await compare(context, []);
  expect([isRatio, panes[1].rebased]).toMatchObject([
    false,
    { change: String(stepped[199] - stepped[0]), suspect: 'jump' },
  ]);
  expect((await compare(context, [], { range: [timeOf(100), timeOf(199)] })).panes[1].rebased.suspect).toBeUndefined();
});

test('every series has the same pass in focus, also one that is too short for it', async () => {
  const tickers = [
    { name: 'Long', values: walk(3000, 1, 900) },
    { name: 'Short', values: walk(20), start: 2980 },
  ];
  const context = await contextOf(tickersCsv(tickers), PARAMETERS);
  const passesOf = async (more) => {
    const { pass, panes } = await compare(context, [], more);
    return [pass, ...panes.map(({ scene }) => scene.passes[scene.focusPass - 1].number)];
  };
  const [pass, ...own] = await passesOf({});
  expect([pass > 2, own]).toEqual([true, [pass, pass]]);
  expect(await passesOf({ range: [timeOf(2900), timeOf(2999)] })).toEqual([1, 1, 1]);
  expect(await passesOf({ pickedPass: 2 })).toEqual([2, 2, 2]);
});

test('the ranges suit the longest series, and end at the latest row of any', async () => {
  const tickers = [
    { name: 'New', values: walk(20), start: 990 },
    { name: 'Old', values: walk(1000, 1, 900) },
  ];
  const { ranges } = await compare(await contextOf(tickersCsv(tickers), PARAMETERS), []);
  expect((timeOf(1009) - ranges.find(({ label }) => label === '1Y').from) / DAY).toBeCloseTo(365.25, 1);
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
