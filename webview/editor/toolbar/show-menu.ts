import { effect } from '@preact/signals-core';
import { fillWhenChanged, h, onClick } from '../../shared/dom';
import { type Option, Select, checkbox } from '../../shared/toolkit';
import type { Model } from '../state/model';
import type { Layer } from '../state/view-state';
import { popoverChip } from './controls';

function choice(label: string, title: string, isOn: () => boolean, toggle: (isOn: boolean) => void): HTMLElement {
  const box = checkbox(label, (isChecked) => isChecked !== isOn() && toggle(isChecked));
  box.title = title;
  effect(() => void (box.checked = isOn()));
  return box;
}

/** A switch for the marks of each pass. */
function passChips({ viewState, scenes }: Model): HTMLElement {
  const element = h('div', { class: 'shown-passes', role: 'group', 'aria-label': 'Passes shown' });
  const chip = (pass: number): HTMLElement =>
    onClick(h('button', { class: 'chip', title: `Show or hide pass ${pass}` }, String(pass)), () =>
      viewState.toggle(pass),
    );
  effect(() => {
    const passes = scenes.scene?.passes.map(({ number }) => number) ?? [];
    fillWhenChanged(element, passes, () => [h('span', {}, 'Passes'), ...passes.map(chip)]);
    element.querySelectorAll('button').forEach((one, index) => (one.ariaPressed = String(viewState.shows(index + 1))));
  });
  return element;
}

/** The switches for what the chart draws. */
export function showMenu(model: Model): HTMLElement {
  const { viewState, viewport, scenes } = model;
  const layer = (name: Layer, label: string, title: string): HTMLElement =>
    choice(
      label,
      title,
      () => viewState.shows(name),
      () => viewState.toggle(name),
    );
  const option = (
    name: 'showsAllLegs' | 'showsCandles' | 'showsLag' | 'trueTime',
    label: string,
    title: string,
  ): HTMLElement =>
    choice(
      label,
      title,
      () => viewState.get(name),
      () => viewState.set({ [name]: !viewState.get(name) }),
    );
  const barPass = new Select('Pass of the bars', (value) => viewState.set({ barPass: Number(value) }));
  const candles = option(
    'showsCandles',
    'Candles',
    "The file's own candles, once you zoom in. The trends stay as they are",
  );
  const volume = layer('volume', 'Volume', "The file's volume column, in a pane under the chart");
  const rolling = layer('rolling', 'Rolling average', 'The rolling average, and the band from minimum to maximum');
  effect(() => {
    const { scene } = scenes;
    const passes = scene?.passes ?? [{ number: 1 }];
    const options = passes.map(({ number }): Option => [String(number), `of pass ${number}`]);
    barPass.show(options, String(Math.min(viewState.get('barPass'), passes.length)));
    candles.hidden = viewport.overview.value?.reading.candles?.isOn !== false;
    volume.hidden = !scene?.volume;
    rolling.hidden = !scene?.rolling;
  });
  const barHelp =
    'One bar for each window, once you zoom in: green and pointing up where its low came first, red and pointing ' +
    'down where its high did. Behind candles they are grey boxes.';
  const content = h(
    'div',
    { class: 'choices' },
    option(
      'showsAllLegs',
      'Legs of all passes',
      'Draw the legs and levels of every pass, and not only of the one in focus',
    ),
    layer('line', 'Series', "The file's own values: a line, or candles with highs and lows"),
    candles,
    h('div', {}, layer('bars', 'FHLS bars', barHelp), barPass.element),
    layer(
      'gaps',
      'Gap bars',
      'Narrow and hollow. They settle the trend where a bar lies inside the last, or around it',
    ),
    layer('levels', 'Levels', 'The value past which the present trend ends'),
    volume,
    rolling,
    option('showsLag', 'Lag', 'Link each turn to a ring where it became certain, and a dot where it was confirmed'),
    choice(
      'Changes in percent',
      'Tell changes as percentages or as differences, here and in the tables',
      () => (viewState.get('changes') ?? (scenes.scene?.isRatio ? 'percent' : 'difference')) === 'percent',
      (isOn) => viewState.set({ changes: isOn ? 'percent' : 'difference' }),
    ),
    option('trueTime', 'True time', 'Give nights and weekends their room on the time axis'),
    passChips(model),
  );
  return popoverChip('Show ▾', 'Show', 'Choose what the chart draws', content);
}
