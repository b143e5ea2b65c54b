import { join } from 'node:path';
import { expect, test } from 'vitest';
import { peerPython } from '../../scripts/lib/peers.mjs';
import { ROOT, run } from '../../scripts/lib/project.mjs';
import { cli } from '../support/cli';
import { dailyCsv, isoMinute, scratchFolder, walk } from '../support/files';

const folder = scratchFolder();
const zoned = (offset: string, count = 400) =>
  `time,ticker,close\n${walk(count)
    .map((value, row) => `${isoMinute(360 * (row >> 1))}${offset},${['Zürich', ''][row % 2]},${value}\n`)
    .join('')}`;

/** An input, the arguments after it, and the type that a column then has. */
const CASES = [
  [
    dailyCsv(walk(400)),
    ['--table', 'bars'],
    { start: 'timestamp[us]', kind: 'string', count: 'int32', high: 'double' },
  ],
  [dailyCsv(walk(3)), ['--table', 'turns'], { time: 'timestamp[us]' }],
  [
    zoned('Z', 70_000),
    ['--table', 'timeline', '--passes', '1', '--timezone', 'america/new_york'],
    { time: 'timestamp[us, tz=America/New_York]' },
  ],
  [zoned('Z'), ['--table', 'legs'], { start_time: 'timestamp[us, tz=UTC]' }],
  [zoned('+09:00'), ['--table', 'present'], { since_time: 'timestamp[us, tz=+09:00]' }],
  [zoned('+05:30'), ['--table', 'stacked'], { time: 'timestamp[us, tz=Asia/Kolkata]' }],
  [zoned('-04:00'), ['--window', 'weekly'], { window_time: 'timestamp[us, tz=-04:00]' }, 'aggregate'],
  [`value\n${walk(400).join('\n')}`, ['--table', 'reversals'], { time: 'int64', confirmed_at: 'int64' }],
] as const;

test('pandas, Polars and DuckDB read our Parquet as the same table as our CSV', () => {
  const paths = CASES.map(([input, args, , command], place) => {
    const [, path] = ['csv', 'parquet'].map((ending) => {
      const output = join(folder.path, `${place}.${ending}`);
      expect(cli([...(command ? [command] : []), '-', ...args, '--output', output], { input }).status).toBe(0);
      return output;
    });
    return path;
  });
  const read = JSON.parse(
    run(peerPython(), [join(ROOT, 'test', 'peers', 'read_parquet.py'), ...paths], { stdio: 'pipe' }),
  );
  expect(read).toMatchObject(CASES.map(([, , arrow]) => ({ arrow })));
  expect(read.map(({ rows }) => rows > 0)).toEqual(CASES.map((_, place) => place !== 1));
  expect(read[2].polars.time).toContain('America/New_York');
});
