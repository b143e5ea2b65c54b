// Every figure of the statement and of the labels, against a calculation that shares no code with the extension.
import { expect, test } from 'vitest';
import { dailyCsv, isoDay, isoMinute, walk } from '../support/files';
import { naivePresent } from '../support/naive-present';
import { keyedWindows } from '../support/naive-trends';
import { nameOf, pictureOf, textOf, typeInto, useVsCode } from '../support/vscode';

const cents = (value: number) => Math.round(value * 100) / 100;
// It ends within a week that has fallen far, so turns are pending.
const PRICES = [...walk(1400, 11, 150), 125.52, 121.52];
const GROWTH = walk(300, 4, 0).map((value, day) => cents(100 + value / 2 + day / 10));
const SPLIT = 270;
const splitLine = (value: number, day: number) => `${isoDay(day)},${cents(day < SPLIT ? 4 * value : value)},${value}\n`;
const OUTAGE = 21 * 1440;
const meterLine = (value: number, row: number) => `${isoMinute(5 * row + (row < 300 ? 0 : OUTAGE))},${value}\n`;

const vs = useVsCode({
  'prices.csv': dailyCsv(PRICES),
  'split.csv': `Date,Close,Adj Close\n${GROWTH.map(splitLine).join('')}`,
  'faults.csv': dailyCsv(GROWTH.map((value, day) => (day < 60 ? cents(10 * value) : value)).with(280, 9000)),
  'meter.csv': `time,level\n${walk(600, 8).map(meterLine).join('')}`,
});

const DAYS = { day: 1, week: 7, month: 365.25 / 12, year: 365.25 };
const dayOf = (date: string) => (Date.parse(date) - Date.parse(isoDay(0))) / 864e5;
const numberOf = (text: string) => parseFloat(text.replaceAll(',', ''));
const money = (value: number) => value.toLocaleString('en-US', { minimumFractionDigits: 2 });

/** The text is the number, rounded at its last digit. */
function expectRounded(text: string, number: number) {
  const decimals = /\.(\d+)/.exec(text)?.[1].length ?? 0;
  expect(Math.abs(numberOf(text) - number), `${text} for ${number}`).toBeLessThanOrEqual(0.5001 * 10 ** -decimals);
}

function expectChange(text: string, from: number, to: number, isPercent: boolean) {
  expect(text.endsWith('%')).toBe(isPercent);
  expectRounded(text, isPercent ? (100 * (to - from)) / from : to - from);
}

/** With the last week still open, unless `isClosed`. */
function passesOf(values: number[], isClosed = false) {
  const points = values.map((value, position) => ({ value, position }));
  const weeks = keyedWindows(points, ({ position }) => Math.floor(position / 7));
  return naivePresent(isClosed ? weeks : weeks.slice(0, -1));
}

/** The first day by which a pass had so many certain turns. They come on Mondays. */
function certainDay(values: number[], pass: number, { position }, count: number) {
  let day = 7 * Math.ceil((position + 1) / 7);
  while ((passesOf(values.slice(0, day + 1))[pass - 1]?.turns.length ?? 0) < count) day += 7;
  return day;
}

