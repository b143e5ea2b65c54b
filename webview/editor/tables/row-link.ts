import type { PageRow, TableSpec } from '../../../src/protocol/tables';
import type { Focus } from '../../../src/protocol/view';
import type { Model } from '../state/model';
import { oneAtATime } from '../requests/pacing';
import { ask } from '../requests/queries';
import type { Grid } from './grid';
import type { SeriesOpener } from './series-opener';

/** Keeps the selected row and the chart in step: the chart's selection or, in the screener, the series on show. */
export class RowLink {
  /** What a row of ours last asked for. It need not be looked up, and must not be undone while it is on its way. */
  private ownFocus?: Focus;
  private isRevealing = false;

  constructor(
    private readonly model: Model,
    private readonly grid: Grid,
    private readonly spec: () => TableSpec,
    private readonly opener: SeriesOpener,
  ) {}

  /** Shows a row in the chart. False where another was chosen before its series came. */
  async choose({ focus, series }: PageRow): Promise<boolean> {
    if (series !== undefined && !(await this.opener.open(series))) return false;
    // Other data has cleared the marked row, so the row of a series that was just opened is looked up again.
    this.ownFocus = series === undefined ? focus : undefined;
    if (focus) await this.model.selected.select(focus);
    return true;
  }

  followChart(): void {
    const focus = this.model.selected.detail.value?.focus;
    const isOwn = focus && this.ownFocus && focus.first === this.ownFocus.first && focus.last === this.ownFocus.last;
    this.ownFocus = undefined;
    if (!isOwn && this.spec().name !== 'series') this.find(true);
  }

  /** Marks the row of what the chart shows, and with `isRevealing` scrolls to it. */
  find(isRevealing: boolean): void {
    this.isRevealing = isRevealing;
    this.locate();
  }

  private readonly locate = oneAtATime(async () => {
    const table = this.spec();
    const focus = this.model.selected.detail.value?.focus;
    const view = this.model.viewport.view.value;
    const isScreener = table.name === 'series';
    const before = JSON.stringify(this.grid.selection);
    if (this.opener.isOpening) return;
    const index = isScreener || focus ? await ask({ type: 'locate', view, table, focus }) : null;
    const hasUserMoved = JSON.stringify(this.grid.selection) !== before && this.grid.selection;
    if (!hasUserMoved) this.grid.mark(index ?? undefined, this.isRevealing);
  });
}
