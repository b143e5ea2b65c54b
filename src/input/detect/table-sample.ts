import { guessDecimal } from '../cells/numbers';
import { type NumberStyle, guessUnit, parseValue, withoutUnit } from '../cells/units';
import type { DecimalMark, TimeSpelling } from '../types';
import { cellClassifier } from './cell-kinds';
import { type SampledColumn, sampleColumns } from './columns';

/** What choosing the columns' roles needs to know of a table, whatever its format. */
export interface TableSample {
  columns: SampledColumn[];
  /** The first rows and some from further on, in the table's order, as trimmed text. */
  rows: string[][];
  hasHeader: boolean;
  /** Where the sample is not the whole table, a column that is empty in it may still hold numbers. */
  isSampleWhole: boolean;
  /** A semicolon speaks for decimal commas. Empty where the format has no separator. */
  delimiter: string;
}

/** The sample of a table whose format names its columns, in one level or several. `timeSpelling` is the user's own time format. */
export function sampleNamedColumns(
  [names, ...otherLevels]: string[][],
  rows: string[][],
  isSampleWhole: boolean,
  timeSpelling?: TimeSpelling,
): TableSample {
  const columns = sampleColumns(names, otherLevels, rows, cellClassifier(timeSpelling));
  return { columns, rows, hasHeader: true, isSampleWhole, delimiter: '' };
}

/** A column's number in each sampled row; NaN where it has none. */
export function numbersOf({ index, cells }: SampledColumn, { rows, delimiter }: TableSample): number[] {
  const style = numberStyle(cells, delimiter);
  return rows.map((row) => parseValue(row[index] ?? '', style));
}

/** How the numbers in these cells are written. `given` is the user's own decimal mark. */
export function numberStyle(cells: readonly string[], delimiter: string, given?: DecimalMark): NumberStyle {
  return { decimal: given ?? guessDecimal(cells.map(withoutUnit), delimiter).decimal, ...guessUnit(cells) };
}

/** The rows of each series that these columns name. */
export function rowsBySeries(rows: readonly string[][], series: readonly SampledColumn[]): string[][][] {
  const byName = new Map<string, string[][]>();
  for (const row of rows) {
    const name = series.map(({ index }) => row[index]).join('\n');
    if (!byName.get(name)?.push(row)) byName.set(name, [row]);
  }
  return [...byName.values()];
}
