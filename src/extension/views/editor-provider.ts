import * as vscode from 'vscode';
import { type FromWebview, type ImageFormat, type ToWebview, parseFromWebview } from '../../protocol/webview-messages';
import type { Session } from '../session/session';
import type { Lease, Sessions } from '../session/registry';
import { sourceUriOf } from '../source/sources';
import { loadPage } from './webview-page';
import { WebviewRequests, post } from './webview-requests';

export const EDITOR_ID = 'trendcalculus.editor';

type TrendDocument = vscode.CustomDocument & Lease;
type ImageReply = Extract<FromWebview, { type: 'image' | 'imageCopied' }>;

interface OpenEditor {
  session: Session;
  panel: vscode.WebviewPanel;
  requests: WebviewRequests;
  /** Waits for the chart's picture. It gets nothing if the editor closes first. */
  onImage?: (reply?: ImageReply) => void;
}

/** Read-only, and with no `TextDocument`, since VS Code keeps those of over 50 MB from extensions. */
export class EditorProvider implements vscode.CustomReadonlyEditorProvider<TrendDocument> {
  /** The most recently active first. An analysis has several when its editor is split. */
  private editors: OpenEditor[] = [];

  constructor(
    private readonly extensionUri: vscode.Uri,
    private readonly sessions: Sessions,
  ) {}

  openCustomDocument(uri: vscode.Uri): TrendDocument {
    return { uri, ...this.sessions.lease(sourceUriOf(uri)) };
  }

  resolveCustomEditor({ session }: TrendDocument, panel: vscode.WebviewPanel): void {
    const { webview } = panel;
    const requests = new WebviewRequests(webview);
    const editor: OpenEditor = { session, panel, requests };
    const subscriptions = vscode.Disposable.from(
      requests,
      session.onDidChange((ahead) => post(webview, { type: 'state', state: session.state, ahead })),
      panel.onDidChangeViewState(() => panel.active && this.activate(editor)),
      webview.onDidReceiveMessage((raw: unknown) => {
        const message = parseFromWebview(raw);
        if (message?.type === 'image' || message?.type === 'imageCopied') editor.onImage?.(message);
        else if (message) void requests.serve(message, session);
      }),
    );
    panel.onDidDispose(() => {
      subscriptions.dispose();
      editor.onImage?.();
      this.editors = this.editors.filter((other) => other !== editor);
    });
    this.editors.push(editor);
    if (panel.active || !this.sessions.active) this.activate(editor);
    const icon = (theme: string): vscode.Uri => vscode.Uri.joinPath(this.extensionUri, 'media', `tab-${theme}.svg`);
    panel.iconPath = { light: icon('light'), dark: icon('dark') };
    loadPage(webview, this.extensionUri, 'editor');
  }

  /** Brings an analysis' editor to the front, in whichever group it is. False where it has none. */
  reveal(session: Session | undefined): boolean {
    const editor = this.editorOf(session);
    editor?.panel.reveal();
    return editor !== undefined;
  }

  /** Resolves when an analysis' editor has been sent the first rows of its table. */
  async firstScreen(session: Session | undefined): Promise<void> {
    await this.editorOf(session)?.requests.firstRows;
  }

  /** The chart as it is on show; undefined where there is none. */
  async drawImage(session: Session, format: ImageFormat): Promise<Buffer | undefined> {
    const reply = await this.askChart(session, { type: 'drawImage', format });
    if (reply?.type !== 'image' || !reply.data) return undefined;
    return Buffer.from(reply.data, format === 'png' ? 'base64' : 'utf8');
  }

  /** Whether the clipboard took the chart. */
  async copyImage(session: Session): Promise<boolean> {
    const reply = await this.askChart(session, { type: 'copyImage' });
    return reply?.type === 'imageCopied' && reply.isCopied;
  }

  private editorOf(session: Session | undefined): OpenEditor | undefined {
    return this.editors.find((editor) => editor.session === session);
  }

  /** A hidden chart has no size to draw at, and one without the keyboard may not write to the clipboard. */
  private async askChart(session: Session, message: ToWebview): Promise<ImageReply | undefined> {
    const editor = this.editorOf(session);
    if (!editor) return undefined;
    editor.panel.reveal();
    return new Promise((resolve) => {
      editor.onImage = resolve;
      post(editor.panel.webview, message);
    });
  }

  private activate(editor: OpenEditor): void {
    this.editors = [editor, ...this.editors.filter((other) => other !== editor)];
    this.sessions.activate(editor.session);
  }
}
