import { availableParallelism } from 'node:os';
import { dirname, join } from 'node:path';
import type { Worker } from 'node:worker_threads';
import { UTC } from '../../time/zone';
import { MAX_ROWS } from '../limits';
import type { ReadControl } from '../types';
import type { DataFile, ReadSettings } from './file-read';
import type { ListedFile } from './list';

/** A thread takes about as long to start and warm up as this many small files take to read. */
const FILES_PER_THREAD = 250;
const MAX_THREADS = 4;

export interface AheadJob {
  files: ListedFile[];
  settings: ReadSettings;
  control: Pick<ReadControl, 'allowEventLog' | 'keepLines' | 'keepVolumes'>;
  /** 1 for each file that a thread has taken. */
  taken: Int32Array;
  maxPoints: number;
}

/** Files by their numbers. One without a result is left to the main thread. No zone can be sent, so all are UTC. */
export type AheadBatch = [index: number, read: DataFile | undefined][];

export function take(taken: Int32Array, index: number): boolean {
  return Atomics.exchange(taken, index, 1) === 0;
}

/**
 * Threads that read a long list's small files from its end, while the main thread comes from its start. The main
 * thread reads whatever they leave, so it meets every fault itself.
 */
export class ReadAhead {
  private readonly indexes: Map<ListedFile, number>;
  private readonly reads = new Map<number, DataFile | undefined>();
  private running: number;
  private wake: () => void = () => undefined;

  private constructor(
    private readonly job: AheadJob,
    private readonly workers: Worker[],
  ) {
    this.indexes = new Map(job.files.map((file, index) => [file, index]));
    this.running = workers.length;
    for (const worker of workers) {
      worker.on('message', (batch: AheadBatch) => {
        for (const [index, read] of batch) this.reads.set(index, read);
        this.wake();
      });
      // Its exit follows, after which its files are read here.
      worker.on('error', () => undefined);
      worker.on('exit', () => {
        this.running--;
        this.wake();
      });
    }
  }

  /** Undefined where threads would not help. */
  static async start(
    files: ListedFile[],
    settings: ReadSettings,
    control: ReadControl,
  ): Promise<ReadAhead | undefined> {
    const { workerPath, tuning, allowEventLog, keepLines, keepVolumes } = control;
    const threads =
      tuning?.threads ?? Math.min(availableParallelism(), MAX_THREADS, Math.floor(files.length / FILES_PER_THREAD));
    if (workerPath === undefined || threads < 2 || files.length === 0) return undefined;
    const { Worker } = await import('node:worker_threads');
    const taken = new Int32Array(new SharedArrayBuffer(4 * files.length));
    const job = {
      files,
      settings,
      control: { allowEventLog, keepLines, keepVolumes },
      taken,
      maxPoints: MAX_ROWS / threads,
    };
    const path = join(dirname(workerPath), 'file-worker.js');
    return new ReadAhead(
      job,
      Array.from({ length: threads - 1 }, () => new Worker(path, { workerData: job })),
    );
  }

  /** What a thread has read of the file; undefined where the caller is to read it. */
  async resultFor(file: ListedFile): Promise<DataFile | undefined> {
    const index = this.indexes.get(file);
    if (index === undefined || take(this.job.taken, index)) return undefined;
    while (!this.reads.has(index) && this.running > 0) await new Promise<void>((resolve) => (this.wake = resolve));
    const read = this.reads.get(index);
    return read && { ...read, data: { ...read.data, zones: read.data.names.map(() => UTC) } };
  }

  stop(): void {
    for (const worker of this.workers) void worker.terminate();
  }
}
