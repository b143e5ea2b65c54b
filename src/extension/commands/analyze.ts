import * as vscode from 'vscode';
import { EDITOR_ID } from '../editor-provider';
import { editorUriOf } from '../sources';
import { type Command, activeFile, chosenSession, givenFiles } from './context';

export const analyze: Command = async ({ controls }, first, second) => {
  const given = givenFiles(first, second);
  const active = activeFile();
  const files =
    given.length > 0
      ? given
      : active
        ? [active]
        : await vscode.window.showOpenDialog({ canSelectMany: true, openLabel: 'Analyze Trends' });
  for (const file of files ?? []) {
    await vscode.commands.executeCommand('vscode.openWith', editorUriOf(file), EDITOR_ID, { preview: false });
  }
  if (files?.length) await controls.reveal();
};

export const openSample: Command = (context) =>
  analyze(context, vscode.Uri.joinPath(context.extensionUri, 'media', 'samples', 'generated-prices.csv'));

export const reload: Command = async (context, first) => (await chosenSession(context, first, false))?.readAgain();

export const resetParameters: Command = async (context, first) =>
  (await chosenSession(context, first, false))?.setParameters({});
