import { h } from '../../shared/dom';
import type { Model } from '../state/model';
import { asKnownOn } from './as-known-on';
import { toggleChip } from './controls';
import { helpButton, shortKey } from './help';
import { goToField, rangeButtons } from './navigation';
import { showMenu } from './show-menu';

/** The chart's controls. Those marked `one-series` go while several series are compared. */
export function toolbar(model: Model): HTMLElement {
  const { viewState, viewport, scenes } = model;
  const log = toggleChip(
    'Log',
    'A logarithmic value axis, on which equal percentages have equal heights',
    () => viewState.get('isLog'),
    () => viewState.set({ isLog: !viewState.get('isLog') }),
  );
  const ranges = rangeButtons(
    viewport,
    () => viewport.range.value,
    () => scenes.scene?.ranges ?? [],
  );
  const [goTo, key, show] = [goToField(model), shortKey(model), showMenu(model)];
  for (const element of [ranges, goTo, key, show]) element.classList.add('one-series');
  const attributes = { class: 'toolbar', role: 'group', 'aria-label': 'Chart controls' };
  return h('div', attributes, ranges, goTo, key, asKnownOn(model), log, show, helpButton(model));
}
