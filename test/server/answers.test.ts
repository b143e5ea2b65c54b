import { describe, expect, test } from 'vitest';
import { frameClause } from '../../src/options/frame-choice';
import { AnalysisContext } from '../../src/server/analysis/analysis-context';
import { answer } from '../../src/server/requests/answers';
import { AnalyzedDocument } from '../../src/server/analysis/document';
import { namedZone } from '../../src/time/named-zone';
import { dailyCsv, isoDay, minuteCsv, walk } from '../support/files';
import { HOUR, MINUTE, micros, seriesOf } from '../support/series';

const view = { trueTime: false };
function documentOf(text: string) {
  const document = new AnalyzedDocument();
  document.source.set({ text });
  return document;
}
const contextOf = (text: string, parameters = {}) => documentOf(text).analyze(parameters, {});
const contextFor = (series, parameters = {}) => new AnalysisContext({ series: [series] }, [series], parameters);
const ask = (context, type, more = {}) => answer(context, { type, view, ...more });
const scene = (context, from, to, more = {}) => ask(context, 'scene', { from, to, width: 1000, barPass: 1, ...more });
const factsOf = ({ facts }) => Object.fromEntries(facts);

/** Straight lines between these values, in steps of one. */
function through(...corners: number[]): number[] {
  const values = [corners[0]];
  for (const corner of corners)
    while (values.at(-1) !== corner) values.push(values.at(-1) + Math.sign(corner - values.at(-1)));
  return values;
}

// Tops of 20, 30 and 40 at rows 10, 30 and 50, with bottoms of 15 and 25 between, then a crash to 10 at row 80.
const CRASH = through(10, 20, 15, 30, 25, 40, 10);
const crash = () => contextOf(dailyCsv(CRASH), { window: '2' });

test('the file is read again for a reading option, and for nothing else', async () => {
  const document = documentOf(dailyCsv(walk(100)));
  const { dataset } = await document.analyze({}, {});
  expect((await document.analyze({ window: '3', from: '2020-02' }, {})).dataset).toBe(dataset);
  expect((await document.analyze({ time: 'none' }, {})).dataset).not.toBe(dataset);
});

test('a bad value leaves the last good analysis in place', async () => {
  const document = documentOf(dailyCsv(walk(100)));
  const good = await document.analyze({}, {});
  await expect(document.analyze({ value: 'Open' }, {})).rejects.toMatchObject({ option: 'value' });
  expect(document.context).toBe(good);
});

