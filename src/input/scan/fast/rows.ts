import { MINUTE } from '../../../time/units';
import { CR, LF, QUOTE } from '../../bytes/lines';
import { parseNumber } from '../../cells/numbers';
import { EPOCH_SHIFT, axisTime, hasOffsets, parseWrittenTime } from '../../cells/times';
import { isMissing } from '../../cells/words';
import { MOST_RECORD_BYTES } from '../../limits';
import type { BlockRows } from '../block-rows';
import { type ScanJob, pointsPerRow } from '../job';
import { FAILED, SPACE, findCellEnd } from './bytes';
import { ClockReader } from './clocks';
import { DateReader } from './dates';
import { CLOCK, DATE, EPOCH, INDEX, NAME, type RowLayout, SKIP, VALUE } from './layout';
import { NameCache } from './names';
import { readEpoch, readNumber } from './numbers';

const LETTER_T = 0x54;
// Places in `FastRows.time`.
const DATE_PART = 0;
const CLOCK_PART = 1;
const OFFSET = 2;

/**
 * Reads rows from bytes straight into columns. It takes only rows that are wholly readable and on one line, and stops
 * at any other, so every warning comes from the general reader.
 */
export class FastRows {
  private readonly view: DataView;
  private readonly delimiter: number;
  private readonly dates: DateReader;
  private readonly clocks: ClockReader;
  private readonly names: NameCache;
  private readonly hasOffset: boolean;
  private readonly hasClockColumn: boolean;
  private readonly epochShift: number;

  // The row in hand. A missing value is NaN.
  private readonly time = new Float64Array(3);
  private readonly values: Float64Array;
  private readonly timeSpans: Int32Array;
  private needsTimeText = false;
  private nameStart = FAILED;
  private nameEnd = FAILED;

  constructor(
    private readonly job: ScanJob,
    private readonly layout: RowLayout,
    private readonly bytes: Buffer,
  ) {
    const { time, timeColumns } = job.roles;
    const date = time.kind === 'date' ? time : undefined;
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.delimiter = job.delimiter.charCodeAt(0);
    this.hasOffset = hasOffsets(time);
    this.hasClockColumn = date?.clockColumn !== undefined;
    this.epochShift = time.kind === 'epoch' ? EPOCH_SHIFT[time.unit] : 0;
    this.dates = new DateReader(date?.pattern ?? '', bytes, this.view);
    this.clocks = new ClockReader(date?.clockColumn ?? date?.clock ?? 'none', this.hasOffset, bytes);
    this.names = new NameCache(bytes, this.view);
    this.values = new Float64Array(pointsPerRow(job.roles));
    this.timeSpans = new Int32Array(2 * timeColumns.length);
  }

  /** To be called when the buffer has been filled with another block. */
  startBlock(): void {
    this.names.clear();
  }

  /** Reads the rows that start from `from` up to `stop`. Returns the start of the first that it did not read. */
  read(from: number, stop: number, rows: BlockRows): number {
    const { bytes, time, values, hasOffset } = this;
    const { points, counts } = rows;
    const { keepLines } = this.job;
    const isRowOrder = this.job.roles.time.kind === 'row';
    let position = from;
    while (position < stop) {
      let end = position;
      if (bytes[end] !== LF && bytes[end] !== CR) {
        end = this.readCells(position);
        if (end === FAILED || end - position > MOST_RECORD_BYTES - 2) break;
        if (this.needsTimeText && !this.readTimeText()) break;

        const nameId = this.nameStart === FAILED ? 0 : this.names.idOf(this.nameStart, this.nameEnd, rows);
        const instant = time[DATE_PART] + time[CLOCK_PART] - time[OFFSET] * MINUTE;
        for (let place = 0; place < values.length; place++) {
          if (Number.isNaN(values[place])) {
            counts.missing++;
            continue;
          }
          const point = rows.pointCount++;
          points.times[point] = isRowOrder ? counts.readable + counts.unreadable : instant;
          points.values[point] = values[place];
          points.seriesIds[point] = nameId * values.length + place;
          if (hasOffset) points.offsets[point] = time[OFFSET];
          if (keepLines) points.lines[point] = rows.lineCount;
        }
        counts.readable++;
      }
      position = bytes[end] === CR && bytes[end + 1] === LF ? end + 2 : end + 1;
      rows.lineCount++;
    }
    return position;
  }

