import * as vscode from 'vscode';
import { EDITOR_ID } from '../views/editor-provider';
import type { FileMemory } from '../storage/file-memory';

function allTabs(): vscode.Tab[] {
  return vscode.window.tabGroups.all.flatMap(({ tabs }) => tabs);
}

function textTabsOf(uri: vscode.Uri): vscode.Tab[] {
  return allTabs().filter(
    ({ input }) => input instanceof vscode.TabInputText && input.uri.toString() === uri.toString(),
  );
}

/** Where a file is after a rename of itself or of a folder above it; undefined where that does not touch it. */
function movedTo(uri: vscode.Uri, { files }: vscode.FileRenameEvent): vscode.Uri | undefined {
  const move = files.find(({ oldUri }) => `${uri.toString()}/`.startsWith(`${oldUri.toString()}/`));
  return move?.newUri.with({ path: move.newUri.path + uri.path.slice(move.oldUri.path.length) });
}

/** VS Code reopens a renamed file as text. This gives it back its analysis and its parameters. */
export function followRenames(memory: FileMemory): vscode.Disposable {
  let analyzed: { uri: vscode.Uri; viewColumn: vscode.ViewColumn; hadText: boolean }[] = [];
  return vscode.Disposable.from(
    vscode.workspace.onWillRenameFiles(() => {
      analyzed = allTabs().flatMap(({ input, group: { viewColumn } }) =>
        input instanceof vscode.TabInputCustom && input.viewType === EDITOR_ID
          ? { uri: input.uri, viewColumn, hadText: textTabsOf(input.uri).length > 0 }
          : [],
      );
    }),
    vscode.workspace.onDidRenameFiles(async (event) => {
      for (const { oldUri, newUri } of event.files) memory.move(oldUri.toString(), newUri.toString());
      for (const { uri, viewColumn, hadText } of analyzed.splice(0)) {
        const moved = movedTo(uri, event);
        if (!moved) continue;
        await vscode.commands.executeCommand('vscode.openWith', moved, EDITOR_ID, {
          viewColumn,
          preview: false,
          preserveFocus: true,
        });
        if (!hadText) await vscode.window.tabGroups.close(textTabsOf(moved), true);
      }
    }),
  );
}
