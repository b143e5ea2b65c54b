// The pictures of the walkthrough and the manual. Bars, turns and levels in them are the engine's own.
import { createRequire } from 'node:module';
import { FALLING, INK, PASSES, RISING, box, line, mark, plotOf, svg, text } from './pen.mjs';

const { analyze } = createRequire(import.meta.url)('../../dist/library.js');

const trendsOf = (values, passes = 'all') => analyze({ values }, { window: 5, passes });
const toneOf = (isRising) => (isRising ? RISING : FALLING);

function bar({ x, y }, { kind, startIndex, endIndex, highIndex, lowIndex, high, low }) {
  const tone = toneOf(lowIndex < highIndex);
  const pad = kind === 'gap' ? 0 : 7;
  return box([x(startIndex) - pad, y(high)], [x(endIndex) + pad, y(low)], tone, kind === 'gap' ? 0 : 0.22, tone);
}

function zigzag({ at }, turns, pass) {
  const points = turns.map(({ index }) => at(index));
  return line(points, PASSES[pass - 1], { width: 0.5 + 0.7 * pass });
}

/** What the editor says and draws of pass 3. */
function trendsPicture(values) {
  const plot = plotOf(values, { top: 96, bottom: 250 });
  const { turns, trend, since, reach, level } = trendsOf(values, 3).present[2];
  const label = ({ index, type, value }, at) => {
    const change = at > 0 ? (100 * value) / turns[at - 1].value - 100 : undefined;
    const words = change === undefined ? value.toFixed(2) : `${change > 0 ? '+' : ''}${change.toFixed(0)}%`;
    return [
      mark(plot.at(index), type, PASSES[2]),
      text(words, plot.x(index), plot.y(value) + (type === 'top' ? -20 : 30)),
    ];
  };
  const [word, ending] = trend > 0 ? ['↗ Rising', 'down below'] : ['↘ Falling', 'up above'];
  const left = { anchor: 'start' };
  return svg([
    text(word, 44, 30, { ...left, fill: toneOf(trend > 0), isBold: true }),
    text(`since the ${since.type} of ${since.value.toFixed(2)}, turns ${ending} ${level.toFixed(2)}`, 122, 30, left),
    plot.series,
    zigzag(plot, turns, 3),
    line([since.index, values.lastIndexOf(reach)].map(plot.at), PASSES[2], { width: 2.6, dash: '7 5' }),
    turns.map(label),
    line([plot.at(values.lastIndexOf(level)), [540, plot.y(level)]], PASSES[2], { width: 2, dash: '2 3' }),
    text('level', 540, plot.y(level) + 17, { fill: PASSES[2], anchor: 'end' }),
  ]);
}

function barsPicture() {
  const values = [3, 1, 4, 6, 5, 5.5, 4.5, 7, 10, 9, 9.5, 12, 9, 7, 8, 7.5, 8.6, 6, 3.5, 4.5];
  const plot = plotOf(values, {});
  const labelled = (one) => {
    const rises = one.lowIndex < one.highIndex;
    return [
      bar(plot, one),
      text(`High, ${rises ? 'Second' : 'First'}`, plot.x(one.highIndex), plot.y(one.high) - 8),
      text(`Low, ${rises ? 'First' : 'Second'}`, plot.x(one.lowIndex), plot.y(one.low) + 18),
    ];
  };
  return svg([plot.series, trendsOf(values).passes[0].bars.map(labelled)]);
}

function gapsPicture() {
  const values = [2, 1, 3, 6, 5, 5, 4, 8, 12, 10, 8.5, 6, 7.5, 9, 8, 7, 7.6, 5, 2, 3];
  const plot = plotOf(values, {});
  const { x, y, at } = plot;
  const { bars, reversals } = trendsOf(values).passes[0];
  const gap = bars.findIndex(({ kind }) => kind === 'gap');
  return svg([
    plot.series,
    bars.map((one) => bar(plot, one)),
    text('gap bar', x(bars[gap].endIndex) + 30, y(bars[gap].high) + 16, { fill: FALLING }),
    text('inner bar', x(12), y(bars[gap + 1].low) + 18),
    reversals.map(({ index, type, value }) => [mark(at(index), type, PASSES[0]), text(type, x(index), y(value) - 20)]),
  ]);
}

