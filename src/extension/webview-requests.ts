import * as vscode from 'vscode';
import type { FromWebview, ToWebview } from '../protocol/webview-messages';
import { showSource } from './commands/show-source';
import { flash, showError } from './notify';
import type { Session } from './session';

export function post(webview: vscode.Webview, message: ToWebview): void {
  // A webview that has just closed has no more need of it.
  Promise.resolve(webview.postMessage(message)).catch(() => undefined);
}

const PANELS = { problems: 'workbench.panel.markers.view.focus', controls: 'trendcalculus.controls.focus' };

/** Does what the editor or the sidebar asks of a session. */
export async function serveWebview(
  message: FromWebview,
  webview: vscode.Webview,
  session: Session | undefined,
): Promise<void> {
  if (message.type === 'ready') post(webview, { type: 'state', state: session?.state });
  if (message.type === 'command')
    await vscode.commands.executeCommand(`trendcalculus.${message.name}`, session?.uri, message.table);
  if (!session) return;
  const { uri } = session.state;
  switch (message.type) {
    case 'setParameter':
      return session.setParameter(message.name, message.value);
    case 'cancel':
      return session.cancel();
    case 'show':
      return vscode.commands.executeCommand(PANELS[message.what]);
    case 'showSource':
      return showSource(session, message.line);
    case 'query': {
      const { id, query } = message;
      if (query.type === 'page') session.table = query.table.name;
      return post(webview, { type: 'answer', id, reply: await session.server.request('query', { uri, query }) });
    }
    case 'copyRows': {
      const reply = await session.server.request('copyRows', { uri, range: message.range });
      if ('fault' in reply) return void showError(reply.fault.message);
      await vscode.env.clipboard.writeText(reply.value);
      return flash('Copied the rows, with their header.');
    }
  }
}
