// Reads a feed for as long as it lasts: its first rows decide the reading, and then each row is handed on as it comes.
import type { Message } from '../../messages/message';
import { type OptionTexts, isOn } from '../../options/catalog';
import type { Dataset } from '../types';
import type { Feed, FeedEvent } from './feed';
import { type Decision, judgeFirstRows } from './first-rows';
import { type RowListener, RowReader } from './row-reader';

/** Rows that come in bulk are judged when there are this many bytes, and again whenever they have doubled. */
const FIRST_BYTES = 1 << 20;
/** A doubt that this much has not settled is refused. */
const MOST_HELD_BYTES = 64 << 20;
/** A wait is spoken of only once a person would notice it. */
const QUIET_MILLISECONDS = 500;
/** Judging the same rows again and again goes no faster than this, which leaves the processor mostly idle. */
const JUDGED_BYTES_PER_MILLISECOND = 2000;
/** Notes on single rows, which are given when those rows come. */
const ROW_NOTES = ['hourRepeats', 'flawedCandles'];

export interface FeedListener {
  /** Whether the first rows already make something to print, so that no more should be waited for. */
  isDue(dataset: Dataset): boolean;
  onNote(note: Message): void;
  /** The reading is decided, on these rows. What this returns is then handed them, and all that follow. */
  start(dataset: Dataset): RowListener;
}

type Bytes = Extract<FeedEvent, { kind: 'bytes' }>;

class Follower {
  private reader?: RowReader;
  /** Until the reading is decided: the bytes of the file, and of any that had its name before. */
  private held: Bytes[][] = [[]];
  private heldSize = 0;
  private judgedSize = 0;
  private judgeAfter = 0;
  private waiting?: Message = { code: 'waitingForRows' };
  private waitingSince = Date.now();
  private readonly told = new Set<string>();

  constructor(
    private readonly options: OptionTexts,
    private readonly listener: FeedListener,
  ) {}

  async add({ bytes, isOld }: Bytes): Promise<void> {
    if (this.reader) return this.reader.add(bytes, isOld);
    this.held[this.held.length - 1].push({ kind: 'bytes', bytes: Buffer.from(bytes), isOld });
    this.heldSize += bytes.length;
    if (this.heldSize >= Math.min(Math.max(FIRST_BYTES, 2 * this.judgedSize), MOST_HELD_BYTES)) await this.judge(false);
  }

  async pause(): Promise<void> {
    if (!this.reader && this.heldSize > this.judgedSize && Date.now() >= this.judgeAfter) await this.judge(false);
    const waiting = this.reader ? this.reader.waiting : this.waiting;
    if (!waiting) this.waitingSince = Date.now();
    else if (Date.now() - this.waitingSince >= QUIET_MILLISECONDS && !this.told.has(waiting.code)) {
      this.told.add(waiting.code);
      this.listener.onNote(waiting);
    }
  }

  restart(): void {
    this.listener.onNote({ code: 'followedFromStart' });
    if (this.reader) this.reader.restart();
    else this.held.push([]);
  }

  /** Returns how many values were missing. */
  async end(): Promise<number> {
    if (!this.reader) await this.judge(true);
    this.reader?.end();
    return this.reader?.missingCount ?? 0;
  }

  private async judge(hasEnded: boolean): Promise<void> {
    const raw = Buffer.concat(this.held[this.held.length - 1].map(({ bytes }) => bytes));
    const isFinal = hasEnded || this.heldSize >= MOST_HELD_BYTES;
    const verdict = await judgeFirstRows(raw, { options: this.options, isDue: this.listener.isDue, isFinal, hasEnded });
    this.judgedSize = this.heldSize;
    this.judgeAfter = Date.now() + Math.floor(raw.length / JUDGED_BYTES_PER_MILLISECOND);
    if ('waiting' in verdict) this.waiting = verdict.waiting;
    else this.start(verdict);
  }

  private start(decision: Decision): void {
    const { dataset } = decision;
    const { listener } = this;
    for (const note of dataset.notes) if (!ROW_NOTES.includes(note.code)) listener.onNote(note);
    const reader = (this.reader = new RowReader(decision, isOn(this.options, 'strict'), listener.start(dataset)));
    this.waitingSince = Date.now();
    const files = this.held.splice(0);
    for (const [place, file] of files.entries()) {
      if (place > 0) reader.restart();
      if (place === files.length - 1) reader.passOverHeader();
      for (const { bytes, isOld } of file) reader.add(bytes, isOld);
    }
  }
}

/** Resolves only where the feed ends, with the number of values that were missing. */
export async function followFeed(feed: Feed, options: OptionTexts, listener: FeedListener): Promise<number> {
  const follower = new Follower(options, listener);
  for await (const event of feed) {
    if (event.kind === 'bytes') await follower.add(event);
    else if (event.kind === 'pause') await follower.pause();
    else follower.restart();
  }
  return follower.end();
}
