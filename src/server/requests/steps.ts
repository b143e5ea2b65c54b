import { setImmediate as pause } from 'node:timers/promises';
import type { Steps } from '../../engine/steps';

/** How long the server works before it looks for other requests and for cancels. */
const MILLISECONDS_PER_TURN = 8;

/** Runs the steps, with pauses in which the server answers others. Throws an `AbortError` once the signal is given. */
export async function runSteps<Result>(steps: Steps<Result>, signal?: AbortSignal): Promise<Result> {
  for (;;) {
    signal?.throwIfAborted();
    const end = performance.now() + MILLISECONDS_PER_TURN;
    do {
      const step = steps.next();
      if (step.done) return step.value;
    } while (performance.now() < end);
    await pause();
  }
}

/** Work that is done once, however many requests need it. Where one is cancelled, the next goes on from there. */
export class SharedSteps<Result> {
  private running?: Steps<Result>;
  private done?: { result: Result };

  constructor(private readonly start: () => Steps<Result>) {}

  *steps(): Steps<Result> {
    while (!this.done) {
      // Steps that have thrown cannot go on, so they are put back only once this one has succeeded.
      const running = this.running ?? this.start();
      this.running = undefined;
      const step = running.next();
      if (step.done) this.done = { result: step.value };
      else {
        this.running = running;
        yield;
      }
    }
    return this.done.result;
  }
}
