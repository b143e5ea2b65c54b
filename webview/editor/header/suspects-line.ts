import { effect, signal } from '@preact/signals-core';
import { countOf } from '../../../src/messages/text';
import { OPTIONS } from '../../../src/options/catalog';
import { labelOf } from '../../../src/options/labels';
import type { ParameterValues } from '../../../src/options/parameters';
import type { SuspectsSeen } from '../../../src/protocol/chart';
import type { SessionState } from '../../../src/protocol/webview-messages';
import { type Child, fillWhenChanged, h, link, onClick } from '../../shared/dom';
import { setParameters } from '../../shared/host';
import type { Model } from '../state/model';

const HELP: Record<SuspectsSeen['kind'], string> = {
  split: "The file's adjusted close shows a split or a large payout there. The trends take it for a move.",
  spike: 'A spike lies far from the rows around it. It may be real, but it makes a turn in any case.',
  jump: 'A step to a new level, as after a split or a change of unit. The trends take it for a move.',
};

function seenText({ kind, count, when, values }: SuspectsSeen): string {
  return `${count > 1 ? `${countOf(count, kind)}, the latest` : `A ${kind}`} ${when} (${values})`;
}

/** One line that names the rows that may make false trends, with a button for each remedy, and one to undo it. */
export class SuspectsLine {
  readonly element = h('section', { class: 'suspects-line', 'aria-label': 'Suspect rows', hidden: true });
  private readonly session = signal<SessionState | undefined>(undefined);

  constructor(private readonly model: Model) {
    effect(() => this.fill());
  }

  show(state: SessionState): void {
    this.session.value = state;
  }

  private fill(): void {
    const { element } = this;
    const { scenes, viewState } = this.model;
    const { uri, overview, parameters = {} } = this.session.value ?? {};
    const { scene } = scenes;
    const seen = overview?.hasValues && scene && !scene.startsLater ? scene.suspectsSeen : [];
    const hadFocus = element.matches(':focus-within');
    const shown = [uri, seen, parameters, scene?.droppedSpikes, viewState.get('jumpStart'), !overview];
    fillWhenChanged(element, shown, () => [
      ...seen.map((one) =>
        h(
          'span',
          { class: 'seen' },
          h('span', { title: HELP[one.kind] }, seenText(one)),
          ' ',
          this.remedy(one, parameters),
        ),
      ),
      ...(overview ? this.applied(parameters, scene?.droppedSpikes) : []),
      seen.length > 0 &&
        link(
          'Show in table',
          () => viewState.set({ tab: 'suspects', isFolded: false }),
          'Lists the suspect rows, each with its way to the source',
        ),
    ]);
    element.hidden = element.childElementCount === 0;
    element.classList.toggle('warning', seen.length > 0);
    if (hadFocus && !element.matches(':focus-within')) element.querySelector('button')?.focus();
  }

  private set(changes: ParameterValues): void {
    setParameters(this.session.value?.uri ?? '', changes);
  }

  private remedy({ kind, count, time }: SuspectsSeen, parameters: ParameterValues): Child {
    const button = (label: string, title: string | undefined, action: () => void): HTMLElement =>
      onClick(h('button', { class: 'remedy', type: 'button', title }, label), action);
    if (kind === 'jump') {
      return button(`Start from ${time}`, `Sets “${labelOf('from')}”, which leaves out the earlier rows.`, () => {
        this.model.viewState.set({ jumpStart: { from: time, before: parameters.from } });
        this.set({ from: time });
      });
    }
    const name = kind === 'split' ? 'adjust' : 'dropSpikes';
    const label = kind === 'split' ? labelOf(name) : `Leave out ${countOf(count, 'spike')}`;
    return parameters[name] !== 'true' && button(label, OPTIONS[name].field?.help, () => this.set({ [name]: 'true' }));
  }

  private applied({ adjust, dropSpikes, from }: ParameterValues, droppedSpikes?: number): Child[] {
    const jumpStart = this.model.viewState.get('jumpStart');
    const done = (text: string, undo: ParameterValues): HTMLElement =>
      h(
        'span',
        {},
        `${text} `,
        link('Undo', () => this.set(undo), `Undo: ${text}`),
      );
    return [
      adjust === 'true' && done('Adjusted for splits', { adjust: undefined }),
      dropSpikes === 'true' &&
        done(`${droppedSpikes ? countOf(droppedSpikes, 'spike') : 'Any spikes are'} left out`, {
          dropSpikes: undefined,
        }),
      jumpStart !== undefined &&
        jumpStart.from === from &&
        done(`Starts from the jump, ${from}`, { from: jumpStart.before }),
    ];
  }
}
