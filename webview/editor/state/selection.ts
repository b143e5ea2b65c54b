import { signal } from '@preact/signals-core';
import type { Detail } from '../../../src/protocol/chart';
import type { Focus } from '../../../src/protocol/view';
import type { Ask } from '../requests/queries';
import type { Viewport } from './viewport';
import { watch } from './watch';

/** The point or stretch that is marked in both the chart and the tables. Other data clears it. */
export class Selection {
  readonly detail = signal<Detail | undefined>(undefined);

  constructor(
    private readonly ask: Ask,
    private readonly viewport: Viewport,
  ) {
    watch(
      () => [viewport.overview.value, viewport.view.value],
      () => (this.detail.value = undefined),
    );
  }

  /** Marks a focus and brings it into view. */
  async select(focus: Focus): Promise<void> {
    const { viewport } = this;
    const view = viewport.view.value;
    const detail = await this.ask({ type: 'detail', view, focus });
    if (!detail || view !== viewport.view.value) return;
    this.detail.value = detail;
    viewport.reveal(detail.span);
  }
}
