// What is analyzed is named by one URI: a file, a folder, an untitled document, or several files together.
import * as vscode from 'vscode';
import { formatCount } from '../../messages/text';
import type { Source } from '../../protocol/server-messages';

/** An untitled file opened in a custom editor would count as unsaved there too, so it goes by another scheme. */
const STAND_IN_SCHEME = 'trendcalculus';
/** The query lists the files, so VS Code can restore the editor from its URI alone. */
const TOGETHER_SCHEME = 'trendcalculus-together';

export function editorUriOf(source: vscode.Uri): vscode.Uri {
  if (source.scheme !== 'untitled') return source;
  return vscode.Uri.from({ scheme: STAND_IN_SCHEME, path: `/${fileNameOf(source)}`, query: source.toString() });
}

export function sourceUriOf(editor: vscode.Uri): vscode.Uri {
  return editor.scheme === STAND_IN_SCHEME ? vscode.Uri.parse(editor.query) : editor;
}

/** Two or more files on disk, in order of name, so that the same selection is always the same analysis. */
export function togetherUriOf(files: vscode.Uri[]): vscode.Uri {
  const paths = files.map(({ fsPath }) => fsPath).sort();
  const name = `${fileNameOf(vscode.Uri.file(paths[0]))} and ${formatCount(paths.length - 1)} more`;
  return vscode.Uri.from({ scheme: TOGETHER_SCHEME, path: `/${name}`, query: JSON.stringify(paths) });
}

export function isTogether({ scheme }: vscode.Uri): boolean {
  return scheme === TOGETHER_SCHEME;
}

/** The files that are analyzed together or, for any other source, itself. */
export function filesOfSource(source: vscode.Uri): vscode.Uri[] {
  return isTogether(source) ? (JSON.parse(source.query) as string[]).map((path) => vscode.Uri.file(path)) : [source];
}

/** Those of a source's members that are on disk. */
export function pathsOf(source: vscode.Uri): string[] {
  return filesOfSource(source).flatMap(({ scheme, fsPath }) => (scheme === 'file' ? [fsPath] : []));
}

export function fileNameOf({ path }: vscode.Uri): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

export async function statOf(uri: vscode.Uri): Promise<vscode.FileStat | undefined> {
  try {
    return await vscode.workspace.fs.stat(uri);
  } catch {
    return undefined;
  }
}

export async function isFolder(uri: vscode.Uri): Promise<boolean> {
  return Boolean(((await statOf(uri))?.type ?? 0) & vscode.FileType.Directory);
}

function openDocumentOf(uri: vscode.Uri): vscode.TextDocument | undefined {
  return vscode.workspace.textDocuments.find((document) => document.uri.toString() === uri.toString());
}

/** The path of a file or folder whose content on disk is what the user sees. */
export function savedPathOf(uri: vscode.Uri): string | undefined {
  return uri.scheme === 'file' && !openDocumentOf(uri)?.isDirty ? uri.fsPath : undefined;
}

/**
 * What to send the server.
 * @param isWhole Whether the source is known to be complete, and not in the middle of being written.
 */
export async function loadSource(uri: vscode.Uri, isWhole: boolean): Promise<Source> {
  if (isTogether(uri)) return { paths: pathsOf(uri), isWhole };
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
