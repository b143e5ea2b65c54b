import { appendFileSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { cliTable } from '../support/cli';
import { dailyCsv, isoDay, walk } from '../support/files';
import {
  chooseOption,
  nameOf,
  noticesOf,
  periodOf,
  pictureOf,
  rowsOf,
  saveAs,
  textOf,
  unfold,
  typeInto,
  useVsCode,
} from '../support/vscode';

const COUNT = 700;
const [SPIKE, DIP] = [350, 520];
const VALUES = walk(COUNT).with(SPIKE, 200).with(DIP, 40);
const WHOLE = [isoDay(0), isoDay(COUNT - 1)];
const candleLine = (close: number, day: number) =>
  [isoDay(day), ...[close - 1, close + 2.5, close - 3, close].map((value) => value.toFixed(2)), 12e6 + day].join();

// Each test has its own file, since a file's parameters and view are remembered.
const COPIES = ['zoom', 'ranges', 'present', 'pointer', 'switches', 'keys', 'known', 'growing', 'rolling'];
const vs = useVsCode({
  ...Object.fromEntries(COPIES.map((name) => [`${name}.csv`, dailyCsv(VALUES)])),
  'dense.csv': dailyCsv(walk(9000, 2, 1000), 'Date,Gold'),
  'gap.csv': dailyCsv(VALUES).replace(/^2020-0[3-9].*\n/gm, ''),
  'candles.csv': `Date,Open,High,Low,Close,Volume\n${VALUES.map(candleLine).join('\n')}\n`,
});

let page, editor, chart, sidebar, box, path;
async function open(name: string) {
  ({ editor, chart, sidebar } = await vs.code.analyze(name));
  [page, path] = [vs.code.page, vs.path(name)];
  await measureChart();
}

/** The plot is as wide as the strip under it. */
async function measureChart() {
  await pictureOf(chart);
  box = { ...(await chart.boundingBox()), width: Number(await editor.locator('.strip svg').getAttribute('width')) };
}

/** With all in view there is 1.5% of room to either side. */
const xOf = (position: number) => box.x + (box.width * (position / (COUNT - 1) + 0.015)) / 1.03;
const dayOf = (date: string) => (Date.parse(date) - Date.parse(isoDay(0))) / 864e5;
const days = async () => (await periodOf(chart)).map(dayOf);
const span = async () => (await days()).reduce((from, to) => to - from);
const button = (name: string | RegExp) => editor.getByRole('button', { name, exact: true });
const tooltip = () => textOf(editor.locator('[role=tooltip]:visible'));
/** The canvas's own text is its labels. */
const labels = () => textOf(chart.locator('canvas').first());

async function dragAcross(from: number, to: number, y: number) {
  await page.mouse.move(from, y);
  await page.mouse.down();
  await page.mouse.move(to, y, { steps: 5 });
  await page.mouse.up();
}

async function enter(field: string, text: string) {
  await typeInto(editor.getByRole('textbox', { name: field }), text);
  await page.keyboard.press('Enter');
}

async function toggleLayer(name: string) {
  await button('Show').click();
  await editor.getByRole('dialog', { name: 'Show' }).getByRole('checkbox', { name }).click();
  await page.keyboard.press('Escape');
}

test('the wheel and a pinch zoom, a drag pans, the strip brushes, and a double click resets', async () => {
  await open('zoom.csv');
  await page.mouse.move(xOf(SPIKE), box.y + 150);
  await page.mouse.wheel(0, -1000);
  await expect.poll(span).toBeLessThan(200);
  const [from, to] = await days();
  expect((from + to) / 2).toBeCloseTo(SPIKE, -1);
  await dragAcross(box.x + 600, box.x + 600 - box.width / 2, box.y + 150);
  await expect.poll(async () => (await days())[0]).toBeCloseTo((from + to) / 2, -1);
  await page.mouse.dblclick(box.x + 300, box.y + 150);
  await expect.poll(() => periodOf(chart)).toEqual(WHOLE);

  await chart.evaluate((element) => {
    const touch = (type, reach) => {
      const touches = [-1, 1].map(
        (side, identifier) => new Touch({ identifier, target: element, clientX: 500 + side * reach, clientY: 300 }),
      );
      element.dispatchEvent(
        new TouchEvent(type, { touches: type === 'touchend' ? [] : touches, changedTouches: touches, bubbles: true }),
      );
    };
    touch('touchstart', 50);
    touch('touchmove', 200);
    touch('touchend', 200);
  });
  await expect.poll(span).toBeCloseTo((COUNT * 1.03) / 4, -1);

  await dragAcross(xOf(50), xOf(200), (await editor.locator('.strip').boundingBox()).y + 10);
  await expect.poll(days).toEqual([expect.closeTo(50, -0.7), expect.closeTo(200, -0.7)]);
  await pictureOf(chart);
  const period = await periodOf(chart);
  await sidebar.getByLabel('From').fill('2020-02');
  await sidebar.getByLabel('Window size').fill('3');
  await nameOf(chart).toContain(`${period.join(' – ')}: windows of 3 rows`);
});

test('a range, a typed date and End move the view', async () => {
  await open('ranges.csv');
  expect(await editor.getByRole('group', { name: 'Range' }).getByRole('button').allTextContents()).toEqual([
    '1M',
    '6M',
    '1Y',
    'All',
  ]);
  await button('1Y').click();
  await expect.poll(days).toEqual([COUNT - 1 - 365, COUNT - 1]);
  expect(await button('1Y').getAttribute('aria-pressed')).toBe('true');
  await enter('Go to date', 'Sep 2020');
  await expect.poll(() => periodOf(chart)).toEqual(['2020-08-31', '2020-10-01']);
  await enter('Go to date', 'soon');
  await textOf(editor.locator('.time-field .fault:visible')).toContain('"soon"');
  await enter('Go to date', '2021-03-15');
  await textOf(editor.locator('.chart [aria-live]')).toContain('2021-03-15');
  await chart.press('End');
  await expect.poll(days).toEqual([expect.closeTo(COUNT - 31, -0.7), COUNT - 1]);
  await chart.press('ArrowUp');
  await expect.poll(days).toEqual([expect.closeTo(COUNT - 21, -0.7), COUNT - 1]);
  await button('All').click();
  await expect.poll(() => periodOf(chart)).toEqual(WHOLE);
});

test('every phrase and button explains itself, and the key leads to the walkthrough', async () => {
  await open('present.csv');
  await textOf(editor.locator('.short-key')).toMatch(/^FHLS: 1 week, low to high.*certain: final/);
  const unexplained = await editor
    .locator('.trend-row > :not(:empty), .toolbar > * button:visible, .toolbar .term:visible')
    .evaluateAll((all) => all.filter((one) => !one.title && !one.querySelector('[title]')).map((one) => one.outerHTML));
  expect(unexplained).toEqual([]);

  await button('How to read the chart').click();
  await button('Open the walkthrough').click();
  await textOf(page.locator('.tabs-container .tab.active')).toMatch(/Walkthrough|Welcome/);
});

test('the pointer reads a bar, a turn and a leg, and Shift measures between turns', async () => {
  await open('pointer.csv');
  await page.mouse.move(xOf(101), box.y + 10);
  await tooltip().toMatch(new RegExp(`Bar high${Math.max(...VALUES.slice(98, 105))} at.*Confirmed${isoDay(105)}`));

  const turn = cliTable([path, '--table', 'turns']).findLast(({ value }) => value === '200')!;
  await page.mouse.click(xOf(SPIKE), box.y + 38);
  await tooltip().toMatch(new RegExp(`^Top · order ${turn.pass}.*Pass ${turn.pass}certain.* ${turn.certain_at} \\(`));
  await expect
    .poll(async () => (await rowsOf(editor, '[role=row][aria-selected=true]'))[0]?.slice(1, 4))
    .toEqual([isoDay(SPIKE), '200.00', 'top']);

  // Each end misses its turn by two rows.
  await page.keyboard.down('Shift');
  await dragAcross(xOf(SPIKE - 2), xOf(DIP + 2), box.y + 80);
  await page.keyboard.up('Shift');
  await tooltip().toContain('-160.00 (-80.0%) in 170 days');
  expect(await periodOf(chart)).toEqual(WHOLE);
  await page.mouse.click(xOf(50), box.y + 10);

  // The ribbon's last row is pass 1, and each is 10 pixels high.
  const legs = cliTable([path, '--table', 'legs']).filter(({ pass }) => pass === '2');
  const leg = legs.find(({ start_time }) => start_time === isoDay(SPIKE))!;
  const inLeg = [xOf(SPIKE + leg.rows / 2), box.y + box.height - 17];
  await page.mouse.move(...inLeg);
  await tooltip().toMatch(new RegExp(`^Pass 2 · falling leg.*To${leg.end_value} at ${leg.end_time}`));
  await page.mouse.click(...inLeg);
  await editor.getByRole('button', { name: 'Follow the zoom' }).waitFor();
  await nameOf(chart).toContain('pass 2 in focus');
  await page.waitForTimeout(600);
  await page.mouse.click(...inLeg);
  const room = 0.12 * leg.rows;
  await expect.poll(days).toEqual([SPIKE - room, dayOf(leg.end_time) + room].map((day) => expect.closeTo(day, -0.5)));
});

test('each switch changes the picture, and the view is remembered for the file', async () => {
  await open('switches.csv');
  const seen = [await pictureOf(chart)];
  const expectNewPicture = async (what: string) => {
    await expect.poll(async () => seen.includes(await pictureOf(chart)), { message: what }).toBe(false);
    seen.push(await pictureOf(chart));
  };
  await button('Show').click();
  await chooseOption(editor, 'Pass of the bars', 'of pass 2');
  await expectNewPicture('Pass of the bars');
  for (const name of ['Legs of all passes', 'Series', 'Gap bars', 'FHLS bars', 'Levels', 'Lag']) {
    await editor.getByRole('dialog', { name: 'Show' }).getByRole('checkbox', { name }).click();
    await expectNewPicture(name);
  }
  await editor.getByRole('group', { name: 'Passes shown' }).getByRole('button', { name: '3' }).click();
  await expectNewPicture('Passes shown');
  await page.keyboard.press('Escape');
  for (const name of ['Pass 1', 'Log', 'Show the tables']) {
    await button(name).click();
    await expectNewPicture(name);
  }

  await vs.code.closeEditors();
  await open('switches.csv');
  await expect.poll(() => pictureOf(chart)).toBe(seen.at(-1));
});

test('a stretch without data takes room only on true time', async () => {
  await open('gap.csv');
  const monthUnderPointer = async () => {
    await page.mouse.move(box.x + box.width * 0.42, box.y + 5, { steps: 2 });
    return (await editor.getByRole('tooltip').allTextContents())[0]?.slice(0, 7);
  };
  await expect.poll(monthUnderPointer).toBe('2021-02');
  await toggleLayer('True time');
  await expect.poll(monthUnderPointer).toBe('2020-10');
});

test('keys zoom, pan and step from turn to turn, and Enter shows one in the source', async () => {
  await open('keys.csv');
  await chart.focus();
  for (const key of ['+', '+', 'ArrowUp', ...Array(13).fill('ArrowLeft')]) await page.keyboard.press(key);
  await expect.poll(async () => (await days())[1]).toBeLessThan(SPIKE);
  await labels().not.toContain('200.00');
  await page.keyboard.press('Home');
  await expect.poll(() => periodOf(chart)).toEqual(WHOLE);

  const [first, second] = cliTable([path, '--table', 'stacked']);
  const spoken = editor.locator('.chart [aria-live]');
  await page.keyboard.press('1');
  await nameOf(chart).toContain('pass 1 in focus');
  for (const key of 'nn') await page.keyboard.press(key);
  await textOf(spoken).toContain(`Time: ${second.time}`);
  await page.keyboard.press('p');
  await textOf(spoken).toContain(`Time: ${first.time}`);
  await page.keyboard.press('Enter');
  await textOf(page.locator('.statusbar')).toContain(`Ln ${2 + dayOf(first.time)},`);
});

test('"As known on" takes a dragged or a typed date, and shows what the file cut there would', async () => {
  await open('known.csv');
  await button('As known on').click();
  const handle = editor.getByRole('slider');
  const knownDay = async () => dayOf(await handle.getAttribute('aria-valuetext'));
  await handle.waitFor();
  await measureChart();
  await dragAcross((await handle.boundingBox()).x + 6, xOf(250), box.y + 100);
  await expect.poll(knownDay).toBeCloseTo(250, -0.7);
  await labels().not.toContain('200.00');
  await handle.press('PageUp');
  await expect.poll(knownDay).toBeGreaterThan(280);

  await enter('Known date', 'Feb 2021');
  await expect.poll(knownDay).toBe(dayOf('2021-02-28'));
  await textOf(editor.locator('.last-row')).toContain('on 2021-02-28, the last known row');
  await labels().toContain('200.00');
  await labels().not.toContain(isoDay(DIP));
  await button('As known on').click();
  await textOf(editor.locator('.last-row')).toContain(`on ${WHOLE[1]}, the last row`);
});

test('a view at the right edge stays there as the file grows', async () => {
  await open('growing.csv');
  await button('1M').click();
  await expect.poll(days).toEqual([COUNT - 31, COUNT - 1]);
  await pictureOf(chart);
  appendFileSync(path, Array.from({ length: 20 }, (_, day) => `${isoDay(COUNT + day)},${100 + day}\n`).join(''));
  await expect.poll(days).toEqual([expect.closeTo(COUNT - 11, -0.5), COUNT + 19]);
});

test('candles can be shown behind the same trends, or with turns on their wicks, and the volume can be hidden', async () => {
  await open('candles.csv');
  await button('6M').click();
  await nameOf(chart).toMatch(/with volume$/);
  const statement = await editor.locator('.trend-rows').textContent();
  await toggleLayer('Candles');
  await nameOf(chart).toMatch(/with candles and volume$/);
  expect(await editor.locator('.trend-rows').textContent()).toBe(statement);
  await button('All').click();
  await labels().toContain('200.00');
  await editor.getByRole('checkbox', { name: 'Highs and lows' }).click();
  await labels().toContain('202.50');
  await nameOf(chart).toMatch(/with volume$/);
  await enter('Go to date', 'Dec 2020');
  await nameOf(chart).toMatch(/with candles and volume$/);
  await measureChart();
  await page.mouse.move(box.x + box.width / 2, box.y + 5);
  const [, ...prices] = candleLine(VALUES[345], 345).split(',').map(Number);
  const row = ['Open', 'High', 'Low', 'Close'].map((name, index) => name + prices[index]).join('');
  await tooltip().toContain(`2020-12-16${row}Volume12,000,345`);
  await toggleLayer('Volume');
  await nameOf(chart).toMatch(/with candles$/);
});

test('a rolling average is drawn and listed only when it is asked for', async () => {
  await open('rolling.csv');
  const plain = await pictureOf(chart);
  const more = editor.getByRole('tab', { name: 'More' });
  expect(await more.getAttribute('title')).not.toContain('Rolling');
  await unfold(sidebar, 'Rolling average');
  await sidebar.getByLabel('Rolling frame').fill('3 rows');
  await expect.poll(() => more.getAttribute('title')).toContain('Rolling');
  await expect.poll(() => pictureOf(chart)).not.toBe(plain);
  const averageOf = (from: number) => (VALUES.slice(from, from + 3).reduce((sum, value) => sum + value) / 3).toFixed(3);
  await page.mouse.move(xOf(101), box.y + 10);
  await tooltip().toContain(`Rolling${averageOf(99)}`);
  await chooseOption(sidebar, 'Alignment', 'Centred');
  await page.mouse.move(xOf(101), box.y + 10);
  await tooltip().toContain(`Rolling${averageOf(100)}`);
  await sidebar.getByLabel('Rolling frame').fill('ROWS 2 PRECEEDING');
  await textOf(sidebar.locator('.fault:visible')).toContain('"PRECEEDING" at word 3');
});

test("an exported picture has a title, the value's name and a key, and does not ask to zoom in", async () => {
  await open('dense.csv');
  await button('Log').click();
  // A hidden pass keeps its row in the ribbon.
  await button('Show').click();
  await editor.getByRole('group', { name: 'Passes shown' }).getByRole('button', { name: '4' }).click();
  await page.keyboard.press('Escape');
  await vs.code.run('TrendCalculus: Export Chart as PNG or SVG');
  await saveAs(page, vs.path('dense.svg'));
  await noticesOf(page).toContain('Saved dense.svg');
  const texts = [...readFileSync(vs.path('dense.svg'), 'utf8').matchAll(/>([^<]+)<\/text>/g)].map(([, text]) => text);
  expect(texts.slice(0, 2)).toEqual(['Trends of dense.csv', expect.stringMatching(/^Gold · .* · log scale$/)]);
  expect(texts).toEqual(
    expect.arrayContaining([expect.stringMatching(/^Pass 4: legs of/), 'certain: final', 'hindsight']),
  );
  // Each row of the ribbon is named there and in the key.
  const passes = texts.flatMap((text) => /^Pass \d+(?=:|$)/.exec(text) ?? []);
  const namedOnce = passes.filter((pass) => passes.indexOf(pass) === passes.lastIndexOf(pass));
  expect(namedOnce.filter((pass) => texts.includes(pass))).toEqual([]);
  // Pass 1 is too dense to draw.
  expect(texts.filter((text) => /^Pass 1$|Zoom/.test(text))).toEqual([]);
});
