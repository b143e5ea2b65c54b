import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

const IDLE_BEFORE_COLLECTING = 500;

let collecting: NodeJS.Timeout | undefined;

/** Series are in shared memory, whose size does not prompt a collection, so an idle server would keep them. */
export function freeMemorySoon(): void {
  clearTimeout(collecting);
  collecting = setTimeout(() => {
    setFlagsFromString('--expose-gc');
    (runInNewContext('globalThis.gc') as (() => void) | undefined)?.();
  }, IDLE_BEFORE_COLLECTING).unref();
}
