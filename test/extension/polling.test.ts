import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { pollEvery, pollerOf } from '../../src/extension/source/polling';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

test('each change of a stamp is told once, until polling is stopped', async () => {
  let stamp: string | undefined = 'a';
  const told: string[] = [];
  const stop = pollEvery(
    pollerOf(async () => stamp),
    (event) => told.push(event),
  );
  const toldAfter = async (next: string | undefined) => {
    stamp = next;
    await vi.advanceTimersByTimeAsync(5000);
    return told.splice(0);
  };
  expect(await toldAfter('a')).toEqual([]);
  expect(await toldAfter('b')).toEqual(['written']);
  expect(await toldAfter(undefined)).toEqual(['gone']);
  expect(await toldAfter('b')).toEqual(['written']);
  stop();
  expect(await toldAfter('c')).toEqual([]);
});

test('a source that is slow to ask is asked less often, but one slow answer changes nothing', async () => {
  const countIn = async (millisecondsOf: (count: number) => number) => {
    let count = 0;
    const stop = pollEvery(() => new Promise((resolve) => setTimeout(resolve, millisecondsOf(count++))), vi.fn());
    await vi.advanceTimersByTimeAsync(20_000);
    stop();
    return count;
  };
  expect(await countIn(() => 1000)).toBeLessThan(5);
  expect(await countIn((count) => (count === 1 ? 2000 : 0))).toBeGreaterThan(25);
});
