import { setTimeout as sleep } from 'node:timers/promises';
import * as vscode from 'vscode';
import { EDITOR_ID } from '../views/editor-provider';
import { showError } from '../views/notify';
import { editorUriOf, isFolder, togetherUriOf } from '../source/sources';
import { type Command, type CommandContext, activeFile, anySession, givenFiles } from './context';

/** The longest that the sidebar waits for the editor. */
const SIDEBAR_PATIENCE = 3000;

/** The source is read while VS Code makes its editor. */
async function openEditor({ sessions }: CommandContext, source: vscode.Uri): Promise<void> {
  const { dispose } = sessions.lease(source);
  try {
    await vscode.commands.executeCommand('vscode.openWith', editorUriOf(source), EDITOR_ID, { preview: false });
  } finally {
    dispose();
  }
}

async function open(context: CommandContext, sources: vscode.Uri[]): Promise<void> {
  const { sessions, editors, controls } = context;
  for (const source of sources) {
    if (source.scheme !== 'file' && (await isFolder(source))) return void showError({ code: 'sourcesNotOnDisk' });
    if (!editors.reveal(sessions.find(source.toString()))) await openEditor(context, source);
  }
  if (sources.length === 0) return;
  // Loading the sidebar would hold up the chart, since the two may share a thread.
  if (!controls.isLoaded) await Promise.race([editors.firstScreen(sessions.active), sleep(SIDEBAR_PATIENCE)]);
  await controls.reveal();
}

async function askForFiles(openLabel: string): Promise<vscode.Uri[]> {
  return (await vscode.window.showOpenDialog({ canSelectMany: true, openLabel })) ?? [];
}

/** Each file or folder gets an analysis of its own. */
export const analyze: Command = async (context, first, second) => {
  const given = givenFiles(first, second);
  const active = activeFile();
  return open(context, given.length > 0 ? given : active ? [active] : await askForFiles('Analyze Trends'));
};

export const analyzeTogether: Command = async (context, first, second) => {
  const given = givenFiles(first, second);
  const files = given.length > 0 ? given : await askForFiles('Analyze Together');
  if (files.length < 2) return open(context, files);
  if (files.some(({ scheme }) => scheme !== 'file')) return void showError({ code: 'sourcesNotOnDisk' });
  return open(context, [togetherUriOf(files)]);
};

export const openSample: Command = (context) =>
  open(context, [vscode.Uri.joinPath(context.extensionUri, 'media', 'samples', 'generated-prices.csv')]);

export const openWalkthrough: Command = async () =>
  vscode.commands.executeCommand('workbench.action.openWalkthrough', 'trendcalculus.trendcalculus#start', false);

export const openManual: Command = async ({ extensionUri }) =>
  vscode.commands.executeCommand(
    'markdown.showPreview',
    vscode.Uri.joinPath(extensionUri, 'dist', 'manual', 'TrendCalculus.md'),
  );

export const reload: Command = async (context, first) => anySession(context, first)?.analysis.readAgain();

export const resetParameters: Command = async (context, first) => anySession(context, first)?.resetParameters();
