import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { linkSync, openSync, readFileSync, readdirSync, symlinkSync } from 'node:fs';
import { Readable, pipeline } from 'node:stream';
import { gzipSync } from 'node:zlib';
import { describe, expect, test, vi } from 'vitest';
import { CLI } from '../../scripts/lib/project.mjs';
import { cli } from '../support/cli';
import { dailyCsv, scratchFolder, walk } from '../support/files';
import { posixTest } from '../support/posix';

const folder = scratchFolder();
const SMALL_HEAP = ['--max-old-space-size=256'];
/** Turns at every window of two rows, so that its output takes a while to write. */
const ZIGZAG = `value\n${'1\n2\n7\n8\n'.repeat(600_000)}`;
const temporaries = () => readdirSync(folder.path).filter((name) => name.endsWith('.tmp'));

function start(args: string[]) {
  const child = spawn(process.execPath, [...SMALL_HEAP, CLI, ...args]);
  let stderr = '';
  child.stderr.on('data', (text) => (stderr += text));
  return { child, ended: once(child, 'close').then(([status, signal]) => ({ status, signal, stderr })) };
}

describe('saving', () => {
  posixTest.each(['SIGINT', 'SIGKILL'] as const)(
    '%s in the middle leaves the source and the earlier output whole',
    async (signal) => {
      const source = folder.write(`${signal}.csv`, ZIGZAG);
      const target = folder.write(`${signal}.stacked.csv`, 'earlier');
      const { child, ended } = start([source, '--window', '2', '--save', '--force']);
      await vi.waitUntil(() => temporaries().length > 0, { interval: 2, timeout: 60_000 });
      child.kill(signal);
      expect(await ended).toEqual({ status: null, signal, stderr: '' });
      expect(readFileSync(target, 'utf8')).toBe('earlier');
      expect(readFileSync(source, 'utf8') === ZIGZAG).toBe(true);
      expect(temporaries()).toHaveLength(signal === 'SIGINT' ? 0 : 1);
    },
  );

  posixTest('running out of room says so, and leaves the earlier output whole', () => {
    const source = folder.write('full.csv', dailyCsv(walk(3000)));
    const target = folder.write('full.stacked.csv', 'earlier');
    const { status, stderr } = spawnSync(
      'sh',
      ['-c', 'ulimit -f 2; exec "$@"', 'sh', process.execPath, CLI, source, '--save', '--force'],
      { encoding: 'utf8' },
    );
    expect({ status, stderr }).toEqual({
      status: 1,
      stderr: expect.stringMatching(/Could not save.*Nothing was changed/),
    });
    expect(readFileSync(target, 'utf8')).toBe('earlier');
    expect(temporaries().filter((name) => name.includes('full'))).toEqual([]);
  });

  posixTest.each([symlinkSync, linkSync])('never reaches the source through a link (%#)', (makeLink) => {
    const source = folder.write(`${makeLink.name}.csv`, dailyCsv(walk(50)));
    makeLink(source, source.replace('.csv', '.stacked.csv'));
    expect(cli([source, '--save', '--force'])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('is the source'),
    });
    expect(readFileSync(source, 'utf8')).toBe(dailyCsv(walk(50)));
  });

  posixTest('never replaces the file that is its standard input', () => {
    const source = folder.write('redirected.csv', dailyCsv(walk(50)));
    const { stderr } = spawnSync(process.execPath, [CLI, '-', '--output', source, '--force'], {
      stdio: [openSync(source, 'r'), 'pipe', 'pipe'],
    });
    expect(String(stderr)).toContain('is the source');
    expect(readFileSync(source, 'utf8')).toBe(dailyCsv(walk(50)));
  });
});

