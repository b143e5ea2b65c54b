import {
  appendFileSync,
  existsSync,
  mkdirSync,
  readFileSync,
  renameSync,
  rmSync,
  symlinkSync,
  utimesSync,
} from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { cli } from '../support/cli';
import { dailyCsv, isoDay, walk } from '../support/files';
import { languageServers } from '../../scripts/lib/processes.mjs';
import {
  chooseOption,
  clipboardOf,
  nameOf,
  noticesOf,
  periodOf,
  pictureOf,
  saveAs,
  textOf,
  typeInto,
  useVsCode,
} from '../support/vscode';

const PRICES = dailyCsv(walk(700));
const MARKUP = '<img src=x onerror=alert(1)> [go](command:workbench.action.reloadWindow)';
const ODD_NAME = '<b>[go](command:x) #1 100%.csv';
// Seven weeks are too few for weekly windows, so these have windows of 5 rows. A top on the last row is not yet certain.
const RISING = dailyCsv(Array.from({ length: 45 }, (_, day) => 100 + day));
const FILES = {
  'rising.csv': RISING,
  'market/AAA.csv': PRICES,
  'market/BBB.csv': dailyCsv(walk(700, 2)),
  ...Object.fromEntries(
    ['left', 'right', 'live', 'blocked', 'linked', 'kept', 'killed', 'old'].map((name) => [`${name}.csv`, PRICES]),
  ),
  'long.csv': `value\n${'1.5\n2.5\n'.repeat(4e6)}`,
  [ODD_NAME]: `Ticker,Date,Close ${MARKUP}\n${[MARKUP, 'B'].flatMap((name) => walk(60).map((value, day) => `${name},${isoDay(day)},${value}\n`)).join('')}`,
};
const vs = useVsCode(FILES, { settings: { 'trendcalculus.notifyFromPass': 1 } });

/** Opens the long file while the server may run only a moment at a time, and leaves it paused in the middle. */
async function pausedReading() {
  const [server] = languageServers(vs.code.server.pid);
  process.kill(server, 'SIGSTOP');
  await vs.code.choose('long.csv', 'Analyze Trends');
  const editor = await vs.code.editor('long.csv');
  const hasProgress = async () => {
    process.kill(server, 'SIGCONT');
    await sleep(5);
    process.kill(server, 'SIGSTOP');
    return editor.locator('progress[value]').isVisible();
  };
  await expect.poll(hasProgress).toBe(true);
  return { editor, server };
}

test('a long read shows its progress, and can be cancelled and started again', async () => {
  await vs.code.analyze('killed.csv');
  const { editor, server } = await pausedReading();
  await editor.getByRole('button', { name: 'Cancel' }).click();
  process.kill(server, 'SIGCONT');
  await textOf(editor.locator('.message')).toContain('was cancelled');
  await editor.getByRole('button', { name: 'Reload' }).click();
  await textOf(editor.locator('.facts')).toContain('8,000,000 rows');
});

test('a server that is killed in the middle of an analysis is restarted, and each editor says so', async () => {
  await expect.poll(() => languageServers(vs.code.server.pid)).toEqual([]);
  const { editor, chart } = await vs.code.analyze('killed.csv');
  const reading = await pausedReading();
  process.kill(reading.server, 'SIGKILL');
  await textOf(reading.editor.locator('.message')).toContain('stopped unexpectedly and was restarted');
  await textOf(reading.editor.locator('.facts')).toContain('8,000,000 rows');
  await vs.code.run('View: Close Editor');
  await textOf(editor.locator('.message')).toContain('stopped unexpectedly and was restarted');
  await (await vs.code.frameWith('header h1', 'killed.csv')).getByLabel('Window size').fill('7');
  await nameOf(chart).toContain('windows of 7 rows');
});

test('fifty quick changes end on the last, in each of two editors, and the sidebar follows the active one', async () => {
  const left = await vs.code.analyze('left.csv');
  const right = await vs.code.analyze('right.csv');
  await vs.code.run('View: Move Editor into Next Group');
  const { sidebar } = right;
  const field = sidebar.getByLabel('Window size');
  const change = (last: number) =>
    field.evaluate((input, end) => {
      for (let rows = end - 49; rows <= end; rows++) {
        input.value = `${rows}`;
        input.dispatchEvent(new Event('input', { bubbles: true, composed: true }));
      }
    }, last);
  await change(60);
  await vs.code.page.getByRole('tab', { name: /^left.csv/ }).click();
  await textOf(sidebar.locator('header h1')).toBe('left.csv');
  await expect.poll(() => field.inputValue()).toBe('');
  await change(55);
  await nameOf(left.chart).toContain('windows of 55 rows');
  await nameOf(right.chart).toContain('windows of 60 rows');
  await vs.code.page.getByRole('tab', { name: /^right.csv/ }).click();
  await expect.poll(() => field.inputValue()).toBe('60');
});

test('the analysis follows a file that grows, is replaced, vanishes and comes back', async () => {
  const { editor, chart } = await vs.code.analyze('live.csv');
  const path = vs.path('live.csv');
  appendFileSync(path, `${isoDay(700)},101\n${isoDay(701)},10`);
  // The line is left out only while the file is not quiet.
  const touching = setInterval(() => utimesSync(path, new Date(), new Date()), 250);
  await textOf(editor.locator('header'))
    .toMatch(/701 rows used.*unfinished last line left out/)
    .finally(() => clearInterval(touching));
  await nameOf(chart).toContain(isoDay(701));
  renameSync(vs.folder.write('next.tmp', dailyCsv(walk(90, 4)).trim()), path);
  await textOf(editor.locator('header')).toContain('90 rows used');
  rmSync(path);
  await textOf(editor.locator('.message')).toContain('The source is gone');
  vs.folder.write('live.csv', PRICES);
  await nameOf(chart).toContain(isoDay(699));
  await textOf(editor.locator('.message.warning')).toBe('');
});

