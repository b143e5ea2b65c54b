import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

/**
 * Also for just before an exit. Node waits there for V8's background compiler, which for its part waits for a
 * collection if the heap is at its limit, and so neither ever ends (nodejs/node#54918). That holds for `process.exit`
 * and for an empty event loop alike. A collection first leaves the compiler room to finish.
 */
export function collectGarbage(): void {
  setFlagsFromString('--expose-gc');
  const collect = runInNewContext('globalThis.gc') as (() => void) | undefined;
  // The bytecode that the build keeps after a run is good only for a process with the same flags.
  setFlagsFromString('--no-expose-gc');
  collect?.();
}
