import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { cli, cliTable } from '../support/cli';
import { dailyCsv, isoDay, walk } from '../support/files';
import { workbookOf } from '../support/sources';
import { parseRows, tickersCsv } from '../support/tables';
import {
  chooseOption,
  clipboardOf,
  nameOf,
  noticesOf,
  periodOf,
  pictureOf,
  rowsOf,
  saveAs,
  textOf,
  typeInto,
  useVsCode,
} from '../support/vscode';

const PRICES = dailyCsv(walk(700));
const TICKERS = ['Delta', 'Alpha', 'Gamma'].map((name, seed) => ({
  name,
  start: 60 * seed,
  values: walk(200, seed + 1, 100 * (seed + 1)),
}));
const [WARMTH, WIND] = [walk(300, 7, 60), walk(300, 8, 90)];
const sheetOf = (count: number) => [['Date', 'Close'], ...walk(count).map((value, day) => [isoDay(day), value])];
const vs = useVsCode({
  'book.xlsx': workbookOf({ Gold: sheetOf(40), Silver: sheetOf(60) }),
  'prices.csv': PRICES,
  'packed.csv.gz': gzipSync(PRICES),
  'slide.csv': PRICES,
  'filtered.csv': PRICES,
  'selected.csv': PRICES,
  'small.csv': tickersCsv(TICKERS),
  'suspects/Sound.csv': PRICES,
  'suspects/Spiked.csv': dailyCsv(walk(700, 2, 300).with(690, 5000)),
  'tickers.csv': tickersCsv(TICKERS),
  'compared.csv': tickersCsv(TICKERS),
  'weather.csv': dailyCsv(
    WARMTH.map((warmth, day) => `${warmth},${WIND[day]}`),
    'date,temperature,wind',
  ),
  'long.csv': `value\n${'1\n2\n3\n4\n5\n7\n8\n9\n10\n11\n'.repeat(400_000)}`,
});
const expected = (table: string, ...more: string[]) => cliTable([vs.path('prices.csv'), '--table', table, ...more]);
const contentOf = (name: string) => existsSync(vs.path(name)) && readFileSync(vs.path(name), 'utf8');
const written = (name: string) => expect.poll(() => contentOf(name));
const firstRow = (editor) => expect.poll(async () => (await rowsOf(editor))[0]);
const namesIn = (editor) => expect.poll(async () => (await rowsOf(editor)).map(([name]) => name));
const openTab = (editor, name: string) => editor.getByRole('tab', { name }).click();
const percent = (from: number, to: number) =>
  `${to < from ? '' : '+'}${((100 * to) / from - 100).toFixed(Math.abs(to / from - 1) < 0.01 ? 2 : 1)}%`;

async function openMore(editor, table: string) {
  await openTab(editor, 'More');
  await chooseOption(editor, 'Table', table);
}

async function exportRows(editor, name: string, choice?: string) {
  await editor.getByRole('button', { name: 'Export…' }).click();
  if (choice) await vs.code.pick(choice);
  await saveAs(vs.code.page, vs.path(name));
  await written(name).toMatch(/\n$/);
  return contentOf(name) as string;
}

async function knowUntil(editor, date: string) {
  await editor.getByRole('button', { name: 'As known on' }).click();
  // The field is given its first date a moment after it appears.
  await typeInto(editor.getByRole('textbox', { name: 'Known date' }), date);
  await vs.code.page.keyboard.press('Enter');
}

