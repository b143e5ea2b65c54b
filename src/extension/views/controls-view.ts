import * as vscode from 'vscode';
import { parseFromWebview } from '../../protocol/webview-messages';
import type { Sessions } from '../session/registry';
import { loadPage } from './webview-page';
import { WebviewRequests, post } from './webview-requests';

export const CONTROLS_ID = 'trendcalculus.controls';

/** The sidebar, which follows the active analysis. */
export class ControlsView implements vscode.WebviewViewProvider {
  private view?: vscode.WebviewView;

  constructor(
    private readonly extensionUri: vscode.Uri,
    private readonly sessions: Sessions,
  ) {}

  get isLoaded(): boolean {
    return this.view !== undefined;
  }

  /** Shows it without taking the keyboard from the editor. */
  async reveal(): Promise<void> {
    if (this.view) this.view.show(true);
    else await vscode.commands.executeCommand(`${CONTROLS_ID}.focus`, { preserveFocus: true });
  }

  resolveWebviewView(view: vscode.WebviewView): void {
    const { sessions } = this;
    const { webview } = view;
    const send = (): void => post(webview, { type: 'state', state: sessions.active?.state });
    const requests = new WebviewRequests(webview);
    let following = sessions.active?.onDidChange(send);
    const subscriptions = vscode.Disposable.from(
      requests,
      sessions.onDidChangeActive(() => {
        following?.dispose();
        following = sessions.active?.onDidChange(send);
        send();
      }),
      webview.onDidReceiveMessage((raw: unknown) => {
        const message = parseFromWebview(raw);
        // What was typed for one file must not land on the next, however late it arrives.
        if (message) void requests.serve(message, 'uri' in message ? sessions.find(message.uri) : sessions.active);
      }),
    );
    view.onDidDispose(() => {
      subscriptions.dispose();
      following?.dispose();
      this.view = undefined;
    });
    this.view = view;
    loadPage(webview, this.extensionUri, 'sidebar');
  }
}
