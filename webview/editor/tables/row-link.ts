import type { PageRow, TableSpec } from '../../../src/protocol/tables';
import type { Focus } from '../../../src/protocol/view';
import type { Model } from '../state/model';
import { oneAtATime } from '../requests/pacing';
import { ask } from '../requests/queries';
import type { Grid } from './grid';

/** Keeps the selected row and the chart in step: the chart's selection or, in the screener, the series on show. */
export class RowLink {
  /** What a row of ours last asked for. It need not be looked up, and must not be undone while it is on its way. */
  private ownFocus?: Focus;
  private ownSeries?: string;
  private isRevealing = false;

  constructor(
    private readonly model: Model,
    private readonly grid: Grid,
    private readonly spec: () => TableSpec,
    private readonly openSeries: (name: string) => void,
  ) {}

  async choose({ focus, series }: PageRow): Promise<void> {
    this.ownFocus = focus;
    if (focus) await this.model.selected.select(focus);
    if (series === undefined || series === this.ownSeries) return;
    this.ownSeries = series;
    this.openSeries(series);
  }

  /** The series that the session has settled on. */
  setShown(name: string | undefined): void {
    if (name === this.ownSeries) this.ownSeries = undefined;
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
    if (isScreener && this.ownSeries !== undefined) return;
    const index = isScreener || focus ? await ask({ type: 'locate', view, table, focus }) : null;
    const hasUserMoved = JSON.stringify(this.grid.selection) !== before && this.grid.selection;
    if (!hasUserMoved) this.grid.mark(index ?? undefined, this.isRevealing);
  });
}
