// Times the editor in a real VS Code, beside the last release. Each figure runs from the user's action to the frame that
// shows its result. `--quick` takes one round and only the 160 MB file.
import { appendFileSync, copyFileSync, linkSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { CODE_SERVER_VERSION } from '../lib/code-server.mjs';
import { bytesRead, languageServers, residentBytes } from '../lib/processes.mjs';
import { VSIX, cacheFolder, node } from '../lib/project.mjs';
import { LAST_RELEASE, lastRelease } from '../lib/release.mjs';
import { startServer } from '../lib/server.mjs';
import { Workbench, until } from '../lib/workbench.mjs';
import { benchFile } from './data.mjs';
import { atMost, compared, describeMachine, median, report } from './measure.mjs';

const LARGE_ROWS = 5_000_000;
const APPENDED_ROWS = 1000;
const IS_QUICK = process.argv.includes('--quick');
const ROUNDS = IS_QUICK ? 1 : 3;
const LIMITS = { 'first rows': 2500, 'a new': 100, 'new rows': 100 };

const spread = (times) => `median ${Math.round(median(times))} ms, slowest ${Math.round(Math.max(...times))} ms`;

/**
 * Runs in a webview, and logs the time of each frame that first shows a new name of the chart, the rows of a table or the
 * sidebar's fields. Asking the page instead would take the time that is being measured.
 */
function watch() {
  const last = {};
  const note = (part, text) => {
    if (text && text !== last[part]) requestAnimationFrame(() => console.debug(`drawn ${Date.now()} ${text}`));
    last[part] = text;
  };
  const look = () => {
    note('chart', document.querySelector('.surface')?.ariaLabel);
    note('rows', document.querySelector('[role=rowgroup] [role=row]') && 'table rows');
    note('sidebar', document.querySelector('header h1')?.textContent && 'sidebar fields');
  };
  new MutationObserver(look).observe(document, { subtree: true, childList: true, attributeFilter: ['aria-label'] });
  look();
}

/** What `watch` has logged since the last action. */
const drawn = [];

async function drawnAt(text) {
  return parseInt(await until(() => drawn.find((line) => line.includes(text)), text, 45_000));
}

async function open(code, name, note) {
  // Brings the file into the system's cache, so that the figure is not the disk's.
  readFileSync(join(folder, name));
  await code.page.evaluate(() => addEventListener('keydown', () => (window.pressedAt = Date.now()), true));
  drawn.length = 0;
  await code.choose(name, 'Analyze Trends');
  const [chart, rows] = [await drawnAt('windows of'), await drawnAt('table rows')];
  const start = await code.page.evaluate(() => window.pressedAt);
  note('chart and first rows', Math.max(chart, rows) - start);
  const opened = { editor: await code.editor(name), sidebar: await code.frameWith('header h1', name) };
  if (drawn.some((line) => line.includes('sidebar fields'))) note('sidebar', (await drawnAt('sidebar fields')) - start);
  return opened;
}

async function change(sidebar, label, text, expected) {
  await sleep(700);
  drawn.length = 0;
  const start = await sidebar.getByRole('textbox', { name: label }).evaluate((input, value) => {
    input.value = value;
    const now = Date.now();
    input.dispatchEvent(new Event('input', { bubbles: true, composed: true }));
    return now;
  }, text);
  return (await drawnAt(expected)) - start;
}

async function changes({ sidebar }, note) {
  for (const text of ['4 hours', '1 day', '30 minutes', '2 hours', '15 minutes', '1 hour']) {
    note('a new window', await change(sidebar, 'Window size', text, `of ${text},`));
  }
  for (const text of ['3', '5', '2', '6', '4']) {
    note('a new pass count', await change(sidebar, 'Passes', text, `, ${text} passes`));
  }
  await sidebar.getByRole('button', { name: 'Reset', exact: true }).click();
}

/** When the server starts on the file, which it does once a poll has found it changed. Polls are too short to count. */
async function noticedAt(pid) {
  const before = bytesRead(pid);
  while (before !== undefined && bytesRead(pid) < before + 4096) await sleep(1);
  return Date.now();
}

/** Rows that go on from the generated file's last, a minute apart. The chart's name has the last time in view. */
async function appends(code, name, note) {
  const [server] = languageServers(code.server.pid);
  const from = bytesRead(server) === undefined ? 'the append' : 'being noticed';
  const isoAt = (row) => new Date(Date.UTC(2005, 0, 3, 0, row)).toISOString().slice(0, 19).replace('T', ' ');
  for (let round = 0; round < 7; round++) {
    await sleep(1500);
    drawn.length = 0;
    const rows = Array.from({ length: APPENDED_ROWS }, (_, index) => LARGE_ROWS + round * APPENDED_ROWS + index);
    appendFileSync(join(folder, name), rows.map((row) => `SYN,${isoAt(row)},${2000 + (row % 97)}.25\n`).join(''));
    const start = await noticedAt(server);
    note(`1,000 new rows, from ${from}`, (await drawnAt(isoAt(rows.at(-1)).slice(0, 16))) - start);
  }
}

/** A screenful of hints after each change of the window, asked of the server as VS Code asks. */
async function hints() {
  const path = join(folder, 'turns.csv');
  writeFileSync(path, `value\n${'1\n2\n8\n9\n'.repeat(500_000)}`);
  const server = await startServer();
  const uri = 'turns';
  const range = { start: { line: 1_000_000, character: 0 }, end: { line: 1_000_100, character: 0 } };
  const [times, growths] = [[], []];
  for (const [round, window] of ['2', '3', '2', '3', '2'].entries()) {
    const source = round === 0 ? { path, isWhole: true } : undefined;
    await server.request('analyze', { uri, source, parameters: { window } });
    const [start, before] = [performance.now(), residentBytes(server.pid)];
    const found = await server.connection.sendRequest('textDocument/inlayHint', { textDocument: { uri }, range });
    if (found.length === 0) throw new Error('There were no hints.');
    times.push(performance.now() - start);
    growths.push(residentBytes(server.pid) - before);
  }
  server.stop();
  report(
    '4 MB of constant turns: hints for 100 lines',
    `${spread(times)}, ${Math.round(Math.max(0, ...growths) / 1e6)} MB more`,
  );
}

/** The times between frames while the wheel turns on every one. */
function wheelFrames(target) {
  window.largest ??= 0;
  addEventListener('message', ({ data }) => (window.largest = Math.max(window.largest, JSON.stringify(data).length)));
  const { left, top } = target.getBoundingClientRect();
  const times = [];
  return new Promise((resolve) => {
    const turn = (now) => {
      if (times.push(now) > 180) return resolve(times.slice(1).map((time, index) => time - times[index]));
      if (target.role === 'grid') target.scrollTop += 110;
      else
        target.dispatchEvent(
          new WheelEvent('wheel', {
            deltaY: -40,
            clientX: left + 500,
            clientY: top + 100,
            bubbles: true,
            cancelable: true,
          }),
        );
      return requestAnimationFrame(turn);
    };
    requestAnimationFrame(turn);
  });
}

async function wheel(editor) {
  for (const [what, selector] of Object.entries({ zooming: '.surface', 'scrolling the table': '.grid:visible' })) {
    await sleep(1000);
    const gaps = (await editor.locator(selector).evaluate(wheelFrames)).toSorted((a, b) => a - b);
    report(
      `160 MB: a frame while ${what}`,
      `median ${median(gaps).toFixed(0)} ms, 95% within ${gaps[Math.floor(0.95 * gaps.length)].toFixed(0)} ms`,
    );
  }
  const largest = await editor.evaluate(() => window.largest / 1000);
  report('160 MB: largest message meanwhile', `${Math.round(largest)} kB`, atMost(largest, 1000, ' kB'));
}

/** Adds to `times`, by what was timed, those of a newly started VS Code. */
async function timeBuild(vsix, times, isLast) {
  const noteOf = (title) => (what, time) => (times[`${title}: ${what}`] ??= []).push(time);
  // A copy, since rows are appended to it.
  copyFileSync(benchFile('plain', LARGE_ROWS), join(folder, 'large.csv'));
  const code = await Workbench.open(folder, { vsix });
  try {
    code.page.on(
      'framenavigated',
      (frame) => frame.parentFrame()?.parentFrame() && frame.evaluate(watch).catch(() => {}),
    );
    code.page.on('console', (message) => message.text().startsWith('drawn ') && drawn.push(message.text().slice(6)));
    // VS Code is still starting its own extensions when the Explorer first shows.
    await sleep(8000);
    const large = await open(code, 'large.csv', noteOf('160 MB'));
    await changes(large, noteOf('160 MB'));
    await appends(code, 'large.csv', noteOf('160 MB'));
    if (IS_QUICK) return;
    if (isLast) {
      console.log(`code-server ${CODE_SERVER_VERSION}, Chromium ${code.browser.version()} without a GPU\n`);
      await wheel(large.editor);
    }
    for (const [name, title] of Object.entries({ 'large.csv': '160 MB again', 'medium.csv': '100,000 rows' })) {
      await code.closeEditors();
      await sleep(2000);
      const opened = await open(code, name, noteOf(title));
      if (name === 'medium.csv') await changes(opened, noteOf(title));
    }
  } finally {
    await code.close();
  }
}

node('scripts/package.mjs', [], { stdio: 'pipe' });
const folder = mkdtempSync(join(cacheFolder('bench'), 'editor-'));
try {
  console.log(describeMachine());
  linkSync(benchFile('plain', 100_000), join(folder, 'medium.csv'));
  const [own, released] = [{}, {}];
  // They take turns, so that a noisy spell falls on both alike.
  for (let round = 1; round <= ROUNDS; round++) {
    await timeBuild(lastRelease().vsix, released, false);
    await timeBuild(VSIX, own, round === ROUNDS);
  }
  if (!IS_QUICK) await hints();
  console.log(`\nMedians of this build / of ${LAST_RELEASE.version}`);
  for (const [what, times] of Object.entries(own)) {
    const limit = Object.entries(LIMITS).find(([part]) => what.includes(part))?.[1];
    const figure = compared(median(times), median(released[what] ?? [NaN]), 'ms').replaceAll('.00 ms', ' ms');
    report(what, figure, limit && atMost(median(times), limit, ' ms'));
  }
} finally {
  rmSync(folder, { recursive: true });
}
