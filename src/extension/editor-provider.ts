import * as vscode from 'vscode';
import { type ImageFormat, parseFromWebview } from '../protocol/webview-messages';
import type { Session } from './session';
import type { Lease, Sessions } from './sessions';
import { sourceUriOf } from './sources';
import { loadPage } from './webview-page';
import { post, serveWebview } from './webview-requests';

export const EDITOR_ID = 'trendcalculus.editor';

type TrendDocument = vscode.CustomDocument & Lease;

interface OpenEditor {
  panel: vscode.WebviewPanel;
  /** Waits for the chart's picture. */
  onImage?: (data: string) => void;
}

/** Read-only, and with no `TextDocument`, since VS Code keeps those of over 50 MB from extensions. */
export class EditorProvider implements vscode.CustomReadonlyEditorProvider<TrendDocument> {
  private readonly editors = new Map<Session, OpenEditor>();

  constructor(
    private readonly extensionUri: vscode.Uri,
    private readonly sessions: Sessions,
  ) {}

  openCustomDocument(uri: vscode.Uri): TrendDocument {
    return { uri, ...this.sessions.lease(sourceUriOf(uri)) };
  }

  resolveCustomEditor({ session }: TrendDocument, panel: vscode.WebviewPanel): void {
    const { webview } = panel;
    const editor: OpenEditor = { panel };
    const subscriptions = vscode.Disposable.from(
      session.onDidChange((ahead) => post(webview, { type: 'state', state: session.state, ahead })),
      panel.onDidChangeViewState(() => panel.active && this.sessions.activate(session)),
      webview.onDidReceiveMessage((raw: unknown) => {
        const message = parseFromWebview(raw);
        if (message?.type === 'image') editor.onImage?.(message.data);
        else if (message) void serveWebview(message, webview, session);
      }),
    );
    panel.onDidDispose(() => {
      subscriptions.dispose();
      editor.onImage?.('');
      if (this.editors.get(session) === editor) this.editors.delete(session);
    });
    this.editors.set(session, editor);
    if (panel.active || !this.sessions.active) this.sessions.activate(session);
    loadPage(webview, this.extensionUri, 'editor');
  }

  /** The chart as it is on show; undefined where there is none. */
  async drawImage(session: Session, format: ImageFormat): Promise<Buffer | undefined> {
    const editor = this.editors.get(session);
    if (!editor) return undefined;
    editor.panel.reveal();
    const data = await new Promise<string>((resolve) => {
      editor.onImage = resolve;
      post(editor.panel.webview, { type: 'drawImage', format });
    });
    return data ? Buffer.from(data, format === 'png' ? 'base64' : 'utf8') : undefined;
  }
}
