import { signal } from '@preact/signals-core';
import { formatCount } from '../../../src/messages/text';
import type { SessionState } from '../../../src/protocol/webview-messages';
import { h, link, onClick } from '../../shared/dom';
import { send } from '../../shared/host';
import { oneAtATime } from '../requests/pacing';
import { askChanges } from '../requests/queries';
import type { Model } from '../state/model';
import { ChangesList, type ShownChanges } from './list';
import { TurnOpener } from './open-turn';

const NOTHING_NEW = 'No turn has become certain since you last looked. When rows are added, new turns are listed here.';
const NOTHING_NEW_THEN = 'No unseen turn was certain by then. Switch off “As known on” for the later ones.';
const NOTHING_PENDING = 'No turn would become certain if the open window closed now.';

/** The Changes tab: the turns that became certain since the user last looked and, apart from them, the pending ones. */
export class ChangesView {
  /** Of the new turns, for the tab's title. */
  readonly count = signal(0);
  private readonly opener: TurnOpener;
  private readonly list = new ChangesList({
    page: (start, count) => this.fetchPage(start, count),
    onChoose: (change) => this.opener.open(change),
  });
  private readonly newChip = this.chip(false, 'Turns that became certain since you last looked. They are final');
  private readonly pendingChip = this.chip(true, 'Turns that would become certain if the open window closed now');
  private readonly caution = h('span', { class: 'muted' }, 'These may still move or vanish.');
  private readonly markSeen = link('Mark all as seen', () =>
    send({ type: 'markSeen', view: this.model.viewport.view.value }),
  );
  private readonly empty = h('p', { class: 'empty muted', hidden: true });
  readonly element = h(
    'div',
    { class: 'table changes', hidden: true },
    h(
      'div',
      { class: 'bar' },
      this.newChip,
      this.pendingChip,
      this.caution,
      h('div', { class: 'actions' }, this.markSeen),
    ),
    this.empty,
    this.list.element,
  );
  private isPending = false;
  private pendingCount?: number;
  private markCount?: number;

  constructor(private readonly model: Model) {
    this.opener = new TurnOpener(model);
    model.onData(() => this.refresh());
    this.showBar();
  }

  setSession(state: SessionState): void {
    this.opener.setSession(state);
    if (state.markCount === this.markCount) return;
    this.markCount = state.markCount;
    this.refresh();
  }

  show(isShown: boolean): void {
    if (this.element.hidden !== isShown) return;
    this.element.hidden = !isShown;
    if (isShown) this.refresh();
  }

  private chip(isPending: boolean, title: string): HTMLElement {
    return onClick(h('button', { class: 'chip', type: 'button', title }), () => {
      this.isPending = isPending;
      this.showBar();
      this.list.restart();
    });
  }

  private refresh(): void {
    this.list.refresh();
    this.recount();
  }

  /** The pending turns need every series to be analyzed, so they are counted only while the tab is on show. */
  private readonly recount = oneAtATime(async () => {
    if (!this.model.viewport.overview.value?.hasValues) return;
    const countOf = async (isPending: boolean): Promise<number | undefined> =>
      (await askChanges({ view: this.model.viewport.view.value, isPending, start: 0, count: 0 }))?.rowCount;
    this.count.value = (await countOf(false)) ?? this.count.value;
    this.showBar();
    this.pendingCount = this.element.hidden ? undefined : await countOf(true);
    this.showBar();
  });

  private showBar(): void {
    const { isPending, pendingCount } = this;
    const count = this.count.peek();
    this.newChip.textContent = `New (${formatCount(count)})`;
    this.pendingChip.textContent = pendingCount === undefined ? 'Pending' : `Pending (${formatCount(pendingCount)})`;
    this.newChip.ariaPressed = String(!isPending);
    this.pendingChip.ariaPressed = String(isPending);
    this.caution.hidden = !isPending;
    this.markSeen.hidden = isPending || count === 0;
  }

  private async fetchPage(start: number, count: number): Promise<ShownChanges | undefined> {
    const { isPending } = this;
    const view = this.model.viewport.view.value;
    const page = await askChanges({ view, isPending, start, count });
    this.empty.hidden = page?.rowCount !== 0;
    this.empty.textContent = isPending ? NOTHING_PENDING : view.known === undefined ? NOTHING_NEW : NOTHING_NEW_THEN;
    return page && { ...page, isPending };
  }
}
