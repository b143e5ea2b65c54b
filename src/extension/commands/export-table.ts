import * as v from 'valibot';
import * as vscode from 'vscode';
import { countOf } from '../../messages/text';
import { TABLES, TABLE_NAMES } from '../../output/tables/catalog';
import type { ExportName, Rows } from '../../protocol/server-messages';
import { type RowRange, rowRangeSchema } from '../../protocol/tables';
import type { Session } from '../session/session';
import { type Command, chosenSession } from './context';
import { ALL_ROWS, type Extent, extentItems, pickExtent } from './known-rows';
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

interface Choice {
  rows: Rows;
  extent: Extent;
}

/** A table that only the editor has can only be exported as it is shown. */
async function pickRows(session: Session, shown: RowRange, given: unknown): Promise<Choice | undefined> {
  const description = `${countOf(shown.count, 'row')}, in their order`;
  const onShow = { rows: shown, extent: ALL_ROWS, label: 'Rows on show', description };
  const table = TABLE_NAMES.find((name) => name === given);
  if (!table) return onShow;
  const ofAll = session.state.overview?.seriesCount === 1 ? '' : ' of every series';
  const whole = {
    extent: ALL_ROWS,
    label: 'Whole table',
    description: `every row${ofAll}, as the command line writes it`,
  };
  const extents = await extentItems(session);
  const items = (extents.length > 0 ? extents : [whole]).map((item) => ({ ...item, rows: table }));
  return vscode.window.showQuickPick<Choice & vscode.QuickPickItem>([onShow, ...items], { placeHolder: 'Which rows?' });
}

async function pickWhole(session: Session, given: unknown): Promise<Choice | undefined> {
  const rows = await pickTable(session, given);
  const extent = rows && (await pickExtent(session));
  return extent && { rows, extent };
}

export const exportTable: Command = async (context, first, table, shown) => {
  const session = await chosenSession(context, first);
  if (!session) return;
  const choice = await (v.is(rowRangeSchema, shown) ? pickRows(session, shown, table) : pickWhole(session, table));
  if (!choice) return;
  const { rows, extent } = choice;
  const ending = typeof rows === 'string' ? `${extent.infix}.${rows}.csv` : `.${rows.table.name}-shown.csv`;
  const write = tableWriter(session, { rows, view: extent.view });
  await saveAs(context, { source: session.uri, ending, ...DIALOG, write });
};
