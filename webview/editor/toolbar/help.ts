import { effect } from '@preact/signals-core';
import { fillWhenChanged, h, link } from '../../shared/dom';
import { runCommand } from '../../shared/host';
import {
  FULL_KEY,
  HINDSIGHT_KEY,
  type KeyColours,
  type KeyEntry,
  SYMBOL_WIDTH,
  TURN_KEY,
  barEntry,
} from '../chart/key';
import { KEY_HELP } from '../chart/keyboard';
import { svgElement, svgPainter } from '../chart/painter';
import type { Model } from '../state/model';
import { popoverChip } from './controls';

const SYMBOL_HEIGHT = 14;
const COLOURS: KeyColours = {
  text: 'currentColor',
  background: 'none',
  rising: 'var(--vscode-trendcalculus-rising)',
  falling: 'var(--vscode-trendcalculus-falling)',
};
const POINTER_HELP =
  'Scroll to zoom, drag to pan, and double-click to see all. Drag with Shift held to measure a move. ' +
  'Click a row of the ribbon to pick its pass, and then a leg to zoom to it.';

function term({ label, help, draw }: KeyEntry): HTMLElement {
  const symbol = svgElement('svg', { width: SYMBOL_WIDTH, height: SYMBOL_HEIGHT, 'aria-hidden': 'true' });
  draw(svgPainter(symbol), [0, SYMBOL_HEIGHT / 2], COLOURS);
  return h('span', { class: 'term', title: help }, symbol, label);
}

/** The marks that cannot be guessed. The toolbar shows as many as it has room for. */
export function shortKey({ viewState, viewport, scenes }: Model): HTMLElement {
  const element = h('div', { class: 'short-key muted' });
  effect(() => {
    const { scene } = scenes;
    const hasBars =
      scene?.bars && viewState.shows('bars') && viewState.get('barPass') === 1 && !scene.candles?.isEveryRow;
    const window = hasBars && viewport.overview.value?.window;
    // The empty first child holds the line, so that a term without room falls to the next, which is cut off.
    fillWhenChanged(element, window || '', () => [
      h('i'),
      ...[...(window ? [barEntry(window)] : []), ...TURN_KEY, HINDSIGHT_KEY].map(term),
    ]);
  });
  return element;
}

export function helpButton({ viewport }: Model): HTMLElement {
  const list = h('dl');
  effect(() => {
    const window = viewport.overview.value?.window ?? '';
    const entries = [barEntry(window), ...FULL_KEY];
    fillWhenChanged(list, window, () =>
      entries.flatMap((entry) => [h('dt', {}, term(entry)), h('dd', {}, entry.help)]),
    );
  });
  const content = h(
    'div',
    { class: 'chart-help' },
    h(
      'p',
      {},
      'Pass 1 finds the shortest trends, and each later pass longer ones. One pass is in focus, with its legs and labels: a label gives the change over its leg, where the start has a label too. A mark points at a turn, in the colour of the highest pass that turns there.',
    ),
    list,
    h('p', {}, POINTER_HELP),
    h('p', {}, KEY_HELP),
    link('Open the walkthrough', () => runCommand('openWalkthrough')),
  );
  return popoverChip('?', 'How to read the chart', 'How to read the chart, with its keys and the walkthrough', content);
}
