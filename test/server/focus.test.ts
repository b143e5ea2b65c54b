import { describe, expect, test } from 'vitest';
import { AnalyzedDocument } from '../../src/server/analysis/document';
import { readShownCandles } from '../../src/server/chart/shown-candles';
import { answer } from '../../src/server/requests/answers';
import { dailyCsv, isoDay, isoMinute, walk } from '../support/files';

async function sceneOf(text: string, parameters = {}, more = {}) {
  const document = new AnalyzedDocument();
  const context = await document.analyze(parameters, {}, { source: { text } });
  const to = context.shown.times.length - 1;
  const query = { type: 'scene', view: { trueTime: false }, from: 0, to, width: 1000, barPass: 1, ...more };
  await readShownCandles(document.source, context, query.view);
  return answer(context, query);
}

/** Straight lines between these values, in steps of one. */
function through(...corners: number[]): number[] {
  const values = [corners[0]];
  for (const corner of corners)
    while (values.at(-1) !== corner) values.push(values.at(-1) + Math.sign(corner - values.at(-1)));
  return values;
}

const wordsOf = ({ labels }) => labels.map(({ value, change }) => [value, change].filter(Boolean).join(' '));
const TWO_ROWS = { window: '2' };

describe('the pass in focus', () => {
  const long = dailyCsv(walk(20_000, 5, 1000).with(7000, 3000).with(15_000, 10));

  test('follows the zoom, passes over a hidden one, and stays where it is picked', async () => {
    const focusOf = async (more) => (await sceneOf(long, {}, more)).focusPass;
    const whole = await focusOf({});
    expect(whole).toBeGreaterThan(3);
    expect(await focusOf({ hiddenPasses: [whole] })).not.toBe(whole);
    expect([await focusOf({ to: 150 }), await focusOf({ to: 150, pickedPass: 3 })]).toEqual([1, 3]);
  });

  test('has its extremes labelled even where it is too dense to draw', async () => {
    const scene = await sceneOf(long, {}, { pickedPass: 1 });
    expect(scene.passes[0].turns).toBeUndefined();
    expect(scene.labels.map(({ value }) => value)).toEqual(expect.arrayContaining(['3,000.00', '10.00']));
  });

  test('is labelled from where its first leg began to as far as its last has gone, and not from out of view', async () => {
    const crash = dailyCsv(through(10, 20, 15, 30, 25, 40, 20, 24, 12, 14));
    expect(wordsOf(await sceneOf(crash, TWO_ROWS, { pickedPass: 2 }))).toEqual(['10', '40 +300%', '12 -70.0%']);
    expect(wordsOf(await sceneOf(crash, TWO_ROWS, { pickedPass: 2, from: 40 }))).toEqual(['40', '12 -70.0%']);
  });

  test('has no change on a label whose leg starts at a turn without one', async () => {
    const scene = await sceneOf(dailyCsv(through(10, 200, 197, 201, 20, 150)), TWO_ROWS, { pickedPass: 1 });
    expect(wordsOf(scene)).toEqual(['10', '201', '20 -90.0%', '150 +650%']);
  });

  test('names a floor once', async () => {
    const rain = dailyCsv(through(5, 0, 9, 0, 8, 0, 7, 0, 6));
    expect(wordsOf(await sceneOf(rain, TWO_ROWS))).toEqual(['5', '9', '8', '7', '0 -7', '6 +6']);
  });
});

describe('the statement', () => {
  test('gives a steady drift its start, change and rate', async () => {
    const drift = dailyCsv(Array.from({ length: 731 }, (_, day) => 2000 - day));
    const [pass] = (await sceneOf(drift, {}, { view: { trueTime: false, changes: 'difference' } })).statement;
    expect(pass).toMatchObject({
      since: { type: 'high', time: isoDay(0), value: '2,000' },
      change: '-730',
      rate: '-365 a year',
    });
  });

  test('offers no level at a floor, and no change of nothing', async () => {
    const rain = [3, 2, 1, 4, 6, 8, 9].flatMap((peak) => [0, peak]);
    const [pass] = (await sceneOf(dailyCsv([...rain, 0], 'Date,Rain'), TWO_ROWS)).statement;
    expect(pass).toMatchObject({ trend: 1, remark: 'reached 9, back at 0' });
    const [closed] = (await sceneOf(dailyCsv(rain, 'Date,Rain'), TWO_ROWS)).statement;
    expect(closed.ending).toBe('turns down on a peak below the last');
  });
});

describe('suspects', () => {
  const rising = walk(200, 3, 0).map((value, day) => Math.round(100 * (100 + value / 4 + day)) / 100);
  const doubtsOf = async (values: number[], more = {}) =>
    (await sceneOf(dailyCsv(values), {}, more)).statement.map(({ doubt }) => doubt);

  test('a trend rests on a spike that began it, and not on one that is long past', async () => {
    expect((await doubtsOf(rising.with(188, 9000)))[0]).toBe('rests on a spike');
    expect((await doubtsOf(rising.with(50, 9000)))[0]).toBeUndefined();
  });

  test('a level alone may rest on one', async () => {
    const values = through(100, 80, 120, 100, 140, 120, 700).with(600, 200);
    expect((await doubtsOf(values)).slice(0, 2)).toEqual(['rests on a spike', 'level rests on a spike']);
  });

  test('a gap has the rows to both sides of it drawn, and does not lengthen the legs', async () => {
    const line = (value, row) => `${isoMinute(row + (row < 10_000 ? 0 : 21 * 1440))},${value}`;
    const text = `time,level\n${walk(20_000, 2, 500).map(line).join('\n')}\n`;
    const { gaps, line: drawn, statement } = await sceneOf(text);
    expect(gaps).toEqual([{ position: 10_000, from: 9999, to: 10_000, length: '3 weeks' }]);
    expect(drawn.x).toEqual(expect.arrayContaining([9999, 10_000]));
    expect(statement[0].scale).toBe(`${Math.round(19_998 / (statement[0].turnCount + 1))} minutes`);
  });
});

test("a file's candles are shown beside the same trends, though one of them is flawed", async () => {
  const line = (close, day) => [isoDay(day), close, day === 9 ? 1 : close + 2, close - 2, close].join();
  const text = `Date,Open,High,Low,Close\n${through(50, 70, 55, 80, 60).map(line).join('\n')}\n`;
  const [plain, shown] = [
    await sceneOf(text),
    await sceneOf(text, {}, { view: { trueTime: false, showsCandles: true } }),
  ];
  expect(shown.candles.high.slice(8, 11)).toEqual([60, 59, 62]);
  expect({ ...shown, candles: undefined, pointsRevision: '' }).toEqual({ ...plain, pointsRevision: '' });
});
