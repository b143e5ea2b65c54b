import fc from 'fast-check';
import { expect, test } from 'vitest';
import { seededRandom } from '../../scripts/lib/random.mjs';
import { AnalysisContext } from '../../src/server/analysis/analysis-context';
import { answer } from '../../src/server/requests/answers';
import { DAY, seriesOf } from '../support/series';

/** After `cut` the rows have more decimals, a wider range and more volume, so that any leak shows. */
function rowsOf(seed: number, count: number, cut: number) {
  const random = seededRandom(seed);
  let [time, close] = [0, 100];
  return Array.from({ length: count }, (_, row) => {
    const scale = row < cut ? 1 : 50.125;
    const step = () => Math.floor(random() * 4) * scale;
    const open = close;
    close += step() - step();
    time += (random() < 0.2 ? 3 : 1) * DAY;
    const [high, low] = [Math.max(open, close) + step(), Math.min(open, close) - step()];
    return { time, open, high, low, close, volume: step() };
  });
}

function contextOf(rows, hasCandles: boolean, parameters) {
  const column = (name: string) => Float64Array.from(rows, (row) => row[name]);
  const candles = { open: column('open'), high: column('high'), low: column('low'), hasClose: true };
  const more = { candles: hasCandles ? candles : undefined, volumes: column('volume') };
  const series = seriesOf([...column('close')], [...column('time')], more);
  return new AnalysisContext({ series: [series] }, [series], parameters);
}

const share = fc.double({ min: 0, max: 1, noNaN: true });
const situation = fc.record({
  seed: fc.nat(),
  count: fc.oneof(fc.integer({ min: 2, max: 300 }), fc.constant(1500)),
  cutAt: share,
  places: fc.tuple(share, share),
  width: fc.constantFrom(8, 60, 900),
  pass: fc.integer({ min: 1, max: 3 }),
  flags: fc.record({ hasCandles: fc.boolean(), trueTime: fc.boolean(), isLog: fc.boolean(), isForward: fc.boolean() }),
  parameters: fc.record({
    window: fc.constantFrom('2', '5', '1 week'),
    stackWindow: fc.constantFrom('2', '2', '3'),
    rolling: fc.constant('5 rows'),
    rollingAlign: fc.constantFrom('trailing', 'centred'),
  }),
});

test('every answer "as known on" a date is the answer for the file cut there', async () => {
  await fc.assert(
    fc.asyncProperty(situation, async ({ seed, count, cutAt, places, width, pass, flags, parameters }) => {
      const { hasCandles, trueTime, isLog, isForward } = flags;
      const cut = 1 + Math.floor(cutAt * (count - 1.5));
      const rows = rowsOf(seed, count, cut);
      const xOf = (row: number) => (trueTime ? rows[row].time : row);
      const [first, last] = places.map((place) => Math.floor(place * (count - 1))).sort((a, b) => a - b);
      const [from, to] = [xOf(first) - 0.5, xOf(last) + 0.5];
      const queries = [
        { type: 'scene', from, to, width, barPass: pass, isLog },
        { type: 'scene', from: xOf(0), to: xOf(count - 1), width, barPass: 1 },
        { type: 'outline' },
        { type: 'measure', from: { x: from, isTop: true }, to: { x: to } },
        { type: 'detail', focus: { first, last } },
        ...[first, last, Math.max(0, cut - 2)].flatMap((row) => [
          { type: 'inspect', x: xOf(row), barPass: pass },
          { type: 'detail', focus: { first: row, last: row } },
          { type: 'leg', x: xOf(row), pass },
          { type: 'step', from: xOf(row), isForward, pass },
        ]),
      ];
      const [whole, short] = [rows, rows.slice(0, cut)].map((some) => contextOf(some, hasCandles, parameters));
      const known = xOf(cut - 1) + 0.4;
      for (const query of queries) {
        const asKnown = await answer(whole, { ...query, view: { trueTime, known } });
        const ofCut = await answer(short, { ...query, view: { trueTime } });
        // The revision only names the file's points.
        const text = (found) => JSON.stringify({ ...found, pointsRevision: undefined });
        expect(text(asKnown), query.type).toBe(text(ofCut));
      }
    }),
  );
});
