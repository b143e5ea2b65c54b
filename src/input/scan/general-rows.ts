import { monthsOfCell, monthsOfPattern } from '../cells/periods';
import { axisTime, hasOffsets, parseWrittenTime } from '../cells/times';
import { isQuantity, parseValue } from '../cells/units';
import { isComment, isTotalsLabel, looksLikeData, plain } from '../cells/words';
import { filledWidth } from '../detect/body';
import { splitsOnSpaces } from '../split';
import type { ValueColumn } from '../types';
import type { BlockRows } from './block-rows';
import { adjustedOpen, adjustmentFactor, lacksRange } from './prices';
import { type RowProblem, type RowRules, lastNeededColumn, pointsPerRow, priceColumns, usedColumns } from './job';
import { UNREADABLE, readGap, readValue, readVolume } from './row-cells';
import { knownCells } from './short-rows';

type Fault = Pick<RowProblem, 'fault' | 'column' | 'cell' | 'reason'>;

/** What a row holds for one value column. The value is NaN where it is missing. */
interface Measures {
  value: number;
  high?: number;
  low?: number;
  open?: number;
  isFlawed?: boolean;
  factor?: number;
}

const MAX_KEPT_CELL_LENGTH = 200;

function kept(cell: string): string {
  return cell.slice(0, MAX_KEPT_CELL_LENGTH);
}

function rowKey(cells: readonly string[]): string {
  return cells
    .slice(0, filledWidth(cells))
    .join('\n')
    .replace(/^"|"(?=\n|$)/g, '');
}

function valueFault(text: string, column: number, style: ValueColumn): Fault {
  const isInfinite = Math.abs(parseValue(text, style)) === Infinity || /^[+-]?(inf(inity)?|∞)$/i.test(text);
  const cell = kept(text);
  return { fault: 'value', column, cell, reason: { code: isInfinite ? 'valueInfinite' : 'valueNotNumber', cell } };
}

/** Says what a row of cells means: points, missing values, a problem, or nothing. This defines what is read. */
export class GeneralRows {
  private readonly neededCells: number;
  private readonly rowsAbove: Set<string>;
  private readonly priceColumns: Set<number>;

  constructor(private readonly rules: RowRules) {
    this.neededCells = 1 + lastNeededColumn(rules);
    this.rowsAbove = new Set(rules.rowsAbove.map(rowKey));
    this.priceColumns = new Set(rules.roles.values.flatMap(priceColumns));
  }

  /** @param line The row as it was written, where its cells are parted by spaces. */
  read(cells: readonly string[], rows: BlockRows, line = ''): void {
    if (!cells.some(Boolean)) return;
    if (this.isComment(cells)) return void rows.counts.ignored++;
    const fault = this.shapeFault(cells) ?? this.addPlaced(cells, line, rows);
    if (!fault) return;
    if (fault.fault === 'time' && this.isLongerPeriod(fault.cell)) {
      rows.counts.longerPeriods++;
      return void rows.counts.ignored++;
    }
    if (this.isRepeatedHeader(cells)) rows.counts.ignored++;
    else rows.addProblem({ ...fault, isNote: this.isNote(cells), isReorderedHeader: this.isReorderedHeader(cells) });
  }

  isComment(cells: readonly string[]): boolean {
    return !this.rules.dataLooksCommented && isComment(cells[0]);
  }

  isRepeatedHeader(cells: readonly string[]): boolean {
    return this.rowsAbove.has(rowKey(cells));
  }

  private isLongerPeriod(cell: string): boolean {
    const { time } = this.rules.roles;
    const months = time.kind === 'date' ? monthsOfPattern(time.pattern) : undefined;
    return months !== undefined && (monthsOfCell(cell) ?? 0) > months;
  }

  private addPlaced(cells: readonly string[], line: string, rows: BlockRows): Fault | undefined {
    const { delimiter, columnCount, columnSpans } = this.rules;
    if (!splitsOnSpaces(delimiter) || cells.length >= columnCount) return this.addPoints(cells, rows);
    const known = knownCells(cells, line, delimiter, columnSpans);
    return known.length < this.neededCells ? this.widthFault(cells, cells.length) : this.addPoints(known, rows);
  }

  private isReorderedHeader(cells: readonly string[]): boolean {
    const { header, roles } = this.rules;
    if (!header || cells.some(looksLikeData)) return false;
    const names = cells.map(plain);
    const places = usedColumns(roles).filter((column) => header[column]);
    return (
      places.every((column) => names.includes(plain(header[column]))) &&
      places.some((column) => names[column] !== plain(header[column]))
    );
  }

  /** Whether an unreadable row would be a footer, were it below the data. */
  private isNote(cells: readonly string[]): boolean {
    const { roles, columnCount } = this.rules;
    const key = cells[roles.timeColumns[0] ?? roles.values[0].column] ?? '';
    if (looksLikeData(key)) return false;
    if (cells.some(isTotalsLabel)) return true;
    if (cells[0] === '' && key === '' && cells.some(looksLikeData)) return false;
    // An event has no value to tell it by, but it fills its row.
    if (roles.values.length === 0) return columnCount === 1 || filledWidth(cells) !== columnCount;
    // Split at spaces, a sentence has a word in every column, and any of them may be a number.
    if (splitsOnSpaces(this.rules.delimiter) && cells.length !== columnCount) return true;
    return !roles.values.some(({ column }) => isQuantity(cells[column] ?? ''));
  }

