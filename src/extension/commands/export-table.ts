import * as vscode from 'vscode';
import type { ExportName } from '../../protocol/server-messages';
import type { Session } from '../session';
import { type Command, chosenSession } from './context';
import { saveAs, tableWriter } from './saving';

const TABLES: Record<ExportName, [label: string, description: string]> = {
  stacked: ['Stacked', 'each confirmed reversal once, with its order'],
  bars: ['FHLS', 'every bar of every pass'],
  reversals: ['Reversals', 'the tops and bottoms of every pass'],
  legs: ['Legs', 'from each reversal to the next'],
  extremes: ['Extremes', 'First and Second of each window'],
  aggregates: ['Aggregates', 'count, average, minimum, maximum and sum of each window'],
  rolling: ['Rolling', 'the same over the frame around each row'],
};

/** The table that a command was given or, failing that, the user's pick. */
export async function pickTable(
  session: Session,
  given: unknown,
  among = Object.keys(TABLES) as ExportName[],
): Promise<ExportName | undefined> {
  const offered = among.filter((name) => name !== 'rolling' || session.state.overview?.frame);
  const items = offered.map((name) => ({ name, label: TABLES[name][0], description: TABLES[name][1] }));
  return (
    offered.find((name) => name === given) ??
    (await vscode.window.showQuickPick(items, { placeHolder: 'Which table?' }))?.name
  );
}

export const exportTable: Command = async (context, first, second) => {
  const session = await chosenSession(context, first);
  const table = session && (await pickTable(session, second));
  if (session && table) await saveAs(context, session.uri, `.${table}.csv`, tableWriter(session, table));
};
