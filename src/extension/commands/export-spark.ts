import * as vscode from 'vscode';
import { SPARK_TABLES } from '../../output/tables/catalog';
import { showError } from '../views/notify';
import { savedPathOf } from '../source/sources';
import { suggestedOutput } from './suggested-output';
import { type Command, chosenSession } from './context';
import { pickTable } from './export-table';

function ask(prompt: string, value: string): Thenable<string | undefined> {
  const validateInput = (text: string): string | undefined => (text.trim() ? undefined : 'This cannot be empty.');
  return vscode.window.showInputBox({ title: 'Export Spark Job', prompt, value, validateInput, ignoreFocusOut: true });
}

export const exportSpark: Command = async (context, first) => {
  const session = await chosenSession(context, first);
  const table = session && (await pickTable(session, undefined, SPARK_TABLES));
  if (!session || !table) return;
  const sample = savedPathOf(session.uri);
  const input = await ask('What the job reads: a CSV file, folder or glob, Parquet, or a table', sample ?? '');
  const output = input && (await ask('A new folder for the job to write to', suggestedOutput(input, table)));
  if (!input || !output) return;

  const reply = await session.server.request('sparkJob', {
    uri: session.state.uri,
    table,
    sample,
    input: input.trim(),
    output: output.trim(),
  });
  if ('fault' in reply) return void showError(reply.fault.message);
  await vscode.window.showTextDocument(
    await vscode.workspace.openTextDocument({ language: 'sql', content: reply.value }),
  );
};
