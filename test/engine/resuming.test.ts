import fc from 'fast-check';
import { expect, test } from 'vitest';
import { sliceSeries } from '../../src/engine/series';
import { finish } from '../../src/engine/steps';
import { analysisSteps, analyzeSeries, continuedSteps } from '../../src/engine/trends/analysis';
import { certainPasses } from '../../src/engine/trends/certainty';
import { pendingTurns } from '../../src/engine/trends/pending';
import { Tracker } from '../../src/engine/trends/tracker';
import { resolveTrendOptions } from '../../src/options/trends';
import { writtenZone } from '../../src/time/zone';
import { HOUR, seriesOf } from '../support/series';

const scenario = fc
  .record({
    steps: fc.array(
      fc.tuple(fc.integer({ min: -3, max: 3 }), fc.constantFrom(0, 1, 7, 20, 21, 90), fc.nat(2), fc.nat(20)),
      {
        minLength: 1,
        maxLength: 300,
        size: 'max',
      },
    ),
    hasCandles: fc.boolean(),
    cuts: fc.array(fc.nat(), { maxLength: 5 }),
    window: fc.constantFrom('2', '3', '6 hours', '1 day', '1 month', 'session 20 hours'),
    stackWindow: fc.constantFrom('2', '3'),
    ties: fc.constantFrom('standard', 'lua'),
    passes: fc.constantFrom('all', '2'),
  })
  .map(({ steps, hasCandles, cuts, ...options }) => {
    let [value, time, offset] = [0, 0, 0];
    const values = steps.map(([change]) => (value += change));
    const times = steps.map(([, hours]) => (time += hours * HOUR));
    // Rows of one time share their offset.
    const offsets = steps.map(([, hours, , dice]) => (offset = dice === 0 && hours > 1 ? HOUR - offset : offset));
    const around = (sign: number) => Float64Array.from(steps, ([, , range], row) => values[row] + sign * range);
    const series = seriesOf(values, times, {
      zone: writtenZone(times, (row) => offsets[row]),
      gaps: Float64Array.from(steps, ([, , , dice]) => (dice === 1 ? 95 * HOUR : NaN)),
      candles: hasCandles ? { high: around(1), low: around(-1), open: around(0.5), hasClose: true } : undefined,
    });
    const ends = [...cuts.map((cut) => 1 + (cut % steps.length)), steps.length].sort((a, b) => a - b);
    return { series, offsets, ends, parameters: resolveTrendOptions(options, [series]) };
  });

function contents(analysis) {
  const rows = ({ count, ...columns }) =>
    Object.values(columns).map((column) => column.slice?.(0, count).join() ?? column);
  return JSON.stringify([
    analysis.passes.map(({ bars, reversals }) => [rows(bars), rows(reversals)]),
    certainPasses(analysis).map((pass) => ({ ...pass, turns: rows(pass.turns) })),
    pendingTurns(analysis),
  ]);
}

const STARTS = [
  (series, parameters) => finish(analysisSteps(series, parameters)),
  ...[[], ['sweep'], ['reversals'], ['sweep', 'passes']].map((parts) => (series, parameters) => {
    const analysis = analyzeSeries(series, parameters);
    for (const part of parts) Reflect.get(analysis, part);
    return analysis;
  }),
];

test('an analysis that is continued equals a fresh one, and leaves the earlier as it was', () => {
  fc.assert(
    fc.property(scenario, fc.constantFrom(...STARTS), ({ series, parameters, ends }, start) => {
      const chain = [start(sliceSeries(series, 0, ends[0]), parameters)];
      for (const end of ends) chain.push(finish(continuedSteps(chain.at(-1), sliceSeries(series, 0, end))));
      for (const one of chain) expect(contents(one)).toBe(contents(analyzeSeries(one.series, parameters)));
    }),
  );
});

test('the first passes of an analysis are what a run with that many gives', () => {
  fc.assert(
    fc.property(scenario, fc.integer({ min: 1, max: 4 }), ({ series, parameters }, passes) => {
      const all = finish(analysisSteps(series, { ...parameters, passes: Infinity }));
      expect(contents(all.firstPasses(passes))).toBe(contents(analyzeSeries(series, { ...parameters, passes })));
    }),
  );
});

test('continuing reads only the new rows', () => {
  const values = Array.from({ length: 400 }, (_, row) => Math.round(50 * Math.sin(row / 3) + 80 * Math.sin(row / 17)));
  const series = seriesOf(values);
  const parameters = resolveTrendOptions({ window: '1 week' }, [series]);
  const earlier = finish(analysisSteps(sliceSeries(series, 0, 300), parameters));
  const blanked = seriesOf(values.map((value, row) => (row < 300 ? 0 : value)));
  expect(contents(finish(continuedSteps(earlier, blanked)))).toBe(contents(analyzeSeries(series, parameters)));
});

test('a tracker takes rows in blocks of any size, each with its own offsets, and keeps none of them', () => {
  fc.assert(
    fc.property(scenario, ({ series, offsets, parameters, ends }) => {
      const found = [];
      const tracker = new Tracker(parameters, { onTurn: (turn) => found.push(turn) });
      ends.forEach((end, block) => {
        const start = ends[block - 1] ?? 0;
        if (start === end) return;
        const rows = structuredClone({ ...sliceSeries(series, start, end), zone: undefined });
        tracker.addRows({ ...rows, zone: writtenZone(rows.times, (row) => offsets[start + row]) });
        for (const column of [rows.times, rows.values]) column.fill(NaN);
      });
      const told = ({ position, time, zone }) => [position, time, zone.offsetAt(time)];
      const row = (position: number) => [position, series.times[position], offsets[position]];
      expect(found.map(({ pass, point, certainBy }) => [told(certainBy), pass, told(point)])).toEqual(
        certainPasses(analyzeSeries(series, parameters))
          .flatMap(({ number, turns }) =>
            Array.from(turns.position, (at, turn) => [row(turns.certainBy[turn]), number, row(at)]),
          )
          .sort((a, b) => a[0][0] - b[0][0]),
      );
    }),
  );
});
