import { effect } from '@preact/signals-core';
import { drag, select } from 'd3';
import { clamp, h } from '../../shared/dom';
import type { Model } from '../state/model';
import { MAX_CHART_SHARE, MIN_CHART_SHARE } from '../state/view-state';

/** These leave the tables about five rows, and a list of many series about eight. Compare takes all that it can. */
const [USUAL_SHARE, MANY_SERIES_SHARE] = [0.735, 0.65];
const FEW_SERIES = 4;
const KEY_STEPS: Record<string, number | undefined> = { ArrowUp: -0.05, ArrowDown: 0.05 };

/** The handle that shares `container`'s height between the chart and the tables. */
export function splitter({ viewState, viewport }: Model, container: HTMLElement): HTMLElement {
  const element = h('div', {
    class: 'splitter',
    role: 'separator',
    tabindex: 0,
    title: 'Drag to share the height between the chart and the tables',
    'aria-orientation': 'horizontal',
    'aria-label': 'Height of the chart',
  });
  const hasMany = (least: number): boolean => (viewport.overview.value?.seriesCount ?? 1) > least;
  const usual = (): number => {
    if (viewState.get('isComparing') && hasMany(1)) return MAX_CHART_SHARE;
    return hasMany(FEW_SERIES) ? MANY_SERIES_SHARE : USUAL_SHARE;
  };
  const current = (): number => viewState.get('chartShare') ?? usual();
  const allowed = (share: number): number => clamp(share, MIN_CHART_SHARE, MAX_CHART_SHARE);
  const show = (share: number): void => {
    container.style.setProperty('--chart-share', String(share));
    element.setAttribute('aria-valuenow', String(Math.round(share * 100)));
  };
  const shareAt = ({ y }: { y: number }): number => allowed(y / container.clientHeight);
  select(element).call(
    drag<HTMLElement, unknown>()
      .container(container)
      .on('drag', (event) => show(shareAt(event)))
      .on('end', (event) => viewState.set({ chartShare: shareAt(event) })),
  );
  element.addEventListener('keydown', ({ key }) => {
    const step = KEY_STEPS[key];
    if (step) viewState.set({ chartShare: allowed(current() + step) });
  });
  effect(() => show(current()));
  return element;
}
