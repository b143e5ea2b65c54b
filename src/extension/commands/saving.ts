// The steps that every save shares: where to, whether to replace, and what to do when it fails.
import { homedir } from 'node:os';
import * as vscode from 'vscode';
import type { Fault } from '../../protocol/fault';
import { flash, plainNotice, showError, showInfo } from '../views/notify';
import { fileNameOf, isFolder, isTogether, filesOfSource } from '../source/sources';
import { type CommandContext, showRefusal } from './context';
import type { Writer } from './writers';

/** Something to save. */
export interface Output {
  source: vscode.Uri;
  /** Follows the source's name in the name that is suggested. */
  ending: string;
  /** Of the Save As dialog. */
  title?: string;
  filters?: Record<string, string[]>;
  write: Writer;
}

async function outputName({ source, ending }: Output): Promise<string> {
  const name = fileNameOf(source);
  return ((await isFolder(source)) ? name : name.replace(/\.csv$/i, '')) + ending;
}

/** `<name><ending>` beside the source, where there is such a place. */
export async function besideSource({ extensionUri }: CommandContext, output: Output): Promise<vscode.Uri | undefined> {
  const { source } = output;
  const isSample = source.toString().startsWith(`${extensionUri.toString()}/`);
  if (isSample || !vscode.workspace.fs.isWritableFileSystem(source.scheme)) return undefined;
  return vscode.Uri.joinPath(source, '..', await outputName(output));
}

export async function confirmReplace(targets: vscode.Uri[]): Promise<boolean> {
  const question =
    targets.length === 1
      ? `${fileNameOf(targets[0])} already exists. Replace it?`
      : `${targets.length} stacked files already exist. Replace them?`;
  return (await vscode.window.showWarningMessage(plainNotice(question), { modal: true }, 'Replace')) !== undefined;
}

async function offerRemedy(context: CommandContext, output: Output, fault: Fault, retry: () => unknown): Promise<void> {
  if (fault.code === 'cancelled') return flash('Saving was cancelled. Nothing was changed.');
  if (fault.parameter) return showRefusal(context, fault);
  const choice = await showError(fault.message, ...(fault.code === 'targetInUse' ? ['Retry'] : []), 'Save As…');
  if (choice === 'Retry') await retry();
  else if (choice) await saveAs(context, output);
}

/** Whether it was saved. A failure is told, with the next step on offer, without waiting for the user. */
export async function saveTo(
  context: CommandContext,
  output: Output,
  target: vscode.Uri,
  { replace, isQuiet }: { replace: boolean; isQuiet?: boolean },
): Promise<boolean> {
  const reply = await output.write(target, replace);
  if ('fault' in reply) {
    void offerRemedy(context, output, reply.fault, () => saveTo(context, output, target, { replace }));
    return false;
  }
  if (!isQuiet) {
    void showInfo(`Saved ${fileNameOf(target)}.`, 'Open').then(
      (choice) => choice && vscode.commands.executeCommand('vscode.open', target),
    );
  }
  return true;
}

function fallbackFolder(source: vscode.Uri): vscode.Uri {
  if (isTogether(source)) return vscode.Uri.joinPath(filesOfSource(source)[0], '..');
  return vscode.workspace.workspaceFolders?.[0]?.uri ?? vscode.Uri.file(homedir());
}

export async function saveAs(context: CommandContext, output: Output): Promise<void> {
  const defaultUri =
    (await besideSource(context, output)) ??
    vscode.Uri.joinPath(fallbackFolder(output.source), await outputName(output));
  const target = await vscode.window.showSaveDialog({ defaultUri, title: output.title, filters: output.filters });
  // The dialog has asked before replacing a file.
  if (target) await saveTo(context, output, target, { replace: true });
}
