// Times the server on a folder of 2,000 files, cold and after a row is appended to one. It needs a build.
import { appendFileSync, copyFileSync, linkSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { cacheFolder } from '../lib/project.mjs';
import { startServer } from '../lib/server.mjs';
import { atMost, compared, median, report } from './measure.mjs';
import { marketFolder } from './sources.mjs';

const SERVERS = 3;
const APPENDS = 7;
const uri = 'market';
const view = { trueTime: false };

/** Times the analysis, and all that the editor asks for its screen: that, the chart, the screener and the changes. */
async function timeAnswer(server, path, isCold) {
  const ask = async (name, request) => {
    const reply = await server.request(name, { uri, ...request });
    if (reply.fault) throw new Error(reply.fault.message);
    return reply.value ?? reply;
  };
  const start = performance.now();
  if (!isCold && (await ask('poll')) !== 'changed') throw new Error('The new row was not noticed.');
  const { overview } = await ask('analyze', { source: { path, isWhole: isCold }, parameters: {} });
  const analysis = performance.now() - start;
  await Promise.all([
    ask('news', { lowestPass: 1 }),
    ask('query', { query: { type: 'scene', view, from: 0, to: overview.pointCount, width: 1000, barPass: 1 } }),
    ask('query', { query: { type: 'page', view, table: { name: 'series' }, start: 0, count: 70 } }),
    ask('changes', { query: { view, isPending: false, start: 0, count: 0 } }),
  ]);
  return { analysis, screen: performance.now() - start };
}

export async function benchAppend() {
  const market = marketFolder();
  const folder = mkdtempSync(join(cacheFolder('bench'), 'append-'));
  const [colds, appends] = [[], []];
  try {
    const [growing, ...others] = readdirSync(market);
    for (const name of others) linkSync(join(market, name), join(folder, name));
    for (let round = 0; round < SERVERS; round++) {
      copyFileSync(join(market, growing), join(folder, growing));
      const server = await startServer();
      colds.push(await timeAnswer(server, folder, true));
      for (let day = 1; day <= APPENDS; day++) {
        await sleep(700);
        appendFileSync(join(folder, growing), `2024-08-1${day},50.00,52.00,49.00,${50 + (day % 3)}.00,1000\n`);
        appends.push(await timeAnswer(server, folder, false));
      }
      server.stop();
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
  const titles = {
    analysis: 'A row more in 2,000 files, against all cold',
    screen: '  with the chart and the screener',
  };
  for (const [part, title] of Object.entries(titles)) {
    const [append, cold] = [appends, colds].map((times) => median(times.map((time) => time[part])));
    report(title, compared(append, cold, 'ms'), atMost(append / cold, 0.1, '×'));
  }
}

if (process.argv[1] === fileURLToPath(import.meta.url)) await benchAppend();
