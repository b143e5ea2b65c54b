import { mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from 'vitest';
import { seededRandom } from '../../scripts/lib/random.mjs';

/** A folder that is removed when the test file ends. */
export function scratchFolder() {
  const path = realpathSync(mkdtempSync(join(tmpdir(), 'trend-test-')));
  afterAll(() => rmSync(path, { recursive: true, force: true, maxRetries: 3 }));
  return {
    path,
    write(name: string, content: string | Uint8Array) {
      writeFileSync(join(path, name), content);
      return join(path, name);
    },
  };
}

/** A random walk in cents. */
export function walk(count: number, seed = 1, start = 100): number[] {
  const random = seededRandom(seed);
  let value = start;
  return Array.from({ length: count }, () => Math.round((value += (random() - 0.5) * 4) * 100) / 100);
}

export const isoDay = (day: number) => new Date(Date.UTC(2020, 0, 6 + day)).toISOString().slice(0, 10);
export const isoMinute = (minute: number) => new Date(Date.UTC(2020, 0, 6, 0, minute)).toISOString().slice(0, 19);

/** Daily closes from Monday 2020-01-06. */
export function dailyCsv(values: number[], header = 'Date,Close'): string {
  return `${header}\n${values.map((value, day) => `${isoDay(day)},${value}\n`).join('')}`;
}

export function minuteCsv(values: number[]): string {
  return `time,price\n${values.map((value, minute) => `${isoMinute(minute)},${value}\n`).join('')}`;
}
