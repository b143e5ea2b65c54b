// The server's two kinds of cache. `perObject` hangs a value on what it describes, and a `Memo` keeps a few by key.
import { randomUUID } from 'node:crypto';

/** Keeps the results for the keys that were last asked for. Keys are compared by identity. */
export class Memo<Value> {
  /** The most recent first. */
  private kept: { keys: unknown[]; value: Value }[] = [];

  constructor(private readonly limit = 1) {}

  get(keys: unknown[], compute: () => Value): Value {
    const entry = this.find(keys) ?? { keys, value: compute() };
    if (entry !== this.kept[0])
      this.kept = [entry, ...this.kept.filter((other) => other !== entry)].slice(0, this.limit);
    return entry.value;
  }

  peek(keys: unknown[]): Value | undefined {
    return this.find(keys)?.value;
  }

  private find(keys: unknown[]): { keys: unknown[]; value: Value } | undefined {
    return this.kept.find((entry) => entry.keys.every((key, index) => key === keys[index]));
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
