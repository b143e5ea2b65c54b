import * as vscode from 'vscode';
import {
  CloseAction,
  ErrorAction,
  LanguageClient,
  RevealOutputChannelOn,
  TransportKind,
} from 'vscode-languageclient/node';
import { type Fault, faultFrom } from '../../protocol/fault';
import { SERVER_ENVIRONMENT } from './server-environment';
import {
  PROGRESS_METHOD,
  type ReadProgress,
  type RequestName,
  type ServerRequests,
  methodOf,
} from '../../protocol/server-messages';
import { setting } from '../storage/settings';

/** The language server's process. It runs only while some file is being analyzed. */
export class ServerClient implements vscode.Disposable {
  private readonly crashed = new vscode.EventEmitter<void>();
  private readonly progressed = new vscode.EventEmitter<ReadProgress>();
  readonly onDidCrash = this.crashed.event;
  readonly onProgress = this.progressed.event;
  /** For each analysis, the files and folders that it reads. */
  private readonly documents = new Map<string, Set<string>>();
  private running?: Promise<LanguageClient>;
  private log?: vscode.OutputChannel;

  constructor(private readonly serverPath: string) {}

  open(uri: string, members: vscode.Uri[]): void {
    this.documents.set(uri, new Set(members.map(String)));
  }

  async close(uri: string): Promise<void> {
    this.documents.delete(uri);
    if (this.documents.size === 0) await this.stop();
    else if (this.running) await this.request('close', { uri });
  }

  /** Never rejects: a server that has gone is a fault like any other. */
  async request<Name extends RequestName>(
    name: Name,
    request: ServerRequests[Name][0],
    signal?: AbortSignal,
  ): Promise<ServerRequests[Name][1] | { fault: Fault }> {
    const cancellation = new vscode.CancellationTokenSource();
    const cancel = (): void => cancellation.cancel();
    if (signal?.aborted) cancel();
    signal?.addEventListener('abort', cancel);
    try {
      if (name === 'analyze' && this.documents.has(request.uri)) this.running ??= this.start();
      const client = await this.running;
      if (client) {
        return await client.sendRequest<ServerRequests[Name][1]>(methodOf(name), request, cancellation.token);
      }
    } catch (error) {
      if (!signal?.aborted) this.log?.appendLine(`${name} failed: ${String(error)}`);
    } finally {
      signal?.removeEventListener('abort', cancel);
      cancellation.dispose();
    }
    return { fault: faultFrom({ code: signal?.aborted ? 'cancelled' : 'serverStopped' }) };
  }

  async stop(): Promise<void> {
    const { running } = this;
    this.running = undefined;
    await running?.then((client) => client.dispose()).catch(() => undefined);
  }

  dispose(): void {
    this.crashed.dispose();
    this.progressed.dispose();
    this.log?.dispose();
  }

  /** One of several files is read from disk, so its marks would stand on the wrong lines of unsaved text. */
  private isAnalyzed({ uri, isDirty }: vscode.TextDocument): boolean {
    if (this.documents.has(uri.toString())) return true;
    if (isDirty || uri.scheme !== 'file') return false;
    const [file, folder] = [uri, vscode.Uri.joinPath(uri, '..')].map(String);
    return [...this.documents.values()].some((members) => members.has(file) || members.has(folder));
  }

  private start(): Promise<LanguageClient> {
    const lost = (): void => {
      if (this.running !== started) return;
      this.running = undefined;
      this.crashed.fire();
    };
    const client = new LanguageClient(
      'trendcalculus',
      'TrendCalculus',
      { module: this.serverPath, transport: TransportKind.ipc, options: { env: SERVER_ENVIRONMENT } },
      {
        documentSelector: [{ language: '*' }],
        outputChannel: (this.log ??= vscode.window.createOutputChannel('TrendCalculus')),
        revealOutputChannelOn: RevealOutputChannelOn.Never,
        middleware: {
          provideHover: (document, position, token, next) =>
            this.isAnalyzed(document) ? next(document, position, token) : null,
          provideInlayHints: (document, range, token, next) =>
            this.isAnalyzed(document) && setting('inlayHints') ? next(document, range, token) : null,
        },
        errorHandler: {
          error: () => ({ action: ErrorAction.Continue, handled: true }),
          closed() {
            // After the client has cleared up, so that its successor starts afresh.
            setTimeout(lost);
            return { action: CloseAction.DoNotRestart, handled: true };
          },
        },
      },
    );
    client.onNotification(PROGRESS_METHOD, (progress: ReadProgress) => this.progressed.fire(progress));
    const started = client.start().then(() => client);
    started.catch(lost);
    return started;
  }
}
