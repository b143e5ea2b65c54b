import * as vscode from 'vscode';
import { commandLine } from '../../options/command-line';
import { TABLES, TABLE_NAMES } from '../../output/tables/catalog';
import type { TableName } from '../../protocol/tables';
import type { ExportName } from '../../protocol/server-messages';
import { flash } from '../views/notify';
import { setting } from '../storage/settings';
import { pathsOf } from '../source/sources';
import { type Command, chosenSession } from './context';

/** The table of the CLI that is nearest to one on show. */
function printedTable(shown: TableName): ExportName {
  return TABLE_NAMES.find((name) => name === shown) ?? (shown === 'series' ? 'present' : 'legs');
}

export const copyCommandLine: Command = async (context, first) => {
  const session = await chosenSession(context, first);
  if (!session) return;
  const { uri, analysis, state } = session;
  const paths = pathsOf(uri);
  const table = printedTable(session.table);
  const bom = String(setting('byteOrderMark', uri));
  const options = { ...analysis.applied, frame: state.overview?.frame, table, bom };
  const isPowerShell = process.platform === 'win32';
  const line = commandLine(TABLES[table].command, paths.length > 0 ? paths : ['-'], options, isPowerShell);
  await vscode.env.clipboard.writeText(line);
  flash('Copied the command line.');
};
