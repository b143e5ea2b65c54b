import { existsSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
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
  'book.csv': 'PK\x03\x04\x14\x00',
  'log.csv': 'time,page\n2020-01-01 10:00,a\n2020-01-01 10:20,b\n',
  'TITLE.TSV': PRICES.replaceAll(',', '\t'),
});

test('right-click a CSV, change the window and the passes, and save', async () => {
  const { page } = vs.code;
  const source = vs.path('prices.csv');
  const { editor, chart, sidebar } = await vs.code.analyze('prices.csv');
  await textOf(editor.locator('header')).toMatch(/"Date" \(YYYY-MM-DD\).*"Close".*700 rows used/);
  await expect
    .poll(async () => (await rowsOf(editor))[0]?.slice(0, 4))
    .toEqual(['1', 'window', '2020-01-06', '2020-01-13']);
  const weekly = await pictureOf(chart);

  await sidebar.getByLabel('Window size').fill('1 month');
  await nameOf(chart).toContain('windows of 1 month');
  await expect.poll(async () => (await rowsOf(editor))[0].slice(2, 4)).toEqual(['2020-01-01', '2020-02-01']);
  await expect.poll(() => pictureOf(chart)).not.toBe(weekly);
  const monthly = await pictureOf(chart);

  await sidebar.getByRole('textbox', { name: 'Passes' }).fill('1');
  await nameOf(chart).toContain('1 pass,');
  await expect.poll(() => pictureOf(chart)).not.toBe(monthly);
  const options = ['--window', '1 month', '--passes', '1'];
  await editor.getByRole('tab', { name: 'Reversals' }).click();
  await textOf(editor.locator('.count')).toBe(`${cliTable([source, ...options, '--table', 'reversals']).length} rows`);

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
  await sidebar.getByLabel('Window size').fill('');
  await textOf(sidebar.locator('.fault:visible')).toBe('');

  await unfold(sidebar, 'Offset and ties');
  await sidebar.getByLabel('Offset').fill('0 days');
  await sidebar.getByLabel('From').fill('2020-02');
  await sidebar.getByLabel('Stack window').fill('3');
  await unfold(sidebar, 'Columns');
  await chooseOption(sidebar, 'Value column', 'Open');
  await textOf(editor.locator('header')).toContain('"Open"');
  await expect
    .poll(async () => (await rowsOf(editor))[0]?.slice(2, 5))
    .toEqual(['2020-01-30', '2020-02-06', expect.stringMatching(/^1\d{3}\./)]);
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
  await editor.getByRole('button', { name: 'Show 1 problem' }).click();
  await page
    .locator('.markers-panel')
    .getByText(/15O2\.3/)
    .click();
  await textOf(page.locator('.statusbar')).toContain('Ln 17,');
  await vs.code.run('View: Toggle Panel Visibility');
});

test('a file that cannot be read says why, and an event log is counted', async () => {
  await vs.code.choose('book.csv', 'Analyze Trends');
  await textOf((await vs.code.editor('book.csv')).locator('.message')).toMatch(/Excel workbook.*Save the sheet as CSV/);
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
  await vs.code.run('Welcome: Open Walkthrough');
  await vs.code.pick('Get Started with TrendCalculus');
  await textOf((await vs.code.frameWith('svg text', 'Second')).locator('svg')).toContain('High, First');
});
