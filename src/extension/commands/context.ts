import * as vscode from 'vscode';
import type { ControlsView } from '../controls-view';
import type { EditorProvider } from '../editor-provider';
import { showError } from '../notify';
import type { Session } from '../session';
import type { Sessions } from '../sessions';
import { sourceUriOf } from '../sources';

export interface CommandContext {
  extensionUri: vscode.Uri;
  sessions: Sessions;
  editors: EditorProvider;
  controls: ControlsView;
}

/** VS Code passes the clicked file, then all the selected ones. A webview passes its file, then its table. */
export type Command = (context: CommandContext, first?: unknown, second?: unknown) => Promise<unknown>;

/** The files that a command was given; none where it came from the palette or a key. */
export function givenFiles(first: unknown, second?: unknown): vscode.Uri[] {
  const given: unknown[] = Array.isArray(second) && second.length > 0 ? second : [first];
  return given.filter((item) => item instanceof vscode.Uri).map(sourceUriOf);
}

/** The file of the active tab, whether as text or in a custom editor. */
export function activeFile(): vscode.Uri | undefined {
  const input = vscode.window.tabGroups.activeTabGroup.activeTab?.input;
  const isFile = input instanceof vscode.TabInputText || input instanceof vscode.TabInputCustom;
  return isFile ? sourceUriOf(input.uri) : vscode.window.activeTextEditor?.document.uri;
}

/** The analysis that a command acts on, once it has settled. Tells the user where there is none. */
export async function chosenSession(
  { sessions }: CommandContext,
  first: unknown,
  needsResult = true,
): Promise<Session | undefined> {
  const uri = givenFiles(first)[0] ?? activeFile();
  const session = (uri && sessions.find(uri.toString())) ?? sessions.active;
  if (needsResult) await session?.settled();
  if (session && (session.state.overview || !needsResult)) return session;
  void showError(
    session?.state.fault?.message ?? 'There is no analysis yet. Right-click a CSV file and choose Analyze Trends.',
  );
  return undefined;
}
