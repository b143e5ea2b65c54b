import fc from 'fast-check';
import { expect, test } from 'vitest';
import { findSuspects, withoutSpikes } from '../../src/engine/suspects/suspects';
import { walk } from '../support/files';
import { DAY, HOUR, seriesOf } from '../support/series';

const found = (...args: Parameters<typeof seriesOf>) =>
  findSuspects(seriesOf(...args)).map(({ kind, position }) => `${kind} ${position}`);
const ascending = (numbers: number[]) => numbers.toSorted((a, b) => a - b);
const stepsOf = (values: number[]) => values.slice(1).map((value, row) => Math.abs(value - values[row]));

/** The rules as the manual gives them, for every row and with no shortcut. */
function plainly(values: number[]): string[] {
  const changes = ascending(stepsOf(values).filter(Boolean));
  const usual = changes[Math.ceil(0.9 * changes.length) - 1] ?? 0;
  const spikes = [...values.keys()].filter((row) => {
    const start = Math.min(Math.max(0, row - 15), values.length - 31);
    const rest = ascending(values.slice(start, start + 31)).slice(3, -3);
    const outside = Math.max(values[row] - rest[24], rest[0] - values[row]);
    const isWaived = changes.length < 20 || (values[row] === 0 && (rest[0] >= 10 || rest[0] % 1 !== 0));
    if ((row < 3 || row >= values.length - 3) && outside <= 0.05 * Math.abs(values[row])) return false;
    return outside > 6 * (rest[24] - rest[0]) && (isWaived || outside > 6 * usual);
  });
  const rows = [...values.keys()].filter((row) => !spikes.includes(row));
  const kept = rows.map((row) => values[row]);
  const jumps = rows.filter((_, at) => {
    if (at < 15 || at > kept.length - 4) return false;
    const step = Math.abs(kept[at] - kept[at - 1]);
    const around = [...stepsOf(kept.slice(at - 15, at)), ...stepsOf(kept.slice(at, at + 15))];
    return step > 6 * Math.max(usual, ...around) && step >= 0.45 * Math.max(Math.abs(kept[at]), Math.abs(kept[at - 1]));
  });
  return [...values.keys()].flatMap((row) =>
    spikes.includes(row) ? `spike ${row}` : jumps.length <= 10 && jumps.includes(row) ? `jump ${row}` : [],
  );
}

test('spikes and jumps are those of the plain rule', () => {
  const fault = fc.record({
    at: fc.nat(199),
    rows: fc.constantFrom(1, 2, 3, 4, 200),
    by: fc.constantFrom(0, 0.5, 1.2, 1.5, 9),
  });
  const kinds = new Set<string>();
  fc.assert(
    fc.property(
      fc.nat(),
      fc.integer({ min: 31, max: 200 }),
      fc.constantFrom(0.01, 1, 20),
      fc.array(fault, { maxLength: 4 }),
      (seed, count, grain, faults) => {
        const values = walk(count, seed).map((value) => Math.round(value / grain) * grain);
        for (const { at, rows, by } of faults)
          for (let row = at; row < Math.min(at + rows, count); row++) values[row] *= by;
        const expected = plainly(values);
        for (const suspect of expected) kinds.add(suspect.split(' ')[0]);
        expect(found(values)).toEqual(expected);
      },
    ),
    { numRuns: 400 },
  );
  expect([...kinds].sort()).toEqual(['jump', 'spike']);
});

test("a market's opening minute is no spike, though the same step and its return would be", () => {
  const calm = Array.from({ length: 80 }, (_, row) => 50 + (row % 3) / 100);
  expect([found(calm.with(0, 49.5)), found(calm.with(40, 49.5)), found(calm.with(0, 5))]).toEqual([
    [],
    ['spike 40'],
    ['spike 0'],
  ]);
});

test('a long series is judged by a sample', () => {
  expect(found(walk(60_000, 3, 5000).with(41_234, 50_000))).toEqual(['spike 41234']);
});

test('a split needs more than 15%, is found across a missing row, and is no jump', () => {
  const values = walk(80).map((value, row) => (row < 40 ? 2 * value : value));
  const adjustments = Float64Array.from(values, (_, row) => (row < 20 ? 0.45 : row < 39 ? 0.5 : row === 39 ? NaN : 1));
  expect(found(values, undefined, { adjustments })).toEqual(['split 40']);
  expect(found(values)).toEqual(['jump 40']);
});

test('one bad close is a spike and no split, but a split in the last row may be either', () => {
  const adjustments = (row: number) => new Float64Array(80).fill(1).with(row, 0.1);
  expect(found(walk(80).with(40, 1000), undefined, { adjustments: adjustments(40) })).toEqual(['spike 40']);
  expect(found(walk(80).with(79, 1000), undefined, { adjustments: adjustments(79) })).toEqual(['spike 79', 'split 79']);
});

test('a candle is one spike, at its further extreme', () => {
  const values = walk(60);
  const [high, low] = [1, -1].map((side) => Float64Array.from(values, (value) => value + side));
  [high[30], low[30]] = [300, -900];
  expect(findSuspects(seriesOf(values, undefined, { candles: { high, low, hasClose: true } }))).toEqual([
    { kind: 'spike', position: 30, value: -900, previous: 29 },
  ]);
});

test('an outage is a gap, and nights and weekends are none', () => {
  const hours = Array.from({ length: 70 * 8 }, (_, at) => (at >> 3) * DAY + (at % 8) * HOUR).filter(
    (time) => Math.floor(time / DAY) % 7 < 5,
  );
  expect(found(walk(hours.length), hours)).toEqual([]);
  expect(
    found(
      walk(hours.length),
      hours.map((time, row) => time + (row >= 100 ? 21 * DAY : 0)),
    ),
  ).toEqual(['gap 100']);
});

test('leaving out spikes keeps the other rows with their lines', () => {
  const values = walk(60).with(0, 900).with(20, 0).with(21, 0).with(59, -900);
  const rest = [...values.keys()].filter((row) => ![0, 20, 21, 59].includes(row));
  const series = withoutSpikes(seriesOf(values, undefined, { lines: Uint32Array.from(values.keys()) }));
  expect([[...series.lines!], [...series.values], series.droppedSpikes]).toEqual([
    rest,
    rest.map((row) => values[row]),
    4,
  ]);
});