test('the tables open on the latest turn, explain themselves, and hide the future', async () => {
  const { editor } = await vs.code.analyze('prices.csv');
  const latest = (rows) =>
    rows
      .map(({ time }) => time)
      .sort()
      .at(-1);
  await firstRow(editor).toContain(latest([...expected('turns'), ...expected('reversals')]));

  const explained = async (label: string) => {
    await editor.locator(`[aria-label="${label} table"]:not([aria-busy])`).waitFor();
    const hints = await editor
      .locator('[role=columnheader] button')
      .evaluateAll((all) => all.map(({ title, textContent }) => [title, textContent]));
    expect(hints.length).toBeGreaterThan(1);
    expect(hints.filter(([title, heading]) => title.length <= heading.length + 4)).toEqual([]);
  };
  for (const tab of ['FHLS', 'Stacked', 'Legs']) {
    await openTab(editor, tab);
    await explained(tab);
  }
  await openTab(editor, 'More');
  await explained('Aggregates');
  await textOf(editor.getByRole('combobox', { name: 'Table' }).locator('vscode-option')).toBe(
    'Aggregates\nTimeline\nPasses\nSuspects',
  );
  for (const table of ['Timeline', 'Passes']) {
    await chooseOption(editor, 'Table', table);
    await textOf(editor.locator('.count:visible')).toBe(`${expected(table.toLowerCase()).length} rows`);
    await explained(table);
  }

  await openTab(editor, 'Reversals');
  const passesIn = (turns) => ['All passes', ...new Set(turns.map(({ pass }) => `Pass ${pass}`))].join('\n');
  const options = editor.getByRole('combobox', { name: 'Filter by pass' }).locator('vscode-option');
  const [early, all] = [expected('turns', '--to', isoDay(120)), expected('turns')];
  expect(passesIn(early)).not.toBe(passesIn(all));
  await textOf(options).toBe(passesIn(all));
  await knowUntil(editor, isoDay(120));
  await textOf(options).toBe(passesIn(early));
  await firstRow(editor).toContain(latest([...early, ...expected('reversals', '--to', isoDay(120))]));
});

test('rows are sorted and filtered, and exported as they are on show or whole', async () => {
  const { editor, chart } = await vs.code.analyze('filtered.csv');
  const count = editor.locator('.count:visible');
  await openTab(editor, 'Legs');
  const values = walk(700);
  const dayOf = (date: string) => (Date.parse(date) - Date.parse(isoDay(0))) / 864e5;
  const { since_time, certain_at } = expected('present').findLast(({ since_time }) => since_time);
  const changes = [since_time, certain_at].map((date) => percent(values[dayOf(date)], values[699]));
  await expect.poll(async () => (await rowsOf(editor))[0]?.slice(4, 6)).toEqual(changes);
  const rises = expected('moves').filter(({ pass, direction }) => pass === '1' && direction === 'up');
  await textOf(editor.locator('.summary')).toContain(`Pass 1: ${rises.length} rises`);
  expect(await exportRows(editor, 'moves.csv', 'Whole table')).toBe(
    cli([vs.path('prices.csv'), '--table', 'moves']).stdout,
  );
  await editor.getByRole('button', { name: 'Largest falls' }).click();
  const drawdowns = values.map((value, day) => [Math.max(...values.slice(0, day + 1)), value]);
  const [[peak, trough]] = drawdowns.sort((a, b) => a[1] / a[0] - b[1] / b[0]);
  await firstRow(editor).toEqual(expect.arrayContaining([percent(peak, trough), peak.toFixed(2), trough.toFixed(2)]));
  await editor.getByRole('button', { name: 'Largest falls' }).click();

  await openTab(editor, 'Stacked');
  await chooseOption(editor, 'Filter by pass', 'Order 2 and up');
  await chooseOption(editor, 'Filter by type', 'Tops');
  const tops = expected('stacked').filter(({ order, type }) => order >= 2 && type === 'top');
  await textOf(count).toBe(`${tops.length} rows`);
  for (const extreme of [Math.min, Math.max]) {
    await editor.getByRole('button', { name: 'Value', exact: true }).click();
    await firstRow(editor).toContain(extreme(...tops.map(({ value }) => value)).toFixed(2));
  }
  expect(parseRows(await exportRows(editor, 'tops.csv', 'Rows on show'))).toEqual(
    tops.toSorted((a, b) => b.value - a.value),
  );
  await editor.getByRole('checkbox', { name: 'Visible period' }).click();
  await chart.press('+');
  await nameOf(chart).not.toContain(isoDay(0));
  const [from, to] = await periodOf(chart);
  await textOf(count).toBe(`${tops.filter(({ time }) => time >= from && time <= to).length} rows`);

  await openTab(editor, 'Reversals');
  expect(await exportRows(editor, 'whole.csv', 'Whole table')).toBe(
    cli([vs.path('prices.csv'), '--table', 'reversals']).stdout,
  );
});

