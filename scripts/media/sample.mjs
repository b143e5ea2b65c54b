import { seededRandom } from '../lib/random.mjs';

/** Trading days and the level that the price drifts to by their end: a rise, a crash, a range and a recovery. */
const PHASES = [
  [150, 118],
  [50, 104],
  [170, 168],
  [45, 96],
  [80, 128],
  [70, 108],
  [140, 181],
  [75, 158],
];

function normalOf(random) {
  return () => Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
}

/** A day's open, high, low, close and volume around its close. Larger moves trade more. */
function candle(before, close, normal) {
  const open = before * Math.exp(0.002 * normal());
  const high = Math.max(open, close) * Math.exp(0.005 * Math.abs(normal()));
  const low = Math.min(open, close) * Math.exp(-0.005 * Math.abs(normal()));
  const volume = Math.round(8000 * Math.exp(0.2 * normal()) * (1 + 45 * Math.abs(Math.log(close / before)))) * 100;
  return [...[open, high, low, close].map((price) => price.toFixed(2)), volume];
}

/** Three years of made-up daily prices. */
export function sampleCsv() {
  const normal = normalOf(seededRandom(12));
  const withinDay = normalOf(seededRandom(13));
  const lines = ['# Generated sample: a seeded random walk, not real prices.', 'Date,Open,High,Low,Close,Volume'];
  const day = new Date(Date.UTC(2022, 0, 3));
  let [level, swing, momentum] = [Math.log(84), 0, 0];
  let before = 84;
  for (const [days, goal] of PHASES) {
    const drift = (Math.log(goal) - level) / days;
    for (let step = 0; step < days; step++) {
      level += drift;
      momentum = 0.8 * momentum + 0.0035 * normal();
      swing = 0.95 * swing + momentum + 0.009 * normal();
      const close = Math.exp(level + swing);
      lines.push([day.toISOString().slice(0, 10), ...candle(before, close, withinDay)].join());
      before = close;
      day.setUTCDate(day.getUTCDate() + (day.getUTCDay() === 5 ? 3 : 1));
    }
  }
  return `${lines.join('\n')}\n`;
}

/** A made-up share that follows the sample's prices loosely, as one of a market does. */
export function tickerCsv(seed) {
  const normal = normalOf(seededRandom(seed));
  let own = 0;
  const rows = sampleCsv()
    .trim()
    .split('\n')
    .slice(2)
    .map((line) => {
      const [date, , , , close] = line.split(',');
      own += 0.015 * normal();
      return `${date},${(8 * Math.sqrt(close) * Math.exp(own)).toFixed(2)}\n`;
    });
  return `Date,Close\n${rows.join('')}`;
}