test('the run ends although the background compiler needs more room than the heap has', () => {
  // At the first output this gives the compiler work that allocates, and then takes the heap past its limit.
  const preload = folder.write(
    'busy-compiler.cjs',
    `const fs = require('node:fs');
    const { writeSync } = fs;
    fs.writeSync = (...args) => {
      fs.writeSync = writeSync;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 200);
      const texts = Array(1500).fill('');
      const jobs = [0, 1, 2, 3].map((job) => {
        const joins = texts.map((_, at) => \`texts[\${at}] = start + '\${job} \${at}';\`).join('');
        return new Function('texts', \`const start = '\${'x'.repeat(90)}'; \${joins}\`);
      });
      for (const job of jobs) %PrepareFunctionForOptimization(job), job(texts), job(texts);
      for (const job of jobs) %OptimizeFunctionOnNextCall(job, 'concurrent'), job(texts);
      globalThis.kept = [new Uint8Array(30 << 20), new Uint8Array(1 << 20)];
      return writeSync(...args);
    };`,
  );
  const flags = ['--allow-natives-syntax', '--initial-old-space-size=8', '--concurrent-recompilation-delay=300'];
  const limits = { timeout: 30_000, killSignal: 'SIGKILL' } as const;
  expect(spawnSync(process.execPath, [...flags, '-r', preload, CLI, '--version'], limits).status).toBe(0);
});

describe('pipes', () => {
  const zigzag = folder.write('zigzag.csv', ZIGZAG);

  test('one that is closed early ends the run quietly', async () => {
    const { child, ended } = start(['rolling', zigzag]);
    child.stdout.once('data', () => child.stdout.destroy());
    expect(await ended).toEqual({ status: 0, signal: null, stderr: '' });
  });

  posixTest('one that is not read holds the run back, and Ctrl-C still ends it', async () => {
    const { child, ended } = start([zigzag, '--window', '2', '--table', 'extremes']);
    await once(child.stdout, 'readable');
    await new Promise((resolve) => setTimeout(resolve, 1500));
    expect(child.exitCode).toBeNull();
    child.kill('SIGINT');
    child.stdout.resume();
    expect(await ended).toEqual({ status: null, signal: 'SIGINT', stderr: '' });
  });
});

describe('limits, with the heap capped', () => {
  const head = dailyCsv(walk(100));

  test.each([
    ['an endless line', '9', /line 102.*1 MiB/],
    ['a quote that never closes', '2021-01-01,5\n', /quote opened on line 102/],
  ])('%s on standard input', async (name, repeated, message) => {
    const { child, ended } = start(['-']);
    function* endless() {
      yield name.includes('quote') ? `${head}"` : head;
      for (;;) yield repeated.repeat(10_000);
    }
    pipeline(Readable.from(endless()), child.stdin, () => {});
    expect(await ended).toMatchObject({ status: 1, stderr: expect.stringMatching(message) });
  });

  test.each([
    ['long.csv', () => head + '9'.repeat(40e6), /line 102.*1 MiB/],
    ['one-line.csv', () => 'x'.repeat(40e6), /line 1 .*1 MiB/],
    ['quote.csv', () => `${head}"${'2021-01-01,5\n'.repeat(3e6)}`, /quote opened on line 102/],
    ['cut.csv.gz', () => gzipSync(dailyCsv(walk(5000))).subarray(0, 9000), /cut short/],
    [
      'bomb.csv.gz',
      () => Buffer.concat([gzipSync(head), ...Array(400).fill(gzipSync('2021-01-01,5\n'.repeat(1e6)))]),
      /200 times/,
    ],
    [
      'series.csv',
      () => `ticker,date,close\n${Array.from({ length: 100_001 }, (_, row) => `T${row},2020-01-01,1\n`).join('')}`,
      /100,000 series/,
    ],
    ['rows.csv', () => Buffer.alloc(200_000_006, '1\n2\n'), /100 million rows/],
  ])('%s', (name, content, message) => {
    expect(cli([folder.write(name, content())], { node: SMALL_HEAP })).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(message),
    });
  });
});
