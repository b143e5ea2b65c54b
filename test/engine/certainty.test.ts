// Holds certain turns and levels to the plain stacked method, which `naivePasses` works out with none of the engine's code.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { sliceSeries } from '../../src/engine/series';
import { analyzeSeries } from '../../src/engine/trends/analysis';
import { certainPasses } from '../../src/engine/trends/certainty';
import { presentOf } from '../../src/engine/trends/present';
import { statesOf, timelineOf } from '../../src/engine/trends/timeline';
import { resolveTrendOptions } from '../../src/options/trends';
import { naivePasses, rowWindows } from '../support/naive-trends';
import { seriesOf } from '../support/series';

const PASSES = 4;

// Few distinct values, so that ties are common. Half of the series also keep coming back to the same ones.
const values = fc
  .tuple(fc.array(fc.integer({ min: -3, max: 3 }), { minLength: 40, maxLength: 400, size: 'max' }), fc.boolean())
  .map(([steps, isWalk]) => {
    let value = 0;
    return steps.map((step) => (value = isWalk ? value + step : step));
  });
const scenario = fc.record({ values, rows: fc.constantFrom(2, 3), ties: fc.constantFrom('standard', 'lua') });

function analyze({ values, rows, ties }, stackWindow = '2') {
  const series = seriesOf(values);
  return analyzeSeries(
    series,
    resolveTrendOptions({ window: `${rows}`, ties, stackWindow, passes: `${PASSES}` }, [series]),
  );
}

function confirmed({ values, rows, ties }, stackWindow = 2) {
  const points = values.map((value, position) => ({ value, position, known: position }));
  const passes = naivePasses(rowWindows(points, rows), stackWindow, ties === 'lua');
  return Array.from({ length: PASSES }, (_, pass) =>
    (passes[pass]?.reversals ?? []).filter(({ known }) => known !== undefined),
  );
}

function certain(analysis) {
  return Array.from({ length: PASSES }, (_, pass) => {
    const turns = certainPasses(analysis)[pass]?.turns;
    return Array.from(turns?.position ?? [], (position, turn) => ({
      position,
      value: turns.value[turn],
      type: turns.type[turn],
      known: turns.certainBy[turn],
    }));
  });
}

const names = (turns) => turns.map(({ position, value, type }) => `${position} ${value} ${type}`);

/** Swings that grow, each made of smaller ones, so that every pass goes on turning. */
function goingOn(length: number, sign: number): number[] {
  const swings = (row: number) => [0, 1, 2, 3, 4, 5].map((scale) => 3 ** scale * Math.sin(row / (1.6 * 4 ** scale)));
  return Array.from({ length }, (_, row) => Math.round(sign * 20 * swings(row).reduce((a, b) => a + b)));
}

test('every confirmed reversal was certain no later', () => {
  let earlier = 0;
  fc.assert(
    fc.property(scenario, (drawn) => {
      const found = certain(analyze(drawn));
      confirmed(drawn).forEach((reversals, pass) => {
        expect(names(found[pass].slice(0, reversals.length))).toEqual(names(reversals));
        expect(reversals.filter(({ known }, turn) => found[pass][turn].known > known)).toEqual([]);
        earlier += reversals.filter(({ known }, turn) => found[pass][turn].known < known).length;
      });
    }),
  );
  expect(earlier).toBeGreaterThan(1000);
});

test('the method confirms exactly the certain turns, however the series goes on', () => {
  const futures = [goingOn(5000, 1), goingOn(5000, -1)];
  fc.assert(
    fc.property(scenario, values, fc.constantFrom(...futures), (drawn, next, future) => {
      const later = confirmed({ ...drawn, values: [...drawn.values, ...next.slice(0, 20), ...future] });
      certain(analyze(drawn)).forEach((turns, pass) => {
        expect(names(later[pass].slice(0, turns.length))).toEqual(names(turns));
      });
    }),
  );
});

