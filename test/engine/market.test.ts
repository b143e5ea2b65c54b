import fc from 'fast-check';
import { expect, test } from 'vitest';
import { finish } from '../../src/engine/steps';
import { analyzeSeries } from '../../src/engine/trends/analysis';
import { breadthSteps, breadthUntil, trendHistory } from '../../src/engine/trends/breadth';
import { statesOf, timelineOf } from '../../src/engine/trends/timeline';
import { resolveTrendOptions } from '../../src/options/trends';
import { movesTable } from '../../src/output/tables/moves';
import { pendingTable } from '../../src/output/tables/present';
import { cli } from '../support/cli';
import { DAY, rowsOf, seriesOf } from '../support/series';

const analysisOf = (series, options = {}) =>
  analyzeSeries(series, resolveTrendOptions({ window: '2', ...options }, [series]));

// Pauses of exactly two weeks, and of exactly three times the one before, are among them.
const pause = fc.oneof(
  { arbitrary: fc.constantFrom(0, 1, 1, 2), weight: 6 },
  fc.constantFrom(7, 14, 15, 21, 22, 45, 60),
);
const market = fc.array(
  fc
    .array(fc.tuple(fc.integer({ min: -3, max: 3 }), pause), { minLength: 1, maxLength: 70, size: 'max' })
    .map((steps) => {
      let time = 0;
      return seriesOf(
        steps.map(([value]) => value),
        steps.map(([, days]) => (time += days * DAY)),
      );
    }),
  { minLength: 1, maxLength: 5 },
);

/** Asks the timeline of each series at each time. */
function plainBreadth(analyses, pass: number) {
  const trends = analyses.map((one) => {
    const states = statesOf(one)[pass - 1];
    return states ? timelineOf(states, one.series.times.length).trend : [];
  });
  const rows = [[NaN, 0, 0]];
  for (const time of [...new Set(analyses.flatMap(({ series }) => [...series.times]))].sort((a, b) => a - b)) {
    const counted = analyses.map(({ series: { times } }, index) => {
      const row = times.findLastIndex((one) => one <= time);
      const [age, before] = [time - times[row], times[row] - (times.findLast((one) => one < times[row]) ?? times[row])];
      return age > 14 * DAY && age > 3 * before ? 0 : trends[index][row];
    });
    const counts = [1, -1].map((trend) => counted.filter((one) => one === trend).length);
    if (counts.join() !== rows.at(-1).slice(1).join()) rows.push([time, ...counts]);
  }
  return rows.slice(1);
}

test('breadth counts the trends of the timeline, but not those of series that have gone quiet', () => {
  fc.assert(
    fc.property(
      market,
      fc.constantFrom(1, 2, 3),
      fc.constantFrom('2', '3'),
      fc.nat(200),
      (all, pass, stackWindow, day) => {
        const analyses = all.map((series) => analysisOf(series, { stackWindow }));
        const breadth = finish(breadthSteps(analyses.map(trendHistory), pass));
        const rows = ({ time, rising, falling }) => Array.from(time, (at, row) => [at, rising[row], falling[row]]);
        const expected = plainBreadth(analyses, pass);
        expect(rows(breadth)).toEqual(expected);
        expect(rows(breadthUntil(breadth, day * DAY))).toEqual(expected.filter(([time]) => time <= day * DAY));
      },
    ),
  );
});

test('the command line prints breadth once for all series, and refuses it without times', () => {
  const lines = [1, 2, 3, 4].flatMap((day) => [`A,2024-01-0${day},${day}`, `B,2024-01-0${day},${-day}`]);
  const input = `ticker,date,price\n${lines.join('\n')}\n`;
  const args = ['-', '--window', '2', '--table', 'breadth'];
  expect(cli(args, { input }).stdout).toBe('pass,time,rising,falling\n1,2024-01-04,1,1\n');
  expect(cli([...args, '--time', 'none'], { input })).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('needs times'),
  });
});

const swings = seriesOf([2, 3, 4, 9, 7, 5, 3, 1, 4, 6, 0], undefined, { axis: { kind: 'date' } });

test('a move has its whole change, and that between the rows that made its ends certain', () => {
  // The top of 9 is certain at a value of 5, and the bottom of 1 at 6.
  expect(rowsOf(movesTable(analysisOf(swings)))).toMatchObject([
    {
      change: '-8',
      start_certain_at: '1970-01-06',
      end_certain_at: '1970-01-10',
      known_change: '1',
      known_change_percent: '20',
    },
  ]);
});

test('the table of pending turns has those of the open window, and none without one', () => {
  expect(rowsOf(pendingTable(analysisOf(swings)))).toEqual([
    { pass: '1', time: '1970-01-10', value: '6', type: 'top' },
  ]);
  expect(rowsOf(pendingTable(analysisOf(seriesOf([2, 3, 4, 9, 7, 5]))))).toEqual([]);
});
