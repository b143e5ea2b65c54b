import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { sliceSeries } from '../../src/engine/series';
import { startsAsSavedTable } from '../../src/input/sources/saved-tables';
import { AnalysisContext } from '../../src/server/analysis/analysis-context';
import { answer } from '../../src/server/requests/answers';
import { overviewOf } from '../../src/server/analysis/overview';
import { copyText } from '../../src/server/tables/export';
import { isoDay, walk } from '../support/files';
import { micros } from '../support/series';
import {
  WHOLE,
  contextOf,
  exportedRows,
  exportedText,
  pageOf,
  wholeRows,
  wholeText,
  shownRows,
  tickersCsv,
} from '../support/tables';

const TICKERS = Array.from({ length: 30 }, (_, seed) => ({ name: `T${seed + 1}`, values: walk(400, seed + 1, 500) }));
const market = () => contextOf(tickersCsv(TICKERS));

const namesOf = async (context, spec, view = WHOLE) =>
  (await shownRows(context, { name: 'series', ...spec }, view)).map(({ series }) => series);

test('each row says what the tables present and passes say of its series', async () => {
  const context = await market();
  const [present, passes] = [wholeRows(context, 'present'), wholeRows(context, 'passes')];
  const rows = await exportedRows(context, { name: 'series', pass: 2 });
  expect(rows.map(({ series }) => series)).toEqual(TICKERS.map(({ name }) => name));
  for (const row of rows) {
    const own = present.filter(({ series }) => series === row.series);
    const { trend, ...facts } = own[1];
    expect(row).toMatchObject(facts);
    for (const { pass, trend } of own) expect(row[`trend_${pass}`]).toBe(trend);
    expect(row.median_days).toBe(passes.find(({ series, pass }) => series === row.series && pass === '2').median_days);
    expect(Number(row.to_level_percent)).toBeCloseTo((100 * trend * (row.last_value - row.level)) / row.last_value, 9);
  }
});

test('"turned in the last" counts back from the latest row, and combines with the direction and the name', async () => {
  const context = await market();
  const present = wholeRows(context, 'present').filter(({ pass }) => pass === '2');
  const after = (day: number) => present.filter(({ certain_at }) => certain_at > isoDay(day));
  const names = (rows) => rows.map(({ series }) => series);
  // Weekly windows close on Mondays, as day 399 is: these two differ by the turns of day 385.
  expect(after(384).length).toBeGreaterThan(after(385).length);
  expect(await namesOf(context, { pass: 2, turnedWithin: '15' })).toEqual(names(after(384)));
  expect(await namesOf(context, { pass: 2, turnedWithin: '2 weeks' })).toEqual(names(after(385)));
  expect(await namesOf(context, { pass: 2, turnedWithin: '60 days', type: 'down', search: 't1, T2' })).toEqual(
    names(after(339).filter(({ trend, series }) => trend === '-1' && /^T[12]/.test(series))),
  );
  await expect(namesOf(context, { turnedWithin: 'soon' })).rejects.toMatchObject({
    detail: { code: 'notARecentPeriod' },
  });
});

test('breadth counts the trends that the timeline has, among the series that match the search', async () => {
  const context = await contextOf(tickersCsv([...TICKERS, { name: 'T1-GONE', values: walk(200, 7, 500) }]));
  const timeline = wholeRows(context, 'timeline');
  for (const [search, day] of [
    ['', 399],
    ['t1', 399],
    ['t1', 180],
  ] as const) {
    const table = { name: 'series', pass: 2, search, type: 'down' };
    const { breadth } = (await pageOf(context, table, { ...WHOLE, known: day })).summary;
    expect([breadth.length > 5, breadth[0].x, breadth.at(-1)]).toMatchObject([true, 0, { x: 1, time: isoDay(day) }]);
    for (const { time, rising, count } of breadth) {
      // The one that has gone counts for two more weeks.
      const isLast = (row) =>
        row.series === 'T1-GONE' && row.time === isoDay(199) && time > row.time && time <= isoDay(213);
      const trends = timeline
        .filter((row) => row.series.toLowerCase().includes(search) && (row.time === time || isLast(row)))
        .map(({ trend_2 }) => Number(trend_2));
      expect([rising, count]).toEqual([trends.filter((trend) => trend > 0).length, trends.filter(Boolean).length]);
    }
  }
  expect((await pageOf(context, { name: 'series', search: 'none' })).summary.breadth).toEqual([]);
});

test('names sort with their numbers by value, and the series on show is found in any order', async () => {
  const { dataset, series } = await market();
  const context = new AnalysisContext(dataset, series, { shown: 'T9' });
  const sort = { column: 'series', isDescending: true };
  expect(await namesOf(context, { sort })).toEqual(TICKERS.map(({ name }) => name).reverse());
  expect(await answer(context, { type: 'locate', view: WHOLE, table: { name: 'series', sort } })).toBe(21);
});

