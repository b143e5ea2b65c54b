import * as vscode from 'vscode';
import { diskStamp } from './disk-stamp';
import type { SourceEvent } from '../session/live-analysis';
import { setting } from '../storage/settings';
import { pathsOf, statOf } from './sources';

/** Asking is cheap, and unlike a watcher it works on network drives and outside the workspace. */
const POLL_MILLISECONDS = 600;
/** A large folder is asked less often, so that asking takes a small share of the time. */
const PAUSE_PER_LOOK = 10;
const LONGEST_PAUSE = 30_000;
const TYPING_PAUSE = 250;

async function stampOf(uri: vscode.Uri): Promise<string | undefined> {
  const paths = pathsOf(uri);
  if (paths.length > 0) return diskStamp(paths);
  const stat = await statOf(uri);
  return stat && `${stat.mtime} ${stat.ctime} ${stat.size}`;
}

function followStored(uri: vscode.Uri, tell: (event: SourceEvent) => void): vscode.Disposable {
  let stamp = stampOf(uri);
  let isFollowing = true;
  const look = async (): Promise<void> => {
    const start = performance.now();
    if (setting('followChanges')) {
      const before = await stamp;
      const now = await (stamp = stampOf(uri));
      if (isFollowing && now !== before) tell(now === undefined ? 'gone' : 'written');
    }
    const pause = Math.min(PAUSE_PER_LOOK * (performance.now() - start), LONGEST_PAUSE);
    if (isFollowing) timer = setTimeout(() => void look(), Math.max(POLL_MILLISECONDS, pause));
  };
  let timer = setTimeout(() => void look(), POLL_MILLISECONDS);
  return new vscode.Disposable(() => {
    isFollowing = false;
    clearTimeout(timer);
  });
}

function followEdits(uri: vscode.Uri, isStored: boolean, tell: (event: SourceEvent) => void): vscode.Disposable {
  const key = uri.toString();
  const isOurs = (document: vscode.TextDocument): boolean => document.uri.toString() === key;
  let wasDirty = vscode.workspace.textDocuments.some((document) => isOurs(document) && document.isDirty);
  let typing: NodeJS.Timeout | undefined;
  const edited = (): void => {
    clearTimeout(typing);
    if (setting('followChanges')) typing = setTimeout(() => tell('edited'), TYPING_PAUSE);
  };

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
    new vscode.Disposable(() => clearTimeout(typing)),
  );
}

/** Tells of changes to a source: of a single file in an editor, and of any on disk. */
export function follow(uri: vscode.Uri, tell: (event: SourceEvent) => void): vscode.Disposable {
  const isStored = pathsOf(uri).length > 0 || vscode.workspace.fs.isWritableFileSystem(uri.scheme) !== undefined;
  return vscode.Disposable.from(followEdits(uri, isStored, tell), ...(isStored ? [followStored(uri, tell)] : []));
}
