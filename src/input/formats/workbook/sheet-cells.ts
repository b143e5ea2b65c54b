import type { Unpacking } from '../unpacking';
import { type DateStyle, lengthOfDays, timeOfDays } from './dates';
import type { Texts } from './texts';

/** What a cell's value is: itself, the number of a text, a wall-clock time, or the microseconds of a clock. */
export const Kind = { number: 0, text: 1, date: 2, dateTime: 3, clock: 4, elapsed: 5 } as const;
export type Kind = (typeof Kind)[keyof typeof Kind];

/** Rows and columns count from 0. */
export interface MergedRange {
  column: number;
  firstRow: number;
  lastRow: number;
}

/** Stays above any column's number, so that a row and a column make one key. */
const ROW_KEY = 2 ** 16;
const BYTES_PER_CELL = 15;
/** A clock's format on more days than this only hides the date. */
const MAX_CLOCK_DAYS = 366;

type Numbers = Uint8Array | Uint16Array | Uint32Array | Float64Array;

function resized<Array extends Numbers>(array: Array, length: number): Array {
  const larger = new (array.constructor as new (length: number) => Array)(length);
  larger.set(array);
  return larger;
}

/** The filled cells of a sheet with their types, row by row. A cell is a position in the four arrays. */
export class SheetCells {
  count = 0;
  /** The columns of the widest row. */
  width = 0;
  rows = new Uint32Array(1 << 10);
  columns = new Uint16Array(1 << 10);
  kinds = new Uint8Array(1 << 10);
  values = new Float64Array(1 << 10);

  constructor(
    private readonly texts: Texts,
    private readonly is1904: boolean,
  ) {}

  addNumber(row: number, column: number, number: number, style: DateStyle | undefined): void {
    if (style === 'elapsed' || (style === 'clock' && number <= MAX_CLOCK_DAYS)) {
      return this.add(row, column, Kind[style], lengthOfDays(number));
    }
    const time = style && timeOfDays(number, this.is1904);
    if (time === undefined) this.add(row, column, Kind.number, number);
    else this.add(row, column, style === 'date' ? Kind.date : Kind.dateTime, time);
  }

  addText(row: number, column: number, text: string): void {
    this.addSharedText(row, column, this.texts.add(text));
  }

  addSharedText(row: number, column: number, index: number): void {
    this.add(row, column, Kind.text, index);
  }

  addBoolean(row: number, column: number, isTrue: boolean): void {
    this.addText(row, column, isTrue ? 'TRUE' : 'FALSE');
  }

  /** Puts the cells in order, and a merged one in all its rows. Across columns it stays one cell, as a title should. */
  finish(merged: readonly MergedRange[], unpacking: Unpacking): this {
    this.sort();
    const { count } = this;
    for (const { column, firstRow, lastRow } of merged) {
      const cell = this.find(firstRow * ROW_KEY + column, count);
      if (cell === undefined) continue;
      const end = Math.min(lastRow, this.rows[count - 1]);
      unpacking.add(Math.max(0, end - firstRow) * BYTES_PER_CELL);
      for (let row = firstRow + 1; row <= end; row++) this.add(row, column, this.kinds[cell], this.values[cell]);
    }
    this.sort();
    return this;
  }

  text(cell: number): string {
    return this.texts.at(this.values[cell]);
  }

  set(cell: number, kind: Kind, value: number): void {
    this.kinds[cell] = kind;
    this.values[cell] = value;
  }

  setText(cell: number, text: string): void {
    this.set(cell, Kind.text, this.texts.add(text));
  }

  isDate(cell: number): boolean {
    return this.kinds[cell] === Kind.date || this.kinds[cell] === Kind.dateTime;
  }

  /** The cells of each column, from the top. */
  byColumn(): Uint32Array[] {
    const counts = new Uint32Array(this.width);
    for (let cell = 0; cell < this.count; cell++) counts[this.columns[cell]]++;
    const columns = Array.from(counts, (count) => new Uint32Array(count));
    for (let cell = this.count - 1; cell >= 0; cell--) columns[this.columns[cell]][--counts[this.columns[cell]]] = cell;
    return columns;
  }

  /** The cells in the row of this one, from the left. */
  rowOf(cell: number): number[] {
    let first = cell;
    while (this.rows[first - 1] === this.rows[cell]) first--;
    const row: number[] = [];
    for (let each = first; each < this.count && this.rows[each] === this.rows[cell]; each++) row.push(each);
    return row;
  }

  private add(row: number, column: number, kind: number, value: number): void {
    if (this.count === this.rows.length) {
      const length = 2 * this.count;
      this.rows = resized(this.rows, length);
      this.columns = resized(this.columns, length);
      this.kinds = resized(this.kinds, length);
      this.values = resized(this.values, length);
    }
    const cell = this.count++;
    this.rows[cell] = row;
    this.columns[cell] = column;
    this.kinds[cell] = kind;
    this.values[cell] = value;
    this.width = Math.max(this.width, column + 1);
  }

  private keyOf(cell: number): number {
    return this.rows[cell] * ROW_KEY + this.columns[cell];
  }

  /** Among the first `count` cells, which are in order. */
  private find(key: number, count: number): number | undefined {
    let [low, high] = [0, count];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.keyOf(middle) < key) low = middle + 1;
      else high = middle;
    }
    return low < count && this.keyOf(low) === key ? low : undefined;
  }

  /** Of two cells in one place, the later stays. */
  private sort(): void {
    let ordered = 1;
    while (ordered < this.count && this.keyOf(ordered - 1) < this.keyOf(ordered)) ordered++;
    if (ordered >= this.count) return;
    const all = new Uint32Array(this.count).map((_, cell) => cell);
    all.sort((a, b) => this.keyOf(a) - this.keyOf(b) || a - b);
    const kept = all.filter((cell, at) => at === all.length - 1 || this.keyOf(cell) !== this.keyOf(all[at + 1]));
    for (const array of [this.rows, this.columns, this.kinds, this.values]) {
      const before = array.slice(0, this.count);
      for (let at = 0; at < kept.length; at++) array[at] = before[kept[at]];
    }
    this.count = kept.length;
  }
}
