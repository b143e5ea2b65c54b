import * as vscode from 'vscode';
import type { FileMemory } from '../storage/file-memory';
import type { ServerClient } from '../client/server-client';
import { Session } from './session';
import { notifyOfTurns } from './turn-notifications';

/** A session that stays open until every holder has let go of it. */
export interface Lease {
  session: Session;
  dispose: () => void;
}

/** The open analyses, and which of them the sidebar and the commands act on. */
export class Sessions {
  private readonly open = new Map<string, { session: Session; holders: number }>();
  /** Those with an editor, the most recently active last. */
  private recent: Session[] = [];
  private readonly activeChanged = new vscode.EventEmitter<void>();
  readonly onDidChangeActive = this.activeChanged.event;

  constructor(
    private readonly server: ServerClient,
    private readonly memory: FileMemory,
  ) {}

  get active(): Session | undefined {
    return this.recent.at(-1);
  }

  find(uri: string): Session | undefined {
    return this.open.get(uri)?.session;
  }

  lease(uri: vscode.Uri): Lease {
    const key = uri.toString();
    const entry = this.open.get(key) ?? { session: this.start(uri), holders: 0 };
    this.open.set(key, entry);
    entry.holders++;
    const dispose = (): void => {
      if (--entry.holders > 0) return;
      this.open.delete(key);
      entry.session.dispose();
      this.setRecent(this.recent.filter((session) => session !== entry.session));
    };
    return { session: entry.session, dispose };
  }

  activate(session: Session): void {
    if (session !== this.active) this.setRecent([...this.recent.filter((other) => other !== session), session]);
  }

  private start(uri: vscode.Uri): Session {
    const session = new Session(uri, this.server, this.memory);
    session.onDidTurn((turns) => void notifyOfTurns(session, turns));
    return session;
  }

  private setRecent(recent: Session[]): void {
    this.recent = recent;
    void vscode.commands.executeCommand('setContext', 'trendcalculus.hasAnalysis', recent.length > 0);
    this.activeChanged.fire();
  }
}
