import { tableChunks } from '../../src/output/write';
import { answer } from '../../src/server/requests/answers';
import { AnalyzedDocument } from '../../src/server/analysis/document';
import { shownTable, wholeTable } from '../../src/server/tables/export';
import { isoDay } from './files';

export const WHOLE = { trueTime: false };

export function contextOf(text: string, parameters = {}) {
  return new AnalyzedDocument().analyze(parameters, {}, { source: { text } });
}

export const pageOf = (context, table, view = WHOLE) =>
  answer(context, { type: 'page', view, table, start: 0, count: 500 });

/** The rows as people read them, by the names of their columns. */
export async function shownRows(context, table, view = WHOLE): Promise<Record<string, string>[]> {
  const { columns, rows } = await pageOf(context, table, view);
  return rows.map(({ cells }) => Object.fromEntries(columns.map(({ name }, column) => [name, cells[column].text])));
}

const csvOf = (table) => Buffer.concat([...(tableChunks(table) as Iterable<Uint8Array>)]).toString();

export async function exportedText(context, table, view = WHOLE): Promise<string> {
  return csvOf(await shownTable(context, { view, table, start: 0, count: 2 ** 31 }));
}

/** A table as the CLI writes it. */
export const wholeText = (context, name) => csvOf(wholeTable(context, name));
export const wholeRows = (context, name) => parseRows(wholeText(context, name));

/** The rows of a CSV without quotes, by the names of their columns. */
export function parseRows(text: string): Record<string, string>[] {
  const [names, ...lines] = text
    .trimEnd()
    .split('\n')
    .map((line) => line.split(','));
  return lines.map((cells) => Object.fromEntries(names.map((name, column) => [name, cells[column]])));
}

export const exportedRows = async (context, table, view = WHOLE) => parseRows(await exportedText(context, table, view));

/** Several daily series in one file. Each may start on a day of its own. */
export function tickersCsv(tickers: { name: string; values: number[]; start?: number }[], lastDay = Infinity): string {
  const rows = tickers.flatMap(({ name, values, start = 0 }) =>
    values.flatMap((value, row) => (start + row > lastDay ? [] : `${name},${isoDay(start + row)},${value}\n`)),
  );
  return `Ticker,Date,Close\n${rows.join('')}`;
}
