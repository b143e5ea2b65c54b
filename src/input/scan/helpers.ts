import type { Worker } from 'node:worker_threads';
import type { BlockResult, ScanJob } from './job';
import type { Points } from './points';

/** A block to read, and the shared memory for its points. */
export interface BlockTask {
  block: number;
  points: Points;
  result?: BlockResult;
  /** Set while a worker has it. */
  isAway?: boolean;
}

/** Enough that a worker has its next block while the main thread is busy with one of its own. */
export const TASKS_EACH = 4;

interface Helper {
  worker: Worker;
  tasks: BlockTask[];
  isReady: boolean;
}

/** Worker threads that read blocks. One that fails just hands its blocks back: the main thread meets any real fault. */
export class Helpers {
  private readonly helpers: Helper[];
  private wake: () => void = () => undefined;

  constructor(workers: Worker[]) {
    this.helpers = workers.map((worker) => {
      const helper: Helper = { worker, tasks: [], isReady: false };
      const handBack = (tasks: BlockTask[], result?: BlockResult): void => {
        for (const task of tasks) Object.assign(task, { result, isAway: false });
        this.wake();
      };
      worker.on('message', (result: BlockResult | 'ready') => {
        if (result === 'ready') helper.isReady = true;
        else handBack(helper.tasks.splice(0, 1), result);
      });
      worker.on('error', () => undefined);
      worker.on('exit', () => {
        helper.isReady = false;
        handBack(helper.tasks.splice(0));
      });
      return helper;
    });
  }

  static async start(job: ScanJob, workerPath: string | undefined, count: number): Promise<Helpers> {
    if (workerPath === undefined || count === 0) return new Helpers([]);
    const threads = await import('node:worker_threads');
    return new Helpers(Array.from({ length: count }, () => new threads.Worker(workerPath, { workerData: job })));
  }

  /** Gives the task to a worker, if one can take it. */
  offer(task: BlockTask): boolean {
    const helper = this.helpers.find(({ isReady, tasks }) => isReady && tasks.length < TASKS_EACH);
    if (!helper) return false;
    task.isAway = true;
    helper.tasks.push(task);
    helper.worker.postMessage({ block: task.block, points: task.points });
    return true;
  }

  /** Resolves when a task comes back. */
  nextReturn(): Promise<void> {
    return new Promise((resolve) => (this.wake = resolve));
  }

  /** Waits only for workers that are still reading, since the caller is about to close the file. */
  async stop(): Promise<void> {
    const busy = this.helpers.filter(({ tasks }) => tasks.length > 0);
    for (const helper of this.helpers) if (!busy.includes(helper)) void helper.worker.terminate();
    await Promise.all(busy.map(({ worker }) => worker.terminate()));
  }
}
