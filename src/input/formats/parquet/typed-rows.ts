import { EPOCH_SHIFT, axisTime, parseWrittenTime } from '../../cells/times';
import type { BlockRows } from '../../scan/block-rows';
import { adjustedOpen, adjustmentFactor, lacksRange } from '../../scan/prices';
import { type RowRules, priceColumns, sideColumns } from '../../scan/job';
import type { Cells } from './cells';
import { type ParquetColumn, holdsNumbers, holdsTimes } from './columns';

/** The numbers of one value column and of those that go with it. */
interface Measures {
  values: Float64Array;
  highs?: Float64Array;
  lows?: Float64Array;
  opens?: Float64Array;
  volumes?: Float64Array;
  adjusted?: Float64Array;
  closes?: Float64Array;
}

/** Gives a row's time, or NaN, and leaves its offset in minutes in `offset[0]`. */
type TimeReader = (row: number, offset: Int16Array) => number;

/** Takes ordinary rows of stored numbers as they are. The general reader gets every other row as text. */
export class TypedRows {
  private constructor(
    private readonly columns: ParquetColumn[],
    private readonly roles: RowRules['roles'],
  ) {}

  /** Undefined where no row would be ordinary. */
  static create(columns: ParquetColumn[], roles: RowRules['roles']): TypedRows | undefined {
    const measured = roles.values.flatMap((value) => [...priceColumns(value), ...sideColumns(value)]);
    const suits = measured.length > 0 && roles.gapColumn === undefined;
    return suits && measured.every((column) => holdsNumbers(columns[column]))
      ? new TypedRows(columns, roles)
      : undefined;
  }

  /** A function that reads on from `rows.lineCount`, up to the block's end or a row that is not ordinary. */
  readerOf(block: Cells[], count: number, rows: BlockRows): () => void {
    const numbersOf = (column = -1): Float64Array | undefined => (column < 0 ? undefined : block[column].numbers);
    const codes = this.roles.missingCodes ?? [];
    const measures = this.roles.values.map(({ column, candles, volume, adjustment }) => {
      const stored = {
        values: numbersOf(column) ?? new Float64Array(),
        highs: numbersOf(candles?.high),
        lows: numbersOf(candles?.low),
        opens: numbersOf(candles?.open),
        volumes: numbersOf(volume),
        adjusted: numbersOf(adjustment?.adjusted),
        closes: numbersOf(adjustment?.close),
      };
      return adjustment?.isApplied ? withAdjustedPrices(stored, codes) : stored;
    });
    const timeAt = this.timeReader(block, rows);
    const nameIdAt = this.nameReader(block, rows);
    return () => readRows(measures, timeAt, nameIdAt, codes, count, rows);
  }

  private timeReader(block: Cells[], { counts }: BlockRows): TimeReader {
    const { time, timeColumns } = this.roles;
    if (time.kind === 'row') return () => counts.readable + counts.unreadable;
    const [first] = timeColumns;
    const numbers = timeColumns.length === 1 ? block[first].numbers : undefined;
    const exact = (micros: number): number => (Number.isSafeInteger(micros) ? micros : NaN);
    if (numbers && time.kind === 'date' && holdsTimes(this.columns[first])) return (row) => exact(numbers[row]);
    const parse: TimeReader = (row, offset) => {
      const written = parseWrittenTime(
        timeColumns.map((column) => block[column].text(row)),
        time,
      );
      offset[0] = written.offset ?? 0;
      return axisTime(written, time);
    };
    if (!numbers || !holdsNumbers(this.columns[first])) return parse;
    if (time.kind !== 'epoch' || time.unit === 'ns' || time.unit === 'mixed') return parse;
    const unit = 10 ** EPOCH_SHIFT[time.unit];
    return (row, offset) => (Number.isInteger(numbers[row]) ? exact(numbers[row] * unit) : parse(row, offset));
  }

  private nameReader(block: Cells[], rows: BlockRows): (row: number) => number {
    const cells = this.roles.seriesColumns.map((column) => block[column]);
    if (cells.length === 0) return () => 0;
    if (cells.length === 1) return (row) => rows.nameId(cells[0].text(row));
    return (row) => rows.nameId(cells.map((each) => each.text(row)).join(' / '));
  }
}

function isPlain(number: number, codes: number[]): boolean {
  return Math.abs(number) !== Infinity && (codes.length === 0 || !codes.includes(number));
}

function isOrdinary({ values, highs, lows, opens }: Measures, row: number, codes: number[]): boolean {
  if (!isPlain(values[row], codes)) return false;
  if (!highs || !lows) return true;
  const [high, low] = [highs[row], lows[row]];
  const arePlain = isPlain(high, codes) && isPlain(low, codes) && (!opens || isPlain(opens[row], codes));
  return arePlain && high >= low && !lacksRange(values[row], high, low);
}

/** A row that is not ordinary as it is stored gets an infinite value, so that it stays so. */
function withAdjustedPrices(stored: Measures, codes: number[]): Measures {
  const { values, highs, lows, opens, adjusted, closes } = stored;
  if (!adjusted || !closes) return stored;
  const factors = adjusted.map((price, row) => adjustmentFactor(price, closes[row]));
  const scaled = (price: number, row: number): number => price * factors[row];
  const valueOf = (value: number, row: number): number => {
    const hasFactor = factors[row] > 0 && isPlain(adjusted[row], codes) && isPlain(closes[row], codes);
    if (!hasFactor || !isOrdinary(stored, row, codes)) return Infinity;
    return values === adjusted ? value : scaled(value, row);
  };
  return {
    ...stored,
    values: values.map(valueOf),
    highs: highs?.map(scaled),
    lows: lows?.map(scaled),
    opens: opens?.map((open, row) => adjustedOpen(open, adjusted[row], closes[row])),
  };
}

function readRows(
  measures: Measures[],
  timeAt: TimeReader,
  nameIdAt: (row: number) => number,
  codes: number[],
  count: number,
  rows: BlockRows,
): void {
  const { points, counts } = rows;
  const offset = new Int16Array(1);
  for (let row = rows.lineCount; row < count; rows.lineCount = ++row) {
    const time = timeAt(row, offset);
    if (Number.isNaN(time)) return;
    for (const measure of measures) if (!isOrdinary(measure, row, codes)) return;
    const nameId = nameIdAt(row);
    for (let place = 0; place < measures.length; place++) {
      const { values, highs, lows, opens, volumes, adjusted, closes } = measures[place];
      const value = values[row];
      if (Number.isNaN(value)) {
        counts.missing++;
        continue;
      }
      const point = rows.pointCount++;
      points.times[point] = time;
      points.values[point] = value;
      points.seriesIds[point] = nameId * measures.length + place;
      if (points.offsets.length > 0) points.offsets[point] = offset[0];
      if (points.lines.length > 0) points.lines[point] = row;
      if (points.highs.length > 0) points.highs[point] = highs?.[row] ?? value;
      if (points.lows.length > 0) points.lows[point] = lows?.[row] ?? value;
      if (points.opens.length > 0) points.opens[point] = opens?.[row] ?? NaN;
      if (points.adjustments.length > 0)
        points.adjustments[point] = adjusted && closes ? adjustmentFactor(adjusted[row], closes[row]) : NaN;
      if (points.volumes.length > 0)
        points.volumes[point] = volumes && Number.isFinite(volumes[row]) ? volumes[row] : NaN;
    }
    counts.readable++;
    counts.fastRows++;
  }
}
