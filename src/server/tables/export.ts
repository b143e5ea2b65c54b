// Tables for other programs. Every digit is kept.
import { DataError } from '../../errors';
import { printable } from '../../messages/text';
import { defuseFormula } from '../../output/csv';
import { type Column, type OutputTable, type Section, namedSection } from '../../output/table';
import { type TableName, outputTable } from '../../output/tables/catalog';
import type { RowRange } from '../../protocol/tables';
import type { AnalysisContext } from '../analysis/analysis-context';
import { runSteps } from '../requests/steps';
import { tableMaker } from './catalog';
import { timeText } from './cells';
import { listedRows } from './listed';
import type { Listing } from './listing';

const MAX_COPIED_ROWS = 200_000;

async function rowsOf(context: AnalysisContext, range: RowRange, signal?: AbortSignal): Promise<Listing> {
  const { table, listing } = await runSteps(listedRows(context, range.view, range.table), signal);
  return listing.withColumns(table.fileColumns).slice(range.start, range.count);
}

/** A table of every series, as the CLI writes it. */
export function wholeTable(context: AnalysisContext, name: TableName): OutputTable {
  return outputTable(name, context.series, tableMaker(context, name), context.dataset.named);
}

/** The listed rows as one section. */
function sectionOf(rows: Listing): Section {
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
  return { rowCount: rows.rowCount, columns, firstPoint: () => 0, lastPoint: () => 0 };
}

/** The rows on show, in their order. */
export async function shownTable(
  context: AnalysisContext,
  range: RowRange,
  signal?: AbortSignal,
): Promise<OutputTable> {
  const { series, shown, dataset } = context;
  const section = sectionOf(await rowsOf(context, range, signal));
  if (section.columns[0].name === 'series') return { series, sections: [section] };
  return { series: [shown], sections: [dataset.named ? namedSection(shown.name, section) : section] };
}

function copiedCell(column: Column, row: number): string {
  if (column.type === 'time') return timeText(column, row);
  if (column.type !== 'word' && column.type !== 'text') return column.text(row);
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