test('a selected row is shown in the chart and in the source, and rows are copied', async () => {
  const { page } = vs.code;
  const { editor, chart } = await vs.code.analyze('selected.csv');
  const [first, second] = expected('stacked').reverse();
  for (const key of [...'++++', ...Array(5).fill('ArrowLeft')]) await chart.press(key);
  await expect.poll(async () => (await periodOf(chart))[1] < first.time).toBe(true);
  await openTab(editor, 'Stacked');
  await editor.getByRole('row', { name: new RegExp(`^${first.time}`) }).click();
  await textOf(editor.locator('[aria-live]')).toContain(first.time);
  await expect.poll(async () => (await periodOf(chart))[1] >= first.time).toBe(true);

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
  await openTab(editor, 'Stacked');
  const { time } = expected('stacked').at(-1);
  await editor.getByRole('row', { name: new RegExp(`^${time}`) }).dblclick();
  const line = PRICES.split('\n').findIndex((text) => text.startsWith(time)) + 1;
  await noticesOf(vs.code.page).toMatch(new RegExp(`line ${line} of packed.csv.gz.*compressed`));
});

test('the screener follows the series on show, and reopens with its search and its order', async () => {
  const { editor, sidebar } = await vs.code.analyze('tickers.csv');
  await editor.getByRole('columnheader', { name: 'Series' }).getByRole('button').click();
  await namesIn(editor).toEqual(['Alpha', 'Delta', 'Gamma']);
  await chooseOption(sidebar, 'Series shown', 'Alpha');
  await textOf(editor.locator('[role=row][aria-selected=true] .name')).toBe('Alpha');
  await editor.getByLabel('Search series').fill('gam');
  await namesIn(editor).toEqual(['Gamma']);
  await editor.getByRole('row', { name: /Gamma/ }).click();
  await textOf(editor.locator('header strong')).toBe('Gamma');

  await sidebar.getByRole('button', { name: 'Save Stacked Output' }).click();
  await written('tickers.stacked.csv').toBe(cli([vs.path('tickers.csv'), '--table', 'stacked']).stdout);

  await editor.getByLabel('Search series').fill('gam, del');
  await namesIn(editor).toEqual(['Delta', 'Gamma']);
  await vs.code.closeEditors();
  const reopened = (await vs.code.analyze('tickers.csv')).editor;
  await namesIn(reopened).toEqual(['Delta', 'Gamma']);
  expect(await reopened.getByLabel('Search series').inputValue()).toBe('gam, del');
  await reopened.getByLabel('Search series').fill('none');
  await reopened.getByRole('button', { name: 'Clear filters' }).click();
  await namesIn(reopened).toEqual(['Alpha', 'Delta', 'Gamma']);
});

test('a suspect is named in the screener, and its row leads to its series and its line', async () => {
  const { editor } = await vs.code.analyze('suspects');
  await textOf(editor.getByRole('row', { name: /Spiked/ })).toContain('⚠ spike');
  await textOf(editor.locator('header strong')).toBe('Sound');
  await openMore(editor, 'Suspects');
  await editor.getByRole('row', { name: new RegExp(`spike ${isoDay(690)}`) }).click();
  await textOf(editor.locator('header strong')).toBe('Spiked');
  await textOf(editor.locator('[role=row][aria-selected=true]')).toContain('5,000');
  await editor.getByRole('button', { name: 'Show in source' }).click();
  await textOf(vs.code.page.locator('.statusbar')).toContain('Ln 692,');
});