function passesPicture(values) {
  const plot = plotOf(values, {});
  const drawn = trendsOf(values, 3).present.map(({ pass, turns }) => [
    zigzag(plot, turns, pass),
    text(`Pass ${pass}`, 120 + 80 * pass, 20, { fill: PASSES[pass - 1] }),
  ]);
  return svg([plot.series, drawn]);
}

/** The sample, cut on the first day on which it shows turns in all three states. */
function statesPicture(all) {
  for (let length = 300; length <= all.length; length++) {
    const values = all.slice(0, length);
    const { passes, present } = trendsOf(values, 2);
    const [before, last] = present[1].turns.slice(-2);
    const open = passes[0].reversals.at(-1);
    if (before.confirmedIndex === null || last.confirmedIndex !== null || open.confirmedIndex !== null) continue;
    const first = before.index - 22;
    const plot = plotOf(values, { first, top: 64, bottom: 236, right: 470 });
    const labelled = ({ index, type }, pass, state, meaning) => {
      const [x, y] = plot.at(index);
      const top = type === 'top' ? y - 38 : y + 31;
      const fill = PASSES[pass - 1];
      return [mark([x, y], type, fill, state), text(state, x, top, { fill, isBold: true }), text(meaning, x, top + 16)];
    };
    return svg([
      plot.series,
      zigzag(plot, [before, last], 2),
      labelled(before, 2, 'confirmed', 'later, and the same'),
      labelled(last, 2, 'certain', 'it is final'),
      labelled(open, 1, 'provisional', 'it may still move'),
    ]);
  }
  throw new Error('The sample never shows all three states of a turn.');
}

/** The rule of certain turns, on the top of pass 3 that waits longest to be confirmed. */
export function certaintyPicture(values, width = 560, height = 300) {
  const { present, timeline } = trendsOf(values, 3);
  const wait = ({ certainIndex, confirmedIndex }) => confirmedIndex - certainIndex;
  const [turn] = present[2].turns.filter(({ type }) => type === 'top').sort((a, b) => wait(b) - wait(a));
  const { index, certainIndex, confirmedIndex } = turn;
  const level = timeline[2].level[certainIndex - 1];
  const since = values.lastIndexOf(level, index);
  const frame = { first: since - 105, last: confirmedIndex + 30, left: 20, right: width - 20, bottom: height - 66 };
  const { x, y, at, series } = plotOf(values, frame);
  const [tone, base] = [PASSES[2], height - 52];
  const rule = ['Once a window closes with a low', 'below the level, the top can', 'no longer move or vanish.'];
  const moment = (row, name, anchor) => [
    line([at(row), [x(row), base]], tone, { opacity: 0.8 }),
    `<circle cx="${x(row).toFixed(1)}" cy="${y(values[row]).toFixed(1)}" r="4" fill="${tone}"/>`,
    text(name, x(row), base + 17, { fill: tone, anchor, isBold: true }),
    text(`${row - index} rows after the top`, x(row), base + 34, { anchor }),
  ];
  return svg(
    [
      box([x(certainIndex), 44], [x(confirmedIndex), base], tone, 0.1),
      series,
      mark(at(index), 'top', tone),
      text('top of pass 3', x(index), y(turn.value) - 21, { fill: tone, isBold: true }),
      line([at(since), [x(certainIndex) + 10, y(level)]], tone, { width: 2, dash: '2 3' }),
      text('level', x(since), y(level) + 18, { fill: tone, isBold: true }),
      rule.map((words, row) => text(words, x(certainIndex) + 18, 66 + 18 * row, { anchor: 'start' })),
      moment(certainIndex, 'certain', 'middle'),
      moment(confirmedIndex, 'confirmed', 'end'),
    ],
    width,
    height,
  );
}

