import * as v from 'valibot';
import * as vscode from 'vscode';
import { countOf } from '../../messages/text';
import { TABLES, TABLE_NAMES } from '../../output/tables/catalog';
import type { ExportName, Rows } from '../../protocol/server-messages';
import { type RowRange, rowRangeSchema } from '../../protocol/tables';
import type { Session } from '../session/session';
import { type Command, chosenSession } from './context';
import { saveAs } from './saving';
import { tableWriter } from './writers';

/** The dialog of a remote window shows no filters, so the title names the endings too. */
const DIALOG = {
  title: 'Export Table as .csv, .parquet, .json or .jsonl',
  filters: { CSV: ['csv'], Parquet: ['parquet'], JSON: ['json'], 'JSON lines': ['jsonl', 'ndjson'] },
};

/** The table that a command was given or, failing that, the user's pick. */
export async function pickTable(
  session: Session,
  given: unknown,
  among = TABLE_NAMES,
): Promise<ExportName | undefined> {
  const offered = among.filter((name) => name !== 'rolling' || session.state.overview?.frame);
  const items = offered.map((name) => ({ name, label: TABLES[name].label, description: TABLES[name].description }));
  return (
    offered.find((name) => name === given) ??
    (await vscode.window.showQuickPick(items, { placeHolder: 'Which table?' }))?.name
  );
}

/** A table that only the editor has can only be exported as it is shown. */
async function pickRows({ state }: Session, shown: RowRange, given: unknown): Promise<Rows | undefined> {
  const table = TABLE_NAMES.find((name) => name === given);
  if (!table) return shown;
  const whole = `every row${state.overview?.seriesCount === 1 ? '' : ' of every series'}, as the command line writes it`;
  const items = [
    { rows: shown, label: 'Rows on show', description: `${countOf(shown.count, 'row')}, in their order` },
    { rows: table, label: 'Whole table', description: whole },
  ];
  return (await vscode.window.showQuickPick(items, { placeHolder: 'Which rows?' }))?.rows;
}

export const exportTable: Command = async (context, first, table, shown) => {
  const session = await chosenSession(context, first);
  if (!session) return;
  const rows = await (v.is(rowRangeSchema, shown) ? pickRows(session, shown, table) : pickTable(session, table));
  if (!rows) return;
  const ending = typeof rows === 'string' ? `.${rows}.csv` : `.${rows.table.name}-shown.csv`;
  await saveAs(context, { source: session.uri, ending, ...DIALOG, write: tableWriter(session, rows) });
};
