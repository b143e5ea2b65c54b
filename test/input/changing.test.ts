import { appendFileSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readDataset } from '../../src/input/read';
import { dailyCsv, scratchFolder, walk } from '../support/files';

const folder = scratchFolder();
const TEXT = dailyCsv(walk(2000));

/** Reads a file, and does `change` to it after the first block. */
function readWhile(change: (path: string) => void, text = TEXT, signal?: AbortSignal) {
  const path = folder.write('changing.csv', text);
  let pending = change;
  const onProgress = () => {
    pending?.(path);
    pending = undefined;
  };
  return readDataset({ path }, {}, { onProgress, signal, tuning: { blockBytes: 4096 } });
}

test('a file that is cut or rewritten while it is read is refused', async () => {
  await expect(readWhile((path) => truncateSync(path, 100))).rejects.toThrow(/changed while it was being read/);
  await expect(readWhile((path) => writeFileSync(path, dailyCsv(walk(3000, 2))))).rejects.toThrow(
    /changed while it was being read/,
  );
});

test('a file that vanishes is read as it was', async () => expect((await readWhile(rmSync)).pointCount).toBe(2000));

test('a file that grows is read as it was, less a half-written line', async () => {
  const dataset = await readWhile((path) => appendFileSync(path, '02.3\n'), `${TEXT}2031-01-01,15`);
  expect(dataset).toMatchObject({ pointCount: 2000, droppedUnfinishedLine: true });
});

test('a read can be cancelled', async () => {
  const controller = new AbortController();
  await expect(readWhile(() => controller.abort(), TEXT, controller.signal)).rejects.toMatchObject({
    name: 'AbortError',
  });
});