test('a folder of 500 tickers is screened for those that have just turned', async () => {
  mkdirSync(vs.path('market'));
  for (let seed = 1; seed <= 500; seed++) writeFileSync(vs.path(`market/T${seed}.csv`), dailyCsv(walk(600, seed, 900)));
  const presentOn = (day: number) =>
    cliTable([vs.path('market'), '--table', 'present', '--to', isoDay(day)]).filter(({ pass }) => pass === '3');
  const [now, then] = [presentOn(599), presentOn(400)];
  const turnedUp = (present, day: number) =>
    present.filter(({ trend, certain_at }) => trend === '1' && certain_at > isoDay(day - 10));
  const breadthOf = (present) => `${present.filter(({ trend }) => trend === '1').length} of ${present.length} rising`;
  const { editor } = await vs.code.analyze('market');
  const count = editor.locator('.count:visible');
  await textOf(count).toBe('500 series');
  await editor.locator('.sparkline').first().waitFor();
  await chooseOption(editor, 'Filter by pass', 'Pass 3');
  await chooseOption(editor, 'Filter by type', 'Rising');
  await editor.getByLabel('Turned within').fill('10 days');
  await editor.getByRole('button', { name: 'Change', exact: true }).click();
  const found = turnedUp(now, 599).sort((a, b) => a.change_percent - b.change_percent);
  expect(found.length).toBeGreaterThan(4);
  await textOf(count).toBe(`${found.length} series`);
  await firstRow(editor).toContain(found[0].series);
  const breadth = editor.getByRole('group', { name: 'Breadth' });
  await textOf(breadth).toContain(`${breadthOf(now)} in pass 3 on ${isoDay(599)}`);

  await editor.getByRole('row').nth(1).click();
  await textOf(editor.locator('header strong')).toBe(found[0].series);
  for (let step = 0; step < 3; step++) await vs.code.page.keyboard.press('ArrowDown');
  await textOf(editor.locator('header strong')).toBe(found[3].series);
  await textOf(editor.locator('[role=row][aria-selected=true] .name')).toBe(found[3].series);
  expect(parseRows(await exportRows(editor, 'turned.csv'))).toMatchObject(
    found.map(({ trend, ...facts }) => ({ ...facts, trend_3: trend })),
  );

  const earlier = turnedUp(then, 400).sort((a, b) => a.change_percent - b.change_percent);
  await knowUntil(editor, isoDay(400));
  await textOf(count).toBe(`${earlier.length} series`);
  await firstRow(editor).toEqual(expect.arrayContaining([earlier[0].series, isoDay(400)]));
  await editor.getByLabel('Search series').fill('T1');
  await textOf(breadth).toContain(breadthOf(then.filter(({ series }) => series.startsWith('T1'))));
});

test('ticked series are compared with one zoom and one crosshair, apart and overlaid, as known on a date', async () => {
  const { editor, chart } = await vs.code.analyze('compared.csv');
  const compare = editor.getByLabel(/^Compared series/);
  const readouts = editor.locator('.compared .readout');
  const [delta, , gamma] = TICKERS;
  const readout = ({ values, start }, day: number) => `${values[day - start].toFixed(2)} ${isoDay(day)}`;
  for (const name of ['Delta', 'Gamma']) await editor.getByRole('checkbox', { name: `Compare ${name}` }).click();
  await editor.getByRole('button', { name: 'Compare 2' }).click();
  await nameOf(compare).toBe(`Compared series, ${isoDay(0)} – ${isoDay(319)}: Delta, Gamma`);
  await expect.poll(() => chart.isVisible()).toBe(false);
  await textOf(readouts).toBe(`${readout(delta, 199)}\n${readout(gamma, 319)}`);

  const pictures = () => Promise.all(['Delta', 'Gamma'].map((name) => pictureOf(editor.getByRole('group', { name }))));
  const before = await pictures();
  for (const key of ['+', 'ArrowLeft', 'ArrowLeft']) await compare.press(key);
  await nameOf(compare).not.toContain(isoDay(0));
  expect((await pictures()).filter((picture) => before.includes(picture))).toEqual([]);
  await compare.hover();
  await textOf(readouts).not.toContain(isoDay(319));
  const day = (Date.parse((await readouts.first().textContent()).slice(-10)) - Date.parse(isoDay(0))) / 864e5;
  await textOf(readouts).toBe(`${readout(delta, day)}\n${readout(gamma, day)}`);

  const overlay = editor.getByRole('button', { name: 'Overlay' });
  await overlay.click();
  const ranges = editor.getByRole('group', { name: 'Range' });
  await ranges.getByRole('button', { name: 'All' }).click();
  const [early, late] = [delta, gamma].map(({ values }) => percent(values[0], values[199]));
  await textOf(readouts).toBe(`${early} until ${isoDay(199)}\n${late} since ${isoDay(120)}`);
  await ranges.getByRole('button', { name: '1M' }).click();
  await nameOf(compare).toContain(`${isoDay(288)} – ${isoDay(319)}`);
  await textOf(readouts).toBe(` no rows in view\n${percent(gamma.values[288 - 120], gamma.values[199])}`);
  await overlay.click();

  await compare.press('Home');
  await knowUntil(editor, isoDay(100));
  await textOf(readouts).toBe(`${readout(delta, 100)}\n`);
  await editor.getByText('It had not begun').last().waitFor();
  await compare.press('Escape');
  await chart.waitFor();
});