  /** Reads one row's cells and returns the position of its line end. */
  private readCells(from: number): number {
    const { bytes, view, delimiter } = this;
    const { actions, places, marks, lastNeeded } = this.layout;
    this.needsTimeText = false;
    let at = from;
    for (let column = 0; column < actions.length; column++) {
      while (bytes[at] === SPACE) at++;
      const closer = bytes[at] === QUOTE ? QUOTE : delimiter;
      const start = closer === QUOTE ? at + 1 : at;
      const action = actions[column];

      if (action === SKIP || action === NAME) {
        at = findCellEnd(bytes, view, start, closer);
        if (action === NAME) {
          this.nameStart = start;
          this.nameEnd = at;
        }
      } else {
        const place = places[column];
        const mark = marks[column] === closer ? FAILED : marks[column];
        at = action === VALUE ? readNumber(bytes, start, mark, this.values, place) : this.readTime(action, start, mark);
        if (at === FAILED || (bytes[at] !== closer && bytes[at] !== LF && bytes[at] !== CR)) {
          at = findCellEnd(bytes, view, start, closer);
          if (action !== VALUE) this.needsTimeText = true;
          else if (!this.readValueText(start, at, place)) return FAILED;
        }
        if (action !== VALUE) {
          this.timeSpans[2 * place] = start;
          this.timeSpans[2 * place + 1] = at;
        }
      }

      if (closer === QUOTE && bytes[at++] !== QUOTE) return FAILED;
      const byte = bytes[at];
      if (byte !== delimiter) return (byte === LF || byte === CR) && column >= lastNeeded ? at : FAILED;
      at++;
    }
    while (bytes[at] === delimiter) at++;
    return (bytes[at] === LF || bytes[at] === CR) && actions.length === this.job.columnCount ? at : FAILED;
  }

  private readTime(action: number, start: number, mark: number): number {
    const { bytes, time, dates, clocks } = this;
    let at = start;
    if (action === DATE) {
      at = dates.read(start);
      if (at === FAILED) return FAILED;
      time[DATE_PART] = dates.midnight;
      if (this.hasClockColumn) return at;
      if (bytes[at] !== SPACE && bytes[at] !== LETTER_T) {
        time[CLOCK_PART] = 0;
        return this.hasOffset ? FAILED : at;
      }
      at++;
    } else if (action === EPOCH) return readEpoch(bytes, start, this.epochShift, time, DATE_PART);
    else if (action === INDEX) return readNumber(bytes, start, mark, time, DATE_PART);
    else if (action !== CLOCK) return FAILED;
    at = clocks.read(at);
    time[CLOCK_PART] = clocks.ofDay;
    time[OFFSET] = clocks.offset;
    return at;
  }

  private text(start: number, end: number): string {
    return start === end ? '' : this.bytes.toString('utf8', start, end).trim();
  }

  private readValueText(start: number, end: number, place: number): boolean {
    const { values, time } = this.job.roles;
    const cell = this.text(start, end);
    // Without a time, a row with an empty value may be an empty row.
    if (cell === '' && time.kind === 'row') return false;
    this.values[place] = isMissing(cell) ? NaN : parseNumber(cell, values[place].decimal);
    return isMissing(cell) || Number.isFinite(this.values[place]);
  }

  private readTimeText(): boolean {
    const { timeSpans, time } = this;
    const { roles } = this.job;
    const cells = roles.timeColumns.map((_, place) => this.text(timeSpans[2 * place], timeSpans[2 * place + 1]));
    const written = parseWrittenTime(cells, roles.time);
    time[DATE_PART] = written.local;
    time[CLOCK_PART] = 0;
    time[OFFSET] = written.offset ?? 0;
    return !Number.isNaN(axisTime(written, roles.time));
  }
}
