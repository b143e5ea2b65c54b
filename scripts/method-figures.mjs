// Prints the figures of docs/method.md, from the S&P 500's daily closes in the npm package vega-datasets. It needs a build.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { median } from './bench/measure.mjs';
import { ROOT, cacheFolder, installPeers } from './lib/project.mjs';
import { seededRandom } from './lib/random.mjs';

const OPTIONS = { window: '1 week', passes: 4 };
const SHUFFLES = 101;

const { analyze, createTracker } = createRequire(import.meta.url)(join(ROOT, 'dist', 'library.js'));

function readCloses() {
  const folder = cacheFolder('vega-datasets');
  installPeers(folder, ['vega-datasets@3.3.1']);
  const text = readFileSync(join(folder, 'node_modules', 'vega-datasets', 'data', 'sp500-2000.csv'), 'utf8');
  const [names, ...rows] = text
    .trim()
    .split('\n')
    .map((line) => line.split(','));
  const column = (name) => rows.map((cells) => cells[names.indexOf(name)]);
  return { times: column('date').map(Date.parse), values: column('close').map(Number) };
}

/** The usual ZigZag: an extreme is a turn once the series has moved back from it by a share of its value. */
function zigzag(values, share) {
  const turns = [];
  let [trend, high, low] = [0, 0, 0];
  values.forEach((value, index) => {
    if (value > values[high]) high = index;
    if (value < values[low]) low = index;
    if (trend >= 0 && value <= values[high] * (1 - share)) {
      if (trend > 0) turns.push({ index: high, certainIndex: index });
      [trend, low] = [-1, index];
    } else if (trend <= 0 && value >= values[low] * (1 + share)) {
      if (trend < 0) turns.push({ index: low, certainIndex: index });
      [trend, high] = [1, index];
    }
  });
  return turns;
}

/** The ZigZag whose number of turns is nearest, in steps of a tenth of a percent. */
function zigzagLike(values, count) {
  const all = Array.from({ length: 400 }, (_, step) => ({
    share: (step + 1) / 1000,
    turns: zigzag(values, (step + 1) / 1000),
  }));
  return all.reduce((best, one) =>
    Math.abs(one.turns.length - count) < Math.abs(best.turns.length - count) ? one : best,
  );
}

/** The same daily changes in a random order, which has no trends but those of chance. */
function shuffled(values, seed) {
  const random = seededRandom(seed);
  const changes = values.slice(1).map((value, index) => ({ ratio: value / values[index], place: random() }));
  let value = values[0];
  return [value, ...changes.sort((one, other) => one.place - other.place).map(({ ratio }) => (value *= ratio))];
}

/** Each turn that was pending after some row. */
function everPending({ times, values }) {
  const tracker = createTracker(OPTIONS);
  const turns = new Map();
  values.forEach((value, index) => {
    tracker.add({ time: times[index], value });
    for (const turn of tracker.pending) turns.set(`${turn.pass} ${turn.index}`, turn);
  });
  return [...turns.values()];
}

const percent = (share, digits = 0) => `${(100 * share).toFixed(digits)}%`;
const mean = (numbers) => numbers.reduce((sum, number) => sum + number, 0) / numbers.length;
const shareOf = (items, test) => percent(items.filter(test).length / items.length);
const medianWait = (turns) => median(turns.map(({ index, certainIndex }) => certainIndex - index));
const tenths = (numbers) =>
  [0.1, 0.9].map((share) => numbers.toSorted((a, b) => a - b)[Math.floor(share * numbers.length)]);

const closes = readCloses();
const { times, values } = closes;
const pending = everPending(closes);
const byChance = Array.from({ length: SHUFFLES }, (_, seed) =>
  analyze({ times, values: shuffled(values, seed) }, OPTIONS),
);

function figuresOf({ pass, turns }) {
  const legs = turns.slice(1).map((end, leg) => ({ start: turns[leg], end }));
  const rises = legs.filter(({ end }) => end.type === 'top');
  const change = (key) => (leg) => values[leg.end[key]] / values[leg.start[key]] - 1;
  const isExtreme = ({ value, type }, at) => {
    const between = values.slice(turns[at].index, turns[at + 2].index);
    return value === (type === 'top' ? Math.max(...between) : Math.min(...between));
  };
  const peer = zigzagLike(values, turns.length);
  const isIn = (all) => (turn) => all.some(({ index }) => index === turn.index);
  return {
    turns: turns.length,
    'turns of the shuffled days, 10th to 90th percentile': tenths(
      byChance.map(({ present }) => present[pass - 1].turns.length),
    ).join(' to '),
    'not the extreme between their neighbours': turns.slice(1, -1).filter((turn, at) => !isExtreme(turn, at)).length,
    'leg, 10th to 90th percentile': tenths(legs.map(change('index')).map(Math.abs))
      .map((size) => percent(size))
      .join(' to '),
    'median wait in rows': medianWait(turns),
    'ZigZag: threshold': percent(peer.share, 1),
    'ZigZag: turns': peer.turns.length,
    'ZigZag: median wait in rows': medianWait(peer.turns),
    'ZigZag: our turns that it has too': shareOf(turns, isIn(peer.turns)),
    'mean rise': percent(mean(rises.map(change('index'))), 1),
    'mean known change of a rise': percent(mean(rises.map(change('certainIndex'))), 1),
    'pending turns that became certain': shareOf(
      pending.filter((turn) => turn.pass === pass),
      isIn(turns),
    ),
  };
}

const day = (time) => new Date(time).toISOString().slice(0, 10);
console.log(`${values.length} closes from ${day(times[0])} to ${day(times.at(-1))}, in weekly windows, by pass`);
const figures = analyze(closes, OPTIONS).present.map(figuresOf);
for (const name of Object.keys(figures[0])) {
  console.log(name.padEnd(54) + figures.map((pass) => String(pass[name]).padStart(12)).join(''));
}