describe('scenes', () => {
  test('a thinned line keeps every spike', async () => {
    const values = walk(200_000).map((value, row) => (row % 9973 === 17 ? (row % 2 ? 9e6 : -9e6) : value));
    const { line } = await scene(await contextOf(minuteCsv(values)), 0, 200_000);
    expect(line.x.length).toBeLessThan(2100);
    expect(line.y.filter((value) => Math.abs(value) === 9e6)).toHaveLength(21);
  });

  test('none is over a megabyte, on the widest screen with 32 passes, candles, volume and a rolling band', async () => {
    const values = Array.from({ length: 60_000 }, (_, row) => (row % 4 < 2 ? 1 : -1) * (1e5 - row / 3));
    const shifted = (by: number) => Float64Array.from(values, (value) => value + by);
    const times = values.map((_, row) => 1.6e15 + row * MINUTE);
    const candles = { high: shifted(1), low: shifted(-1), open: shifted(0.5), hasClose: true };
    const series = seriesOf(values, times, { candles, volumes: shifted(1e6) });
    const context = contextFor(series, { window: '2', rolling: '7 rows' });
    for (const rows of [600, 1500, 2400, 3990, 30_000]) {
      const more = { width: 7680, view: { trueTime: true } };
      const found = await scene(context, times[20_000], times[20_000 + rows], more);
      expect(found.line.x.length).toBeGreaterThan(Math.min(rows, 2000));
      expect(found.passes).toHaveLength(32);
      expect(JSON.stringify(found).length).toBeLessThan(1e6);
    }
  });

  test('a crash is a certain turn of pass 2 before that pass confirms it, with its leg and its level', async () => {
    const { passes, statement } = await scene(await crash(), 0, 80);
    // Rows 66 and 67 are the first window below the last bottom, 25.
    expect(passes[1].turns).toEqual([{ x: 50, y: 40, position: 50, isTop: true, certainX: 67 }]);
    expect(passes[1]).toMatchObject({ origin: { x: 0, y: 10 }, furthest: { x: 80, y: 10 } });
    expect(passes[1].level).toEqual({ x: 50, y: 40, text: '40', isAbove: true });
    expect(statement[1]).toMatchObject({
      trend: -1,
      since: { certainAt: isoDay(67) },
      change: '-75.0%',
    });
  });

  test('a provisional turn that the present leg has already passed is not drawn', async () => {
    const context = await contextOf(dailyCsv(through(20, 10, 20, 15, 30, 25, 40, 35, 60)), { window: '2' });
    expect([...context.analysis().passes[1].reversals.value]).toEqual([40]);
    expect((await scene(context, 0, 95)).passes[1].turns).toEqual([]);
  });

  test.each([true, false])('month ticks follow a change of the clock, with true time %s', async (trueTime) => {
    const times = Array.from({ length: 9000 }, (_, hour) => micros('2021-01-15T00:00') + hour * HOUR);
    const series = seriesOf(walk(9000), times, { axis: { kind: 'instant' }, zone: namedZone('America/New_York') });
    const [from, to] = trueTime ? [times[0], times[8999]] : [0, 8999];
    const { ticks } = await scene(contextFor(series), from, to, { view: { trueTime } });
    expect(ticks.map(({ label }) => label).join(' ')).toBe('Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec 2022');
  });

  test('the known date is the one that cuts every series, also beyond the ends of the one on show', async () => {
    const context = await contextOf(
      'date,name,value\n2020-02-01,A,1\n2020-02-02,A,2\n2020-01-01,B,3\n2020-06-01,B,4\n',
    );
    const labelAt = async (knownTime: number) =>
      (await scene(context, 0, 1, { view: { ...view, known: 1, knownTime } })).knownLabel;
    const { time } = await ask(context, 'findTime', { text: '2020-05-15' });
    expect([await labelAt(time), await labelAt(micros('2020-01-10'))]).toEqual(['2020-05-15', '2020-01-10']);
    const startsLater = async (knownTime: number) =>
      (await scene(context, 0, 1, { view: { ...view, known: 0, knownTime } })).startsLater;
    expect([await startsLater(micros('2020-01-10')), await startsLater(micros('2020-02-01'))]).toEqual([true, false]);
  });

  test('ticks fall on the calendar and are named for the largest unit that changes', async () => {
    const { ticks } = await scene(await contextOf(dailyCsv(walk(500))), 250, 450);
    expect(ticks.filter(({ x }) => x > 320 && x < 400).map(({ x, label }) => `${isoDay(x)} ${label}`)).toEqual([
      '2020-12-01 Dec',
      '2021-01-01 2021',
      '2021-02-01 Feb',
    ]);
  });

  test.each([
    ['20 years of days', dailyCsv(walk(7300)), '1M 1Y 5Y'],
    ['a year of days', dailyCsv(walk(365)), '1M 6M'],
    ['3 days of minutes', minuteCsv(walk(4320)), '15min 1H 6H 1D'],
    ['numbered rows', walk(2000).join('\n'), '100 1K'],
  ])('the ranges suit %s', async (_, text, labels) => {
    const { ranges } = await scene(await contextOf(text), 0, 100);
    expect(ranges.map(({ label }) => label).join(' ')).toBe(labels);
  });
});

