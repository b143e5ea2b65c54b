import { existsSync, readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { cli, cliTable } from '../support/cli';
import { dailyCsv, isoDay, walk } from '../support/files';
import {
  chooseOption,
  clipboardOf,
  nameOf,
  noticesOf,
  periodOf,
  rowsOf,
  saveAs,
  textOf,
  typeInto,
  useVsCode,
} from '../support/vscode';

const PRICES = dailyCsv(walk(700));
const TICKERS = ['Delta', 'Alpha', 'Gamma'].flatMap((name, seed) =>
  walk(200, seed, 100 * (seed + 1)).map((value, day) => `${name},${isoDay(day)},${value}\n`),
);
const vs = useVsCode({
  'prices.csv': PRICES,
  'packed.csv.gz': gzipSync(PRICES),
  'slide.csv': PRICES,
  'tickers.csv': `Ticker,Date,Close\n${TICKERS.join('')}`,
  'long.csv': `value\n${'1\n2\n3\n4\n5\n7\n8\n9\n10\n11\n'.repeat(400_000)}`,
});
const expected = (table: string) => cliTable([vs.path('prices.csv'), '--table', table]);
const written = (name: string) => expect.poll(() => existsSync(vs.path(name)) && readFileSync(vs.path(name), 'utf8'));

test('rows are sorted by a column, and filtered by pass, type and the visible period', async () => {
  const { editor, chart } = await vs.code.analyze('prices.csv');
  const count = editor.locator('.count');
  const legs = expected('legs');
  await editor.getByRole('tab', { name: 'Legs' }).click();
  await textOf(count).toBe(`${legs.length} rows`);
  const changes = legs.map(({ change }) => Number(change));
  for (const extreme of [Math.min, Math.max]) {
    await editor.getByRole('button', { name: 'Change', exact: true }).click();
    await expect.poll(async () => (await rowsOf(editor))[0][6]).toBe(extreme(...changes).toFixed(2));
  }

  await editor.getByRole('tab', { name: 'Stacked' }).click();
  await chooseOption(editor, 'Filter by pass', 'Order 2 and up');
  await chooseOption(editor, 'Filter by type', 'Tops');
  const tops = expected('stacked').filter(({ order, type }) => order >= 2 && type === 'top');
  await textOf(count).toBe(`${tops.length} rows`);
  await editor.getByRole('checkbox', { name: 'Visible period' }).click();
  await chart.press('+');
  await nameOf(chart).not.toContain(isoDay(0));
  const [from, to] = await periodOf(chart);
  await textOf(count).toBe(`${tops.filter(({ time }) => time >= from && time <= to).length} rows`);
});

test('a selected row is shown in the chart and in the source, and rows are copied', async () => {
  const { page } = vs.code;
  const { editor, chart } = await vs.code.analyze('prices.csv');
  const [first, second] = expected('stacked');
  for (const key of '++++') await chart.press(key);
  await nameOf(chart).not.toContain('2020-01');
  await editor.getByRole('tab', { name: 'Stacked' }).click();
  await editor.getByRole('row', { name: new RegExp(`^${first.time}`) }).click();
  await textOf(editor.locator('[aria-live]')).toContain(first.time);
  await expect.poll(async () => (await periodOf(chart))[0] <= first.time).toBe(true);

  await page.keyboard.press('Shift+ArrowDown');
  await page.keyboard.press('Control+c');
  await clipboardOf(page).toBe(
    [Object.keys(first), Object.values(first), Object.values(second)].map((cells) => `${cells.join('\t')}\n`).join(''),
  );
  await editor.getByRole('button', { name: 'Show in source' }).click();
  await textOf(page.locator('.statusbar')).toContain(
    `Ln ${PRICES.split('\n').findIndex((line) => line.startsWith(first.time)) + 1},`,
  );
});

test('for a gzip, "Show in source" gives the line number', async () => {
  const { editor } = await vs.code.analyze('packed.csv.gz');
  await editor.getByRole('row', { name: /^1 window 2020-01-13/ }).dblclick();
  await noticesOf(vs.code.page).toMatch(/line 9 of packed.csv.gz.*compressed/);
});

test('the list of series is searched and sorted, and a click opens one', async () => {
  const { editor, sidebar } = await vs.code.analyze('tickers.csv');
  const listed = () => expect.poll(async () => (await rowsOf(editor)).map(([name]) => name));
  await editor.getByRole('tab', { name: 'Series' }).click();
  await listed().toEqual(['Delta', 'Alpha', 'Gamma']);
  await expect.poll(async () => (await rowsOf(editor))[0][4]).toMatch(/rising|falling/);
  await editor.getByRole('columnheader', { name: 'Series' }).getByRole('button').click();
  await listed().toEqual(['Alpha', 'Delta', 'Gamma']);
  await editor.getByLabel('Search series').fill('gam');
  await listed().toEqual(['Gamma']);
  await editor.getByRole('row', { name: /Gamma/ }).click();
  await textOf(editor.locator('header strong')).toBe('Gamma');
  await chooseOption(sidebar, 'Series shown', 'Alpha');
  await textOf(editor.locator('header strong')).toBe('Alpha');

  await sidebar.getByRole('button', { name: 'Save Stacked Output' }).click();
  await written('tickers.stacked.csv').toBe(cli([vs.path('tickers.csv'), '--table', 'stacked']).stdout);
});

test('a table taller than a browser allows scrolls to its last row', async () => {
  const { editor, sidebar } = await vs.code.analyze('long.csv');
  await sidebar.getByLabel('Window size').fill('2');
  await sidebar.getByRole('textbox', { name: 'Passes' }).fill('1');
  await editor.getByRole('tab', { name: 'Aggregates' }).click();
  await textOf(editor.locator('.count')).toBe('2,000,000 rows');
  const grid = editor.getByRole('grid');
  await grid.evaluate((element) => (element.scrollTop = element.scrollHeight));
  await expect.poll(async () => (await rowsOf(editor)).at(-1)[1]).toBe('4000000');
  const top = Number((await rowsOf(editor))[0][0]);
  await grid.hover();
  await vs.code.page.mouse.wheel(0, -66);
  await expect.poll(async () => Number((await rowsOf(editor))[0][0])).toBe(top - 6);
  await grid.press('Home');
  await expect.poll(async () => (await rowsOf(editor))[0][0]).toBe('1');
});

test('aggregates slide, and are exported as the command line that is copied would print them', async () => {
  const { page } = vs.code;
  const { editor, sidebar } = await vs.code.analyze('slide.csv');
  await editor.getByRole('tab', { name: 'Aggregates' }).click();
  await editor.getByLabel('Slide').fill('2 weeks');
  await textOf(editor.locator('.fault')).toContain('longer than the window');
  await editor.getByLabel('Slide').fill('1 day');
  await textOf(editor.locator('.count')).toBe('706 rows');
  await sidebar.getByRole('button', { name: 'Copy command line' }).click();
  await clipboardOf(page).toBe(`trendcalculus aggregate ${vs.path('slide.csv')} --slide '1 day'`);
  await editor.getByRole('button', { name: 'Export…' }).click();
  await saveAs(page, vs.path('out.csv'));
  await written('out.csv').toBe(cli(['aggregate', vs.path('slide.csv'), '--slide', '1 day']).stdout);
});

test('the chart is exported as a PNG and as a standalone SVG', async () => {
  const { page } = vs.code;
  const { sidebar } = await vs.code.analyze('prices.csv');
  for (const name of ['chart.png', 'chart.svg']) {
    await sidebar.getByRole('button', { name: 'Export chart…' }).click();
    await saveAs(page, vs.path(name));
    await noticesOf(page).toContain(`Saved ${name}`);
  }
  const svg = readFileSync(vs.path('chart.svg'), 'utf8');
  expect(svg).toContain('Trends of prices.csv · windows of 1 week');
  expect(svg).not.toMatch(/var\(|href|NaN/);
  const viewer = await vs.code.browser.newPage();
  const widths = await viewer.evaluate(
    (sources) =>
      Promise.all(
        sources.map(
          (src) =>
            new Promise((resolve, onerror) =>
              Object.assign(new Image(), { src, onerror, onload: ({ target }) => resolve(target.width) }),
            ),
        ),
      ),
    [
      `data:image/png;base64,${readFileSync(vs.path('chart.png'), 'base64')}`,
      `data:image/svg+xml,${encodeURIComponent(svg)}`,
    ],
  );
  await viewer.close();
  expect(widths[0]).toBe(2 * widths[1]);
});

test('Export Spark Job opens the script that the CLI prints', async () => {
  const { page } = vs.code;
  await vs.code.analyze('prices.csv');
  await vs.code.run('TrendCalculus: Export Spark Job');
  await vs.code.pick('tops and bottoms');
  for (const [prompt, answer] of [
    ['What the job reads', '/data/*.csv'],
    ['A new folder', '/data/out'],
  ]) {
    await page.locator('.quick-input-widget').getByText(prompt).waitFor();
    await typeInto(page.locator('.quick-input-widget input').first(), answer);
    await page.keyboard.press('Enter');
  }
  await page.locator('.view-lines', { hasText: 'TrendCalculus' }).click();
  for (const key of ['Control+a', 'Control+c']) await page.keyboard.press(key);
  await clipboardOf(page).toBe(
    cli(['spark', vs.path('prices.csv'), '--table', 'reversals', '--input', '/data/*.csv', '--output', '/data/out'])
      .stdout,
  );
  await vs.code.run('View: Revert and Close Editor');
});