async function expectStatement(editor, values: number[], isPercent = true) {
  const [last, passes, closed] = [values.length - 1, passesOf(values), passesOf(values, true)];
  await textOf(editor.locator('.last-row')).toContain(`${money(values[last])} on ${isoDay(last)}`);
  await editor.getByRole('button', { name: 'Each pass' }).evaluateAll((links) => links.forEach((link) => link.click()));
  await expect.poll(() => editor.locator('.trend-row').count()).toBe(passes.length);
  const rows = await editor
    .locator('.trend-row')
    .evaluateAll((all) =>
      all.map((row) =>
        Object.fromEntries(
          [...row.children].map((cell) => [cell.className.replace(/muted | pending/, ''), cell.textContent]),
        ),
      ),
    );
  passes.forEach(({ turns, trend, level }, index) => {
    const row = rows.at(-1 - index);
    const [word, ending] = trend > 0 ? ['↗ Rising', 'down below'] : ['↘ Falling', 'up above'];
    const extreme = trend > 0 ? Math.min(...values) : Math.max(...values);
    const since = turns.at(-1) ?? { value: extreme, position: values.indexOf(extreme) };
    const type = (turns.length > 0 ? ['top', 'bottom'] : ['high', 'low'])[Number(trend > 0)];
    expect(row.pass).toBe(`Pass ${index + 1}`);
    expect(row.state).toBe(`${word} since ${isoDay(since.position)} (${type} ${money(since.value)})`);
    expectChange(row.change, since.value, values[last], isPercent);

    const [, pace, unit] = /^(\S+) an? (\w+)$/.exec(row.rate)!;
    const units = (last - since.position) / DAYS[unit];
    expect(units).toBeGreaterThanOrEqual(1);
    expectRounded(
      pace,
      isPercent ? 100 * (values[last] / since.value) ** (1 / units) - 100 : (values[last] - since.value) / units,
    );

    const pending = closed[index].turns.slice(turns.length).map((turn) => (turn.type > 0 ? 'down' : 'up'));
    const pendingText = `turns ${pending.join(' and back ')} if this week closes here`;
    expect(row.ending).toBe(pending.length > 0 ? pendingText : `turns ${ending} ${money(level)}`);
    if (turns.length === 0) return expect(row.scale).toBe('no turn yet');
    const [, count, length] = /^legs of about (\d+) (\w+?)s$/.exec(row.scale)!;
    expectRounded(count, last / (turns.length + 1) / DAYS[length]);
    expect(row.certain).toBe(`certain since ${isoDay(certainDay(values, index + 1, since, turns.length))}`);
  });
}

/** Returns the pass in focus. */
async function expectLabels(chart, values: number[], isPercent = true) {
  await pictureOf(chart);
  const pass = Number(/pass (\d+) in focus/.exec(await chart.getAttribute('aria-label'))![1]);
  const { turns, trend, level } = passesOf(values)[pass - 1];
  // The canvas's own text is its labels, those of turns first and in order.
  const texts = (await chart.locator('canvas').first().textContent()).split('; ');
  const labels = texts.flatMap(
    (text) =>
      /^(?<value>[\d,.]+)(?: (?<change>[+-]\S+))?(?: (?<date>\d{4}-\S+))?(?<soFar> \w+ so far)?$/.exec(text)?.groups ??
      [],
  );
  expect(labels.filter(({ change }) => change).length).toBeGreaterThan(1);
  labels.forEach(({ value, change, date, soFar }, index) => {
    if (date) expect(money(values[dayOf(date)])).toBe(value);
    if (change) expectChange(change, numberOf(labels[index - 1].value), numberOf(value), isPercent);
    const rest = values.slice(turns.at(-1).position);
    if (soFar) expect(value).toBe(money(trend > 0 ? Math.max(...rest) : Math.min(...rest)));
    else if (date && dayOf(date) >= turns[0].position)
      expect(turns.map(({ position }) => position)).toContain(dayOf(date));
  });
  for (const text of texts.filter((one) => one.includes('turns')))
    expect(text).toBe(`Pass ${pass} turns ${trend > 0 ? 'down below' : 'up above'} ${money(level)}`);
  return pass;
}

