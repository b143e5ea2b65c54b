import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { finish } from '../../src/engine/steps';
import { TABLE_NAMES } from '../../src/protocol/tables';
import { AnalysisContext } from '../../src/server/analysis/analysis-context';
import { answer } from '../../src/server/requests/answers';
import { copyText } from '../../src/server/tables/export';
import { sortByKey } from '../../src/server/tables/sort';
import { dailyCsv, isoDay, walk } from '../support/files';
import { seriesOf } from '../support/series';
import {
  WHOLE,
  contextOf,
  exportedRows,
  exportedText,
  pageOf,
  wholeRows,
  wholeText,
  shownRows,
} from '../support/tables';

const dayOf = (date: string) => (Date.parse(date) - Date.parse(isoDay(0))) / 864e5;
const descending = (column: string) => ({ column, isDescending: true });

/** Straight lines between these values, in steps of one. */
function through(...corners: number[]): number[] {
  const values = [corners[0]];
  for (const corner of corners)
    while (values.at(-1) !== corner) values.push(values.at(-1) + Math.sign(corner - values.at(-1)));
  return values;
}

describe('sorting', () => {
  test('agrees with the built-in stable sort, with empty cells last', () => {
    const key = fc.oneof(fc.double({ noDefaultInfinity: true }), fc.constantFrom(0, -0, 1, -1, NaN));
    fc.assert(
      fc.property(fc.array(key, { maxLength: 60 }), (keys) => {
        const rank = (index: number) => (Number.isNaN(keys[index]) ? Infinity : keys[index]);
        const expected = [...keys.keys()].sort((a, b) => Number(rank(a) > rank(b)) - Number(rank(a) < rank(b)));
        const order = finish(sortByKey(keys.length, (index) => keys[index]));
        expect(keys.map((_, place) => order(place))).toEqual(expected);
      }),
    );
  });

  test('is by value and not by text, and filters combine', async () => {
    const context = await contextOf(dailyCsv(walk(900, 3, 10)));
    const expected = (await exportedRows(context, { name: 'reversals' }))
      .filter(({ pass, type, time }) => pass === '2' && type === 'top' && time > isoDay(100))
      .sort((a, b) => b.value - a.value);
    const table = { name: 'reversals', pass: 2, type: 'top', within: [100, 900], sort: descending('value') };
    expect(expected.length).toBeGreaterThan(3);
    expect(await exportedRows(context, table)).toEqual(expected);
  });

  test('latest first puts the highest pass of a turn first', async () => {
    const rows = await exportedRows(await contextOf(dailyCsv(walk(900))), {
      name: 'reversals',
      sort: descending('time'),
    });
    expect(rows).toEqual(rows.toSorted((a, b) => b.time.localeCompare(a.time) || b.pass - a.pass));
    expect(new Set(rows.map(({ time }) => time)).size).toBeLessThan(rows.length);
  });

  test('a long sort lets other questions through, stops when cancelled, and can be asked for again', async () => {
    const values = walk(600_000);
    const { dataset } = await contextOf(dailyCsv([1, 2]));
    const context = new AnalysisContext(dataset, [seriesOf(values)], { passes: '1' });
    await pageOf(context, { name: 'timeline' });
    const query = {
      type: 'page',
      view: WHOLE,
      table: { name: 'timeline', sort: descending('value') },
      start: 0,
      count: 1,
    };
    const controller = new AbortController();
    setImmediate(() => controller.abort());
    await expect(answer(context, query, controller.signal)).rejects.toMatchObject({ name: 'AbortError' });
    const { rows } = await answer(context, query);
    expect(values[rows[0].focus.first]).toBe(values.reduce((a, b) => Math.max(a, b)));
  });
});

