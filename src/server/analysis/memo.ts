import { randomUUID } from 'node:crypto';

/** Remembers one result, for as long as it is asked for with the same keys. */
export class Memo<Value> {
  private last?: { keys: unknown[]; value: Value };

  get(keys: unknown[], compute: () => Value): Value {
    if (!this.last?.keys.every((key, index) => key === keys[index])) this.last = { keys, value: compute() };
    return this.last.value;
  }
}

/** Remembers the results for the few keys that were last asked for. */
export class RecentValues<Key, Value> {
  private readonly values = new Map<Key, Value>();

  constructor(private readonly limit: number) {}

  get(key: Key, compute: () => Value): Value {
    const value = this.values.get(key) ?? compute();
    // A map keeps its keys in the order in which they were set.
    this.values.delete(key);
    this.values.set(key, value);
    const [oldest] = this.values.keys();
    if (this.values.size > this.limit) this.values.delete(oldest);
    return value;
  }

  peek(key: Key): Value | undefined {
    return this.values.get(key);
  }
}

/** A function that works once for each object, and keeps the result for as long as the object lives. */
export function perObject<Key extends object, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const known = new WeakMap<Key, Value>();
  return (key) => {
    if (!known.has(key)) known.set(key, compute(key));
    return known.get(key) as Value;
  };
}

/** A name for an object that no other has, even in a server that is started later. */
export const revisionOf = perObject<object, string>(() => randomUUID());
