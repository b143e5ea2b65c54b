import type { TurnNews } from '../../messages/editor';
import { optionFaults } from '../../options/check';
import { type ParameterValues, readingKey } from '../../options/parameters';
import type { News, Seen } from '../../protocol/changes';
import { type Fault, causeOf, faultFrom, faultOf } from '../../protocol/fault';
import type { AnalyzeRequest, Analyzed, Outcome, SceneAhead, Source } from '../../protocol/server-messages';
import type { View } from '../../protocol/view';
import type { NoticeCode, SessionState } from '../../protocol/webview-messages';
import { Notices } from './notices';
import { Restarts } from './restarts';
import { type Reread, type RunResult, Scheduler } from './scheduler';

/** `edited` is a change made in this window, which leaves a whole file; `written` may be a program at work. */
export type SourceEvent = 'edited' | 'written' | 'gone';

/** All that an analysis needs of VS Code and of the server. */
export interface Surroundings {
  /** What the settings give to a file that has no parameters of its own. */
  defaults(): ParameterValues;
  loadSource(isWhole: boolean): Promise<Source>;
  analyze(request: AnalyzeRequest, signal: AbortSignal): Promise<Outcome>;
  /** These two give nothing where the server has gone. */
  news(): Promise<News | undefined>;
  markSeen(view: View): Promise<Seen | undefined>;
  onSeen(seen: Seen): void;
  onChange(ahead?: SceneAhead): void;
  onTurns(turns: TurnNews[]): void;
}

/** Equal for parameters that give the same rows. */
function rowsKey(parameters: ParameterValues): string {
  return JSON.stringify([readingKey(parameters), parameters.from, parameters.to]);
}

/** Equal for parameters that give the same turns. */
function turnsKey(parameters: ParameterValues): string {
  const { window, offset, passes, stackWindow, ties, dropSpikes } = parameters;
  return JSON.stringify([rowsKey(parameters), window, offset, passes, stackWindow, ties, dropSpikes]);
}

function fieldFaultsOf(parameters: ParameterValues, fault: Fault): SessionState['fieldFaults'] {
  const faults = [...optionFaults(parameters).map(faultOf), fault];
  return Object.fromEntries(faults.flatMap((one) => (one.parameter ? [[one.parameter, one]] : [])));
}

/** Keeps one file's state up with its parameters and its source. */
export class LiveAnalysis {
  /** The parameters of the result on show, with the settings' defaults and a window that was kept. */
  applied: ParameterValues = {};
  private readonly scheduler = new Scheduler((reread, signal) => this.run(reread, signal));
  private readonly notices = new Notices();
  private readonly restarts = new Restarts();
  /** The user's parameters over the defaults: now, and for the result on show. */
  private wanted: ParameterValues;
  private granted?: ParameterValues;
  /** The default window on show. New rows must not change it, since that would move confirmed turns. */
  private keptWindow?: string;

  constructor(
    public state: SessionState,
    private readonly surroundings: Surroundings,
    private seen?: Seen,
  ) {
    this.wanted = { ...surroundings.defaults(), ...state.parameters };
  }

  /** Whether the result on show is that of the parameters in the fields. */
  get isCurrent(): boolean {
    return JSON.stringify(this.wanted) === JSON.stringify(this.granted);
  }

  /** Also to be called when the settings have changed. */
  setParameters(parameters = this.state.parameters): void {
    const before = this.wanted;
    this.wanted = { ...this.surroundings.defaults(), ...parameters };
    this.state = { ...this.state, parameters };
    this.notices.close('serverRestarted');
    this.markBusy();
    this.scheduler.parametersChanged(readingKey(this.wanted) !== readingKey(before));
  }

  resetParameters(): void {
    this.keptWindow = undefined;
    this.setParameters({});
  }

  /** Reads the source as it now is, taking it to be complete. */
  readAgain(): void {
    this.restarts.reset();
    this.onSourceEvent('edited');
  }

  onSourceEvent(event: SourceEvent): void {
    this.notices.close('serverRestarted');
    if (event === 'gone') {
      this.notices.warn('sourceGone', { code: 'sourceGone' });
      this.update({});
    } else {
      this.markBusy();
      this.scheduler.sourceChanged({ isWhole: event === 'edited' });
    }
  }

