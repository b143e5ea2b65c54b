// Tables for other programs. Every digit is kept.
import { DataError } from '../../errors';
import { printable } from '../../messages/text';
import { csvChunks, defuseFormula } from '../../output/csv';
import type { Column, Table } from '../../output/table';
import { type TableName, writtenSeries } from '../../output/tables/catalog';
import type { RowRange } from '../../protocol/tables';
import type { AnalysisContext } from '../analysis/analysis-context';
import { runSteps } from '../requests/steps';
import { tableMaker } from './catalog';
import { timeText } from './cells';
import { listedRows } from './listed';
import type { Listing } from './listing';

const MAX_COPIED_ROWS = 200_000;

async function rowsOf(context: AnalysisContext, range: RowRange, signal?: AbortSignal): Promise<Listing> {
  const { listing } = await runSteps(listedRows(context, range.view, range.table), signal);
  return listing.slice(range.start, range.count);
}

/** A table of every series as CSV: the same bytes as the CLI prints. */
export function exportChunks(context: AnalysisContext, name: TableName, bom = false): Iterable<Uint8Array> {
  const { series, named } = writtenSeries(name, context.series, context.dataset.named);
  return csvChunks(series, tableMaker(context, name), { named, bom });
}

/** The listed rows as a table of their own, without its first `skipped` columns. */
function tableOf(rows: Listing, skipped = 0): Table {
  const columns = rows.columns.map(({ name, type }, place): Column => {
    const read = <Cell>(index: number, from: (column: Column, row: number) => Cell): Cell => {
      const { section, row } = rows.at(index);
      return from(section.columns[place], row);
    };
    return {
      name,
      type,
      key: (index) => read(index, (column, row) => column.key(row)),
      text: (index) => read(index, (column, row) => column.text(row)),
    };
  });
  return [{ rowCount: rows.rowCount, columns: columns.slice(skipped), firstPoint: () => 0, lastPoint: () => 0 }];
}

/** Each row is a series of its own, so that its name is quoted as in every other table. */
function screenerChunks({ shown }: AnalysisContext, rows: Listing, bom: boolean): Iterable<Uint8Array> {
  const nameAt = (index: number): string => rows.columns[0].text(rows.at(index).row);
  const series = Array.from({ length: rows.rowCount }, (_, index) => ({ ...shown, name: nameAt(index) }));
  let next = 0;
  return csvChunks(series.length > 0 ? series : [shown], () => tableOf(rows.slice(next++, 1), 1), { named: true, bom });
}

/** The rows on show as CSV, in their order. */
export async function shownChunks(
  context: AnalysisContext,
  range: RowRange,
  bom = false,
  signal?: AbortSignal,
): Promise<Iterable<Uint8Array>> {
  const rows = await rowsOf(context, range, signal);
  if (range.table.name === 'series') return screenerChunks(context, rows, bom);
  return csvChunks([context.shown], () => tableOf(rows), { named: context.dataset.named, bom });
}

function copiedCell(column: Column, row: number): string {
  if (column.type === 'time') return timeText(column, row);
  if (column.type !== 'word') return column.text(row);
  // A spreadsheet drops a leading quote mark and would then see a formula.
  return defuseFormula(printable(column.text(row)).trim()).replace(/^"/, `'"`);
}

/** Rows under their header, with tabs between the cells, as a spreadsheet pastes them. */
export async function copyText(context: AnalysisContext, range: RowRange, signal?: AbortSignal): Promise<string> {
  const rows = await rowsOf(context, range, signal);
  if (rows.rowCount > MAX_COPIED_ROWS) throw new DataError({ code: 'tooManyRowsToCopy', most: MAX_COPIED_ROWS });
  const lines = Array.from({ length: rows.rowCount }, (_, index) => {
    const { section, row } = rows.at(index);
    return section.columns.map((column) => copiedCell(column, row));
  });
  return [rows.columns.map(({ name }) => name), ...lines].map((cells) => `${cells.join('\t')}\n`).join('');
}