test("a file's measurements are compared from the header", async () => {
  const { editor, chart } = await vs.code.analyze('weather.csv');
  await editor.getByRole('button', { name: /Compare/ }).click();
  await editor.getByRole('menuitem', { name: 'Compare measurements' }).click();
  await nameOf(editor.getByLabel(/^Compared series/)).toMatch(/: temperature, wind$/);
  await editor
    .getByRole('group', { name: 'wind', exact: true })
    .getByRole('button', { name: 'wind', exact: true })
    .click();
  await chart.waitFor();
  await textOf(editor.locator('[role=row][aria-selected=true] .name')).toBe('wind');
});

test('a workbook’s sheet is chosen in the sidebar', async () => {
  const { editor, sidebar } = await vs.code.analyze('book.xlsx');
  await textOf(editor.locator('.facts')).toContain('40 rows · sheet Gold');
  await chooseOption(sidebar, 'Sheet', 'Silver');
  await textOf(editor.locator('.facts')).toContain('60 rows · sheet Silver');
  await openTab(editor, 'Data');
  await textOf(editor.locator('.count:visible')).toBe('61 lines');
});

test('in a small editor every tab and control is whole, and the tables fold', async () => {
  const { page } = vs.code;
  const size = page.viewportSize();
  const { editor } = await vs.code.analyze('small.csv');
  const fold = editor.getByRole('button', { name: 'Show the tables' });
  const sliced = () =>
    editor
      .locator('.lower :is([role=tab], .bar button, vscode-dropdown, vscode-text-field, [role=row]):visible')
      .evaluateAll((all) =>
        all
          .filter((element) => {
            const { right, bottom } = element.getBoundingClientRect();
            return bottom > innerHeight + 1 || (element.role !== 'row' && right > innerWidth);
          })
          .map(({ textContent }) => textContent),
      );
  try {
    for (const width of [900, 640]) {
      await page.setViewportSize({ width, height: 600 });
      for (const tab of ['Series', 'Legs']) {
        await openTab(editor, tab);
        await editor.locator(`[aria-label="${tab} table"]:not([aria-busy])`).waitFor();
        await expect.poll(sliced).toEqual([]);
        await expect
          .poll(async () => (await rowsOf(editor)).length, { message: `${tab} at ${width}` })
          .toBeGreaterThanOrEqual(2);
      }
    }
    await fold.click();
    await editor.getByRole('grid').waitFor({ state: 'hidden' });
    expect(await fold.getAttribute('aria-expanded')).toBe('false');
  } finally {
    await page.setViewportSize(size);
  }
});

test('a table taller than a browser allows scrolls to its earliest row', async () => {
  const { editor, sidebar } = await vs.code.analyze('long.csv');
  await sidebar.getByLabel('Window size').fill('2');
  await sidebar.getByRole('textbox', { name: 'Passes' }).fill('1');
  await openMore(editor, 'Aggregates');
  await textOf(editor.locator('.count:visible')).toBe('2,000,000 rows');
  const grid = editor.getByRole('grid');
  await grid.evaluate((element) => (element.scrollTop = element.scrollHeight));
  await expect.poll(async () => (await rowsOf(editor)).at(-1)[0]).toBe('1');
  const top = Number((await rowsOf(editor))[0][0]);
  await grid.hover();
  await vs.code.page.mouse.wheel(0, -66);
  await expect.poll(async () => Number((await rowsOf(editor))[0][0])).toBe(top + 6);
  await grid.press('Home');
  await expect.poll(async () => (await rowsOf(editor))[0][1]).toBe('4000000');
});