  onServerCrash(): void {
    if (this.restarts.allowsAnother()) {
      this.notices.warn('serverRestarted', { code: 'serverRestarted' });
      this.update({ isBusy: true });
      this.scheduler.sourceChanged({ isWhole: false });
    } else {
      this.notices.close('serverRestarted');
      this.update({ fault: faultFrom({ code: 'serverKeepsStopping' }) });
    }
  }

  onProgress(progress: Pick<SessionState, 'progress' | 'fileProgress'>): void {
    if (this.scheduler.isWorking) this.update(progress);
  }

  closeNotice(code: NoticeCode, isAccepted: boolean): void {
    this.notices.close(code);
    if (code === 'windowKept' && isAccepted) {
      this.keptWindow = undefined;
      this.setParameters();
    }
    this.update({});
  }

  async markSeen(view: View): Promise<void> {
    this.takeSeen(await this.surroundings.markSeen(view));
    this.update({ markCount: (this.state.markCount ?? 0) + 1 });
  }

  cancel(): void {
    this.scheduler.cancel();
  }

  /** Resolves when the state is that of the latest parameters. */
  settled(): Promise<void> {
    return this.scheduler.settled();
  }

  private update(change: Partial<SessionState>, ahead?: SceneAhead): void {
    this.state = { ...this.state, ...change, notices: this.notices.list() };
    this.surroundings.onChange(ahead);
  }

  /** With a result on show, being busy changes nothing that is seen, and telling the webviews would hold up the next. */
  private markBusy(): void {
    if (this.state.overview) this.state = { ...this.state, isBusy: true };
    else this.update({ isBusy: true });
  }

  private async run(reread: Reread | undefined, signal: AbortSignal): Promise<RunResult> {
    let source: Source | undefined;
    try {
      if (reread) this.notices.close('sourceGone');
      source = reread && (await this.surroundings.loadSource(reread.isWhole));
    } catch (error) {
      this.showFault(faultFrom({ code: 'sourceNotLoaded', cause: causeOf(error) }));
      return 'unsent';
    }
    const { wanted, keptWindow } = this;
    const hasSameRows = this.granted !== undefined && rowsKey(wanted) === rowsKey(this.granted);
    const { candles, ...others } = wanted;
    // The setting asks for candles only where a file has them; the switch insists.
    const prefersCandles = candles === 'true' && this.state.parameters.candles === undefined;
    const outcome = await this.surroundings.analyze(
      {
        source,
        seen: source && this.seen,
        parameters: prefersCandles ? others : wanted,
        prefersCandles,
        keptWindow: hasSameRows ? keptWindow : undefined,
      },
      signal,
    );

    if ('fault' in outcome) this.showFault(outcome.fault);
    else {
      // Unless the user has let go of the kept window meanwhile.
      if (this.keptWindow === keptWindow) this.keptWindow = outcome.unchosenWindow;
      this.granted = wanted;
      if (source && outcome.goneNames.length > 0) {
        this.notices.warn('sourceGone', { code: 'filesGone', names: outcome.goneNames });
      }
      this.showResult(outcome);
      void this.tellNews(wanted);
    }
    return outcome.isLocked ? 'locked' : 'fault' in outcome ? 'failed' : 'done';
  }

  private showFault(fault: Fault): void {
    if (this.scheduler.isStale) return;
    const fieldFaults = fieldFaultsOf(this.wanted, fault);
    this.update({ fault, fieldFaults, progress: undefined, fileProgress: undefined, isBusy: false });
  }

  private showResult({ overview, applied, windowOffer, ahead }: Analyzed): void {
    this.applied = applied;
    this.restarts.noteSuccess();
    this.notices.offerWindow(windowOffer);
    const cleared = { fault: undefined, fieldFaults: {}, progress: undefined, fileProgress: undefined };
    this.update({ ...cleared, overview, isBusy: this.scheduler.isStale }, ahead);
  }

  /** Asked for apart from the analysis, so that the chart need not wait for every other series. */
  private async tellNews(analyzed: ParameterValues): Promise<void> {
    const { turns = [], seen } = (await this.surroundings.news()) ?? {};
    this.takeSeen(seen);
    if (turns.length > 0 && turnsKey(analyzed) === turnsKey(this.wanted)) this.surroundings.onTurns(turns);
  }

  private takeSeen(seen: Seen | undefined): void {
    if (seen) this.surroundings.onSeen((this.seen = seen));
  }
}
