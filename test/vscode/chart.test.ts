import { beforeEach, expect, test } from 'vitest';
import { cliTable } from '../support/cli';
import { dailyCsv, isoDay, walk } from '../support/files';
import { chooseOption, nameOf, periodOf, pictureOf, rowsOf, textOf, unfold, useVsCode } from '../support/vscode';

const COUNT = 700;
const SPIKE = 350;
const VALUES = walk(COUNT).with(SPIKE, 190);
const WHOLE = [isoDay(0), isoDay(COUNT - 1)];
// Each test has its own copy, since a file's parameters are remembered.
const names = Array.from({ length: 12 }, (_, index) => `p${index}.csv`);
const vs = useVsCode({
  ...Object.fromEntries(names.map((name) => [name, dailyCsv(VALUES)])),
  'q.csv': dailyCsv(VALUES).replace(/^2020-0[3-9].*\n/gm, ''),
});

let page, editor, chart, sidebar, box, path;
beforeEach(async () => {
  const name = names.shift()!;
  ({ editor, chart, sidebar } = await vs.code.analyze(name));
  [page, path] = [vs.code.page, vs.path(name)];
  await pictureOf(chart);
  box = { ...(await chart.boundingBox()), width: Number(await editor.locator('.strip svg').getAttribute('width')) };
});

/** With all in view there is 1.5% of room to either side. */
const xOf = (position: number) => box.x + (box.width * (position / (COUNT - 1) + 0.015)) / 1.03;
const days = async () => (await periodOf(chart)).map((day) => (Date.parse(day) - Date.parse(isoDay(0))) / 864e5);
const span = async () => (await days()).reduce((from, to) => to - from);

async function dragAcross(from: number, to: number, y: number) {
  await page.mouse.move(from, y);
  await page.mouse.down();
  await page.mouse.move(to, y, { steps: 5 });
  await page.mouse.up();
}

test('the wheel zooms at the pointer, a drag pans, and a double click resets', async () => {
  await page.mouse.move(xOf(SPIKE), box.y + 150);
  await page.mouse.wheel(0, -1000);
  await expect.poll(span).toBeLessThan(200);
  const [from, to] = await days();
  expect((from + to) / 2).toBeCloseTo(SPIKE, -1);
  await dragAcross(box.x + 600, box.x + 600 - box.width / 2, box.y + 150);
  await expect.poll(async () => (await days())[0]).toBeCloseTo((from + to) / 2, -1);
  await page.mouse.dblclick(box.x + 300, box.y + 150);
  await expect.poll(() => periodOf(chart)).toEqual(WHOLE);
});

test('two fingers pinch to zoom', async () => {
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
});

test('the strip brushes a period, which survives a change of parameters', async () => {
  const strip = await editor.locator('.strip').boundingBox();
  await dragAcross(xOf(100), xOf(300), strip.y + 15);
  await expect.poll(days).toEqual([expect.closeTo(100, -0.7), expect.closeTo(300, -0.7)]);
  await pictureOf(chart);
  const period = await periodOf(chart);
  await sidebar.getByLabel('Window size').fill('3');
  await sidebar.getByLabel('From').fill('2020-02');
  await expect.poll(async () => (await rowsOf(editor))[0].slice(2, 4)).toEqual(['2020-02-01', '2020-02-03']);
  await pictureOf(chart);
  await nameOf(chart).toContain(`${period.join(' – ')}: windows of 3 rows`);
});

test('the tooltip gives a bar, or a reversal with its order and confirmation; a click selects its row', async () => {
  const tooltip = editor.getByRole('tooltip');
  await page.mouse.move(xOf(101), box.y + 10);
  await textOf(tooltip).toMatch(
    new RegExp(`Pass 1 bar.*High${Math.max(...VALUES.slice(98, 105)).toFixed(2)}.*Confirmed${isoDay(105)}`),
  );

  const { order, confirmed_at } = cliTable([path, '--table', 'stacked']).find(({ value }) => value === '190')!;
  await editor.getByRole('tab', { name: 'Reversals' }).click();
  await page.mouse.click(xOf(SPIKE), box.y + 25);
  await textOf(tooltip).toMatch(new RegExp(`▲ top · order ${order}.*190.00.*confirmed ${confirmed_at} \\(.*later`));
  await expect
    .poll(async () => (await rowsOf(editor, '[role=row][aria-selected=true]'))[0]?.slice(1, 4))
    .toEqual([isoDay(SPIKE), '190.00', '▲ top']);
});

test('the value axis fits what is in view', async () => {
  await chart.focus();
  for (const key of ['+', '+', '+', 'ArrowLeft', 'ArrowLeft', 'ArrowLeft', 'ArrowLeft', 'ArrowLeft'])
    await page.keyboard.press(key);
  await expect.poll(async () => (await days())[1]).toBeLessThan(SPIKE - 20);
  // With the spike out of view, the top of the plot is no longer empty.
  const colouredNearTop = () =>
    chart.evaluate((element) => {
      const canvas = element.querySelector('canvas');
      return canvas
        .getContext('2d')
        .getImageData(0, 30, canvas.width - 80, 30)
        .data.filter((byte, at) => at % 4 === 3 && byte > 200).length;
    });
  await expect.poll(colouredNearTop).toBeGreaterThan(30);
});

