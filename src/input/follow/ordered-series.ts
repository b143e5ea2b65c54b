// Hands each point of a feed to its series, unless it is out of order or was taken before.
import type { Series } from '../../engine/series';
import type { Message } from '../../messages/message';
import { formatDate, formatTime } from '../../time/format';
import { DAY, HOUR, MINUTE, floorTo } from '../../time/units';
import { writtenZone } from '../../time/zone';
import { isWallClock } from '../cells/times';
import { MAX_SERIES, TooManySeriesError } from '../limits';
import { namerByKind } from '../resolve/kinds';
import { LEAST_APART, isSetBack } from '../resolve/repeated-hour';
import { pointsPerRow, seriesPerName } from '../scan/job';
import { type Points, candlesOf } from '../scan/points';
import type { Dataset } from '../types';

/** Takes the rows from `start` up to `end`, which are in order. The arrays are filled again afterwards. */
export type RowSink = (rows: Series, start: number, end: number) => void;

export interface SeriesListener {
  /** Of a series that has its first row. Undefined for one that is not wanted. */
  sinkOf(name: string): RowSink | undefined;
  onNote(note: Message): void;
  onSkipped(line: number, reason: Message): void;
}

interface Followed {
  /** Over the points of the block in hand, with the zone of its last row. */
  rows: Series;
  sink?: RowSink;
  timeBefore: number;
  lastTime: number;
  /** How many of the rows taken have that time. */
  lastCount: number;
  offset: number;
  /** Added to wall-clock times, for each hour that has come twice. */
  shift: number;
  shiftedAt: number;
  /** While a file is read again: how many rows of the last time have yet to be passed over. */
  repeatsLeft?: number;
}

export class OrderedSeries {
  private readonly byName = new Map<string, Followed[]>();
  private readonly perRow: number;
  private readonly perName: number;
  /** Whether each row's own offset is its clock, as against a zone that the user named. */
  private readonly readsOffsets: boolean;
  private readonly isWallClock: boolean;
  private readonly keyOf: (cells: string) => string;
  private lastRepeatedDay = NaN;

  constructor(
    private readonly dataset: Dataset,
    private readonly points: Points,
    private readonly listener: SeriesListener,
  ) {
    const { reading } = dataset;
    this.perRow = pointsPerRow(reading);
    this.perName = seriesPerName(reading);
    this.readsOffsets = points.offsets.length > 0 && reading.timezone === undefined;
    this.isWallClock = isWallClock(reading.time);
    const kinds = dataset.notes.find((note) => note.code === 'seriesByKind');
    this.keyOf = kinds ? namerByKind(reading, kinds.names) : (cells) => cells;
  }

  /** The rows that come next may have been taken already. */
  restart(): void {
    for (const series of [...this.byName.values()].flat()) series.repeatsLeft = series.lastCount;
  }

  /** Hands on the points of a block from `start` up to `end`, in their order. */
  add(start: number, end: number, names: readonly string[], firstLine: number): void {
    const { seriesIds, lines } = this.points;
    const known: Followed[] = [];
    for (let point = start; point < end;) {
      const id = seriesIds[point];
      const series = (known[id] ??= this.seriesOf(names[Math.floor(id / this.perRow)] ?? '', id % this.perName));
      if (!series.sink || !this.admit(series, point, firstLine + lines[point])) point++;
      else {
        const runEnd = this.extendRun(series, point, end);
        series.sink(series.rows, point, runEnd);
        point = runEnd;
      }
    }
  }

  private seriesOf(cells: string, place: number): Followed {
    const key = this.keyOf(cells);
    const { byName, points } = this;
    const ofName = byName.get(key) ?? [];
    if (ofName[place]) return ofName[place];
    if (byName.set(key, ofName).size * this.perName > MAX_SERIES) throw new TooManySeriesError();
    const { axis, zone } = this.dataset.series[0];
    const column = this.dataset.reading.values[place];
    const name = [key, column.seriesName].filter(Boolean).join(' ');
    const { times, values } = points;
    const gaps = points.gaps.length > 0 ? points.gaps : undefined;
    return (ofName[place] = {
      rows: { name, axis, zone, times, values, gaps, candles: candlesOf(points, column) },
      sink: this.listener.sinkOf(name),
      timeBefore: NaN,
      lastTime: -Infinity,
      lastCount: 0,
      offset: NaN,
      shift: 0,
      shiftedAt: -Infinity,
    });
  }

  /** Whether the point is the series' next. If so, the series has its time and its clock. */
  private admit(series: Followed, point: number, line: number): boolean {
    const { times, offsets } = this.points;
    const { lastTime, rows } = series;
    if (series.repeatsLeft !== undefined) {
      const again = times[point] + series.shift;
      if (again < lastTime || (again === lastTime && series.repeatsLeft-- > 0)) return false;
      series.repeatsLeft = undefined;
    }
    if (this.isWallClock && times[point] + series.shift <= lastTime) this.noticeSetBack(series, times[point]);
    const time = (times[point] += series.shift);
    const offset = this.readsOffsets ? offsets[point] * MINUTE : -series.shift;
    const hasOwnClock = this.readsOffsets || this.isWallClock;
    if (time < lastTime) {
      const own = formatTime(time, rows.axis, hasOwnClock ? offset : rows.zone.offsetAt(time));
      const last = formatTime(lastTime, rows.axis, rows.zone.offsetAt(lastTime));
      this.listener.onSkipped(line, { code: 'rowIsLate', time: own, last, name: rows.name });
      return false;
    }
    if (hasOwnClock && offset !== series.offset) {
      const before = lastTime === -Infinity ? offset : series.offset;
      series.rows = { ...rows, zone: writtenZone([lastTime, time], (row) => (row === 0 ? before : offset)) };
      series.offset = offset;
    }
    series.lastCount = time === lastTime ? series.lastCount + 1 : 1;
    series.timeBefore = lastTime;
    series.lastTime = time;
    return true;
  }

  /** The hour that comes twice on an autumn night keeps its rows, as in a whole file. */
  private noticeSetBack(series: Followed, written: number): void {
    const { timeBefore, lastTime, shift, shiftedAt } = series;
    if (written - shiftedAt < LEAST_APART || !isSetBack(timeBefore - shift, lastTime - shift, written, NaN)) return;
    series.shift += HOUR;
    series.shiftedAt = written;
    const day = floorTo(written, DAY);
    if (day !== this.lastRepeatedDay) this.listener.onNote({ code: 'hourRepeats', date: formatDate(day), others: 0 });
    this.lastRepeatedDay = day;
  }

  /** Takes the points after an admitted one that are plainly its series' next, and returns where they end. */
  private extendRun(series: Followed, first: number, end: number): number {
    const { times, seriesIds, offsets } = this.points;
    const { readsOffsets } = this;
    const { shift } = series;
    let next = first + 1;
    for (; next < end && seriesIds[next] === seriesIds[first] && times[next] + shift > times[next - 1]; next++) {
      if (readsOffsets && offsets[next] !== offsets[first]) break;
      times[next] += shift;
    }
    if (next > first + 1) {
      series.timeBefore = times[next - 2];
      series.lastTime = times[next - 1];
      series.lastCount = 1;
    }
    return next;
  }
}
