// Shares the editor's height between the statement, the chart and the tables. The chart comes first.
import { effect, signal } from '@preact/signals-core';
import { h } from '../../shared/dom';
import { Chart } from '../chart/chart';
import { overviewStrip } from '../chart/strip';
import type { Compare } from '../compare/compare';
import type { Model } from '../state/model';
import { splitter } from './splitter';
import { Statement } from '../statement/statement';
import { toolbar } from '../toolbar/toolbar';

/** Below this there is no room for both the chart and the tables. */
const LOW_EDITOR = '(max-height: 619px)';
/** The least heights that the style sheets give these, with their margins. */
const LEAST = { chart: 292, strip: 23, tables: 175 };

export function workspaceOf(model: Model, compare: Compare, tables: HTMLElement): HTMLElement {
  const { isLow, isFolded } = model;
  const low = matchMedia(LOW_EDITOR);
  isLow.value = low.matches;
  low.addEventListener('change', () => (isLow.value = low.matches));

  const workspace = h('div', { class: 'workspace', hidden: true });
  const controls = toolbar(model);
  controls.prepend(compare.controls);
  const spareHeight = signal(0);
  const observer = new ResizeObserver(() => {
    const below = (isLow.value ? 0 : LEAST.strip) + (isFolded.value ? tables.offsetHeight : LEAST.tables);
    spareHeight.value = workspace.clientHeight - controls.offsetHeight - LEAST.chart - below;
  });
  for (const element of [workspace, controls, tables]) observer.observe(element);

  const chart = new Chart(model);
  const upper = h(
    'section',
    { class: 'upper', 'aria-label': 'Trends and their chart' },
    new Statement(model, spareHeight).element,
    chart.element,
    compare.element,
    // It stands above the chart, but follows it in the order of the Tab key.
    controls,
    overviewStrip(model, chart.plotWidth),
  );
  workspace.append(upper, splitter(model, workspace), tables);
  effect(() => {
    const hasChart = model.viewport.overview.value?.hasValues !== false;
    workspace.classList.toggle('tables-only', !hasChart);
    workspace.classList.toggle('folded', hasChart && isFolded.value);
    workspace.classList.toggle('comparing', compare.isOn);
    workspace.classList.toggle('not-begun', model.scenes.scene?.startsLater === true);
    workspace.classList.toggle('low', isLow.value);
  });
  return workspace;
}