test('a sparkline ends on the latest row, and marks the last turn', async () => {
  const values = [5, 6, 7, 8, 9, 10, 8, 6, 4, 2, 1, 0];
  const context = await contextOf(tickersCsv([{ name: 'A', values }, TICKERS[0]]), { window: '2' });
  const [{ sparkline }] = (await pageOf(context, { name: 'series', pass: 1 })).rows;
  expect(sparkline).toMatchObject({ y: values.map((value) => value / 10), turn: 5, trend: -1 });
});

test('a name cannot become a formula or a new cell, and a copy keeps every digit', async () => {
  const context = await contextOf(`ticker,date,close\n"=1\t+2",2020-01-01,${1 / 3}\n"""=2""",2020-01-01,1\n`, {
    series: 'ticker',
  });
  const copied = await copyText(context, { view: WHOLE, table: { name: 'series' }, start: 0, count: 9 });
  expect(copied.split('\n').map((line) => line.split('\t')[0])).toEqual(['series', "'=1 +2", '\'"=2"', '']);
  expect(copied).toContain(`\t${1 / 3}\t`);
  expect(await exportedText(context, { name: 'series' })).toMatch(
    /^series,since_time,.*\n"'=1\t\+2",,.*\n"""=2""",,.*\n$/,
  );
  expect(await exportedText(context, { name: 'series', search: 'none' })).toMatch(/^series,since_time,.*\n$/);
});

test('as known on a date it is the screener of the file cut there, whichever series is on show', async () => {
  const ticker = fc.record({ seed: fc.nat(), start: fc.nat(150), length: fc.integer({ min: 1, max: 200 }) });
  const spec = fc.record({ pass: fc.constantFrom(undefined, 1, 2), turnedWithin: fc.constantFrom('', '9 days') });
  await fc.assert(
    fc.asyncProperty(
      fc.array(ticker, { minLength: 1, maxLength: 4 }),
      fc.integer({ min: 5, max: 249 }),
      spec,
      fc.nat(),
      async (others, day, chosen, shown) => {
        const tickers = [{ seed: 1, start: 0, length: 250 }, ...others].map(({ seed, start, length }, index) => ({
          name: `T${index}`,
          start,
          values: walk(length, seed, 500),
        }));
        const parameters = { window: '3 days', series: 'Ticker' };
        const whole = await contextOf(tickersCsv(tickers), { ...parameters, shown: `T${shown % tickers.length}` });
        const cut = await contextOf(tickersCsv(tickers, day), parameters);
        const knownTime = micros(isoDay(day));
        const view = { trueTime: false, known: whole.ruler(WHOLE).xAtTime(knownTime), knownTime };
        const table = { name: 'series', ...chosen };
        expect(await pageOf(whole, table, view)).toEqual(await pageOf(cut, table));
      },
    ),
    { numRuns: 40 },
  );
});

test('a new row of one series, or opening another, analyzes none of the others again', async () => {
  const { dataset, series, analyses } = await market();
  const analyzed = vi.spyOn(analyses, 'passingSteps');
  const lastValues = async (all, shown: string) =>
    (await exportedRows(new AnalysisContext(dataset, all, { shown }, analyses), { name: 'series' })).map(
      ({ last_value }) => Number(last_value),
    );
  const before = await lastValues(series.with(4, sliceSeries(series[4], 0, 399)), 'T1');
  expect(analyzed).toHaveBeenCalledTimes(30);
  analyzed.mockClear();
  expect(await lastValues(series, 'T2')).toEqual(before.with(4, TICKERS[4].values[399]));
  expect(analyzed.mock.calls.map(([{ name }]) => name)).toEqual(['T5']);
});

test('another window or number of passes gives the screener of a fresh read', async () => {
  const { dataset, series } = await market();
  for (const parameters of [{ window: '3 days' }, { window: '2 weeks' }, { window: '2 weeks', passes: '1' }]) {
    const fresh = await contextOf(tickersCsv(TICKERS), parameters);
    expect(await pageOf(new AnalysisContext(dataset, series, parameters), { name: 'series' })).toEqual(
      await pageOf(fresh, { name: 'series' }),
    );
  }
});

test('a series that stopped long before the others says so, unless that was not yet known', async () => {
  const context = await contextOf(tickersCsv([TICKERS[0], { name: 'GONE', values: walk(200, 7, 500) }]));
  const ended = async (view) =>
    (await shownRows(context, { name: 'series', pass: 1 }, view))
      .filter((row) => Object.values(row).includes('ended'))
      .map(({ series }) => series);
  expect(await ended(WHOLE)).toEqual(['GONE']);
  expect(await ended({ ...WHOLE, known: 203 })).toEqual([]);
});

test('an ended series has no distance to its level, so it sorts last and exports none', async () => {
  const context = await contextOf(tickersCsv([{ name: 'GONE', values: walk(200, 7, 500) }, ...TICKERS.slice(0, 3)]));
  for (const isDescending of [true, false]) {
    const sort = { column: 'to_level_percent', isDescending };
    const rows = await exportedRows(context, { name: 'series', pass: 1, sort });
    expect(rows.at(-1)).toMatchObject({ series: 'GONE', to_level_percent: '' });
  }
});

