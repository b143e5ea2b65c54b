import type { SessionState } from '../../../src/protocol/webview-messages';
import { send } from '../../shared/host';
import type { Model } from '../state/model';

/** Puts a series on show, and tells when the chart has it. */
export class SeriesOpener {
  private state?: SessionState;
  private wanted?: { series?: string; resolve: (isShown: boolean) => void };

  constructor(private readonly model: Model) {
    model.onData(() => this.check());
  }

  get isOpening(): boolean {
    return this.wanted !== undefined;
  }

  setSession(state: SessionState): void {
    this.state = state;
    this.check();
  }

  /** False where another was asked for in the meantime. Without a name it is the one on show. */
  open(series: string | undefined): Promise<boolean> {
    const { state, wanted } = this;
    wanted?.resolve(false);
    if (series !== undefined && series !== (wanted?.series ?? state?.parameters.shown))
      send({ type: 'setParameter', uri: state?.uri ?? '', name: 'shown', value: series });
    return new Promise((resolve) => {
      this.wanted = { series, resolve };
      this.check();
    });
  }

  private check(): void {
    const { wanted, state } = this;
    const overview = this.model.viewport.overview.value;
    if (!wanted || !overview || !state || state.isBusy || overview.revision !== state.overview?.revision) return;
    if (wanted.series !== undefined && wanted.series !== state.parameters.shown) return;
    this.wanted = undefined;
    wanted.resolve(true);
  }
}