describe('Reversals and Legs', () => {
  test('Reversals has every certain turn with both dates, and provisional ones after them', async () => {
    const states = new Set();
    for (let length = 700; length < 712; length++) {
      const context = await contextOf(dailyCsv(walk(length, 5)));
      const rows = await exportedRows(context, { name: 'reversals' });
      const certain = rows.filter(({ state }) => state !== 'provisional');
      const stateOf = ({ confirmed_at }) => (confirmed_at ? 'confirmed' : 'certain');
      expect(certain).toEqual(wholeRows(context, 'turns').map((turn) => ({ ...turn, state: stateOf(turn) })));
      for (const { pass, time, value, type, certain_at } of rows.filter((row) => !certain.includes(row))) {
        expect(wholeRows(context, 'reversals')).toContainEqual({ pass, time, value, type, confirmed_at: '' });
        expect(certain_at).toBe('');
      }
      const page = await pageOf(context, { name: 'reversals' });
      expect(page.rows.map((row) => row.isProvisional)).toEqual(rows.map((row) => !certain.includes(row)));
      rows.forEach(({ state }) => states.add(state));
    }
    expect([...states].sort()).toEqual(['certain', 'confirmed', 'provisional']);
  });

  test('Legs has the rows of `moves`, then the present leg of each pass, which runs to the last row', async () => {
    const values = walk(700, 5);
    const context = await contextOf(dailyCsv(values));
    const rows = await exportedRows(context, { name: 'moves' });
    const inState = (...wanted: string[]) => rows.filter(({ state }) => wanted.includes(state));
    expect(inState('confirmed', 'certain')).toMatchObject(wholeRows(context, 'moves'));
    expect(inState('confirmed')).toMatchObject(wholeRows(context, 'legs'));
    expect(inState('certain').length).toBeGreaterThan(0);
    expect(inState('present')).toMatchObject(
      wholeRows(context, 'present')
        .filter(({ since_time }) => since_time)
        .map(({ pass, since_time, trend, change_percent, certain_at }) => ({
          pass,
          start_time: since_time,
          end_time: isoDay(699),
          direction: trend === '1' ? 'up' : 'down',
          change_percent,
          known_change: String(values[699] - values[dayOf(certain_at)]),
          end_certain_at: '',
        })),
    );
  });

  test('Legs sums up the listed legs of each pass that have ended, whole and without hindsight', async () => {
    const values = walk(900, 5, 300);
    const context = await contextOf(dailyCsv(values));
    const turns = wholeRows(context, 'turns');
    const phrase = (pass: number, type: string, noun: string) => {
      const own = turns.filter((turn) => turn.pass === String(pass));
      const legs = own.slice(1).flatMap((end, index) => (end.type === type ? [[own[index], end]] : []));
      const average = (column: string) => {
        const percents = legs.map(([a, b]) => (100 * values[dayOf(b[column])]) / values[dayOf(a[column])] - 100);
        const mean = percents.reduce((a, b) => a + b) / legs.length;
        return `${mean < 0 ? '' : '+'}${mean.toFixed(Math.abs(mean) < 1 ? 2 : 1)}%`;
      };
      return `${legs.length} ${noun} of ${average('time')} on average, ${average('certain_at')} without hindsight`;
    };
    const linesOf = async (spec) => (await pageOf(context, { name: 'moves', ...spec })).summary.lines;
    expect((await linesOf({ sort: descending('end_time') })).slice(0, 2)).toEqual(
      [1, 2].map((pass) => `Pass ${pass}: ${phrase(pass, 'top', 'rises')} · ${phrase(pass, 'bottom', 'falls')}`),
    );
    expect(await linesOf({ pass: 2, type: 'down' })).toEqual([`Pass 2: ${phrase(2, 'bottom', 'falls')}`]);
  });

  test('a fall runs from the highest point before it, also where the turn is a lower top', async () => {
    const rise = [100, 130, 120, 150, 140, 200];
    const crash = [170, 190, 180, 198, 150, 170, 110, 130, 80];
    const recovery = [130, 120, 170, 158, 210, 195, 250];
    const context = await contextOf(dailyCsv(through(...rise, ...crash, ...recovery, 150)), { window: '2' });
    const falls = await shownRows(context, { name: 'largest', type: 'down' });
    expect(falls.slice(0, 3).map((fall) => [fall.change_percent, fall.start_value, fall.end_value])).toEqual([
      ['-60.0%', '200', '80'],
      ['-40.0%', '250', '150'],
      ['-7.7%', '130', '120'],
    ]);
  });

  test('the largest moves are the greatest drawdown or run-up, then those before and after it', async () => {
    const { dataset } = await contextOf(dailyCsv([1, 2]));
    const naive = (values: number[], sign: number, from: number, to: number): number[][] => {
      let best;
      for (let start = from; start < to; start++)
        for (let end = start + 1; end < to; end++) {
          const size = sign * (values[end] - values[start]);
          const isShorter = size === best?.size && end - start < best.end - best.start;
          if (size > (best?.size ?? 0) || isShorter) best = { start, end, size };
        }
      if (!best) return [];
      const [before, after] = [naive(values, sign, from, best.start), naive(values, sign, best.end + 1, to)];
      return [...before, [best.start, best.end], ...after];
    };
    const lists = fc.array(fc.integer({ min: 1, max: 12 }), { minLength: 2, maxLength: 40 });
    await fc.assert(
      fc.asyncProperty(lists, fc.constantFrom(1, -1), fc.nat(10), async (values, sign, from) => {
        const context = new AnalysisContext(dataset, [seriesOf(values)], { window: '2' });
        const table = { name: 'largest', type: sign > 0 ? 'up' : 'down', within: [from - 0.5, 30.5] };
        const size = ([start, end]: number[]) => Math.abs((values[end] - values[start]) / values[start]);
        expect((await pageOf(context, table)).rows.map(({ focus }) => [focus.first, focus.last])).toEqual(
          naive(values, sign, from, Math.min(31, values.length)).sort((a, b) => size(b) - size(a)),
        );
      }),
    );
  });

  test('the rows on show are exported with the columns of 0.2.0 in their places', async () => {
    const context = await contextOf(dailyCsv(walk(200)));
    const headerOf = async (table) => (await exportedText(context, table)).split('\n')[0];
    expect(await headerOf({ name: 'largest', type: 'down' })).toBe(
      'change_percent,start_time,end_time,start_value,end_value,days,rows,pass,state,direction',
    );
    expect(await headerOf({ name: 'moves' })).toMatch(
      /^pass,start_time,start_value,end_time,end_value,direction,change,change_percent,rows,days,state,/,
    );
  });

  test('a rise from below zero has no percentage, and is the largest', async () => {
    const values = [...through(200, 300, 100), -40, ...through(20, 90)];
    const [largest] = await shownRows(await contextOf(dailyCsv(values)), { name: 'largest', type: 'up' });
    expect(largest).toMatchObject({ change_percent: '', end_value: '90', start_value: '-40' });
  });

  test('values that cross zero are ranked by their change', async () => {
    const context = await contextOf(dailyCsv(through(-9, 4, 1, 30, -20, 9, 2)), { window: '2' });
    const [largest] = await shownRows(context, { name: 'largest', type: 'down' });
    expect(largest).toMatchObject({ change: '-50', start_value: '30' });
  });

  test('with candles a turn has the value of its high or its low', async () => {
    const closes = through(100, 120, 105, 130, 110);
    const { dataset } = await contextOf(dailyCsv([1, 2]));
    const [high, low] = [2, -3].map((wick) => Float64Array.from(closes, (close) => close + wick));
    const series = seriesOf(closes, undefined, { candles: { high, low, hasClose: true } });
    const context = new AnalysisContext(dataset, [series], { window: '3', passes: '1' });
    expect((await shownRows(context, { name: 'reversals' })).map(({ value }) => value)).toEqual(['122', '102', '132']);
    expect(await shownRows(context, { name: 'largest', type: 'down' })).toContainEqual(
      expect.objectContaining({ start_value: '122', end_value: '102' }),
    );
    expect(await shownRows(context, { name: 'series', pass: 1 })).toMatchObject([
      { since_value: '132', last_value: '110' },
    ]);
  });
});

