// The line above a table's rows: the breadth in the screener, and the averages of each pass in Legs.
import { area, curveStepAfter, line } from 'd3';
import { formatCount } from '../../../src/messages/text';
import type { BreadthPoint } from '../../../src/protocol/tables';
import { type Child, fillWhenChanged, h, setAttributes } from '../../shared/dom';
import { svgElement } from '../chart/painter';
import type { ShownPage } from './grid-view';

const [WIDTH, HEIGHT] = [240, 24];
const BREADTH_HINT =
  'The series that match the search, with the trend that was known at the time. Those that have no trend or have ended do not count';
const LEGS_HINT =
  'Without hindsight, a leg runs from the row that made its start certain to the row that made its end certain. This describes the past, and is no forecast';

/** The share that was rising, from none at the bottom to all at the top. */
function breadthChart(points: BreadthPoint[], onPoint: (point: BreadthPoint | undefined) => void): SVGElement {
  const x = (point: BreadthPoint): number => point.x * WIDTH;
  const y = ({ rising, count }: BreadthPoint): number => HEIGHT * (1 - rising / count);
  const isCounted = ({ count }: BreadthPoint): boolean => count > 0;
  const ground = area(x, HEIGHT, y).curve(curveStepAfter).defined(isCounted);
  const outline = line(x, y).curve(curveStepAfter).defined(isCounted);
  const cursor = svgElement('path', { class: 'cursor' });
  const chart = svgElement('svg', {
    viewBox: `0 0 ${WIDTH} ${HEIGHT}`,
    preserveAspectRatio: 'none',
    role: 'img',
    'aria-label': `The share of rising series since ${points[0].time}`,
  });
  chart.append(
    svgElement('path', { class: 'ground rising', d: ground(points) ?? '' }),
    svgElement('path', { class: 'half', d: `M0,${HEIGHT / 2}H${WIDTH}` }),
    svgElement('path', { class: 'rising', d: outline(points) ?? '' }),
    cursor,
  );
  const pointAt = (point: BreadthPoint | undefined): void => {
    setAttributes(cursor, { d: point && `M${x(point)},0V${HEIGHT}` });
    onPoint(point);
  };
  chart.addEventListener('pointermove', ({ offsetX }) =>
    pointAt(points.findLast((point) => point.x <= offsetX / chart.clientWidth)),
  );
  chart.addEventListener('pointerleave', () => pointAt(undefined));
  return chart;
}

function breadthLine(points: BreadthPoint[], { pass, summary, spec: { search } }: ShownPage): HTMLElement {
  const [count, when] = [h('strong'), h('span', { class: 'muted' })];
  const tell = (point = points[points.length - 1]): void => {
    count.textContent = `${formatCount(point.rising)} of ${formatCount(point.count)} rising`;
    const others = (summary?.seriesCount ?? 0) - point.count;
    when.textContent = `${search?.trim() ? `for “${search.trim()}” ` : ''}in pass ${pass} on ${point.time}`;
    if (others > 0) when.append(`, ${formatCount(others)} without a trend then`);
  };
  tell();
  const since = h('span', { class: 'since muted' }, `0–100% since ${points[0].time}`);
  const words = h('span', { class: 'words', title: BREADTH_HINT }, count, ' ', when);
  return h(
    'div',
    { class: 'breadth', role: 'group', 'aria-label': 'Breadth' },
    words,
    since,
    breadthChart(points, tell),
  );
}

export class SummaryLine {
  readonly element = h('div', { class: 'summary' });
  private isOpen = false;

  show(page: ShownPage | undefined): void {
    const { lines = [], breadth = [] } = page?.summary ?? {};
    fillWhenChanged(this.element, [page?.summary, page?.pass, page?.spec.search], () => [
      page && breadth.length > 0 && breadthLine(breadth, page),
      this.linesOf(lines),
    ]);
  }

  /** Several lines would leave the rows no room, so all but the first are folded. */
  private linesOf([first, ...others]: string[]): Child {
    if (others.length === 0) return first !== undefined && h('p', { title: LEGS_HINT }, first);
    const summary = h('summary', {}, first);
    const all = h<HTMLDetailsElement>(
      'details',
      { open: this.isOpen, title: LEGS_HINT },
      summary,
      ...others.map((text) => h('p', {}, text)),
    );
    all.addEventListener('toggle', () => (this.isOpen = all.open));
    return all;
  }
}