test('each figure and label is true: in any pass and zoom, as differences, and as known on a date', async () => {
  const { editor, chart, sidebar } = await vs.code.analyze('prices.csv');
  const button = (name: string) => editor.getByRole('button', { name, exact: true });
  await textOf(editor.locator('.trend-rows')).toContain('if this week closes here');
  await expectStatement(editor, PRICES);
  const whole = await expectLabels(chart, PRICES);
  await button('1Y').click();
  await nameOf(chart).not.toContain(`pass ${whole} in focus`);
  expect(await expectLabels(chart, PRICES)).toBeLessThan(whole);

  await button('Pass 2').click();
  await button('All').click();
  await nameOf(chart).toContain(`${isoDay(0)} –`);
  expect(await expectLabels(chart, PRICES)).toBe(2);
  await button('Follow the zoom').click();
  await nameOf(chart).toContain(`pass ${whole} in focus`);

  await button('Show').click();
  await editor.getByRole('checkbox', { name: 'Changes in percent' }).click();
  await vs.code.page.keyboard.press('Escape');
  await textOf(editor.locator('.trend-rows')).not.toContain('%');
  await expectStatement(editor, PRICES, false);
  await expectLabels(chart, PRICES, false);

  await button('As known on').click();
  await typeInto(editor.getByRole('textbox', { name: 'Known date' }), isoDay(1003));
  await vs.code.page.keyboard.press('Enter');
  await expectStatement(editor, PRICES.slice(0, 1004), false);
  await expectLabels(chart, PRICES.slice(0, 1004), false);

  const picture = await pictureOf(chart);
  await sidebar.getByRole('textbox', { name: 'Passes' }).fill('1');
  await nameOf(chart).toContain('pass 1 in focus');
  expect(await pictureOf(chart)).not.toBe(picture);
});

test('one click turns a split into the true trend, and another undoes it', async () => {
  const { editor, chart } = await vs.code.analyze('split.csv');
  const [line, longest] = [editor.getByRole('region', { name: 'Suspect rows' }), editor.locator('.trend-row').first()];
  const step = `${money(cents(4 * GROWTH[SPLIT - 1]))} to ${money(GROWTH[SPLIT])}`;
  await textOf(line).toContain(`A split on ${isoDay(SPLIT)} (${step})`);
  await textOf(longest).toMatch(/Falling.*rests on a split/);
  await textOf(chart.locator('canvas').first()).toContain('; split');

  await line.getByRole('button', { name: 'Adjust for splits' }).click();
  await textOf(longest).toContain('Rising');
  await expectStatement(editor, GROWTH);
  await line.getByRole('button', { name: 'Undo' }).click();
  await textOf(longest).toMatch(/Falling.*rests on a split/);

  await line.getByRole('button', { name: 'Show in table' }).click();
  await editor.getByRole('gridcell', { name: 'split', exact: true }).waitFor();
  await editor.getByRole('button', { name: 'As known on' }).click();
  await typeInto(editor.getByRole('textbox', { name: 'Known date' }), isoDay(SPLIT - 1));
  await vs.code.page.keyboard.press('Enter');
  await line.waitFor({ state: 'hidden' });
});

test('a spike is left out and a jump started from, and each is undone', async () => {
  const { editor } = await vs.code.analyze('faults.csv');
  const [line, facts] = [editor.getByRole('region', { name: 'Suspect rows' }), editor.locator('.facts')];
  await line.getByRole('button', { name: 'Leave out 1 spike' }).click();
  await textOf(line).toContain('1 spike left out');
  await line.getByRole('button', { name: `Start from ${isoDay(60)}` }).click();
  await textOf(facts).toContain('239 of 300 rows');
  await textOf(editor.locator('.trend-rows')).not.toContain('rests on');
  await line.getByTitle(/^Undo: Starts/).click();
  await line.getByTitle(/^Undo: 1 spike/).click();
  await textOf(line).toMatch(/^A spike on .*A jump on /);
  await textOf(facts).toMatch(/^300 rows/);
});

test('an outage is named in the chart, and the labels of one day have their clocks', async () => {
  const { chart } = await vs.code.analyze('meter.csv');
  const labels = textOf(chart.locator('canvas').first());
  await labels.toContain('no rows for 3 weeks');
  await labels.toMatch(/2020-01-06 \d\d:\d\d; [\d.]+ \S+% \d\d:\d\d;/);
});