function ribbonPicture(values) {
  const plot = plotOf(values, { first: 120, top: 20, bottom: 180, left: 20, right: 490 });
  const { present } = trendsOf(values, 3);
  const place = (index) => Math.max(20, plot.x(index));
  const row = ({ pass, turns }) => {
    const top = 180 + 17 * pass;
    const legs = turns.map(({ index, certainIndex, type }, at) => {
      const end = turns[at + 1]?.index ?? values.length - 1;
      const stretch = (from, to, opacity) =>
        place(to) > place(from) ? box([place(from), top], [place(to), top + 14], toneOf(type !== 'top'), opacity) : '';
      return stretch(index, Math.min(certainIndex, end), 0.3) + stretch(certainIndex, end, 0.9);
    });
    return [...legs.filter(Boolean), text(`Pass ${pass}`, 498, top + 12, { fill: PASSES[pass - 1], anchor: 'start' })];
  };
  return svg([
    plot.series,
    present.map(row),
    box([20, 266], [44, 280], RISING, 0.3),
    text('before the leg was certain', 52, 278, { anchor: 'start' }),
    box([270, 266], [294, 280], RISING, 0.9),
    text('after', 302, 278, { anchor: 'start' }),
  ]);
}

/** Each series is the sample up to another day. */
function screenerPicture(all) {
  const right = { anchor: 'end' };
  const row = (length, at) => {
    const values = all.slice(0, length);
    const middle = 78 + 46 * at;
    const { present } = trendsOf(values, 3);
    const { since, level } = present[1];
    const distance = (100 * level) / values.at(-1) - 100;
    const frame = { first: length - 120, left: 70, right: 190, top: middle - 19, bottom: middle + 11 };
    return [
      text('ABCDE'[at], 20, middle, { anchor: 'start' }),
      plotOf(values, frame).series,
      present.map(({ pass, trend }) =>
        text(trend > 0 ? '↗' : '↘', 200 + 24 * pass, middle, { fill: toneOf(trend > 0), isBold: true }),
      ),
      text(`${since.type}, ${length - 1 - since.certainIndex} rows ago`, 455, middle, right),
      text(`${distance > 0 ? '+' : ''}${distance.toFixed(1)}%`, 540, middle, right),
    ];
  };
  const heading = (words, x, anchor) => text(words, x, 32, { anchor, isBold: true });
  return svg([
    [heading('Series', 20, 'start'), heading('Trends', 248, 'middle')],
    [heading('Pass 2 turned', 455, 'end'), heading('To level', 540, 'end')],
    line(
      [20, 540].map((x) => [x, 44]),
      INK,
      { opacity: 0.3 },
    ),
    [382, 636, 445, 745, 300].map(row),
  ]);
}

function yoursPicture(values) {
  const plot = plotOf(values, {});
  const { passes, stacked } = trendsOf(values, 3);
  const label = ({ index, type, value, order }) =>
    text(order, plot.x(index), plot.y(value) + (type === 'top' ? -7 : 17), { fill: PASSES[order - 1] });
  return svg([
    plot.series,
    zigzag(plot, passes[1].reversals, 2),
    text('Each turn is saved with its order.', 280, 16),
    stacked.filter(({ order }) => order > 1).map(label),
  ]);
}

export function walkthroughPictures(values) {
  return {
    trends: trendsPicture(values),
    bars: barsPicture(),
    gaps: gapsPicture(),
    passes: passesPicture(values),
    states: statesPicture(values),
    levels: certaintyPicture(values),
    ribbon: ribbonPicture(values),
    screener: screenerPicture(values),
    yours: yoursPicture(values),
  };
}

export const ICON = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 128 128" fill="none" stroke-linejoin="round" stroke-linecap="round">
<rect width="128" height="128" rx="26" fill="#151c2b"/>
<path d="M16 100l13-34 10 14 17-44 10 34 8-10 9 28 10-34 7 8 13-40" stroke="#5aa9f7" stroke-width="4"/>
<path d="M16 100l40-64 27 52 30-66" stroke="#e8c34a" stroke-width="6"/>
<path d="M47 27h18l-9-14z" fill="#3fc48a"/><path d="M74 98h18l-9 14z" fill="#f4707a"/>
</svg>`;