test('one series that runs on past the market neither ends the others nor empties the filter', async () => {
  const context = await contextOf(tickersCsv([...TICKERS, { name: 'LATE', values: walk(900, 7, 500) }]));
  const spec = { name: 'series', pass: 1, turnedWithin: '15' };
  const recent = await namesOf(await market(), spec);
  expect(recent.length).toBeGreaterThan(3);
  expect((await namesOf(context, spec)).filter((name) => name !== 'LATE')).toEqual(recent);
  expect((await shownRows(context, spec)).flatMap(Object.values)).not.toContain('ended');
  const { latest, summary } = await pageOf(context, spec);
  expect([latest, summary.breadth.at(-1)]).toMatchObject([isoDay(399), { time: isoDay(399), count: 31 }]);
});

test('a known date may precede the series on show, whose tables are then empty', async () => {
  const context = await contextOf(tickersCsv([{ ...TICKERS[0], start: 100 }, TICKERS[1]]));
  const found = await answer(context, { type: 'findTime', view: WHOLE, text: isoDay(50) });
  const view = { ...WHOLE, known: found.span[1], knownTime: found.time };
  expect(await exportedRows(context, { name: 'series' }, view)).toMatchObject([
    { series: 'T2', last_time: isoDay(50) },
  ]);
  expect(await shownRows(context, { name: 'bars' }, view)).toEqual([]);
  expect(await answer(context, { type: 'findTime', view: WHOLE, text: '2001' })).toBeNull();
});

test('the screener exports the columns that it was released with', async () => {
  const context = await contextOf(tickersCsv(TICKERS), { passes: '2' });
  expect((await exportedText(context, { name: 'series' })).split('\n')[0]).toBe(
    'series,since_time,certain_at,change_percent,to_level_percent,median_days,trend_1,trend_2,' +
      'since_value,level,last_value,last_time,rows,pass',
  );
});

test('a turn that is pending takes the place of the distance to the level', async () => {
  const context = await contextOf(tickersCsv(TICKERS, 397));
  const expected = wholeRows(context, 'pending').flatMap(({ series, pass }) => (pass === '1' ? series : []));
  const rows = await shownRows(context, { name: 'series', pass: 1 });
  expect(expected.length).toBeGreaterThan(2);
  expect(rows.flatMap((row) => (row.to_level_percent === 'pending' ? row.series : []))).toEqual([...new Set(expected)]);
});

test('suspects are listed for every series, and named beside a trend that rests on one, once they are known', async () => {
  const stepped = TICKERS[1].values.map((value, day) => (day < 380 ? value : Number((value / 4).toFixed(2))));
  const [spike, before] = [9000, TICKERS[2].values[99]];
  const tickers = [
    TICKERS[0],
    { name: 'STEP', values: stepped },
    { name: 'TICK', values: TICKERS[2].values.with(100, spike) },
  ];
  const context = await contextOf(tickersCsv(tickers), { shown: 'TICK' });
  const table = { name: 'suspects' };
  expect((await pageOf(context, table)).rows).toMatchObject([
    { series: 'STEP', focus: { first: 380, last: 380 } },
    { series: 'TICK', focus: { first: 100, last: 100 } },
  ]);
  const size = `+${Math.round((100 * spike) / before - 100).toLocaleString('en-US')}%`;
  expect((await shownRows(context, table))[1]).toMatchObject({ kind: 'spike', time: isoDay(100), size });
  expect(await exportedText(context, table)).toBe(wholeText(context, 'suspects'));
  const locate = (first: number) =>
    answer(context, { type: 'locate', view: WHOLE, table, focus: { first, last: first } });
  expect([await locate(100), await locate(380)]).toEqual([1, null]);

  const doubts = async (view) =>
    (await shownRows(context, { name: 'series', pass: 3 }, view)).map(({ suspect }) => suspect);
  expect(await doubts(WHOLE)).toEqual(['', '⚠ jump', '']);
  const early = { ...WHOLE, known: 99 };
  expect([await doubts(early), await shownRows(context, table, early)]).toEqual([
    [undefined, undefined, undefined],
    [],
  ]);
});

test('a series that was on show and is gone is named in a note', async () => {
  const notesWith = async (shown: string) =>
    overviewOf(await contextOf(tickersCsv(TICKERS.slice(0, 2)), { shown })).reading.notes.map(({ text }) => text);
  expect([await notesWith('T2'), await notesWith('T9')]).toEqual([[], [expect.stringContaining('no series "T9"')]]);
});

test('no table that the editor exports is taken for data in a folder', async () => {
  const events = await contextOf(
    `ticker,date\n${[0, 1, 2].flatMap((day) => [`A,${isoDay(day)}`, `B,${isoDay(day)}`]).join('\n')}`,
  );
  const context = await market();
  const names = ['series', 'reversals', 'largest', 'moves', 'stacked', 'bars', 'aggregates', 'turns', 'timeline'];
  const texts = [await exportedText(events, { name: 'series' })];
  for (const name of names) texts.push(await exportedText(context, { name }));
  expect(texts.filter((text) => !startsAsSavedTable(Buffer.from(text))).map((text) => text.split('\n')[0])).toEqual([]);
});
