import * as vscode from 'vscode';
import type { Message } from '../../messages/message';
import { printable } from '../../messages/text';
import { wordForEditor } from '../../options/labels';

/** Notifications turn `[words](command:…)` into a link that runs it, so a file's name must not be able to spell one. */
export function plainNotice(message: Message | string): string {
  return printable(typeof message === 'string' ? message : wordForEditor(message).text).replaceAll('](', '] (');
}

export function showError(message: Message | string, ...actions: string[]): Thenable<string | undefined> {
  return vscode.window.showErrorMessage(plainNotice(message), ...actions);
}

export function showWarning(message: Message | string): void {
  void vscode.window.showWarningMessage(plainNotice(message));
}

export function showInfo(message: Message | string, ...actions: string[]): Thenable<string | undefined> {
  return vscode.window.showInformationMessage(plainNotice(message), ...actions);
}

export function flash(message: string): void {
  vscode.window.setStatusBarMessage(message, 4000);
}

export function withCancel<Result>(title: string, work: (signal: AbortSignal) => Promise<Result>): Thenable<Result> {
  const options = { location: vscode.ProgressLocation.Notification, title: plainNotice(title), cancellable: true };
  return vscode.window.withProgress(options, (_, token) => {
    const controller = new AbortController();
    token.onCancellationRequested(() => controller.abort());
    return work(controller.signal);
  });
}
