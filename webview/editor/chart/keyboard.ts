import { range } from 'd3';
import { send } from '../../shared/host';
import type { Model } from '../state/model';
import { ask } from '../requests/queries';
import type { Zoomable } from './zoom';

export const KEY_HELP =
  'Left and Right pan, Up and Down zoom, Home shows all and End the latest rows. ' +
  'N and P step to the next and previous turn, and Enter shows it in the source. A digit picks that pass, and again lets go of it.';

const PAN = 0.15;
const ZOOM = 1.5;

export type KeyBinding = [keys: string[], action: () => void];

/** @param pivots The first of these x's that is in view stays in its place during a zoom. */
export function navigationKeys(target: Zoomable, pivots: () => number[] = () => []): KeyBinding[] {
  const pan = (share: number): void => {
    const [from, to] = target.range;
    target.setRange([from + share * (to - from), to + share * (to - from)]);
  };
  const zoomBy = (factor: number): void => {
    const [from, to] = target.range;
    const fixed = pivots().find((x) => x >= from && x <= to) ?? (from + to) / 2;
    target.setRange([fixed - (fixed - from) / factor, fixed + (to - fixed) / factor]);
  };
  return [
    [['ArrowLeft'], () => pan(-PAN)],
    [['ArrowRight'], () => pan(PAN)],
    [['ArrowUp', '+', '='], () => zoomBy(ZOOM)],
    [['ArrowDown', '-'], () => zoomBy(1 / ZOOM)],
    [['Home', '0'], () => target.setRange(target.extent)],
  ];
}

async function stepTurn({ focusPass, viewport, selected }: Model, isForward: boolean): Promise<void> {
  const pass = focusPass.value;
  const from = selected.detail.value?.focus ?? viewport.range.value[isForward ? 0 : 1];
  const detail = await ask({ type: 'step', view: viewport.view.value, from, isForward, pass });
  if (!detail) return;
  selected.detail.value = detail;
  viewport.reveal(detail.span);
}

/** With everything in view, End zooms in on the latest rows, by the middle one of the ranges on offer. */
function showLatest({ viewport, scenes }: Model): void {
  const ranges = scenes.scene?.ranges ?? [];
  viewport.showLatest(viewport.isZoomed ? undefined : ranges.at(ranges.length >> 1)?.from);
}

export function chartKeys(model: Model): KeyBinding[] {
  const { detail } = model.selected;
  // Each step starts from the one before, however fast the key repeats.
  let stepping = Promise.resolve();
  const step = (isForward: boolean) => (): void => void (stepping = stepping.then(() => stepTurn(model, isForward)));
  const showSource = (): void => {
    const { line, file } = detail.value ?? {};
    if (line) send({ type: 'showSource', line, file });
  };
  return [
    [['End'], () => showLatest(model)],
    ...range(1, 10).map((pass): KeyBinding => [[String(pass)], () => model.viewState.pick(pass)]),
    [['n', 'N', ']'], step(true)],
    [['p', 'P', '['], step(false)],
    [['Escape'], () => (detail.value = undefined)],
    [['Enter'], showSource],
  ];
}

export function attachKeys(element: HTMLElement, bindings: KeyBinding[]): void {
  element.addEventListener('keydown', (event) => {
    const binding = bindings.find(([keys]) => keys.includes(event.key));
    if (!binding || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    binding[1]();
  });
}