test('a table is exported in the format that its name ends in', async () => {
  await vs.code.analyze('prices.csv');
  for (const ending of ['parquet', 'jsonl']) {
    await vs.code.run('TrendCalculus: Export Table');
    await vs.code.pick('Timeline');
    await saveAs(vs.code.page, vs.path(`timeline.${ending}`));
    await noticesOf(vs.code.page).toContain(`Saved timeline.${ending}`);
    cli([vs.path('prices.csv'), '--table', 'timeline', '--output', vs.path(`expected.${ending}`)]);
    expect(readFileSync(vs.path(`timeline.${ending}`)).equals(readFileSync(vs.path(`expected.${ending}`)))).toBe(true);
  }
});

test('aggregates slide, and are exported as the command line that is copied would print them', async () => {
  const { page } = vs.code;
  const { editor, sidebar } = await vs.code.analyze('slide.csv');
  await openMore(editor, 'Aggregates');
  await editor.getByLabel('Slide').fill('2 weeks');
  await textOf(editor.locator('.empty.fault')).toContain('longer than the window');
  await editor.getByLabel('Slide').fill('1 day');
  await textOf(editor.locator('.count:visible')).toBe('706 rows');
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
  expect(svg).toMatch(/Trends of prices\.csv[^]*windows of 1 week/);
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

test('a folder of unlike files keeps each its own column and sheet, and a date may precede the series on show', async () => {
  const { page } = vs.code;
  const size = page.viewportSize();
  const quotes = walk(200).map((close, day) => `${isoDay(100 + day)},${close + 1},${close + 2},${close - 2},${close}`);
  mkdirSync(vs.path('unlike'));
  writeFileSync(
    vs.path('unlike/A.csv'),
    `Date,Open,High,Low,Close\n${quotes.join('\n')}\n1O,1,1,1,1\n${isoDay(300)},5,6,4,5\n`,
  );
  writeFileSync(vs.path('unlike/Gold.xlsx'), workbookOf({ Fixings: sheetOf(300) }));
  writeFileSync(vs.path('unlike/Oil.csv'), dailyCsv(walk(300, 2), 'Date,Price'));
  const { editor, chart } = await vs.code.analyze('unlike');
  const facts = editor.locator('.facts');
  await textOf(facts).toMatch(/^3 files · 3 series · \d+ rows · by Date/);
  await editor.getByRole('button', { name: 'Open', exact: true }).click();
  await textOf(facts).toContain('1 series');
  await editor.getByRole('button', { name: 'Close', exact: true }).click();
  await textOf(facts).toContain('3 series');

  await knowUntil(editor, isoDay(50));
  await textOf(editor.locator('.statement')).toContain('had not begun');
  await chart.waitFor({ state: 'hidden' });
  await namesIn(editor).toSatisfy((names: string[]) => names.toSorted().join() === 'Gold,Oil');
  await editor.getByRole('gridcell', { name: 'Gold' }).click();
  await nameOf(chart).toContain(isoDay(50));
  await textOf(facts).toContain('sheet Fixings');

  await editor.getByRole('button', { name: 'As known on' }).click();
  await editor.getByRole('gridcell', { name: /\bA$/ }).click();
  await textOf(editor.locator('header strong')).toBe('A');
  try {
    await page.setViewportSize({ width: 860, height: 800 });
    const header = editor.locator('header');
    await expect.poll(() => header.evaluate(({ clientWidth }) => clientWidth)).toBeLessThan(560);
    await expect.poll(() => header.evaluate((line) => line.scrollWidth - line.clientWidth)).toBe(0);
  } finally {
    await page.setViewportSize(size);
  }
});
