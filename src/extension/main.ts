import * as vscode from 'vscode';
import type { WebviewCommand } from '../protocol/webview-messages';
import {
  analyze,
  analyzeTogether,
  openManual,
  openSample,
  openWalkthrough,
  reload,
  resetParameters,
} from './commands/analyze';
import type { Command } from './commands/context';
import { copyCommandLine } from './commands/copy-command-line';
import { copyImage, exportChart } from './commands/export-chart';
import { exportSpark } from './commands/export-spark';
import { exportTable } from './commands/export-table';
import { saveStacked } from './commands/save-stacked';
import { CONTROLS_ID, ControlsView } from './views/controls-view';
import { EDITOR_ID, EditorProvider } from './views/editor-provider';
import { FileMemory } from './storage/file-memory';
import { followRenames } from './source/renames';
import { ServerClient } from './client/server-client';
import { Sessions } from './session/registry';

const COMMANDS: Record<WebviewCommand | 'analyzeTogether' | 'openManual', Command> = {
  ...{ analyze, analyzeTogether, openManual, openSample, openWalkthrough, reload, resetParameters },
  ...{ saveStacked, exportTable, exportChart, exportSpark, copyImage, copyCommandLine },
};

let server: ServerClient | undefined;

export function activate(context: vscode.ExtensionContext): void {
  const { extensionUri, globalState, subscriptions } = context;
  server = new ServerClient(context.asAbsolutePath('dist/server.js'));
  const memory = new FileMemory(globalState);
  const sessions = new Sessions(server, memory);
  const editors = new EditorProvider(extensionUri, sessions);
  const controls = new ControlsView(extensionUri, sessions);
  const webviewOptions = { retainContextWhenHidden: true };
  subscriptions.push(
    server,
    vscode.window.registerCustomEditorProvider(EDITOR_ID, editors, {
      webviewOptions,
      supportsMultipleEditorsPerDocument: true,
    }),
    vscode.window.registerWebviewViewProvider(CONTROLS_ID, controls, { webviewOptions }),
    followRenames(memory),
    ...Object.entries(COMMANDS).map(([name, command]) =>
      vscode.commands.registerCommand(`trendcalculus.${name}`, (...given: unknown[]) =>
        command({ extensionUri, sessions, editors, controls }, ...given),
      ),
    ),
  );
}

export function deactivate(): Promise<void> | undefined {
  return server?.stop();
}
