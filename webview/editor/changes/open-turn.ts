import type { Change } from '../../../src/protocol/changes';
import type { SessionState } from '../../../src/protocol/webview-messages';
import type { Model } from '../state/model';
import { SeriesOpener } from '../tables/series-opener';

/** The view has the turn in its middle, but starts at least so many rows before it. */
const LEAST_LEAD_ROWS = 60;

/** Shows a turn in the chart, once its series is the one on show. */
export class TurnOpener {
  private readonly series: SeriesOpener;

  constructor(private readonly model: Model) {
    this.series = new SeriesOpener(model);
  }

  setSession(state: SessionState): void {
    this.series.setSession(state);
  }

  open(change: Change): void {
    this.model.viewState.set({ isComparing: false });
    void this.series.open(change.series).then((isShown) => (isShown ? this.show(change) : undefined));
  }

  private async show({ focus }: Change): Promise<void> {
    const { viewport, selected } = this.model;
    await selected.select(focus);
    const overview = viewport.overview.value;
    const x = selected.detail.value?.span[0];
    if (x === undefined || !overview) return;
    const [first, last] = viewport.axis.value.ends;
    const lead = Math.max(viewport.end - x, (LEAST_LEAD_ROWS * (last - first)) / overview.pointCount);
    viewport.showLatest(Math.max(first, x - lead));
  }
}