describe('details', () => {
  test('a turn has both its dates', async () => {
    const detail = await ask(await crash(), 'detail', { focus: { first: 50, last: 50 } });
    expect(detail.title).toBe('Top · order 2');
    expect(factsOf(detail)['Pass 1']).toMatch(`certain and confirmed ${isoDay(53)}`);
    expect(factsOf(detail)['Pass 2']).toMatch(new RegExp(`^certain ${isoDay(67)} .*not yet confirmed$`));
  });

  test('a leg says how far it had gone when it became certain', async () => {
    expect(factsOf(await ask(await crash(), 'leg', { x: 60, pass: 2 }))).toMatchObject({
      From: `40 at ${isoDay(50)}`,
      Change: '-30 (-75.0%)',
      Certain: `${isoDay(67)}, when it stood at -42.5%`,
    });
  });

  test('a measurement runs forward in time', async () => {
    const { title } = await ask(await crash(), 'measure', { from: { x: 49.8 }, to: { x: 10.2 } });
    expect(title).toBe('+20 (+100%) in 40 days, 40 rows');
  });

  test('a typed time is the rows within it, or the row before it', async () => {
    const context = await contextOf(dailyCsv(walk(100)).replace(/^2020-03-1.*\n/gm, ''));
    const spanOf = async (text: string) => (await ask(context, 'findTime', { text }))?.span;
    expect(await spanOf('Feb 2020')).toEqual([26, 54]);
    expect(await spanOf('2020-03-15')).toEqual([63, 63]);
    expect(await spanOf('2019')).toBeUndefined();
    await expect(spanOf('soon')).rejects.toMatchObject({ detail: { code: 'notATimeHere' } });
  });
});

describe('candles', () => {
  // Row 3 opens high and closes low, so it holds a top and then a bottom.
  const column = (...values: number[]) => Float64Array.from(values);
  const candles = {
    high: column(11, 12, 13, 20.123456, 12, 13, 14),
    low: column(9, 10, 11, 2, 10, 11, 12),
    open: column(9, 10, 11, 13, 10, 11, 12),
    hasClose: true,
  };
  const volumes = column(5, 5, NaN, 12_345_678, 5, 5, 5);
  const context = contextFor(seriesOf([10, 11, 12, 9, 11, 12, 13], undefined, { candles, volumes }), { window: '1' });

  test('turns stand on the wicks, and a row without volume has no bar', async () => {
    const { passes, volume } = await scene(context, 0, 6);
    expect(passes[0].turns.map(({ x, y }) => [x, y])).toEqual([
      [3, 20.123456],
      [3, 2],
    ]);
    expect(volume.x).toEqual([0, 1, 3, 4, 5, 6]);
  });

  test('the tooltip gives the whole row, with every digit', async () => {
    expect((await ask(context, 'inspect', { x: 3, barPass: 1 })).facts.slice(0, 5).join(' ')).toBe(
      'Open,13 High,20.123456 Low,2 Close,9 Volume,12,345,678',
    );
  });

  test('a step goes from the top of a candle to its bottom', async () => {
    const next = (from) => ask(context, 'step', { from, isForward: true, pass: 1 });
    const top = await next(0);
    const bottom = await next(top.focus);
    expect([top.point.y, bottom.point.y, await next(bottom.focus)]).toEqual([20.123456, 2, null]);
  });
});

test.each([
  ['20 rows', false, 'ROWS BETWEEN 19 PRECEDING AND CURRENT ROW'],
  ['5', true, 'ROWS BETWEEN 2 PRECEDING AND 2 FOLLOWING'],
  ['6 days', true, 'RANGE BETWEEN 3 days PRECEDING AND 3 days FOLLOWING'],
  ['rows 3 preceding', true, 'rows 3 preceding'],
])('the rolling choice %s, centred %s, is %s', (choice, isCentred, clause) =>
  expect(frameClause(choice, isCentred)).toBe(clause),
);
