import { appendFileSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { languageServers } from '../../scripts/lib/processes.mjs';
import { cli } from '../support/cli';
import { dailyCsv, isoDay, walk } from '../support/files';
import { noticesOf, periodOf, saveAs, rowsOf, textOf, useVsCode } from '../support/vscode';

const TICKERS = ['AAA', 'BBB', 'CCC', 'DDD', 'EEE', 'FFF', 'GGG'];
// The last row is a Wednesday's, so that the week which is added closes one window and leaves another open.
const DAYS = 703;
const pricesOf = (ticker: string, days: number) => dailyCsv(walk(days, ticker.charCodeAt(0), 200));
const vs = useVsCode(Object.fromEntries(TICKERS.map((ticker) => [`market/${ticker}.csv`, pricesOf(ticker, DAYS)])));

function tableOf(table: string): Record<string, string>[] {
  const lines = cli([vs.path('market'), '--table', table])
    .stdout.trim()
    .split('\n');
  const [names, ...rows] = lines.map((line) => line.split(','));
  return rows.map((cells) => Object.fromEntries(names.map((name, at) => [name, cells[at]])));
}

const textOfTurn = ({ series, pass, type, time }) => [series, pass, type === 'top' ? '↘ down' : '↗ up', time].join();

async function reopened() {
  await vs.code.closeEditors();
  await expect.poll(() => languageServers(vs.code.server.pid)).toEqual([]);
  return vs.code.analyze('market');
}

test('a folder that got a week while it was closed lists exactly that week’s turns, until they are marked', async () => {
  const first = await vs.code.analyze('market');
  await first.editor.getByRole('tab', { name: 'Changes' }).click();
  await textOf(first.editor.locator('.changes .empty')).toContain('No turn has become certain');
  await vs.code.closeEditors();
  for (const ticker of TICKERS) {
    appendFileSync(vs.path(`market/${ticker}.csv`), pricesOf(ticker, DAYS + 7).slice(pricesOf(ticker, DAYS).length));
  }
  const turns = tableOf('turns').filter((turn) => turn.certain_at >= isoDay(DAYS));
  expect(new Set(turns.map(({ pass }) => pass)).size).toBeGreaterThan(1);

  const { editor, chart } = await reopened();
  await editor.getByRole('tab', { name: `Changes (${turns.length})` }).waitFor();
  const listed = async () => (await rowsOf(editor)).map(([name, pass, way, , time]) => [name, pass, way, time].join());
  await expect.poll(async () => (await listed()).sort()).toEqual(turns.map(textOfTurn).sort());
  const rows = await rowsOf(editor);
  expect(rows.map(([, pass]) => pass)).toEqual(
    turns
      .map(({ pass }) => pass)
      .sort()
      .reverse(),
  );

  const place = rows.findIndex(([name]) => name !== TICKERS[0]);
  const [name, , , , time] = rows[place];
  await editor.locator('.changes [role=rowgroup] [role=row]').nth(place).click();
  await expect.poll(async () => (await periodOf(chart))[0] > isoDay(30)).toBe(true);
  expect((await periodOf(chart))[0] < time).toBe(true);
  await textOf(editor.locator('header')).toContain(name);

  const pending = tableOf('pending');
  await editor.getByRole('button', { name: `Pending (${pending.length})` }).click();
  await expect.poll(async () => (await listed()).sort()).toEqual(pending.map(textOfTurn).sort());
  await editor.getByRole('button', { name: /^New/ }).click();
  await editor.getByRole('button', { name: 'Mark all as seen' }).click();
  await editor.getByRole('tab', { name: 'Changes', exact: true }).waitFor();
  await textOf((await reopened()).editor.locator('.changes .empty')).toContain('No turn has become certain');
});

test('saving under As known on asks, and the known rows give what the command line gives up to that date', async () => {
  const { page } = vs.code;
  const { editor, chart } = await vs.code.analyze('market');
  await editor.getByRole('button', { name: 'As known on' }).click();
  await expect.poll(async () => (await periodOf(chart))[1] < isoDay(DAYS - 7)).toBe(true);
  const [, date] = await periodOf(chart);
  const printed = (...more: string[]) => cli([vs.path('market'), '--window', '1 week', ...more]).stdout;

  await vs.code.run('TrendCalculus: Save Stacked Output');
  await vs.code.pick(`As known on ${date}`);
  await noticesOf(page).toContain(`Saved market.${date}.stacked.csv`);
  expect(readFileSync(vs.path(`market.${date}.stacked.csv`), 'utf8')).toBe(printed('--table', 'stacked', '--to', date));

  await editor.getByRole('tab', { name: 'Stacked' }).click();
  await editor.getByRole('button', { name: 'Export…' }).click();
  await vs.code.pick(`with the rows after ${date}`);
  await saveAs(page, vs.path('whole.csv'));
  await noticesOf(page).toContain('Saved whole.csv');
  expect(readFileSync(vs.path('whole.csv'), 'utf8')).toBe(printed('--table', 'stacked'));
});
