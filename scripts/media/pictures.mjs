// The pictures of the walkthrough and the manual. Bars and turns in them are the engine's own.
import { createRequire } from 'node:module';

const { analyze } = createRequire(import.meta.url)('../../dist/library.js');

const [WIDTH, HEIGHT, MARGIN] = [560, 300, 44];
const colour = (name, fallback) => `var(--vscode-trendcalculus-${name}, ${fallback})`;
const INK = 'var(--vscode-foreground, #808890)';
const [RISING, FALLING] = [colour('rising', '#26a269'), colour('falling', '#e5535f')];
const PASSES = [
  colour('pass1', '#3d8fe0'),
  colour('pass2', '#c9961a'),
  colour('pass3', '#a463e0'),
  colour('pass4', '#18a5b2'),
];

function picture(values, draw) {
  const [least, most] = [Math.min(...values), Math.max(...values)];
  const x = (index) => +(MARGIN + (index * (WIDTH - 2 * MARGIN)) / (values.length - 1)).toFixed(1);
  const y = (index) =>
    +(HEIGHT - MARGIN - ((values[index] - least) * (HEIGHT - 2 * MARGIN)) / (most - least)).toFixed(1);
  const pen = {
    x,
    y,
    line: (indexes, stroke, width, opacity = 1) =>
      `<polyline points="${indexes.map((index) => `${x(index)},${y(index)}`).join(' ')}" fill="none" stroke="${stroke}" stroke-width="${width}" opacity="${opacity}"/>`,
    text: (text, left, top, fill = INK) => `<text x="${left}" y="${top}" fill="${fill}">${text}</text>`,
    bar({ kind, startIndex, endIndex, highIndex, lowIndex }) {
      const tone = lowIndex < highIndex ? RISING : FALLING;
      const pad = kind === 'gap' ? 0 : 7;
      const box = `x="${x(startIndex) - pad}" y="${y(highIndex)}" width="${(x(endIndex) - x(startIndex) + 2 * pad).toFixed(1)}" height="${(y(lowIndex) - y(highIndex)).toFixed(1)}"`;
      return `<rect ${box} fill="${tone}" fill-opacity="${kind === 'gap' ? 0 : 0.22}" stroke="${tone}" stroke-width="${kind === 'gap' ? 2 : 1}"/>`;
    },
  };
  const parts = [pen.line([...values.keys()], INK, 1.2, 0.7), ...draw(pen)];
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${HEIGHT}" font-family="sans-serif" font-size="13" text-anchor="middle">\n${parts.join('\n')}\n</svg>\n`;
}

function barsPicture() {
  const values = [3, 1, 4, 6, 5, 5.5, 4.5, 7, 10, 9, 9.5, 12, 9, 7, 8, 7.5, 8.6, 6, 3.5, 4.5];
  const { bars } = analyze({ values }, { window: 5 }).passes[0];
  return picture(values, ({ bar, text, x, y }) =>
    bars.flatMap((one) => {
      const rises = one.lowIndex < one.highIndex;
      return [
        bar(one),
        text(`High, ${rises ? 'Second' : 'First'}`, x(one.highIndex), y(one.highIndex) - 8),
        text(`Low, ${rises ? 'First' : 'Second'}`, x(one.lowIndex), y(one.lowIndex) + 18),
      ];
    }),
  );
}

function gapsPicture() {
  const values = [2, 1, 3, 6, 5, 5, 4, 8, 12, 10, 8.5, 6, 7.5, 9, 8, 7, 7.6, 5, 2, 3];
  const { bars, reversals } = analyze({ values }, { window: 5 }).passes[0];
  const gap = bars.findIndex(({ kind }) => kind === 'gap');
  return picture(values, ({ bar, text, x, y }) => [
    ...bars.map(bar),
    text('gap bar', x(bars[gap].endIndex) + 30, y(bars[gap].highIndex) + 16, FALLING),
    text('inner bar', x(12), y(bars[gap + 1].lowIndex) + 18),
    ...reversals.map(({ index, type }) => text(`▲ ${type}`, x(index), y(index) - 9)),
  ]);
}

export function pictures(values) {
  const { passes, stacked } = analyze({ values }, { window: 5, passes: 3 });
  const zigzag = (line, pass) =>
    line(
      passes[pass].reversals.map(({ index }) => index),
      PASSES[pass],
      1.2 + 0.7 * pass,
    );
  return {
    bars: barsPicture(),
    gaps: gapsPicture(),
    passes: picture(values, ({ line, text }) =>
      passes.flatMap((_, pass) => [zigzag(line, pass), text(`Pass ${pass + 1}`, 200 + 80 * pass, 20, PASSES[pass])]),
    ),
    yours: picture(values, ({ line, text, x, y }) => [
      zigzag(line, 1),
      text('Each turn is saved with its order.', WIDTH / 2, 16),
      ...stacked
        .filter(({ order }) => order > 1)
        .map(({ index, type, order }) =>
          text(order, x(index), y(index) + (type === 'top' ? -7 : 17), PASSES[order - 1]),
        ),
    ]),
  };
}

export const ICON = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 128 128" fill="none" stroke-linejoin="round" stroke-linecap="round">
<rect width="128" height="128" rx="26" fill="#151c2b"/>
<path d="M16 100l13-34 10 14 17-44 10 34 8-10 9 28 10-34 7 8 13-40" stroke="#5aa9f7" stroke-width="4"/>
<path d="M16 100l40-64 27 52 30-66" stroke="#e8c34a" stroke-width="6"/>
<path d="M47 27h18l-9-14z" fill="#3fc48a"/><path d="M74 98h18l-9 14z" fill="#f4707a"/>
</svg>`;
