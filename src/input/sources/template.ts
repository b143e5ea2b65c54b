// Finding the columns of a small file takes several times longer than reading its rows, and a folder has thousands
// alike. So a few files are detected first, and what is plain in them is tried on the others.
import { DataError } from '../../errors';
import { CR, LF, QUOTE, skipLines } from '../bytes/lines';
import { type ByteSource, readSlice } from '../bytes/source';
import type { RolePlan } from '../detect/column-roles';
import { isEntityName, wordsOf } from '../detect/names';
import type { FoundTable } from '../detect/table';
import type { ValueChoice } from '../detect/value-choices';
import type { Overrides } from '../overrides';
import type { ScanTable, TableRead } from '../read-table';
import type { ParsedFile } from '../resolve/parsed-file';
import { resolveReading } from '../resolve/resolve';
import { splitRecords, splitsOnSpaces } from '../split';
import type { Dataset, Reading } from '../types';

const HEAD_BYTES = 2048;
const HEAD_ROWS = 5;

/** A reading, less what depends on the rows. Plain data. */
export interface Template extends Omit<Reading, 'firstRows' | 'footerLine'> {
  /** Equal for files of one header whose times and numbers are written with the same signs. */
  form: string;
}

function formOf(header: readonly string[], row: readonly string[]): string {
  const signs = new Set(row.join('').replace(/\d/g, '').replace(/\p{L}/gu, 'a'));
  return `${header.join('\n')}\n${[...signs].sort().join('')}`;
}

/** Undefined unless names and forms alone gave the roles, so that other numbers in the same form would give the same. */
export function templateOf({ reading, notes }: Pick<Dataset, 'reading' | 'notes'>): Template | undefined {
  const { firstRows, columns, timeColumns, seriesColumns, values } = reading;
  const isSimpleText = reading.format === 'text' && reading.headerLine === 1 && reading.firstDataLine === 2;
  if (!isSimpleText || reading.keyValues || reading.time.kind !== 'date' || notes.length > 0 || reading.otherTables)
    return undefined;
  // Where cells are missing between runs of spaces, only the file's own rows show where its columns stand.
  if (splitsOnSpaces(reading.delimiter) && seriesColumns.length > 0) return undefined;
  const free = [...columns.keys()].filter((column) => !timeColumns.includes(column) && !seriesColumns.includes(column));
  const isFirstChoice =
    values.length > 0 && !values[0].across && (!reading.isValueByPlace || values[0].column === free[0]);
  const isOpen = (column: number): boolean =>
    columns[column].content !== 'number' || isEntityName(wordsOf(columns[column].name));
  if (!isFirstChoice || free.some(isOpen)) return undefined;
  const template = { ...reading, form: formOf(reading.rowsAbove[0], firstRows[0]) };
  return Object.assign(template, { firstRows: undefined, footerLine: undefined });
}

/** Starting the general reader would take a tenth of the time of the whole file. */
function rowsOf(lines: Buffer, delimiter: string): string[][] {
  if (lines.includes(QUOTE) || splitsOnSpaces(delimiter)) {
    return splitRecords(lines, 0, lines.length, delimiter).records.map(({ cells }) => cells);
  }
  return (lines.toString().match(/[^\r\n]+/g) ?? []).map((line) => line.split(delimiter).map((cell) => cell.trim()));
}

function tableOf(template: Template, rows: string[][], dataStart: number): FoundTable {
  const { delimiter, headerLine, firstDataLine, cellsPerRow, rowsAbove } = template;
  const [header] = rowsAbove;
  const columns = template.columns.map(({ name, content }, index) => {
    const cells = rows.map((row) => row[index] ?? '');
    return { index, name, words: wordsOf(header[index] ?? ''), kind: content, cells };
  });
  const layout = { delimiter, headerLine, header, firstDataLine, dataStart, cellsPerRow, rowsAbove };
  return { ...layout, columns, rows, hasHeader: true, isSampleWhole: false };
}

/** A plan that leaves nothing to choose. */
function planOf(template: Template): RolePlan {
  const { timeColumns, time, values, seriesColumns, gapColumn, missingCodes, offersCandles, otherMeasurements } =
    template;
  const by = template.isValueByPlace ? 'place' : 'user';
  const choice: ValueChoice = { values, by, seemsIdle: false, offersCandles, otherMeasurements };
  return {
    roles: { timeColumns, time, values, seriesColumns, gapColumn, missingCodes },
    fixedSeries: [],
    seriesCandidates: [],
    valueChoices: () => [choice],
    isTimeTentative: false,
  };
}

function movesUnevenly(values: Float64Array): boolean {
  return values.some((value, row) => row > 1 && value - values[row - 1] !== values[1] - values[0]);
}

/** Whether nothing in the rows gives cause to think again: all are read, each at a time of its own, with no guess. */
function isPlain({ counts, notes, groups, steps, pointCount }: ParsedFile): boolean {
  const isOrdered = Math.max(steps.up, steps.down) === pointCount - groups.length;
  const isClean = counts.unreadable + counts.ignored === 0 && notes.length === 0 && pointCount > 0;
  return isClean && isOrdered && movesUnevenly(groups[0].points.values);
}

/** Undefined where no template has the file's form, or the file does not turn out as plain. It is then detected. */
export async function readByTemplate(
  source: ByteSource,
  templates: readonly Template[],
  scannerOf: (table: FoundTable) => ScanTable,
  overrides: Overrides,
): Promise<(TableRead & { sample: FoundTable }) | undefined> {
  const head = readSlice(source, 0, HEAD_BYTES);
  const [dataStart, headEnd] = [1, 1 + HEAD_ROWS].map((count) => skipLines(head, 0, count));
  const startsWithEmptyLine = head[0] === LF || head[0] === CR;
  if (startsWithEmptyLine || (headEnd === head.length && headEnd < source.size)) return undefined;
  const lines = head.subarray(head.toString('utf8', 0, 3) === '\ufeff' ? 3 : 0, headEnd);
  for (const template of templates) {
    const [header, ...rows] = rowsOf(lines, template.delimiter);
    if (rows.length === 0 || formOf(header, rows[0]) !== template.form) continue;
    const [table, plan] = [tableOf(template, rows, dataStart), planOf(template)];
    try {
      const parsed = await resolveReading(plan, table, overrides, scannerOf(table));
      return isPlain(parsed) ? { sample: table, parsed, choice: plan.valueChoices([])[0] } : undefined;
    } catch (error) {
      if (!(error instanceof DataError)) throw error;
    }
  }
  return undefined;
}
