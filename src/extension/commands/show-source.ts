import * as vscode from 'vscode';
import { showError, showInfo } from '../views/notify';
import type { Session } from '../session/session';
import { fileNameOf, statOf } from '../source/sources';

const MAX_TEXT_BYTES = 50 << 20;

async function openAt(uri: vscode.Uri, line: number): Promise<void> {
  const document = await vscode.workspace.openTextDocument(uri);
  const { range } = document.lineAt(Math.max(1, Math.min(line, document.lineCount)) - 1);
  const shown = vscode.window.visibleTextEditors.find((editor) => editor.document === document);
  await vscode.window.showTextDocument(document, {
    selection: range,
    viewColumn: shown?.viewColumn ?? vscode.ViewColumn.Beside,
  });
}

/**
 * Opens the source at a line, counted from 1. Where VS Code gives no access to the text, says the line instead.
 * @param file An index into the files that were read together.
 */
export async function showSource({ uri: source, server, state }: Session, line: number, file?: number): Promise<void> {
  const reply = await server.request('sourceFile', { uri: state.uri, file });
  if ('fault' in reply) return void showError(reply.fault.message);
  const { path, entry, kind } = reply.value;
  const uri = path === undefined ? source : vscode.Uri.file(path);
  const name = entry === undefined ? fileNameOf(uri) : `${entry} in ${fileNameOf(uri)}`;
  if (kind !== 'text') return void showInfo({ code: 'lineNotShown', name, line, why: kind });
  const size = (await statOf(uri))?.size ?? 0;
  if (size > MAX_TEXT_BYTES) return void showInfo({ code: 'lineNotShown', name, line, why: 'large' });
  await openAt(uri, line).catch(() => void showInfo({ code: 'lineNotShown', name, line, why: 'binary' }));
}
