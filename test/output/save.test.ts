import { execFileSync } from 'node:child_process';
import {
  chmodSync,
  promises as fs,
  lstatSync,
  mkdirSync,
  readFileSync,
  readdirSync,
  statSync,
  symlinkSync,
} from 'node:fs';
import { join } from 'node:path';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { saveFile, stackedPath } from '../../src/output/save';
import { scratchFolder } from '../support/files';
import { posixTest } from '../support/posix';

const systemError = (code: string) => Object.assign(new Error(code), { code });
afterEach(() => vi.restoreAllMocks());

const named = scratchFolder();
test('the name is the source less a final .csv, and a folder keeps its whole name', async () => {
  const sources = ['a.csv', 'a.CSV', 'a.tsv', 'a.csv.gz', `${named.path}/`];
  expect(await Promise.all(sources.map(stackedPath))).toEqual([
    'a.stacked.csv',
    'a.stacked.csv',
    'a.tsv.stacked.csv',
    'a.csv.gz.stacked.csv',
    `${named.path}.stacked.csv`,
  ]);
});

const locked = scratchFolder();
posixTest('a folder that cannot be written is named as the cause, and keeps what it had', async () => {
  const target = locked.write('out.csv', 'earlier');
  const isRoot = process.geteuid?.() === 0;
  chmodSync(locked.path, 0o555);
  // Root may write anywhere.
  if (isRoot) process.seteuid!(65_534);
  const error = await saveFile(target, ['new'], { replace: true }).catch((thrown) => thrown);
  if (isRoot) process.seteuid!(0);
  chmodSync(locked.path, 0o755);
  expect(error).toMatchObject({
    detail: { code: 'targetUnwritable' },
    message: expect.stringContaining('folder cannot be written'),
  });
  expect(readFileSync(target, 'utf8')).toBe('earlier');
});

const raced = scratchFolder();
test('a file that appears during a save is not replaced', async () => {
  function* chunks() {
    yield 'ours';
    raced.write('out.csv', 'theirs');
  }
  await expect(saveFile(join(raced.path, 'out.csv'), chunks())).rejects.toMatchObject({
    detail: { code: 'targetExists' },
  });
  expect(readdirSync(raced.path).map((name) => readFileSync(join(raced.path, name), 'utf8'))).toEqual(['theirs']);
});

const cancelled = scratchFolder();
test('a save that is cancelled after its last chunk leaves its target alone', async () => {
  const target = cancelled.write('out.csv', 'earlier');
  const controller = new AbortController();
  function* chunks() {
    yield 'new';
    controller.abort();
  }
  await expect(saveFile(target, chunks(), { replace: true, signal: controller.signal })).rejects.toThrow(/aborted/);
  expect(readdirSync(cancelled.path).map((name) => readFileSync(join(cancelled.path, name), 'utf8'))).toEqual([
    'earlier',
  ]);
});

describe('replacing', () => {
  const folder = scratchFolder();
  const at = (name: string) => join(folder.path, name);

  posixTest.each([0o600, 0o664])('keeps the mode %i', async (mode) => {
    const target = folder.write(`${mode}.csv`, 'earlier');
    chmodSync(target, mode);
    await saveFile(target, ['new'], { replace: true });
    expect([statSync(target).mode & 0o777, readFileSync(target, 'utf8')]).toEqual([mode, 'new']);
  });

  posixTest.each([true, false])('writes through links, whose file is there: %s', async (isThere) => {
    mkdirSync(at(`${isThere}`));
    const file = at(`${isThere}/real.csv`);
    if (isThere) folder.write(`${isThere}/real.csv`, 'earlier');
    symlinkSync('real.csv', at(`${isThere}/near.csv`));
    const link = at(`${isThere}.csv`);
    symlinkSync(`${isThere}/near.csv`, link);
    await expect(saveFile(link, ['new'])).rejects.toMatchObject({ detail: { code: 'targetExists' } });
    await saveFile(link, ['new'], { replace: true });
    expect([lstatSync(link).isSymbolicLink(), readFileSync(file, 'utf8')]).toEqual([true, 'new']);
    expect(readdirSync(at(`${isThere}`))).toEqual(['near.csv', 'real.csv']);
  });

  posixTest('refuses links that lead in a circle, or to a folder', async () => {
    symlinkSync('circle', at('circle'));
    symlinkSync('.', at('folder'));
    await expect(saveFile(at('circle'), ['new'], { replace: true })).rejects.toThrow(/in a circle/);
    await expect(saveFile(at('folder'), ['new'], { replace: true })).rejects.toThrow(/a folder has that name/);
  });

  posixTest.each([true, false])('writes straight to a pipe, with replace: %s', async (replace) => {
    const pipe = at(`${replace}.pipe`);
    execFileSync('mkfifo', [pipe]);
    const chunks = ['a'.repeat(200_000), 'é'];
    const [, read] = await Promise.all([saveFile(pipe, chunks, { replace }), fs.readFile(pipe, 'utf8')]);
    expect([statSync(pipe).isFIFO(), read === chunks.join('')]).toEqual([true, true]);
  });

  posixTest('can be cancelled while a pipe has no reader', async () => {
    execFileSync('mkfifo', [at('unread')]);
    await expect(saveFile(at('unread'), ['new'], { signal: AbortSignal.timeout(30) })).rejects.toThrow(/aborted/);
  });
});

// No such drive can be mounted in a test, so the system's answers are imitated.
describe('on a network drive', () => {
  const drive = scratchFolder();

  test('that gives every file the inode 0, only the source itself is refused', async () => {
    const { stat } = fs;
    vi.spyOn(fs, 'stat').mockImplementation(async (...args) => Object.assign(await stat(...args), { ino: 0n }));
    const [source, target] = [drive.write('in.csv', 'source'), drive.write('out.csv', 'earlier')];
    await saveFile(target, ['new'], { replace: true, sources: [source] });
    expect(readFileSync(target, 'utf8')).toBe('new');
    await expect(
      saveFile(`${drive.path}/./in.csv`, ['new'], { replace: true, sources: [source] }),
    ).rejects.toMatchObject({ detail: { code: 'targetIsSource' } });
  });

  test.each([
    ['ENOTSUP', 'new'],
    ['EIO', 'earlier'],
  ])('whose flush gives %s, the target holds "%s"', async (code, content) => {
    const { open } = fs;
    const sync = () => Promise.reject(systemError(code));
    vi.spyOn(fs, 'open').mockImplementation(async (...args) => Object.assign(await open(...args), { sync }));
    const target = drive.write(`${code}.csv`, 'earlier');
    const [{ status }] = await Promise.allSettled([saveFile(target, ['new'], { replace: true })]);
    expect([status, readFileSync(target, 'utf8')]).toEqual([code === 'EIO' ? 'rejected' : 'fulfilled', content]);
  });
});