test('nothing repaints: each row of the timeline is the present of the series cut there', () => {
  fc.assert(
    fc.property(scenario, fc.nat(), (drawn, cut) => {
      const analysis = analyze(drawn);
      const length = 1 + (cut % drawn.values.length);
      const early = analyzeSeries(sliceSeries(analysis.series, 0, length), analysis.parameters);
      expect(certain(early)).toEqual(certain(analysis).map((turns) => turns.filter(({ known }) => known < length)));
      const then = statesOf(analysis)
        .map((states) => timelineOf(states, drawn.values.length))
        .map(({ trend, level }) => [trend[length - 1], level[length - 1]])
        .filter(([trend], pass) => pass === 0 || trend !== 0);
      expect(presentOf(early).map(({ trend, level }) => [trend, level?.value ?? NaN])).toEqual(then);
    }),
  );
});

test('a window that closes past a level makes a turn of that pass certain', () => {
  let crossed = 0;
  fc.assert(
    fc.property(scenario, (drawn) => {
      const { values, rows } = drawn;
      const analysis = analyze(drawn);
      for (const [pass, states] of statesOf(analysis).entries()) {
        const { turns } = certainPasses(analysis)[pass];
        const { trend, level } = timelineOf(states, values.length);
        for (let start = rows; start + rows <= values.length; start += rows) {
          const isPast = (value: number) => Math.sign(level[start - 1] - value) === trend[start - 1];
          if (!values.slice(start, start + rows).some(isPast)) continue;
          crossed++;
          expect(turns.certainBy.includes(start + rows - 1)).toBe(true);
        }
      }
    }),
  );
  expect(crossed).toBeGreaterThan(1000);
});

test('with another stack window a turn is certain when it is confirmed, and only pass 1 has a level', () => {
  fc.assert(
    fc.property(scenario, (drawn) => {
      const analysis = analyze(drawn, '3');
      expect(certain(analysis)).toEqual(confirmed(drawn, 3));
      expect(presentOf(analysis).filter(({ number, level }) => number > 1 && level)).toEqual([]);
    }),
  );
});

test('each pass knows the row at which it first had a trend', () => {
  fc.assert(
    fc.property(scenario, (drawn) => {
      const { series, parameters } = analyze(drawn);
      for (const { number, firstRow, trend } of certainPasses(analyze(drawn))) {
        const trendAfter = (rows: number) =>
          presentOf(analyzeSeries(sliceSeries(series, 0, rows), parameters)).at(number - 1)?.trend ?? 0;
        if (trend !== 0) expect([trendAfter(firstRow), Math.abs(trendAfter(firstRow + 1))]).toEqual([0, 1]);
      }
    }),
  );
});

test('a damped swing, in which each pass keeps nearly all turns of the one below, loses none of them', () => {
  const values = Array.from({ length: 3200 }, (_, row) => Math.sin((row * Math.PI) / 8) * (4000 - row));
  const drawn = { values, rows: 2, ties: 'standard' };
  const [found, expected] = [certain(analyze(drawn)), confirmed(drawn)];
  expect(expected[3].length).toBeGreaterThan(expected[0].length / 2);
  expect(found.map((turns, pass) => names(turns).slice(0, expected[pass].length))).toEqual(expected.map(names));
});

test("the manual's worked example: the top at 15 is certain at a Low of 7, three windows before it is confirmed", () => {
  const before = [11, 10, 8, 6, 9, 12, 10, 8, 11, 15];
  const drawn = { values: [...before, 13, 10, 9, 8, 8, 7, 6, 5, 7, 9, 7, 6], rows: 2, ties: 'standard' };
  const endOfWindow = (window: number) => before.length + 2 * window - 1;
  expect(certain(analyze(drawn))[0].map(({ value }) => value)).toEqual([6, 12, 8, 15, 5, 9]);
  expect(certain(analyze(drawn))[1]).toMatchObject([{ value: 15, known: endOfWindow(3) }]);
  expect(confirmed(drawn)[1]).toMatchObject([{ value: 15, known: endOfWindow(6) }]);
  const { level } = timelineOf(statesOf(analyze(drawn))[1], drawn.values.length);
  expect([0, 2, 4].map((window) => level[endOfWindow(window)])).toEqual([8, 8, 15]);
});
