// The lines of a feed as points, a block at a time, by the ordinary scanner.
import { DataError } from '../../errors';
import { type Message, wordMessage } from '../../messages/message';
import { dateToTime } from '../../time/calendar';
import { countLineEnds, skipLines } from '../bytes/lines';
import { MAX_FOOTER_LINES, MAX_RECORD_BYTES, splitError } from '../limits';
import { centuryEarlier } from '../resolve/century';
import { BlockScanner } from '../scan/block-scanner';
import { type BlockResult, type RowProblem, type ScanJob, isUnfolded } from '../scan/job';
import { type Points, allocateBlockPoints } from '../scan/points';
import { unfoldTimes } from '../scan/unfold';
import { splitRecords } from '../split';
import type { Reading } from '../types';
import type { Decision } from './first-rows';
import { LineBuffer } from './line-buffer';
import { OrderedSeries, type SeriesListener } from './ordered-series';
import { RowNumbers } from './row-numbers';

const BLOCK_BYTES = 1 << 18;

export interface RowListener extends SeriesListener {
  /** Rows have been handed on, and more may be long in coming. Old ones were in the file before it was followed. */
  onRowsEnd(areOld: boolean): void;
  /** Of rows past the most that a block names. */
  onMoreSkipped(count: number): void;
}

export class RowReader {
  missingCount = 0;
  private readonly reading: Reading;
  private readonly encoding: string;
  /** The scanner reads from here, which is pointed at the lines in hand each time. */
  private readonly source: { bytes: Uint8Array; size: number } = { bytes: new Uint8Array(), size: Infinity };
  private readonly scanner: BlockScanner;
  private readonly points: Points;
  private readonly rowNumbers = new RowNumbers();
  private readonly series: OrderedSeries;
  /** Times from this one on are a century too late. */
  private readonly lateCentury: number;
  private lines: LineBuffer;
  /** That of the first line held. */
  private line = 1;
  private firstDataLine = 1;
  private hasToldOfFlaws = false;
  /** Remarks with no row after them yet, which may be a footer. */
  private remarks: RowProblem[] = [];

  constructor(
    { dataset, rules, encoding }: Decision,
    private readonly isStrict: boolean,
    private readonly listener: RowListener,
  ) {
    this.reading = dataset.reading;
    this.encoding = encoding;
    const job: ScanJob = {
      ...rules,
      ...{ source: this.source, dataStart: 0, firstDataLine: 1 },
      ...{ keepLines: true, blockBytes: BLOCK_BYTES, generalReaderOnly: false },
    };
    this.scanner = new BlockScanner(job);
    this.points = allocateBlockPoints(job);
    this.lines = new LineBuffer(encoding);
    this.series = new OrderedSeries(dataset, this.points, {
      ...listener,
      onSkipped: (line, reason) => this.skip(line, reason),
    });
    const century = dataset.notes.find((note) => note.code === 'centuryByOrder');
    this.lateCentury = century ? dateToTime(century.year + 100, 1, 1) : Infinity;
  }

  /** What keeps lines that have ended from being read. */
  get waiting(): Message | undefined {
    return this.lines.endedLines.length > 0 ? { code: 'waitingForQuote', line: this.line } : undefined;
  }

  /** For the file that the reading was decided on. Of any other, only the titles that it shares are known. */
  passOverHeader(): void {
    this.firstDataLine = this.reading.firstDataLine;
  }

  restart(): void {
    this.lines = new LineBuffer(this.encoding);
    this.line = this.firstDataLine = 1;
    this.remarks = [];
    this.rowNumbers.restart();
    this.series.restart();
  }

  add(bytes: Buffer, isOld: boolean): void {
    this.lines.add(bytes);
    this.readLines(false, isOld);
    if (this.lines.held.length > MAX_RECORD_BYTES) {
      throw splitError({ kind: this.waiting ? 'open-quote' : 'long-record', line: this.line });
    }
  }

  /** The input has ended, and with it its last line. */
  end(): void {
    this.readLines(true, false);
  }

  private readLines(isFinal: boolean, areOld: boolean): void {
    const { lines } = this;
    const inHand = (): Buffer => (isFinal ? lines.held : lines.endedLines);
    if (this.line < this.firstDataLine) {
      const text = inHand();
      const length = skipLines(text, 0, this.firstDataLine - this.line);
      this.line += countLineEnds(text, 0, length);
      lines.take(length);
    }
    try {
      for (let text = inHand(); text.length > 0 && this.readBlock(text, isFinal); text = inHand());
    } finally {
      this.listener.onRowsEnd(areOld);
    }
  }

  /** False where it stopped at a quote that later lines may close. */
  private readBlock(text: Buffer, isFinal: boolean): boolean {
    Object.assign(this.source, { bytes: text, size: text.length });
    const block = this.scanner.scan(0, this.points, 0);
    const firstLine = this.line;
    this.mendTimes(block);
    this.handOn(block);
    this.line += block.lineCount;
    this.lines.take(block.end);
    const { fault } = block;
    if (!fault) return true;
    const rest =
      fault.kind === 'open-quote' ? splitRecords(text, block.end, text.length, this.reading.delimiter) : undefined;
    if (!isFinal && rest?.openQuote?.isFinal === false && rest.records.length === 0) return false;
    throw splitError({ ...fault, line: firstLine + fault.line });
  }

  /** What the ordinary reader does to the times of its blocks when it joins them. */
  private mendTimes({ pointCount, counts }: BlockResult): void {
    const { reading, lateCentury } = this;
    const times = this.points.times.subarray(0, pointCount);
    if (isUnfolded(reading)) unfoldTimes(times, this.points.seriesIds, reading);
    else if (reading.time.kind === 'row') {
      this.rowNumbers.number(times, this.points.values.subarray(0, pointCount), counts.readable + counts.unreadable);
    }
    if (lateCentury < Infinity) times.set(times.map((time) => (time < lateCentury ? time : centuryEarlier(time))));
  }

  private handOn({ pointCount, names, counts, problems }: BlockResult): void {
    const { lines } = this.points;
    let start = 0;
    const handOnUpTo = (end: number): void => {
      if (end === start) return;
      this.skipRemarks();
      this.series.add(start, end, names, this.line);
      start = end;
    };
    for (const problem of problems) {
      let end = start;
      while (end < pointCount && lines[end] < problem.line) end++;
      handOnUpTo(end);
      const line = this.line + problem.line;
      if (problem.isReorderedHeader) throw new DataError({ code: 'reorderedHeader', line });
      if (!problem.isNote) this.skip(line, problem.reason);
      else if (this.remarks.push({ ...problem, line }) > MAX_FOOTER_LINES) this.skipRemarks();
    }
    handOnUpTo(pointCount);
    if (counts.unreadable > problems.length) this.listener.onMoreSkipped(counts.unreadable - problems.length);
    this.missingCount += counts.missing;
    if (counts.flawedCandles > 0 && !this.hasToldOfFlaws) {
      this.hasToldOfFlaws = true;
      this.listener.onNote({ code: 'flawedCandles', count: counts.flawedCandles });
    }
  }

  private skipRemarks(): void {
    for (const { line, reason } of this.remarks.splice(0)) this.skip(line, reason);
  }

  private skip(line: number, reason: Message): void {
    if (this.isStrict)
      throw new DataError({ code: 'unreadableWhenStrict', line, reason: wordMessage(reason) }, 'strict');
    this.listener.onSkipped(line, reason);
  }
}
