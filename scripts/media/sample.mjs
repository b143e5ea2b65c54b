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

/** Three years of made-up daily prices. */
export function sampleCsv() {
  const random = seededRandom(12);
  const normal = () => Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
  const lines = ['# Generated sample: a seeded random walk, not real prices.', 'Date,Close'];
  const day = new Date(Date.UTC(2022, 0, 3));
  let [level, swing, momentum] = [Math.log(84), 0, 0];
  for (const [days, goal] of PHASES) {
    const drift = (Math.log(goal) - level) / days;
    for (let step = 0; step < days; step++) {
      level += drift;
      momentum = 0.8 * momentum + 0.0035 * normal();
      swing = 0.95 * swing + momentum + 0.009 * normal();
      lines.push(`${day.toISOString().slice(0, 10)},${Math.exp(level + swing).toFixed(2)}`);
      day.setUTCDate(day.getUTCDate() + (day.getUTCDay() === 5 ? 3 : 1));
    }
  }
  return `${lines.join('\n')}\n`;
}
