import { appendFileSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { diskStamp } from '../../src/extension/source/disk-stamp';
import { scratchFolder } from '../support/files';

const folder = scratchFolder();

test('a folder’s stamp changes when a file comes, grows, is renamed or goes, but not for a save', async () => {
  for (let file = 0; file < 100; file++) folder.write(`${file}.csv`, '1\n');
  const isNoticed = async (change: () => unknown) => {
    const before = await diskStamp([folder.path]);
    change();
    return (await diskStamp([folder.path])) !== before;
  };
  const path = join(folder.path, 'z.csv');
  expect(await isNoticed(() => folder.write('z.csv', '1\n'))).toBe(true);
  expect(await isNoticed(() => appendFileSync(path, '2\n'))).toBe(true);
  expect(await isNoticed(() => renameSync(path, `${path}.tsv`))).toBe(true);
  expect(await isNoticed(() => rmSync(`${path}.tsv`))).toBe(true);
  expect(await isNoticed(() => folder.write('.1.stacked.csv.tmp', '1\n'))).toBe(false);
  expect(await isNoticed(() => folder.write('1.stacked.csv', '1\n'))).toBe(false);
});

test('several files have a stamp as long as one is left', async () => {
  const paths = [folder.write('a.csv', '1\n'), folder.write('b.csv', '1\n')];
  const both = await diskStamp(paths);
  rmSync(paths[0]);
  expect([both, undefined]).not.toContain(await diskStamp(paths));
  rmSync(paths[1]);
  expect(await diskStamp(paths)).toBeUndefined();
});
