import { effect } from '@preact/signals-core';
import { h } from '../../shared/dom';
import { type Option, Select, checkbox } from '../../shared/toolkit';
import type { Model } from '../state/model';
import type { Layer } from '../state/view-state';
import { popoverChip } from './controls';

function choice(label: string, title: string, isOn: () => boolean, toggle: () => void): HTMLElement {
  const box = checkbox(label, (isChecked) => isChecked !== isOn() && toggle());
  box.title = title;
  effect(() => void (box.checked = isOn()));
  return box;
}

/** The switches for what the chart draws. */
export function showMenu({ viewState, scenes }: Model): HTMLElement {
  const layer = (name: Layer, label: string, title: string): HTMLElement =>
    choice(
      label,
      title,
      () => viewState.shows(name),
      () => viewState.toggle(name),
    );
  const option = (name: 'showsLag' | 'trueTime', label: string, title: string): HTMLElement =>
    choice(
      label,
      title,
      () => viewState.get(name),
      () => viewState.set({ [name]: !viewState.get(name) }),
    );
  const barPass = new Select('Pass of the bars', (value) => viewState.set({ barPass: Number(value) }));
  const volume = layer('volume', 'Volume', "The file's volume column, in a pane under the chart");
  const rolling = layer('rolling', 'Rolling average', 'The rolling average, and the band from minimum to maximum');
  effect(() => {
    const { scene } = scenes;
    const passes = scene?.passes ?? [{ number: 1 }];
    const options = passes.map(({ number }): Option => [String(number), `of pass ${number}`]);
    barPass.show(options, String(Math.min(viewState.get('barPass'), passes.length)));
    volume.hidden = !scene?.volume;
    rolling.hidden = !scene?.rolling;
  });
  const barHelp =
    'One bar for each window, once you zoom in: green and pointing up where its low came first, red and pointing ' +
    'down where its high did. Behind candles they are grey boxes.';
  const content = h(
    'div',
    { class: 'choices' },
    layer('line', 'Series', "The file's own values: a line, or candles with highs and lows"),
    h('div', {}, layer('bars', 'FHLS bars', barHelp), barPass.element),
    layer(
      'gaps',
      'Gap bars',
      'Narrow and hollow. They settle the trend where a bar lies inside the last, or around it',
    ),
    layer('levels', 'Levels', 'For each pass, the value past which its present trend ends'),
    volume,
    rolling,
    option('showsLag', 'Lag', 'Link each turn to a ring where it became certain, and a dot where it was confirmed'),
    option('trueTime', 'True time', 'Give nights and weekends their room on the time axis'),
  );
  return popoverChip('Show ▾', 'Show', 'Choose what the chart draws', content);
}
