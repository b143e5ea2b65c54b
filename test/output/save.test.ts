import { chmodSync, readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { saveFile, stackedPath } from '../../src/output/save';
import { scratchFolder } from '../support/files';

test('the name is the source less a final .csv', () => {
  expect(['a.csv', 'a.CSV', 'a.tsv', 'a.csv.gz'].map(stackedPath)).toEqual([
    'a.stacked.csv',
    'a.stacked.csv',
    'a.tsv.stacked.csv',
    'a.csv.gz.stacked.csv',
  ]);
});

const locked = scratchFolder();
test('a folder that cannot be written is named as the cause, and keeps what it had', async () => {
  const target = locked.write('out.csv', 'earlier');
  const isRoot = process.geteuid?.() === 0;
  chmodSync(locked.path, 0o555);
  // Root may write anywhere.
  if (isRoot) process.seteuid!(65_534);
  const error = await saveFile(target, ['new'], { replace: true }).catch((thrown) => thrown);
  if (isRoot) process.seteuid!(0);
  chmodSync(locked.path, 0o755);
  expect(error).toMatchObject({ reason: 'unwritable', message: expect.stringContaining('folder cannot be written') });
  expect(readFileSync(target, 'utf8')).toBe('earlier');
});

const raced = scratchFolder();
test('a file that appears during a save is not replaced', async () => {
  function* chunks() {
    yield 'ours';
    raced.write('out.csv', 'theirs');
  }
  await expect(saveFile(join(raced.path, 'out.csv'), chunks())).rejects.toMatchObject({ reason: 'exists' });
  expect(readdirSync(raced.path).map((name) => readFileSync(join(raced.path, name), 'utf8'))).toEqual(['theirs']);
});
