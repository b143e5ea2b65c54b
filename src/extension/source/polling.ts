import type { PollResult } from '../../protocol/server-messages';

/** Asking is cheap, and unlike a watcher it works on network drives and outside the workspace. */
const POLL_MILLISECONDS = 600;
/** A large folder is asked less often, so that asking takes a small share of the time. */
const PAUSE_PER_POLL = 10;
const LONGEST_PAUSE = 30_000;

/** Polls by a stamp, which is undefined while the source is gone. */
export function pollerOf(stampOf: () => Promise<string | undefined>): () => Promise<PollResult> {
  let stamp = stampOf();
  return async () => {
    const before = await stamp;
    const now = await (stamp = stampOf());
    if (now === before) return 'unchanged';
    return now === undefined ? 'gone' : 'changed';
  };
}

/** Polls until the function that it returns is called. */
export function pollEvery(
  poll: () => Promise<PollResult | undefined>,
  tell: (event: 'written' | 'gone') => void,
): () => void {
  let isPolling = true;
  let lastTook = 0;
  const pollOnce = async (): Promise<void> => {
    const start = performance.now();
    const result = await poll();
    if (!isPolling) return;
    if (result === 'changed') tell('written');
    if (result === 'gone') tell('gone');
    // One slow answer may only have waited behind an analysis.
    const took = performance.now() - start;
    const pause = Math.min(PAUSE_PER_POLL * Math.min(took, lastTook), LONGEST_PAUSE);
    lastTook = took;
    timer = setTimeout(() => void pollOnce(), Math.max(POLL_MILLISECONDS, pause));
  };
  let timer = setTimeout(() => void pollOnce(), POLL_MILLISECONDS);
  return () => {
    isPolling = false;
    clearTimeout(timer);
  };
}
