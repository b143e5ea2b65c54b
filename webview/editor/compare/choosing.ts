// Which series are compared.
import { effect } from '@preact/signals-core';
import { MAX_COMPARED } from '../../../src/protocol/compare';
import { h, onClick } from '../../shared/dom';
import type { ViewStore } from '../state/view-state';

/** One tick too many takes the place of the last. */
export function toggleCompared(viewState: ViewStore, name: string): void {
  const before = viewState.get('compared');
  const isAdded = !before.includes(name);
  const compared = isAdded ? [...before.slice(0, MAX_COMPARED - 1), name] : before.filter((other) => other !== name);
  viewState.set({ compared, isComparing: compared.length > 1 && viewState.get('isComparing') });
}

/** Starts and stops comparing. With fewer than two series ticked, it adds the first of those `listed`. */
export function compareButton(viewState: ViewStore, listed: () => string[]): HTMLElement {
  const title = 'Compares the ticked series, or else the first four of the list';
  const button = onClick(h('button', { class: 'chip', type: 'button', title }, 'Compare'), () => {
    const ticked = viewState.get('compared');
    if (viewState.get('isComparing')) return viewState.set({ isComparing: false });
    const compared = ticked.length > 1 ? ticked : [...new Set([...ticked, ...listed()])].slice(0, MAX_COMPARED);
    viewState.set({ compared, isComparing: true });
  });
  effect(() => {
    const { length } = viewState.get('compared');
    button.textContent = length > 1 ? `Compare ${length}` : 'Compare';
    button.setAttribute('aria-pressed', String(viewState.get('isComparing')));
  });
  return button;
}