test('each switch changes the picture, and changes it back', async () => {
  const plain = await pictureOf(chart);
  for (const name of [/^Series/, /^FHLS bars/, /^Gap bars/, /^Pass 1/, /^Pass 3/, /^Lag/, /^Log/]) {
    await editor.getByRole('button', { name }).click();
    await expect.poll(() => pictureOf(chart), { message: String(name) }).not.toBe(plain);
    await editor.getByRole('button', { name }).click();
    await expect.poll(() => pictureOf(chart)).toBe(plain);
  }
  await chooseOption(editor, 'Pass of the bars', 'of pass 2');
  await expect.poll(() => pictureOf(chart)).not.toBe(plain);
});

test('a stretch without data takes room only on true time', async () => {
  await vs.code.closeEditors();
  ({ editor, chart } = await vs.code.analyze('q.csv'));
  const monthUnderPointer = async () => {
    await page.mouse.move(box.x + box.width * 0.42, box.y + 5, { steps: 2 });
    return (await editor.getByRole('tooltip').allTextContents())[0]?.slice(0, 7);
  };
  await expect.poll(monthUnderPointer).toBe('2021-02');
  await editor.getByRole('button', { name: 'True time' }).click();
  await expect.poll(monthUnderPointer).toBe('2020-10');
});

test('keys step from one reversal to the next, and Enter shows it in the source', async () => {
  const [first, second] = cliTable([path, '--table', 'stacked']);
  const spoken = editor.locator('[aria-live]');
  await chart.focus();
  for (const key of 'nn') await page.keyboard.press(key);
  await textOf(spoken).toContain(`Time: ${second.time}`);
  await page.keyboard.press('p');
  await textOf(spoken).toContain(`Time: ${first.time}`);
  await page.keyboard.press('ArrowUp');
  await expect.poll(span).toBeLessThan(500);
  await page.keyboard.press('Home');
  await expect.poll(() => periodOf(chart)).toEqual(WHOLE);
  await page.keyboard.press('Enter');
  await textOf(page.locator('.statusbar')).toContain(
    `Ln ${2 + (Date.parse(first.time) - Date.parse(isoDay(0))) / 864e5},`,
  );
  await textOf(page.locator('.view-lines')).toMatch(/(top|bottom)\s·\sorder\s\d/);
});

test('a click on the ribbon zooms to its leg', async () => {
  const legs = cliTable([path, '--table', 'legs']);
  const leg = legs.filter(({ pass }) => pass === '2').sort((a, b) => b.rows - a.rows)[0];
  const rows = await editor.locator('.pass').count();
  const [start, end] = [leg.start_time, leg.end_time].map((day) => (Date.parse(day) - Date.parse(isoDay(0))) / 864e5);
  await page.mouse.click(xOf((start + end) / 2), box.y + box.height - 2 - (rows - 1.5) * 11);
  await expect
    .poll(days)
    .toEqual(
      [start - 0.12 * leg.rows, end + 0.12 * leg.rows].map((day) =>
        expect.closeTo(Math.min(COUNT - 1, Math.max(0, day)), -0.5),
      ),
    );
});

test('"as known on" shows the state and the rows of that day', async () => {
  await editor.getByRole('tab', { name: 'Reversals' }).click();
  await editor.getByRole('button', { name: 'As known on' }).click();
  const handle = editor.getByRole('slider');
  await handle.waitFor();
  await dragAcross((await handle.boundingBox()).x + 6, xOf(250), box.y + 100);
  await expect.poll(async () => (await handle.getAttribute('aria-valuetext')).slice(0, 7)).toBe('2020-09');
  await pictureOf(chart);
  const dragged = await handle.getAttribute('aria-valuetext');
  await handle.press('PageUp');
  await expect.poll(() => handle.getAttribute('aria-valuetext')).not.toBe(dragged);

  const then = cliTable([
    path,
    '--window',
    '1w',
    '--to',
    await handle.getAttribute('aria-valuetext'),
    '--table',
    'reversals',
  ]);
  const last = then.findLast(({ pass, confirmed_at }) => pass === '1' && confirmed_at)!;
  await textOf(editor.locator('.count')).toBe(`${then.length} rows`);
  await textOf(editor.getByRole('button', { name: /^Pass 1/ })).toMatch(
    new RegExp(`${last.type === 'top' ? 'Falling' : 'Rising'}.*since ${last.time}, now [+-]\\d`),
  );
});

test('a rolling average is drawn and listed only when it is asked for', async () => {
  const plain = await pictureOf(chart);
  expect(await editor.getByRole('tab', { name: 'Rolling' }).count()).toBe(0);
  await unfold(sidebar, 'Rolling average');
  await sidebar.getByLabel('Rolling frame').fill('3 rows');
  await editor.getByRole('tab', { name: 'Rolling' }).click();
  await expect.poll(async () => (await rowsOf(editor)).slice(0, 3).map((row) => row[2])).toEqual(['1', '2', '3']);
  await expect.poll(() => pictureOf(chart)).not.toBe(plain);
  await chooseOption(sidebar, 'Alignment', 'Centred');
  await expect
    .poll(async () => (await rowsOf(editor))[0].slice(2, 4))
    .toEqual(['2', ((VALUES[0] + VALUES[1]) / 2).toFixed(4)]);
  await sidebar.getByLabel('Rolling frame').fill('ROWS 2 PRECEEDING');
  await textOf(sidebar.locator('.fault:visible')).toContain('"PRECEEDING" at word 3');
});
