// The memory of --follow on a long pipe. Alone, after a build: node scripts/bench/follow.mjs [ROWS]
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { fileURLToPath } from 'node:url';
import { CLI } from '../lib/project.mjs';
import { seededRandom } from '../lib/random.mjs';
import { atMost, report } from './measure.mjs';

const DAY_ROWS = 86_400;
const DATE_LENGTH = 10;

/** A row a second. Every day has the same prices, since making new ones would take longer than following them. */
function* feed(rowCount) {
  const random = seededRandom(1);
  let price = 2000;
  const rowOf = (second) =>
    `${new Date(1000 * second).toISOString().slice(0, 19)},${(price += random() - 0.5).toFixed(2)}\n`;
  const firstDay = Buffer.from(Array.from({ length: DAY_ROWS }, (_, second) => rowOf(second)).join(''));
  const rowLength = firstDay.length / DAY_ROWS;
  yield 'time,price\n';
  for (let day = 0; day * DAY_ROWS < rowCount; day++) {
    const date = Buffer.from(new Date(Date.UTC(2020, 0, 1 + day)).toISOString());
    const rows = Buffer.from(firstDay.subarray(0, (rowCount - day * DAY_ROWS) * rowLength));
    for (let at = 0; at < rows.length; at += rowLength) {
      for (let place = 0; place < DATE_LENGTH; place++) rows[at + place] = date[place];
    }
    yield rows;
  }
}

export async function benchFollow(rowCount = 200_000_000) {
  const hook = new URL('report-memory.mjs', import.meta.url).href;
  const start = performance.now();
  const child = spawn(process.execPath, ['--import', hook, CLI, '-', '--window', '1 minute', '--follow'], {
    stdio: ['pipe', 'ignore', 'inherit', 'pipe'],
  });
  const [peak, [status]] = await Promise.all([
    text(child.stdio[3]),
    once(child, 'close'),
    pipeline(feed(rowCount), child.stdin),
  ]);
  if (status !== 0) throw new Error('--follow failed.');
  const [mebibytes, seconds] = [Number(peak) / 2 ** 20, (performance.now() - start) / 1000];
  const figure = `${mebibytes.toFixed(0)} MiB, ${seconds.toFixed(1)} s`;
  report(`--follow, ${rowCount / 1e6} million rows from a pipe`, figure, atMost(mebibytes, 150, ' MiB'));
}

if (process.argv[1] === fileURLToPath(import.meta.url)) await benchFollow(...process.argv.slice(2).map(Number));
