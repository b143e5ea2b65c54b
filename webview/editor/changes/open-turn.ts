import type { Change } from '../../../src/protocol/changes';
import type { SessionState } from '../../../src/protocol/webview-messages';
import { send } from '../../shared/host';
import type { Model } from '../state/model';

/** The view starts this many times further back than the turn is old, and at least so many rows before it. */
const LEAD_PER_AGE = 3;
const LEAST_LEAD_ROWS = 60;

/** Shows a turn in the chart, once its series is the one on show. */
export class TurnOpener {
  private state?: SessionState;
  private wanted?: Change;

  constructor(private readonly model: Model) {
    model.onData(() => void this.showIfReady());
  }

  setSession(state: SessionState): void {
    this.state = state;
  }

  open(change: Change): void {
    const { series } = (this.wanted = change);
    this.model.viewState.set({ isComparing: false });
    if (series === undefined || series === this.state?.parameters.shown) void this.showIfReady();
    else send({ type: 'setParameter', uri: this.state?.uri ?? '', name: 'shown', value: series });
  }

  private async showIfReady(): Promise<void> {
    const { wanted, state } = this;
    const { viewport, selected } = this.model;
    const overview = viewport.overview.value;
    if (!wanted || !overview || !state || state.isBusy || overview.revision !== state.overview?.revision) return;
    if (wanted.series !== undefined && wanted.series !== state.parameters.shown) return;
    this.wanted = undefined;
    await selected.select(wanted.focus);
    const x = selected.detail.value?.span[0];
    if (x === undefined) return;
    const [first, last] = viewport.axis.value.ends;
    const lead = Math.max(LEAD_PER_AGE * (viewport.end - x), (LEAST_LEAD_ROWS * (last - first)) / overview.pointCount);
    viewport.showLatest(Math.max(first, x - lead));
  }
}
