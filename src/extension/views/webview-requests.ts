import * as vscode from 'vscode';
import type { ServerRequests } from '../../protocol/server-messages';
import type { RowRange } from '../../protocol/tables';
import type { FromWebview, ToWebview } from '../../protocol/webview-messages';
import { showSource } from '../commands/show-source';
import { flash, showError } from './notify';
import type { Session } from '../session/session';

export function post(webview: vscode.Webview, message: ToWebview): void {
  // A webview that has just closed has no more need of it.
  Promise.resolve(webview.postMessage(message)).catch(() => undefined);
}

const PANELS = { problems: 'workbench.panel.markers.view.focus', controls: 'trendcalculus.controls.focus' };

async function copyRows({ server, state: { uri } }: Session, range: RowRange): Promise<void> {
  const reply = await server.request('copyRows', { uri, range });
  if ('fault' in reply) return void showError(reply.fault.message);
  await vscode.env.clipboard.writeText(reply.value);
  flash('Copied the rows, with their header.');
}

/** Does what one webview, an editor or the sidebar, asks of a session. */
export class WebviewRequests implements vscode.Disposable {
  /** The questions that the server is working on, by their ids. */
  private readonly asked = new Map<number, AbortController>();
  private onRows?: () => void;
  /** Resolves when the first rows of any table have been sent. */
  readonly firstRows = new Promise<void>((resolve) => (this.onRows = resolve));

  constructor(private readonly webview: vscode.Webview) {}

  async serve(message: FromWebview, session: Session | undefined): Promise<void> {
    if (message.type === 'ready') post(this.webview, { type: 'state', state: session?.state });
    if (message.type === 'command') {
      const { name, table, shown } = message;
      await vscode.commands.executeCommand(`trendcalculus.${name}`, session?.uri, table, shown);
    }
    if (!session) return;
    switch (message.type) {
      case 'setParameter':
        return session.changeParameters({ [message.name]: message.value });
      case 'setParameters':
        return session.changeParameters(message.values);
      case 'rememberView':
        return session.rememberView(message.view);
      case 'closeNotice':
        return session.analysis.closeNotice(message.code, message.isAccepted);
      case 'markSeen':
        return session.analysis.markSeen(message.view);
      case 'cancel':
        return session.analysis.cancel();
      case 'show':
        return vscode.commands.executeCommand(PANELS[message.what]);
      case 'showSource':
        return showSource(session, message.line, message.file);
      case 'query':
      case 'preview':
      case 'changes':
        return this.answer(message, session);
      case 'cancelQuery':
        return this.asked.get(message.id)?.abort();
      case 'copyRows':
        return copyRows(session, message.range);
    }
  }

  dispose(): void {
    for (const controller of this.asked.values()) controller.abort();
  }

  private async answer(message: Extract<FromWebview, { query: object }>, session: Session): Promise<void> {
    const { server, state } = session;
    const { id } = message;
    const controller = new AbortController();
    this.asked.set(id, controller);
    const query = message.type === 'query' ? message.query : undefined;
    if (query?.type === 'page') session.table = query.table.name;
    if (query?.type === 'scene' || query?.type === 'compare') session.view = query.view;
    const request = { uri: state.uri, query: message.query } as ServerRequests[typeof message.type][0];
    const reply = await server.request(message.type, request, controller.signal);
    this.asked.delete(id);
    post(this.webview, { type: 'answer', id, reply });
    if ('count' in message.query && message.query.count > 0) this.onRows?.();
  }
}
