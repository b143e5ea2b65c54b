import { collectGarbage } from '../../garbage';

const IDLE_BEFORE_COLLECTING = 500;

let collecting: NodeJS.Timeout | undefined;

/** Series are in shared memory, whose size does not prompt a collection, so an idle server would keep them. */
export function freeMemorySoon(): void {
  clearTimeout(collecting);
  collecting = setTimeout(collectGarbage, IDLE_BEFORE_COLLECTING).unref();
}
