/** That the source has to be sent again. `isWhole` says that it is complete, and is to be read afresh. */
export interface Reread {
  isWhole: boolean;
}

/** `locked` is a source that may be readable in a moment. `unsent` is a reread that never reached the server. */
export type RunResult = 'done' | 'failed' | 'locked' | 'unsent';

/** One analysis with the latest parameters. It never rejects. */
export type Run = (reread: Reread | undefined, signal: AbortSignal) => Promise<RunResult>;

const FIRST_RETRY_PAUSE = 250;
const LONGEST_RETRY_PAUSE = 30_000;

/** Decides when a file is analyzed. At most one run is under way, and the last always has the latest of everything. */
export class Scheduler {
  /** Whether another run follows the present one. */
  isStale = false;
  private pendingReread?: Reread;
  /** Whether the server has still to read the source, with the present options. */
  private needsReading = false;
  private running?: { controller: AbortController; isReading: boolean };
  private work?: Promise<void>;
  private retry?: NodeJS.Timeout;
  private retryPause = FIRST_RETRY_PAUSE;

  constructor(private readonly run: Run) {}

  get isWorking(): boolean {
    return this.work !== undefined;
  }

  /** A run under way is cancelled, unless it is a read that the new parameters need too. */
  parametersChanged(changesReading: boolean): void {
    if (changesReading || !this.running?.isReading) this.running?.controller.abort();
    this.needsReading ||= changesReading;
    this.request();
  }

  /** A run under way goes on, or a file that grows all the time would never be shown. */
  sourceChanged(reread: Reread): void {
    if (!this.pendingReread?.isWhole) this.pendingReread = reread;
    this.needsReading = true;
    this.request();
  }

  /** Stops the run under way, and starts none until the next change. */
  cancel(): void {
    clearTimeout(this.retry);
    this.isStale = false;
    this.running?.controller.abort();
  }

  async settled(): Promise<void> {
    while (this.work) await this.work;
  }

  private request(): void {
    clearTimeout(this.retry);
    this.isStale = true;
    this.work ??= this.catchUp();
  }

  private async catchUp(): Promise<void> {
    while (this.isStale) await this.runOnce();
    this.work = undefined;
  }

  private async runOnce(): Promise<void> {
    const reread = this.pendingReread;
    const { controller, isReading } = (this.running = {
      controller: new AbortController(),
      isReading: this.needsReading,
    });
    this.isStale = false;
    this.needsReading = false;
    this.pendingReread = undefined;
    const result = await this.run(reread, controller.signal);
    this.running = undefined;

    if (result !== 'done') this.needsReading ||= isReading;
    if (result === 'unsent') this.pendingReread = reread?.isWhole ? reread : (this.pendingReread ?? reread);
    if (result === 'done' || result === 'failed') this.retryPause = FIRST_RETRY_PAUSE;
    else if (!this.isStale && !controller.signal.aborted) this.retryLater();
  }

  /** A lock that is let go changes nothing that following could notice. */
  private retryLater(): void {
    this.retry = setTimeout(() => this.sourceChanged({ isWhole: false }), this.retryPause);
    this.retryPause = Math.min(2 * this.retryPause, LONGEST_RETRY_PAUSE);
  }
}
