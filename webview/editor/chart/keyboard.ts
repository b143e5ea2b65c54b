import { send } from '../../shared/host';
import type { Model } from '../model';
import { ask } from '../queries';

export const KEY_HELP =
  'Left and Right pan, Up and Down zoom, Home shows all. N and P step to the next and previous reversal, and Enter shows it in the source.';

const PAN = 0.15;
const ZOOM = 1.5;

function pan(model: Model, share: number): void {
  const [from, to] = model.range;
  model.setRange([from + share * (to - from), to + share * (to - from)]);
}

/** Around the selection where it is in view, and otherwise around the middle. */
function zoomBy(model: Model, factor: number): void {
  const [from, to] = model.range;
  const selected = model.selection?.point.x ?? NaN;
  const pivot = selected >= from && selected <= to ? selected : (from + to) / 2;
  model.setRange([pivot - (pivot - from) / factor, pivot + (to - pivot) / factor]);
}

/** Steps through the lowest pass that can be seen. */
async function stepTurn(model: Model, isForward: boolean): Promise<void> {
  const pass = model.scene?.passes.find(({ number, turns }) => turns && model.shows(number))?.number ?? 1;
  const from = model.selection?.focus ?? model.range[isForward ? 0 : 1];
  const detail = await ask({ type: 'step', view: model.view, from, isForward, pass });
  if (!detail) return;
  model.setSelection(detail);
  model.reveal(detail.span);
}

export function attachKeys(element: HTMLElement, model: Model): void {
  // Each step starts from the one before, however fast the key repeats.
  let stepping = Promise.resolve();
  const step = (isForward: boolean) => (): void => void (stepping = stepping.then(() => stepTurn(model, isForward)));
  const bindings: [keys: string[], action: () => void][] = [
    [['ArrowLeft'], () => pan(model, -PAN)],
    [['ArrowRight'], () => pan(model, PAN)],
    [['ArrowUp', '+', '='], () => zoomBy(model, ZOOM)],
    [['ArrowDown', '-'], () => zoomBy(model, 1 / ZOOM)],
    [['Home', '0'], () => model.setRange(model.extent)],
    [['n', 'N', ']'], step(true)],
    [['p', 'P', '['], step(false)],
    [['Escape'], () => model.setSelection(undefined)],
    [['Enter'], () => model.selection?.line && send({ type: 'showSource', line: model.selection.line })],
  ];
  element.addEventListener('keydown', (event) => {
    const action =
      event.ctrlKey || event.metaKey || event.altKey
        ? undefined
        : bindings.find(([keys]) => keys.includes(event.key))?.[1];
    if (!action) return;
    event.preventDefault();
    action();
  });
}
