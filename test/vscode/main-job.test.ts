import { existsSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import manifest from '../../package.json';
import { SAMPLE } from '../../scripts/lib/project.mjs';
import { cli, cliTable } from '../support/cli';
import { dailyCsv, walk } from '../support/files';
import {
  chooseOption,
  nameOf,
  noticesOf,
  pictureOf,
  rowsOf,
  saveAs,
  textOf,
  unfold,
  useVsCode,
} from '../support/vscode';

const PRICES = dailyCsv(walk(700));
const vs = useVsCode({
  'prices.csv': PRICES,
  'columns.csv': dailyCsv(
    walk(100).map((value) => `${value},${1000 + value}`),
    'Date,Close,Open',
  ),
  'ambiguous.csv': 'date,value\n01/02/2024,1\n02/03/2024,2\n03/04/2024,3\n',
  'typo.csv': dailyCsv(walk(40).toSpliced(15, 1, '15O2.3')),
  'book.XLSX': 'PK\x03\x04\x14\x00',
  'split.csv': PRICES,
  'tickers/AAA.csv': PRICES,
  'tickers/BBB.csv': dailyCsv(walk(700, 2)),
  'log.csv': 'time,page\n2020-01-01 10:00,a\n2020-01-01 10:20,b\n',
  'TITLE.TSV': PRICES.replaceAll(',', '\t'),
});

const latestBar = (editor) =>
  expect.poll(async () =>
    (await rowsOf(editor)).find((cells) => cells[0] === '1' && cells[1] === 'window')?.slice(0, 4),
  );

test('right-click a CSV, change the window and the passes, and save', async () => {
  const { page } = vs.code;
  const source = vs.path('prices.csv');
  const { editor, chart, sidebar } = await vs.code.analyze('prices.csv');
  await textOf(editor.locator('header :is(strong, .facts)')).toBe('Close\n700 rows · by Date (YYYY-MM-DD)');
  await editor.getByRole('tab', { name: 'FHLS' }).click();
  await latestBar(editor).toEqual(['1', 'window', '2021-11-29', '2021-12-06']);
  const weekly = await pictureOf(chart);

  await sidebar.getByLabel('Window size').fill('1 month');
  await nameOf(chart).toContain('windows of 1 month');
  await latestBar(editor).toEqual(['1', 'window', '2021-12-01', '2022-01-01']);
  await expect.poll(() => pictureOf(chart)).not.toBe(weekly);
  const monthly = await pictureOf(chart);

  await sidebar.getByRole('textbox', { name: 'Passes' }).fill('1');
  await nameOf(chart).toContain('1 pass,');
  await expect.poll(() => pictureOf(chart)).not.toBe(monthly);
  const options = ['--window', '1 month', '--passes', '1'];
  await editor.getByRole('tab', { name: 'Reversals' }).click();
  await textOf(editor.locator('.count:visible')).toBe(
    `${cliTable([source, ...options, '--table', 'reversals']).length} rows`,
  );

  const target = vs.path('prices.stacked.csv');
  await sidebar.getByRole('button', { name: 'Save Stacked Output' }).click();
  await noticesOf(page).toContain('Saved prices.stacked.csv');
  expect(readFileSync(target, 'utf8')).toBe(cli([source, ...options, '--table', 'stacked']).stdout);

  await sidebar.getByRole('button', { name: '2 weeks' }).click();
  await nameOf(chart).toContain('windows of 2 weeks');
  await vs.code.run('Notifications: Clear All Notifications');
  await sidebar.getByRole('button', { name: 'Save Stacked Output' }).click();
  await page.getByRole('button', { name: 'Replace' }).click();
  await page.getByRole('button', { name: 'Open', exact: true }).click();
  await textOf(page.locator('.view-lines')).toContain('order_confirmed_at');
  expect(readFileSync(target, 'utf8')).toBe(
    cli([source, '--window', '2w', '--passes', '1', '--table', 'stacked']).stdout,
  );
  expect(readFileSync(source, 'utf8')).toBe(PRICES);
});

test('a bad value is explained beside its field, and the last good result stays', async () => {
  const { editor, chart, sidebar } = await vs.code.analyze('columns.csv');
  const before = await pictureOf(chart);
  await sidebar.getByLabel('Window size').fill('5m');
  await textOf(sidebar.locator('.invalid .fault')).toMatch(/minutes or months/);
  expect(await pictureOf(chart)).toBe(before);
  await sidebar.getByRole('textbox', { name: 'Passes' }).fill('x');
  await expect.poll(() => sidebar.locator('.invalid').count()).toBe(2);
  await vs.code.run('TrendCalculus: Save Stacked Output');
  await noticesOf(vs.code.page).toMatch(/Window size: .*minutes or months.*Nothing was saved/);
  expect(existsSync(vs.path('columns.stacked.csv'))).toBe(false);
  await sidebar.getByRole('textbox', { name: 'Passes' }).fill('');
  await sidebar.getByLabel('Window size').fill('');
  await textOf(sidebar.locator('.fault:visible')).toBe('');

  await unfold(sidebar, 'Advanced');
  await sidebar.getByLabel('Offset').fill('0 days');
  await sidebar.getByLabel('From').fill('2020-02');
  await sidebar.getByLabel('Stack window').fill('3');
  await unfold(sidebar, 'Columns');
  await chooseOption(sidebar, 'Value column', 'Open');
  await textOf(editor.locator('.facts')).toContain('74 of 100 rows');
  await editor.getByRole('tab', { name: 'FHLS' }).click();
  await latestBar(editor).toEqual(['1', 'window', '2020-04-09', '2020-04-16']);
  await expect.poll(async () => (await rowsOf(editor))[0]?.[4]).toMatch(/^1,\d{3}\./);
});

test('Split Editor Right shows the analysis twice, under its own icon, and either half can close', async () => {
  const { page } = vs.code;
  const { sidebar, chart: left } = await vs.code.analyze('split.csv');
  const iconOf = (label) => getComputedStyle(label, '::before').backgroundImage + label.innerHTML;
  await expect.poll(() => page.locator('.tab.active .tab-label').evaluate(iconOf)).toContain('tab-dark.svg');
  await vs.code.run('View: Split Editor Right');
  await expect.poll(async () => (await vs.code.framesWith('h1', 'Trends of split.csv')).length).toBe(2);
  const right = (await vs.code.framesWith('h1', 'Trends of split.csv'))[1].getByLabel(/^Trend chart/);
  await sidebar.getByLabel('Window size').fill('7');
  for (const chart of [left, right]) await nameOf(chart).toContain('windows of 7 rows');
  await vs.code.run('View: Close Editor');
  await sidebar.getByLabel('Window size').fill('8');
  await nameOf(left).toContain('windows of 8 rows');
});

test('a folder’s rows lead to their own file, and the rows on show and the chart can be taken away', async () => {
  const { page } = vs.code;
  const { editor, sidebar } = await vs.code.analyze('tickers');
  await chooseOption(sidebar, 'Series shown', 'BBB');
  await textOf(editor.locator('header strong')).toBe('BBB');
  await editor.getByRole('tab', { name: 'Stacked' }).click();
  await editor.getByRole('button', { name: 'Value', exact: true }).click();
  const stacked = cliTable([vs.path('tickers/BBB.csv'), '--table', 'stacked']);
  const values = stacked.map(({ value }) => Number(value)).sort((a, b) => a - b);
  await expect.poll(async () => Number((await rowsOf(editor))[0]?.[1])).toBe(values[0]);

  await editor.getByRole('button', { name: 'Export…' }).click();
  await vs.code.pick('Rows on show');
  await saveAs(page, vs.path('shown.csv'));
  await noticesOf(page).toContain('Saved shown.csv');
  const [header, ...rows] = readFileSync(vs.path('shown.csv'), 'utf8').trim().split('\n');
  expect(rows.map((row) => Number(row.split(',')[header.split(',').indexOf('value')]))).toEqual(values);

  await vs.code.run('TrendCalculus: Copy Image');
  const copiedTypes = async () => (await navigator.clipboard.read()).flatMap(({ types }) => types);
  await expect.poll(() => page.evaluate(copiedTypes)).toContain('image/png');

  await editor.locator('[role=rowgroup] [role=row]').first().dblclick();
  await page.locator('.tabs-container .tab.active', { hasText: 'BBB.csv' }).waitFor();
  const line = 2 + walk(700, 2).indexOf(values[0]);
  await textOf(page.locator('.statusbar')).toContain(`Ln ${line},`);
});

test('the text editor has the command in its title bar and its menu', async () => {
  const { page } = vs.code;
  await (await vs.code.file('TITLE.TSV')).dblclick();
  await page.locator('.view-lines').click({ button: 'right' });
  await page.getByRole('menuitem', { name: 'Analyze Trends' }).waitFor();
  await page.keyboard.press('Escape');
  await page.locator('.editor-actions').getByRole('button', { name: 'Analyze Trends' }).click();
  await textOf((await vs.code.editor('TITLE.TSV')).locator('header')).toContain('tab-separated');
});

test('an ambiguous date order is one click, and is remembered', async () => {
  await vs.code.choose('ambiguous.csv', 'Analyze Trends');
  const editor = await vs.code.editor('ambiguous.csv');
  await editor.getByRole('button', { name: /Month first/ }).click();
  await nameOf(editor.getByLabel(/^Trend chart/)).toContain('2024-01-02 – 2024-03-04');
  await vs.code.closeEditors();
  const { chart, sidebar } = await vs.code.analyze('ambiguous.csv');
  await nameOf(chart).toContain('2024-01-02 – 2024-03-04');
  await unfold(sidebar, 'File format');
  await chooseOption(sidebar, 'Date order', 'Day first');
  await nameOf(chart).toContain('2024-02-01 – 2024-04-03');
  await chooseOption(sidebar, 'Time format', 'Other…');
  await sidebar.getByLabel('Time format, typed').fill('%H/%M/%Y');
  await nameOf(chart).toContain('2024-01-01 01:02:00');
});

test('a skipped row is in the Problems panel, and a click goes to its line', async () => {
  const { page } = vs.code;
  const { editor } = await vs.code.analyze('typo.csv');
  await editor.getByRole('button', { name: '1 row skipped' }).click();
  await editor.getByRole('button', { name: 'Show 1 problem' }).click();
  await page
    .locator('.markers-panel')
    .getByText(/15O2\.3/)
    .click();
  await textOf(page.locator('.statusbar')).toContain('Ln 17,');
  await vs.code.run('View: Toggle Panel Visibility');
});

test('a file that cannot be read says why, and an event log is counted', async () => {
  await vs.code.choose('book.XLSX', 'Analyze Trends');
  await textOf((await vs.code.editor('book.XLSX')).locator('.message')).toMatch(/could not be analyzed.*damaged/);
  await vs.code.choose('log.csv', 'Analyze Trends');
  const editor = await vs.code.editor('log.csv');
  await expect.poll(async () => (await rowsOf(editor))[0]?.at(-1)).toBe('2');
});

test('the sample opens analyzed, and saving it is Save As', async () => {
  await vs.code.run('TrendCalculus: Open Sample');
  await nameOf((await vs.code.editor('generated-prices.csv')).getByLabel(/^Trend chart/)).toContain(
    'windows of 1 week',
  );
  await vs.code.run('TrendCalculus: Save Stacked Output');
  await saveAs(vs.code.page, vs.path('sample-out.csv'));
  await expect.poll(() => existsSync(vs.path('sample-out.csv'))).toBe(true);
  expect(readFileSync(vs.path('sample-out.csv'), 'utf8')).toBe(cli([SAMPLE, '--table', 'stacked']).stdout);
});

test('the walkthrough shows its pictures', async () => {
  await vs.code.run('TrendCalculus: How to Read the Chart');
  await textOf((await vs.code.frameWith('svg text', 'Rising')).locator('svg')).toContain('turns down below');
});

test("the extension's page has no dead link or picture, and leads to the manual, which has its pictures", async () => {
  await vs.code.run('Extensions: Show Installed Extensions');
  await vs.code.page.locator('.extension-list-item', { hasText: 'TrendCalculus' }).first().click();
  const page = await vs.code.frameWith('p', 'Open Manual');
  expect(await page.locator('p img, p a, li a, td a').count()).toBe(0);
  await vs.code.page.locator('.extension-editor .navbar').getByText('Changelog').click();
  await vs.code.frameWith('h2', manifest.version);

  const widthsIn = (frame) => frame.locator('img').evaluateAll((images) => images.map((image) => image.naturalWidth));
  await vs.code.run('TrendCalculus: Open Manual');
  const manual = await vs.code.frameWith('a', 'Watch a market');
  await expect.poll(() => widthsIn(manual)).toEqual([1440]);
  await manual.getByRole('link', { name: 'Look back without hindsight' }).click();
  const next = await vs.code.frameWith('h2', 'As known on');
  await expect.poll(() => widthsIn(next)).toEqual([1440]);
});

test('a narrow header leaves out its last fact and cuts none', async ({ onTestFinished }) => {
  const { page } = vs.code;
  const size = page.viewportSize();
  onTestFinished(() => page.setViewportSize(size));
  const { editor } = await vs.code.analyze('TITLE.TSV');
  await page.setViewportSize({ width: 480, height: 600 });
  await textOf(editor.locator('.facts')).toBe('700 rows');
  await page.setViewportSize(size);
  await textOf(editor.locator('.facts')).toBe('700 rows · by Date (YYYY-MM-DD)');
});
