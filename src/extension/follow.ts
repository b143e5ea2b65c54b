import * as vscode from 'vscode';
import { setting } from './settings';

/** Asking is cheap, and unlike a watcher it works on network drives and outside the workspace. */
const POLL_MILLISECONDS = 600;
const TYPING_PAUSE = 250;

/** `edited` is a change made in this window, which leaves a whole file; `written` may be a program at work. */
export type SourceEvent = 'edited' | 'written' | 'gone';

async function stampOf(uri: vscode.Uri): Promise<string | undefined> {
  try {
    const { mtime, ctime, size } = await vscode.workspace.fs.stat(uri);
    return `${mtime} ${ctime} ${size}`;
  } catch {
    return undefined;
  }
}

/** Tells of changes to a file, in an editor or on disk. */
export function follow(uri: vscode.Uri, tell: (event: SourceEvent) => void): vscode.Disposable {
  const isOurs = (document: vscode.TextDocument): boolean => document.uri.toString() === uri.toString();
  const isStored = vscode.workspace.fs.isWritableFileSystem(uri.scheme) !== undefined;
  let stamp = isStored ? stampOf(uri) : undefined;
  let wasDirty = vscode.workspace.textDocuments.some((document) => isOurs(document) && document.isDirty);
  let typing: NodeJS.Timeout | undefined;
  let isLooking = false;

  const edited = (): void => {
    clearTimeout(typing);
    if (setting('followChanges')) typing = setTimeout(() => tell('edited'), TYPING_PAUSE);
  };
  const look = async (): Promise<void> => {
    if (isLooking || !setting('followChanges')) return;
    isLooking = true;
    const before = await stamp;
    const now = await (stamp = stampOf(uri));
    isLooking = false;
    if (now !== before) tell(now === undefined ? 'gone' : 'written');
  };
  const poll = isStored ? setInterval(() => void look(), POLL_MILLISECONDS) : undefined;

  return vscode.Disposable.from(
    vscode.workspace.onDidChangeTextDocument(({ document }) => {
      if (!isOurs(document)) return;
      // A clean document also changes when VS Code loads it again from disk, which polling reports.
      if (document.isDirty || wasDirty || !isStored) edited();
      wasDirty = document.isDirty;
    }),
    vscode.workspace.onDidSaveTextDocument((document) => isOurs(document) && edited()),
    vscode.workspace.onDidCloseTextDocument((document) => {
      if (!isOurs(document) || !document.isClosed) return;
      if (uri.scheme === 'untitled') {
        clearTimeout(typing);
        tell('gone');
      } else if (wasDirty) edited();
      wasDirty = false;
    }),
    new vscode.Disposable(() => {
      clearInterval(poll);
      clearTimeout(typing);
    }),
  );
}