test('a file that grows keeps its window, offers the new default, and tells of a turn', async () => {
  const { page } = vs.code;
  const { editor, chart } = await vs.code.analyze('rising.csv');
  await nameOf(chart).toContain('windows of 5 rows');
  appendFileSync(vs.path('rising.csv'), [45, 46, 47, 48, 49].map((day) => `${isoDay(day)},${100 - day}\n`).join(''));
  const turn = `Pass 1 has turned down from its top of 144 at ${isoDay(44)}.`;
  await noticesOf(page).toBe(`rising.csv: ${turn}`);
  await editor.getByRole('tab', { name: 'Changes (1)' }).waitFor();
  await nameOf(chart).toContain(`${isoDay(49)}: windows of 5 rows`);
  await vs.code.run('TrendCalculus: Copy Command Line');
  await clipboardOf(page).toContain('--window 5');
  await editor.getByRole('button', { name: 'Use 1 week' }).click();
  await nameOf(chart).toContain('windows of 1 week');
  await textOf(editor.locator('.notice')).toBe('');
});

test('a file that is renamed in the Explorer keeps its editor and its parameters', async () => {
  const { page } = vs.code;
  const { sidebar, chart } = await vs.code.analyze('old.csv');
  await sidebar.getByLabel('Window size').fill('9');
  await nameOf(chart).toContain('9 rows');
  await vs.code.choose('old.csv', 'Rename');
  await typeInto(page.locator('.explorer-folders-view input'), 'new.csv');
  await page.keyboard.press('Enter');
  await nameOf((await vs.code.editor('new.csv')).getByLabel(/^Trend chart/)).toContain('9 rows');
});

test('a save that fails offers Save As', async () => {
  const { page } = vs.code;
  mkdirSync(vs.path('blocked.stacked.csv'));
  const { sidebar } = await vs.code.analyze('blocked.csv');
  await sidebar.getByRole('button', { name: 'Save Stacked Output' }).click();
  await page.getByRole('button', { name: 'Replace' }).click();
  await noticesOf(page).toMatch(/Could not save.*Nothing was changed/);
  await page.getByRole('button', { name: 'Save As…' }).click();
  await saveAs(page, vs.path('elsewhere.csv'));
  await expect.poll(() => existsSync(vs.path('elsewhere.csv'))).toBe(true);
  expect(readFileSync(vs.path('elsewhere.csv'), 'utf8')).toBe(
    cli([vs.path('blocked.csv'), '--table', 'stacked']).stdout,
  );
});

test('a save never reaches the source through a link', async () => {
  symlinkSync(vs.path('linked.csv'), vs.path('linked.stacked.csv'));
  await vs.code.choose('linked.csv', 'Save Stacked Output');
  await vs.code.page.getByRole('button', { name: 'Replace' }).click();
  await noticesOf(vs.code.page).toContain('is the source file');
  expect(readFileSync(vs.path('linked.csv'), 'utf8')).toBe(PRICES);
});

test('markup and command links in names stay text', async () => {
  const { page } = vs.code;
  const { editor, sidebar } = await vs.code.analyze(ODD_NAME);
  await editor.getByRole('tab', { name: 'Series' }).click();
  await textOf(editor.getByRole('gridcell').first()).toBe(MARKUP);
  await textOf(editor.locator('header strong')).toBe(MARKUP);
  await sidebar.getByRole('button', { name: 'Export chart…' }).click();
  await saveAs(page, vs.path('odd.svg'));
  await noticesOf(page).toContain('Saved odd.svg');
  expect(readFileSync(vs.path('odd.svg'), 'utf8')).toMatch(/&lt;b&gt;.*&lt;img/);
  await chooseOption(sidebar, 'Series shown', 'B');
  for (const frame of [editor, sidebar]) expect(await frame.locator('img, a, b:has-text("[go]")').count()).toBe(0);
  await sidebar.getByRole('button', { name: 'Save Stacked Output' }).click();
  await noticesOf(page).toContain('Saved <b>[go]');
  expect(await page.locator('.notification-list-item-message a').count()).toBe(0);
});

test('after a reload of the window the editors are back, with their parameters and zoom', async () => {
  const { page } = vs.code;
  await vs.code.analyze('market');
  await vs.code.select(['left.csv', 'right.csv']);
  await vs.code.choose('left.csv', 'Analyze Together');
  await vs.code.editor('left.csv and 1 more');
  const { sidebar, chart } = await vs.code.analyze('kept.csv');
  await sidebar.getByLabel('Window size').fill('2 weeks');
  await nameOf(chart).toContain('2 weeks');
  await chart.press('+');
  await nameOf(chart).not.toContain(isoDay(0));
  await pictureOf(chart);
  const period = await periodOf(chart);
  // VS Code stores a webview's state a moment after it is set.
  await page.waitForTimeout(1500);
  await Promise.all([page.waitForEvent('load'), vs.code.run('Developer: Reload Window')]);
  const restored = (await vs.code.editor('kept.csv')).getByLabel(/^Trend chart/);
  await nameOf(restored).toContain(`${period.join(' – ')}: windows of 2 weeks`);
  for (const [name, series] of Object.entries({ market: 'AAA', 'left.csv and 1 more': 'left' })) {
    await page.locator('.tabs-container .tab', { hasText: name }).click();
    await textOf((await vs.code.editor(name)).locator('header strong')).toBe(series);
  }
});
