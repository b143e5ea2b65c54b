import { lab, scaleLinear, scaleLog } from 'd3';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import manifest from '../../package.json';
import { AnalysisContext } from '../../src/server/analysis/analysis-context';
import { sceneOf } from '../../src/server/chart/scene';
import { labelsOf } from '../../webview/editor/chart/labels';
import { layoutOf } from '../../webview/editor/chart/layout';
import { levelLinesOf } from '../../webview/editor/chart/levels';
import { markersOf } from '../../webview/editor/chart/markers';
import { stripesOf } from '../../webview/editor/chart/ribbon';
import { ribbonRowsOf } from '../../webview/editor/chart/ribbon-rows';
import { passColour } from '../../webview/editor/chart/theme';
import { valueTicks } from '../../webview/editor/chart/value-ticks';
import { groupsOf, sentenceOf } from '../../webview/editor/statement/phrases';
import { walk } from '../support/files';
import { seriesOf } from '../support/series';

test('no label covers another or the series, or leaves the plot, and each change runs from the label before', () => {
  const situation = fc.record({
    seed: fc.nat(),
    count: fc.integer({ min: 300, max: 3000 }),
    width: fc.integer({ min: 400, max: 1600 }),
    height: fc.integer({ min: 260, max: 700 }),
  });
  fc.assert(
    fc.property(situation, ({ seed, count, width, height }) => {
      const values = walk(count, seed, 1000).with(count >> 1, 1300);
      const series = seriesOf(values);
      const context = new AnalysisContext({ series: [series] }, [series], { window: '5' });
      const range = [-5, count + 5];
      const scene = sceneOf(context, { view: { trueTime: false }, from: range[0], to: range[1], width, barPass: 1 });
      const layout = layoutOf({
        scene,
        range,
        width,
        height,
        gutter: 60,
        theme: {},
        style: { hidden: [] },
        note: 'A note',
      });
      const labels = labelsOf(layout, markersOf(layout), levelLinesOf(layout), (text) => 7 * text.length);

      const turns = labels.filter(({ turn }) => turn).sort((a, b) => a.turn.x - b.turn.x);
      expect(turns.map(({ turn }) => turn.y)).toContain(1300);
      turns.forEach(({ turn, lines: [[, change]] }, index) => {
        const percent = (100 * turn.y) / turns[index - 1]?.turn.y - 100;
        if (change) expect(Math.abs(parseFloat(change.text) - percent)).toBeLessThan(0.0501);
      });
      const points = scene.line.x.map((x, index) => [layout.x(x), layout.y(scene.line.y[index])]);
      for (const a of labels) {
        const [right, bottom] = [a.left + a.width, a.top + a.height];
        expect(a.left >= 0 && a.top >= 0 && right <= width - 60 && bottom <= layout.plot.height).toBe(true);
        const isApart = (b) =>
          b.left >= right || b.top >= bottom || b.left + b.width <= a.left || b.top + b.height <= a.top;
        expect(labels.filter((b) => !isApart(b))).toHaveLength(1);
        expect(points.filter(([x, y]) => x > a.left + 1 && x < right - 1 && y > a.top && y < bottom)).toEqual([]);
      }
    }),
    { numRuns: 60 },
  );
});

test('the ribbon keeps apart the part of each leg before it was certain', () => {
  const turns = [
    { x: 10, isTop: true, certainX: 14 },
    { x: 20, isTop: false, certainX: 35 },
    { x: 30, isTop: true, certainX: 40 },
    { x: 45, isTop: false },
  ];
  const stripes = stripesOf({ turns, opening: { x: 4, isRising: true } }, { last: { x: 50 } });
  expect(
    stripes.map(({ from, to, isRising, wasKnown }) => `${from}-${to} ${isRising ? 'up' : 'down'} ${wasKnown}`),
  ).toEqual([
    '4-10 up true',
    '10-14 down false',
    '14-20 down true',
    '20-30 up false',
    '30-40 down false',
    '40-50 down true',
  ]);
});

test('of 15 passes the ribbon shows those that turn in view, and keeps its height', () => {
  const rowsFor = (lowestDrawn: number, highestTurning: number) => {
    const turnsOf = (number: number) => (number < lowestDrawn ? undefined : [{ x: number > highestTurning ? -9 : 5 }]);
    const passes = Array.from({ length: 15 }, (_, index) => ({ number: index + 1, turns: turnsOf(index + 1) }));
    const rows = ribbonRowsOf({ scene: { passes }, range: [0, 10], height: 300 });
    return [rows.height, rows.passes.map(({ number }) => number).join(' '), rows.crowded.length];
  };
  expect(rowsFor(12, 15)).toEqual([50, '15 14 13 12', 11]);
  expect(rowsFor(1, 3)).toEqual([50, '5 4 3 2 1', 0]);
  expect(rowsFor(2, 8)).toEqual([50, '8 7 6 5 4', 0]);
});

test.each([
  [scaleLinear, [9.5e9, 16.5e9], '10B 12B 14B 16B'],
  [scaleLinear, [800, 4200], '1,000 2,000 3,000 4,000'],
  [scaleLinear, [-0.25, 0.7], '0.0 0.2 0.4 0.6'],
  [scaleLog, [0.15, 7], '0.2 0.5 1 2 5'],
  [scaleLog, [600, 4000], '700 1,000 1,500 2,000 3,000'],
  [scaleLog, [2, 200_000], '10 100 1,000 10,000 100,000'],
])('the value axis reads well, case %#', (scale, domain, labels) => {
  const ticks = valueTicks(scale(domain, [180, 0]), [Math.max(0, domain[0]), domain[1]], 180);
  expect(ticks.map(({ label }) => label).join(' ')).toBe(labels);
});

test('no pass has the colour of pass 1 or 2, or of one within five of it', () => {
  const colours = Array.from({ length: 32 }, (_, index) => passColour(index + 1));
  colours.forEach((colour, index) => {
    expect(colours.slice(index + 1, index < 2 ? undefined : index + 6)).not.toContain(colour);
  });
});

test.each(['dark', 'light', 'highContrast', 'highContrastLight'])(
  'the passes differ in colour in %s themes',
  (kind) => {
    const colours = manifest.contributes.colors
      .filter(({ id }) => id.includes('.pass'))
      .map(({ defaults }) => lab(defaults[kind]));
    const distances = colours.flatMap((a, index) =>
      colours.slice(0, index).map((b) => Math.hypot(a.l - b.l, a.a - b.a, a.b - b.b)),
    );
    expect(Math.min(...distances)).toBeGreaterThan(25);
  },
);

test('passes that stand alike are told in one sentence', () => {
  const since = { type: 'top', time: '2020-02-19', value: '3,386.15' };
  const falling = (number, scale, certainAt, ending = 'turns up above 3,386.15') => ({
    ...{ number, trend: -1, scale, ending, change: '-15.1%' },
    since: { ...since, certainAt },
  });
  const last = falling(2, '4 weeks', '2020-03-02', 'turns up if this week closes here');
  expect(
    groupsOf([falling(4, '6 months', '2020-03-23'), falling(3, '2 months', '2020-03-16'), last]).map(sentenceOf),
  ).toEqual([
    'Passes 3–4, legs of 2 to 6 months: Falling since 2020-02-19 (top 3,386.15), -15.1%, turns up above 3,386.15, certain since 2020-03-23.',
    'Pass 2, legs of about 4 weeks: Falling since 2020-02-19 (top 3,386.15), -15.1%, turns up if this week closes here, certain since 2020-03-02.',
  ]);
});
