import axe from 'axe-core';
import { expect, test } from 'vitest';
import { dailyCsv, minuteCsv, walk } from '../support/files';
import { nameOf, pictureOf, textOf, unfold, useVsCode } from '../support/vscode';

// Swings that keep shrinking lose few turns from one pass to the next, so this series has many passes.
const SWINGS = walk(20_000, 3, 3000).map((value, row) =>
  row < 300 ? 3000 + (row % 4 < 2 ? 1 : -1) * (600 - row) : value,
);
const vs = useVsCode({
  'prices.csv': dailyCsv(walk(700)),
  'keys.csv': dailyCsv(walk(700)),
  'passes.csv': minuteCsv(SWINGS.map((value) => Math.round(value * 100) / 100)),
});

async function violations(frame, ground: string) {
  await frame.evaluate(axe.source);
  return frame.evaluate(async (colour) => {
    // A webview is transparent, and axe cannot see what VS Code draws behind it.
    document.documentElement.style.background = `var(--vscode-${colour}-background, var(--vscode-editor-background))`;
    const found = await window.axe.run();
    return found.violations.flatMap(({ id, nodes }) =>
      nodes.map(({ html, failureSummary }) => `${id}: ${html.slice(0, 150)} ${failureSummary}`),
    );
  }, ground);
}

test.each(['dark', 'light', 'contrast'])('axe finds nothing in the %s theme', async (theme) => {
  await vs.code.setTheme(theme);
  const { editor, sidebar } = await vs.code.analyze('prices.csv');
  for (const title of ['Columns', 'Rolling average', 'Advanced', 'File format']) await unfold(sidebar, title);
  await editor.getByRole('button', { name: 'As known on' }).click();
  await editor.getByRole('tab', { name: 'Legs' }).click();
  await editor.getByRole('grid', { name: 'Legs table' }).getByRole('gridcell').first().click();
  for (const name of ['Show', 'How to read the chart']) {
    await editor.getByRole('button', { name, exact: true }).click();
    await editor.getByRole('dialog', { name }).waitFor();
    expect(await violations(editor, 'editor')).toEqual([]);
    await vs.code.page.keyboard.press('Escape');
  }
  await editor.getByRole('tab', { name: 'Data' }).click();
  await editor.getByRole('gridcell', { name: '2020-01-06' }).waitFor();
  expect(await violations(editor, 'editor')).toEqual([]);
  expect(await violations(sidebar, 'sideBar')).toEqual([]);
});

test('Tab reaches every part of the editor, and the splitter moves by key', async () => {
  const { page } = vs.code;
  const { editor, chart } = await vs.code.analyze('keys.csv');
  await editor.locator('.facts').focus();
  const reached = [];
  for (let press = 0; press < 40 && !reached.includes('grid'); press++) {
    await page.keyboard.press('Tab');
    reached.push(await editor.evaluate(({ activeElement: element } = document) => element.role ?? element.textContent));
  }
  const parts = ['All', 'Go to date', 'As known on', 'Log', 'Show ▾', '?', 'application', 'separator', 'tab'];
  expect(reached).toEqual(expect.arrayContaining([...parts, 'combobox', 'Copy rows', 'grid']));
  expect(reached.slice(0, 2)).toEqual([expect.stringMatching(/^Pass/), 'application']);
  const { height } = await chart.boundingBox();
  await editor.getByRole('separator').press('ArrowUp');
  await expect.poll(async () => (await chart.boundingBox()).height).toBeLessThan(height);
  await editor.getByRole('tab', { name: 'Reversals' }).press('ArrowRight');
  await nameOf(editor.getByRole('grid')).toBe('Legs table');
});

/** What is wrong with the editor's layout, in words. */
function layoutFaults(editor): Promise<string[]> {
  return editor.evaluate(() => {
    const [main, chart, statement] = ['main', '.chart', '.statement'].map((name) => document.querySelector(name));
    const isCut = (element: Element) => {
      const { left, right, bottom } = element.getBoundingClientRect();
      return left < 0 || right > innerWidth + 0.5 || bottom > innerHeight + 0.5;
    };
    return [
      main.scrollHeight > main.clientHeight && `the page scrolls by ${main.scrollHeight - main.clientHeight}`,
      chart.clientHeight < 260 && `the chart is ${chart.clientHeight} high`,
      statement.clientHeight > 150 && `the statement is ${statement.clientHeight} high`,
      ...[...document.querySelectorAll('.statement *, .toolbar :not(.short-key *), .chart canvas, [role=tab]')]
        .filter((element) => element.checkVisibility() && isCut(element))
        .map((element) => `${element.outerHTML.slice(0, 80)} is cut`),
    ].filter(Boolean);
  });
}

test('with 15 passes or more, small and side by side, the chart keeps 260 pixels and nothing is cut', async () => {
  const { page } = vs.code;
  const { editor, chart, sidebar } = await vs.code.analyze('passes.csv');
  await sidebar.getByLabel('Window size').fill('2');
  await nameOf(chart).toMatch(/windows of 2 rows, (1[5-9]|[23]\d) passes/);
  const passCount = Number(/(\d+) passes/.exec(await chart.getAttribute('aria-label'))![1]);
  const expectWhole = async (width: number, height: number, widestEditor: number) => {
    await page.setViewportSize({ width, height });
    await expect.poll(() => editor.evaluate(() => innerWidth)).toBeLessThan(widestEditor);
    await expect.poll(() => editor.evaluate(() => innerHeight)).toBeCloseTo(height - 100, -2);
    await pictureOf(chart);
    await expect.poll(() => layoutFaults(editor)).toEqual([]);
    await textOf(editor.locator('.trend-row').first().locator('.ending:visible')).toMatch(/^turns (up|down)/);
  };
  await expectWhole(1440, 900, 1200);
  await editor.getByRole('button', { name: 'Each pass' }).click();
  await expect.poll(() => editor.locator('.trend-row').count()).toBe(passCount);
  await editor.getByRole('button', { name: 'Show less' }).click();
  await expectWhole(900, 600, 600);
  const fields = await sidebar
    .locator('.field.half input')
    .evaluateAll((all) => all.map((one) => one.getBoundingClientRect().toJSON()));
  expect(fields[1].left - fields[0].right > 4 || fields[1].top > fields[0].bottom).toBe(true);
  expect(await sidebar.evaluate(() => document.body.scrollWidth - document.body.clientWidth)).toBe(0);
  await vs.code.run('View: Split Editor Right');
  await expectWhole(900, 600, 300);
  await expectWhole(1440, 900, 600);
});
