import type { Message } from '../../messages/message';
import { CR, LF, lastLineStart, nextLineStart } from '../bytes/lines';
import { readInto } from '../bytes/source';
import { MAX_RECORD_BYTES, type SplitFault } from '../limits';
import { splitRecords } from '../split';
import { BlockRows } from './block-rows';
import { FastRows } from './fast/rows';
import { GeneralRows } from './general-rows';
import type { BlockResult, ScanJob } from './job';
import type { Points } from './points';

/** How far past a block's end is read at first, and at most, to finish its last record. */
const USUAL_OVERHANG = 4096;
const MAX_OVERHANG = 2 * MAX_RECORD_BYTES + USUAL_OVERHANG;
const MAX_GENERAL_BYTES = 1 << 16;
/** Where the fast path gets less far than this, starting the general reader again would cost more than it saves. */
const SHORT_RUN = 256;

/** Reads blocks of a file, one at a time. A block's records are those that start within it. */
export class BlockScanner {
  /** Why the fast path did not start, where the file suits it. */
  readonly fallback?: Message;
  private readonly bytes: Buffer;
  private readonly fast?: FastRows;
  private readonly general: GeneralRows;

  // The block in hand. `base` is the position in the file of the first byte; the rest are positions in `bytes`.
  private base = 0;
  private stop = 0;
  private loaded = 0;
  private wholeLinesEnd = 0;
  private fault?: SplitFault;

  constructor(private readonly job: ScanJob) {
    const size = Math.min(job.source.size, 1 + job.blockBytes + MAX_OVERHANG);
    try {
      this.fast = FastRows.create(job, size + 1);
    } catch (error) {
      this.fallback = { code: 'fastPathFailed', cause: String(error) };
    }
    this.bytes = this.fast?.bytes ?? Buffer.allocUnsafe(size + 1);
    this.general = new GeneralRows(job);
  }

  /** @param knownStart Where the block's first record starts. Without it, the first line start is taken to be one. */
  scan(block: number, points: Points, knownStart?: number): BlockResult {
    const { dataStart, blockBytes, source } = this.job;
    const from = dataStart + block * blockBytes;
    this.base = knownStart ?? from - 1;
    this.stop = Math.max(0, Math.min(from + blockBytes, source.size) - this.base);
    this.loaded = 0;
    this.fault = undefined;
    this.load(Math.min(USUAL_OVERHANG, blockBytes));
    if (this.wholeLinesEnd < this.stop) this.load(MAX_OVERHANG);

    const rows = new BlockRows(points);
    const start = knownStart === undefined ? nextLineStart(this.bytes, 0, this.loaded) : 0;
    const end = this.readRows(start, rows);
    // The fast path has counted the line end that `load` put after the last byte.
    if (end > this.loaded) rows.lineCount--;
    return { ...rows.finish(this.base + start, this.base + Math.min(end, this.loaded)), fault: this.fault };
  }

  close(): void {
    this.fast?.close();
  }

  private load(overhang: number): void {
    const { source } = this.job;
    const wanted = Math.min(this.stop + overhang, source.size - this.base);
    if (wanted > this.loaded) readInto(source, this.bytes, this.loaded, this.base + this.loaded, wanted - this.loaded);
    this.loaded = wanted;
    // The fast path needs a line end to stop at. And a CR that comes last may be half of a CRLF.
    this.bytes[wanted] = this.bytes[wanted - 1] === CR ? CR : LF;
    const isFileEnd = this.base + wanted === source.size;
    this.wholeLinesEnd = isFileEnd ? wanted : lastLineStart(this.bytes.subarray(0, Math.max(0, wanted - 1)));
    if (!isFileEnd && this.wholeLinesEnd > 0) {
      this.wholeLinesEnd = nextLineStart(this.bytes, this.wholeLinesEnd - 1, wanted);
    }
  }

  private readRows(start: number, rows: BlockRows): number {
    const stop = Math.min(this.stop, this.wholeLinesEnd);
    let position = start;
    let turn = 0;
    while (position < stop && !this.fault) {
      const reached = this.fast?.read(position, stop, rows) ?? position;
      turn = reached - position < SHORT_RUN ? Math.min(2 * turn + 16, MAX_GENERAL_BYTES) : 0;
      position = reached < stop ? this.readRecords(reached, turn, rows) : reached;
    }
    if (position < this.stop) this.fault ??= { kind: 'long-record', line: rows.lineCount };
    return position;
  }

  private lineEndAfter(position: number): number {
    return nextLineStart(this.bytes, Math.min(position, this.wholeLinesEnd - 1), this.wholeLinesEnd);
  }

  /** Gives the general reader a turn of at least one record and about `length` bytes. */
  private readRecords(from: number, length: number, rows: BlockRows): number {
    let position = from;
    for (let end = this.lineEndAfter(Math.min(from + length, this.stop - 1)); ;) {
      const { records, openQuote } = splitRecords(this.bytes, position, end, this.job.delimiter);
      for (const record of records) {
        if (record.end - record.start > MAX_RECORD_BYTES) this.fault = { kind: 'long-record', line: rows.lineCount };
        if (this.fault) return position;
        const line = this.job.columnSpans && this.bytes.toString('utf8', record.start, record.end);
        this.general.read(record.cells, rows, line);
        if (record.cells.some((cell) => /[\r\n]/.test(cell)) || record.lineCount > 1) rows.counts.multiline++;
        rows.lineCount += record.lineCount;
        position = record.end;
        if (position >= this.stop) return position;
      }
      if (!openQuote) return position;

      if (end === this.wholeLinesEnd) this.load(MAX_OVERHANG);
      if (openQuote.isFinal || end === this.wholeLinesEnd || end - position > MAX_RECORD_BYTES) {
        this.fault = { kind: 'open-quote', line: rows.lineCount + openQuote.linesIn };
        return position;
      }
      end = this.lineEndAfter(end + (end - position));
    }
  }
}
