import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { cli } from '../support/cli';
import { dailyCsv, isoDay, scratchFolder, walk } from '../support/files';

const folder = scratchFolder();

test('--follow refuses a second table, whose rows would pass for later ones of the first', () => {
  const input = `${dailyCsv(walk(40), 'Date,Users')}\n${dailyCsv(walk(80, 2, 900), 'Date,Revenue')}`;
  const { status, stderr } = cli(['-', '--window', '3', '--follow'], { input });
  expect([status, stderr]).toEqual([1, expect.stringContaining('Another table starts on line 43')]);
});

test('dates that only the names of the files have are said to be unused', () => {
  mkdirSync(join(folder.path, 'days'));
  for (const [day, value] of walk(5).entries())
    folder.write(`days/${isoDay(day)}.csv`, `ticker,close\nA,${value}\nB,7.${day}\n`);
  expect(cli([join(folder.path, 'days')]).stderr).toMatch(/Dates in names, as in "2020-01-06.*are not read/);
});
