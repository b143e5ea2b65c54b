import * as vscode from 'vscode';
import type { TurnNews } from '../../messages/editor';
import type { ParameterName } from '../../options/parameters';
import { valueOf } from '../../protocol/fault';
import type { SceneAhead } from '../../protocol/server-messages';
import type { TableName } from '../../protocol/tables';
import type { View } from '../../protocol/view';
import type { RememberedView, SessionState } from '../../protocol/webview-messages';
import type { FileMemory, Remembered } from '../storage/file-memory';
import { follow } from '../source/follow';
import type { ServerClient } from '../client/server-client';
import { LiveAnalysis } from './live-analysis';
import { defaultParameters, setting } from '../storage/settings';
import { fileNameOf, loadSource, filesOfSource } from '../source/sources';

/** Storing keeps the window busy, so it waits until the result has been drawn. */
const STORING_PAUSE = 400;

/** Connects one analysis to VS Code: to its source, the settings, the server and what is remembered. */
export class Session implements vscode.Disposable {
  readonly analysis: LiveAnalysis;
  /** The table on show. */
  table: TableName = 'stacked';
  /** That of the chart which was last drawn. It has the date of "As known on". */
  view?: View;
  private readonly changed = new vscode.EventEmitter<SceneAhead | undefined>();
  readonly onDidChange = this.changed.event;
  private readonly turned = new vscode.EventEmitter<TurnNews[]>();
  /** Fires when new rows have made turns certain. */
  readonly onDidTurn = this.turned.event;
  private readonly subscriptions: vscode.Disposable;
  private unstored: Partial<Remembered> = {};
  private storing?: NodeJS.Timeout;

  constructor(
    readonly uri: vscode.Uri,
    readonly server: ServerClient,
    private readonly memory: FileMemory,
  ) {
    const key = uri.toString();
    const { seen, ...remembered } = memory.recall(key);
    const state = { uri: key, fileName: fileNameOf(uri), ...remembered, fieldFaults: {}, notices: [] };
    const analysis = new LiveAnalysis(
      { ...state, isBusy: true },
      {
        defaults: () => defaultParameters(uri),
        loadSource: (isWhole) => loadSource(uri, isWhole),
        analyze: (request, signal) => server.request('analyze', { uri: key, ...request }, signal),
        news: () => server.request('news', { uri: key, lowestPass: setting('notifyFromPass', uri) }).then(valueOf),
        markSeen: (view) => server.request('markSeen', { uri: key, view }).then(valueOf),
        onSeen: (changed) => this.storeSoon({ seen: changed }),
        onChange: (ahead) => this.changed.fire(ahead),
        onTurns: (turns) => this.turned.fire(turns),
      },
      seen,
    );
    this.analysis = analysis;
    server.open(key, filesOfSource(uri));
    this.subscriptions = vscode.Disposable.from(
      this.changed,
      this.turned,
      follow(uri, server, (event) => analysis.onSourceEvent(event)),
      server.onDidCrash(() => analysis.onServerCrash()),
      server.onProgress(({ uri: owner, share, files }) => {
        if (owner === key) analysis.onProgress({ progress: share, fileProgress: files });
      }),
      vscode.workspace.onDidChangeConfiguration((event) => {
        if (event.affectsConfiguration('trendcalculus')) analysis.setParameters();
      }),
    );
    analysis.readAgain();
  }

  get state(): SessionState {
    return this.analysis.state;
  }

  /** Leaves the others as they are. Null or undefined stands for the default. */
  changeParameters(changes: Partial<Record<ParameterName, string | null>>): void {
    const entries = Object.entries({ ...this.state.parameters, ...changes });
    const parameters = Object.fromEntries(entries.filter(([, text]) => typeof text === 'string'));
    this.analysis.setParameters(parameters);
    this.storeSoon({ parameters });
  }

  resetParameters(): void {
    this.analysis.resetParameters();
    this.storeSoon({ parameters: {} });
  }

  /** No webview is told: two editors of one file each keep their own view, and the next starts from the latest. */
  rememberView(changes: RememberedView): void {
    const view = { ...this.state.view, ...changes };
    this.analysis.state = { ...this.state, view };
    this.storeSoon({ view });
  }

  dispose(): void {
    this.store();
    this.subscriptions.dispose();
    this.analysis.cancel();
    void this.server.close(this.state.uri);
  }

  private storeSoon(change: Partial<Remembered>): void {
    this.unstored = { ...this.unstored, ...change };
    clearTimeout(this.storing);
    this.storing = setTimeout(() => this.store(), STORING_PAUSE);
  }

  private store(): void {
    clearTimeout(this.storing);
    this.memory.remember(this.state.uri, this.unstored);
    this.unstored = {};
  }
}
