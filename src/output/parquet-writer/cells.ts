// The cells of one column of one row group. The library's own loop boxes each cell and takes five times as long as CSV.
import type { Column } from '../table';
import type { NumberCells, TextCells } from './fields';

/** Numbers get a dictionary where they stay the same for this many rows on average, as trends and levels do. */
const LONG_RUN = 4;

type Values = ReturnType<NumberCells['store']> | ReturnType<TextCells['parse']>[];

/** With `indexes`, the values are a dictionary. Empty cells have neither. */
export interface GatheredCells {
  /** 1 or 0 for each row. */
  isFilled: Int32Array;
  values: Values;
  indexes?: Int32Array;
  filledCount: number;
  least?: Values[number];
  most?: Values[number];
}

function dictionaryOf(numbers: Float64Array): { entries: Float64Array; indexes: Int32Array } | undefined {
  const places = new Map<number, number>();
  const indexes = new Int32Array(numbers.length);
  for (let start = 0, runCount = 1; start < numbers.length; runCount++) {
    if (runCount * LONG_RUN > numbers.length) return undefined;
    const number = numbers[start];
    const index = places.get(number) ?? places.set(number, places.size).size - 1;
    while (start < numbers.length && numbers[start] === number) indexes[start++] = index;
  }
  return places.size > 0 ? { entries: Float64Array.from(places.keys()), indexes } : undefined;
}

function encodeNumbers(numbers: Float64Array, { store }: NumberCells): Omit<GatheredCells, 'isFilled' | 'filledCount'> {
  const { entries = numbers, indexes } = dictionaryOf(numbers) ?? {};
  let [least, most] = [Infinity, -Infinity];
  for (let place = 0; place < entries.length; place++) {
    if (entries[place] < least) least = entries[place];
    if (entries[place] > most) most = entries[place];
  }
  // Parquet wants a bound of zero to cover both signs.
  const bounds = entries.length > 0 ? store(Float64Array.of(least || -0, most || 0)) : [];
  return { values: store(entries), indexes, least: bounds[0], most: bounds[1] };
}

/** Parquet orders text by its bytes. */
function isBelow(a: string | bigint, b: string | bigint): boolean {
  return typeof a === 'string' && typeof b === 'string' ? Buffer.from(a).compare(Buffer.from(b)) < 0 : a < b;
}

function encodeTexts(texts: string[], places: Float64Array, { parse }: TextCells): ReturnType<typeof encodeNumbers> {
  if (texts.length === 0) return { values: [] };
  const values = texts.map(parse);
  return {
    values,
    indexes: new Int32Array(places),
    least: values.reduce((least, value) => (isBelow(value, least) ? value : least)),
    most: values.reduce((most, value) => (isBelow(most, value) ? value : most)),
  };
}

export class CellGatherer {
  private readonly isFilled: Int32Array;
  /** For each cell that is not empty, its number or the place of its text. */
  private readonly numbers: Float64Array;
  private readonly texts = new Map<string, number>();
  private rowCount = 0;
  private filledCount = 0;

  constructor(
    private readonly cells: NumberCells | TextCells,
    capacity: number,
  ) {
    this.isFilled = new Int32Array(capacity);
    this.numbers = new Float64Array(capacity);
  }

  add(column: Column, start: number, end: number): void {
    const { isFilled, numbers, cells } = this;
    const read = 'reader' in cells ? cells.reader(column) : (row: number) => this.placeOf(column.text(row));
    let { rowCount, filledCount } = this;
    for (let row = start; row < end; row++) {
      const number = read(row);
      isFilled[rowCount++] = Number.isNaN(number) ? 0 : 1;
      if (!Number.isNaN(number)) numbers[filledCount++] = number;
    }
    this.rowCount = rowCount;
    this.filledCount = filledCount;
  }

  /** Hands over what was added, which holds until the next is, and starts anew. */
  take(): GatheredCells {
    const { cells, rowCount, filledCount } = this;
    const numbers = this.numbers.subarray(0, filledCount);
    const encoded =
      'reader' in cells ? encodeNumbers(numbers, cells) : encodeTexts([...this.texts.keys()], numbers, cells);
    this.rowCount = this.filledCount = 0;
    this.texts.clear();
    return { ...encoded, isFilled: this.isFilled.subarray(0, rowCount), filledCount };
  }

  private placeOf(text: string): number {
    return text === '' ? NaN : (this.texts.get(text) ?? this.texts.set(text, this.texts.size).size - 1);
  }
}
