import * as vscode from 'vscode';
import type { Source } from '../protocol/server-messages';

/** An untitled file opened in a custom editor would count as unsaved there too, so it goes by another scheme. */
const STAND_IN_SCHEME = 'trendcalculus';

export function editorUriOf(source: vscode.Uri): vscode.Uri {
  if (source.scheme !== 'untitled') return source;
  return vscode.Uri.from({ scheme: STAND_IN_SCHEME, path: `/${fileNameOf(source)}`, query: source.toString() });
}

export function sourceUriOf(editor: vscode.Uri): vscode.Uri {
  return editor.scheme === STAND_IN_SCHEME ? vscode.Uri.parse(editor.query) : editor;
}

export function fileNameOf({ path }: vscode.Uri): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

function openDocumentOf(uri: vscode.Uri): vscode.TextDocument | undefined {
  return vscode.workspace.textDocuments.find((document) => document.uri.toString() === uri.toString());
}

/** The path of a file whose content on disk is what the user sees. */
export function savedPathOf(uri: vscode.Uri): string | undefined {
  return uri.scheme === 'file' && !openDocumentOf(uri)?.isDirty ? uri.fsPath : undefined;
}

/** @param isWhole Whether the file is known to be complete, and not in the middle of being written. */
export async function loadSource(uri: vscode.Uri, isWhole: boolean): Promise<Source> {
  const path = savedPathOf(uri);
  if (path !== undefined) return { path, isWhole };
  const document = openDocumentOf(uri);
  if (
    document?.isDirty ||
    uri.scheme === 'untitled' ||
    vscode.workspace.fs.isWritableFileSystem(uri.scheme) === undefined
  ) {
    return { text: (document ?? (await vscode.workspace.openTextDocument(uri))).getText() };
  }
  return { base64: Buffer.from(await vscode.workspace.fs.readFile(uri)).toString('base64') };
}
