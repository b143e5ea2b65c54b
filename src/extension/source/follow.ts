import * as vscode from 'vscode';
import { valueOf } from '../../protocol/fault';
import type { PollResult } from '../../protocol/server-messages';
import type { ServerClient } from '../client/server-client';
import type { SourceEvent } from '../session/live-analysis';
import { setting } from '../storage/settings';
import { pollEvery, pollerOf } from './polling';
import { pathsOf, statOf } from './sources';

const TYPING_PAUSE = 250;

/** The server looks at what it reads from disk. Any other file system is asked here. */
function pollOf(uri: vscode.Uri, server: ServerClient): () => Promise<PollResult | undefined> {
  if (pathsOf(uri).length > 0) return () => server.request('poll', { uri: uri.toString() }).then(valueOf);
  return pollerOf(async () => {
    const stat = await statOf(uri);
    return stat && `${stat.mtime} ${stat.ctime} ${stat.size}`;
  });
}

function followStored(uri: vscode.Uri, server: ServerClient, tell: (event: SourceEvent) => void): vscode.Disposable {
  const poll = pollOf(uri, server);
  return new vscode.Disposable(pollEvery(async () => (setting('followChanges') ? poll() : undefined), tell));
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
export function follow(uri: vscode.Uri, server: ServerClient, tell: (event: SourceEvent) => void): vscode.Disposable {
  const isStored = pathsOf(uri).length > 0 || vscode.workspace.fs.isWritableFileSystem(uri.scheme) !== undefined;
  return vscode.Disposable.from(
    followEdits(uri, isStored, tell),
    ...(isStored ? [followStored(uri, server, tell)] : []),
  );
}