describe('numbers', () => {
  const FLOATS = through(1500, 1565, 1510, 1540).map((value) => Math.fround(value + 0.15));

  test('are rounded for reading, and exact in copies and exports', async () => {
    const context = await contextOf(dailyCsv(FLOATS));
    const table = { name: 'reversals', type: 'top', pass: 1 };
    expect((await shownRows(context, table))[0].value).toBe('1,565.15');
    expect((await exportedRows(context, table))[0].value).toBe('1565.1500244140625');
    expect(await copyText(context, { view: WHOLE, table, start: 0, count: 1 })).toContain('\t1565.1500244140625\t');
  });

  test('an export of the rows on show, unfiltered, has the bytes of the whole table', async () => {
    const context = await contextOf(dailyCsv(walk(300)), { rolling: '5 rows' });
    for (const name of ['bars', 'stacked', 'turns', 'present', 'timeline', 'passes', 'aggregates', 'rolling'])
      expect(await exportedText(context, { name })).toBe(wholeText(context, name));
  });

  test('too many rows for the clipboard are refused', async () => {
    const { dataset } = await contextOf(dailyCsv([1, 2]));
    const context = new AnalysisContext(dataset, [seriesOf(walk(200_001))], { passes: '1' });
    await expect(
      copyText(context, { view: WHOLE, table: { name: 'timeline' }, start: 0, count: 1e6 }),
    ).rejects.toMatchObject({
      detail: { code: 'tooManyRowsToCopy' },
    });
  });
});

