import * as vscode from 'vscode';
import { labelOf } from '../../options/labels';
import { type Fault, faultFrom } from '../../protocol/fault';
import type { ControlsView } from '../views/controls-view';
import type { EditorProvider } from '../views/editor-provider';
import { showError, showWarning } from '../views/notify';
import type { Session } from '../session/session';
import type { Sessions } from '../session/registry';
import { sourceUriOf } from '../source/sources';

export interface CommandContext {
  extensionUri: vscode.Uri;
  sessions: Sessions;
  editors: EditorProvider;
  controls: ControlsView;
}

/** VS Code passes the clicked file, then all the selected ones. A webview passes its file, table and rows. */
export type Command = (context: CommandContext, ...given: unknown[]) => Promise<unknown>;

/** The files that a command was given; none where it came from the palette or a key. */
export function givenFiles(first: unknown, second?: unknown): vscode.Uri[] {
  const given: unknown[] = Array.isArray(second) && second.length > 0 ? second : [first];
  const uris = given.filter((item) => item instanceof vscode.Uri).map(sourceUriOf);
  // A folder is the same with a slash at its end.
  return uris.map((uri) => uri.with({ path: uri.path.replace(/(?<=[^:/])\/+$/, '') }));
}

/** The file of the active tab, whether as text or in a custom editor. */
export function activeFile(): vscode.Uri | undefined {
  const input = vscode.window.tabGroups.activeTabGroup.activeTab?.input;
  const isFile = input instanceof vscode.TabInputText || input instanceof vscode.TabInputCustom;
  return isFile ? sourceUriOf(input.uri) : vscode.window.activeTextEditor?.document.uri;
}

/** The analysis that a command acts on, with or without a result. Tells the user where there is none. */
export function anySession({ sessions }: CommandContext, first: unknown): Session | undefined {
  const uri = givenFiles(first)[0] ?? activeFile();
  const session = (uri && sessions.find(uri.toString())) ?? sessions.active;
  if (!session) void showError({ code: 'nothingAnalyzed' });
  return session;
}

/**
 * Why the result of a settled analysis must not be taken away: there is none, or it is not that of the parameters in
 * the fields. Where only the source has gone bad since, the user is warned and gets what is on show.
 */
export function refusalOf({ state: { overview, fault }, analysis }: Session): Fault | undefined {
  if (!overview) return fault ?? faultFrom({ code: 'analysisNotReady' });
  if (!fault) return undefined;
  const { parameter, message } = fault;
  const cause = parameter ? `${labelOf(parameter)}: ${message}` : message;
  if (!analysis.isCurrent) return { ...faultFrom({ code: 'parametersNotApplied', cause }), parameter };
  showWarning({ code: 'resultIsOlder', cause });
  return undefined;
}

export function showRefusal({ controls }: CommandContext, { message, parameter }: Fault): void {
  void showError(message, ...(parameter ? ['Show Parameters'] : [])).then((choice) => {
    if (choice) void controls.reveal();
  });
}

/** The analysis whose result a command takes away, once it has settled. Tells the user where it cannot. */
export async function chosenSession(context: CommandContext, first: unknown): Promise<Session | undefined> {
  const session = anySession(context, first);
  await session?.analysis.settled();
  const refusal = session && refusalOf(session);
  if (refusal) showRefusal(context, refusal);
  return refusal ? undefined : session;
}