  private shapeFault(cells: readonly string[]): Fault | undefined {
    const { cellsPerRow, columnCount } = this.rules;
    const isShort = cells.length < this.neededCells;
    if (!isShort && (cells.length <= cellsPerRow || filledWidth(cells) <= columnCount)) return undefined;
    return this.widthFault(cells, isShort ? cells.length : filledWidth(cells));
  }

  private widthFault(cells: readonly string[], cellCount: number): Fault {
    const { columnCount, delimiter } = this.rules;
    const cell = kept(cells.join(delimiter));
    return { fault: 'shape', cell, reason: { code: 'rowOfWrongWidth', cell, cellCount, columnCount } };
  }

  private timeFault(cells: readonly string[], isOffsetAtFault: boolean): Fault {
    const cell = kept(cells.join(' ').trim());
    const offsetCode = hasOffsets(this.rules.roles.time) ? 'rowTimeLacksOffset' : 'rowTimeHasOffset';
    return { fault: 'time', cell, reason: { code: isOffsetAtFault ? offsetCode : 'timeUnreadable', cell } };
  }

  private measure(cells: readonly string[], style: ValueColumn): Measures | Fault {
    const { column, candles } = style;
    const columns = candles ? [column, candles.high, candles.low, candles.open ?? -1] : [column];
    const numbers = columns.map((each) => readValue(cells[each] ?? '', style, this.rules.roles.missingCodes));
    const unreadable = columns[numbers.indexOf(UNREADABLE)];
    if (unreadable !== undefined) return valueFault(cells[unreadable], unreadable, style);
    const [value, high, low] = numbers;
    const isInverted = high < low && !Number.isNaN(value);
    if (!candles || !isInverted) return this.adjust(numbers, cells, style);
    const texts = { high: kept(cells[candles.high]), low: kept(cells[candles.low]) };
    return { fault: 'candle', cell: texts.high, reason: { code: 'rowHighBelowLow', ...texts } };
  }

  private adjust([value, high, low, open]: number[], cells: readonly string[], style: ValueColumn): Measures {
    const { column, candles, adjustment } = style;
    const numberIn = (at: number | undefined): number => {
      const cell = cells[at ?? -1] ?? '';
      return this.priceColumns.has(at ?? -1)
        ? readValue(cell, style, this.rules.roles.missingCodes)
        : readVolume(cell, style);
    };
    const [adjusted, close] = adjustment ? [numberIn(adjustment.adjusted), numberIn(adjustment.close)] : [NaN, NaN];
    const factor = adjustmentFactor(adjusted, close);
    if (adjustment?.isApplied) {
      if (column !== adjustment.adjusted) value *= factor;
      [high, low, open] = [high * factor, low * factor, adjustedOpen(open, adjusted, close)];
    }
    if (!candles || Number.isNaN(value)) return { value, factor };
    if (lacksRange(value, high, low)) return { value, factor, high: value, low: value, open: NaN, isFlawed: true };
    return { value, factor, high, low, open };
  }

  /** Adds the row's points, or says why it has none. One bad cell of a wide row does not cost the others. */
  private addPoints(cells: readonly string[], rows: BlockRows): Fault | undefined {
    const { roles } = this.rules;
    const { points, counts } = rows;
    const timeCells = roles.timeColumns.map((column) => cells[column]);
    const written = parseWrittenTime(timeCells, roles.time);
    const time = roles.time.kind === 'row' ? counts.readable + counts.unreadable : axisTime(written, roles.time);
    if (Number.isNaN(time)) return this.timeFault(timeCells, !Number.isNaN(written.local));

    const gapCell = kept(cells[roles.gapColumn ?? -1] ?? '');
    const gap = readGap(gapCell);
    if (gap === UNREADABLE) return { fault: 'shape', cell: gapCell, reason: { code: 'gapUnreadable', cell: gapCell } };

    const measured = roles.values.length > 0 ? roles.values.map((style) => this.measure(cells, style)) : [{ value: 0 }];
    const faults = measured.filter((each) => 'fault' in each);
    if (faults.length === measured.length) return faults[0];

    const { seriesColumns } = roles;
    const nameId = seriesColumns.length === 0 ? 0 : rows.nameId(seriesColumns.map((at) => cells[at]).join(' / '));
    for (const [place, measures] of measured.entries()) {
      if ('fault' in measures) continue;
      const { value, high = value, low = value, open = NaN, factor = NaN, isFlawed }: Measures = measures;
      if (Number.isNaN(value)) {
        counts.missing++;
        continue;
      }
      if (isFlawed) counts.flawedCandles++;
      const point = rows.pointCount++;
      points.times[point] = time;
      points.values[point] = value;
      points.seriesIds[point] = nameId * pointsPerRow(roles) + place;
      if (points.offsets.length > 0) points.offsets[point] = written.offset ?? 0;
      if (points.gaps.length > 0) points.gaps[point] = gap;
      if (points.lines.length > 0) points.lines[point] = rows.lineCount;
      if (points.highs.length > 0) [points.highs[point], points.lows[point]] = [high, low];
      if (points.opens.length > 0) points.opens[point] = open;
      if (points.adjustments.length > 0) points.adjustments[point] = factor;
      if (points.volumes.length > 0) {
        const style = roles.values[place];
        points.volumes[point] = readVolume(cells[style.volume ?? -1] ?? '', style);
      }
    }
    if (faults.length === 0) counts.readable++;
    return faults[0];
  }
}