test('the tables tell changes as the view asks, and Legs has the figure of the statement', async () => {
  const values = walk(700, 5, 300);
  const context = await contextOf(dailyCsv(values));
  const { since_value } = wholeRows(context, 'present')[1];
  const signed = (text: string) => text.replace(/^(?!-)/, '+');
  for (const [changes, column, expected] of [
    ['percent', 'change_percent', signed(`${((100 * values[699]) / since_value - 100).toFixed(1)}%`)],
    ['difference', 'change', signed((values[699] - since_value).toFixed(2))],
  ]) {
    const view = { ...WHOLE, changes };
    const { statement } = await answer(context, { type: 'scene', view, from: 0, to: 699, width: 900, barPass: 1 });
    const legs = await shownRows(context, { name: 'moves', pass: 2 }, view);
    const [screened] = await shownRows(context, { name: 'series', pass: 2 }, view);
    expect([statement[1].change, legs.at(-1)[column], screened[column]]).toEqual([expected, expected, expected]);
    expect(screened.scale_days).toBe(statement[1].scale);
    expect((await shownRows(context, { name: 'largest', type: 'down' }, view))[0]).toHaveProperty(column);
    const { lines } = (await pageOf(context, { name: 'moves' }, view)).summary;
    expect(lines[0].includes('%')).toBe(changes === 'percent');
  }
});

test('a focus is found in its own pass', async () => {
  const context = await contextOf(dailyCsv(walk(700)));
  const table = { name: 'reversals', sort: descending('time') };
  const { rows } = await pageOf(context, table);
  for (const [index, { focus }] of rows.entries())
    expect(await answer(context, { type: 'locate', view: WHOLE, table, focus })).toBe(index);
});

test('every page as known on a date is the page of the file cut there', async () => {
  const specs = fc.record({
    pass: fc.option(fc.integer({ min: 1, max: 3 }), { nil: undefined }),
    sort: fc.option(fc.constantFrom('time', 'value', 'change', 'confirmed_at').map(descending), { nil: undefined }),
  });
  await fc.assert(
    fc.asyncProperty(
      fc.nat(),
      fc.integer({ min: 2, max: 198 }),
      specs,
      fc.boolean(),
      async (seed, last, spec, trueTime) => {
        // The later rows have more decimals, which must not show either.
        const values = walk(200, seed).map((value, row) => (row > last ? value + 0.0001 : value));
        const parameters = { window: '3 days', rolling: '5 rows', rollingAlign: 'centred' };
        const whole = await contextOf(dailyCsv(values), parameters);
        const cut = await contextOf(dailyCsv(values.slice(0, last + 1)), parameters);
        const view = { trueTime, known: trueTime ? whole.shown.times[last] + 1 : last + 0.4 };
        for (const name of TABLE_NAMES)
          expect(await pageOf(whole, { name, ...spec }, view)).toEqual(await pageOf(cut, { name, ...spec }));
      },
    ),
    { numRuns: 20 },
  );
});
