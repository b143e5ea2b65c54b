import axe from 'axe-core';
import { expect, test } from 'vitest';
import { dailyCsv, walk } from '../support/files';
import { nameOf, pictureOf, unfold, useVsCode } from '../support/vscode';

const vs = useVsCode({ 'prices.csv': dailyCsv(walk(700)) });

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
  for (const title of ['Columns', 'Rolling average', 'Offset and ties', 'File format']) await unfold(sidebar, title);
  await editor.getByRole('button', { name: 'As known on' }).click();
  for (const name of ['FHLS', 'Legs', 'Aggregates']) {
    await editor.getByRole('tab', { name }).click();
    await editor
      .getByRole('grid', { name: `${name} table` })
      .getByRole('gridcell')
      .first()
      .click();
    expect(await violations(editor, 'editor')).toEqual([]);
  }
  expect(await violations(sidebar, 'sideBar')).toEqual([]);
});

test('Tab reaches every part of the editor, and the splitter moves by key', async () => {
  const { page } = vs.code;
  const { editor, chart } = await vs.code.analyze('prices.csv');
  await editor.getByRole('button', { name: /^Pass 1/ }).focus();
  const reached = [];
  for (let press = 0; press < 30 && !reached.includes('Sort'); press++) {
    await page.keyboard.press('Tab');
    reached.push(
      await editor.evaluate(
        ({ activeElement: element } = document) =>
          element.getAttribute('role') ?? (element.title === 'Sort' ? 'Sort' : element.textContent),
      ),
    );
  }
  expect(reached).toEqual(
    expect.arrayContaining([
      'FHLS bars',
      'combobox',
      'As known on',
      'application',
      'separator',
      'tab',
      'checkbox',
      'Copy rows',
      'grid',
      'Sort',
    ]),
  );
  const { height } = await chart.boundingBox();
  await editor.getByRole('separator').press('ArrowUp');
  await expect.poll(async () => (await chart.boundingBox()).height).toBeLessThan(height);
  await editor.getByRole('tab', { name: 'FHLS' }).press('ArrowRight');
  await nameOf(editor.getByRole('grid')).toBe('Reversals table');
});

test('in a narrow split nothing sticks out, and chart and table both keep room', async () => {
  const { editor, chart } = await vs.code.analyze('prices.csv');
  await vs.code.page.setViewportSize({ width: 760, height: 800 });
  await expect.poll(async () => (await chart.boundingBox()).width).toBeLessThan(500);
  await pictureOf(chart);
  const outside = await editor
    .locator('main :is(button, vscode-dropdown, vscode-panel-tab, canvas):not(.grid *):visible')
    .evaluateAll((all) =>
      all
        .filter((element) => element.getBoundingClientRect().right > innerWidth + 1)
        .map((element) => element.outerHTML.slice(0, 80)),
    );
  expect(outside).toEqual([]);
  expect((await chart.boundingBox()).height).toBeGreaterThan(150);
  expect((await editor.getByRole('grid').boundingBox()).height).toBeGreaterThan(60);
  await vs.code.page.setViewportSize({ width: 1440, height: 900 });
});
