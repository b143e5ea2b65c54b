import { effect } from '@preact/signals-core';
import type { FoundTime, RecentRange } from '../../../src/protocol/chart';
import { fillWhenChanged, h, onClick } from '../../shared/dom';
import type { Model } from '../state/model';
import type { Range, Viewport } from '../state/viewport';
import { TimeField } from './time-field';

/** Going to one row shows about this many around it. */
const ROWS_AROUND = 120;
/** A typed month or year with at least this many rows fills the view. */
const MIN_ROWS_AS_PERIOD = 10;
const PERIOD_ROOM = 0.04;
/** How far a view's start may be from a range's, as a share of its width, and still count as that range. */
const TOLERANCE = 0.005;

/** `1M 1Y 5Y All`: the recent stretches that suit the series. */
export function rangeButtons(
  viewport: Pick<Viewport, 'end' | 'isZoomed' | 'showLatest' | 'showAll'>,
  inView: () => Range,
  offered: () => RecentRange[],
): HTMLElement {
  const element = h('div', { class: 'ranges', role: 'group', 'aria-label': 'Range' });
  const startOf = (label: string | null): number | undefined => offered().find((range) => range.label === label)?.from;
  const button = (label: string, title: string, action: () => void): HTMLElement =>
    onClick(h('button', { class: 'chip', title }, label), action);
  effect(() => {
    const ranges = offered();
    fillWhenChanged(
      element,
      ranges.map(({ label }) => label),
      () => [
        ...ranges.map(({ label, name }) =>
          button(label, `Show the latest ${name}`, () => viewport.showLatest(startOf(label))),
        ),
        button('All', 'Show the whole series (Home, or double-click the chart)', () => viewport.showAll()),
      ],
    );
    const [from, to] = inView();
    for (const chip of element.children) {
      const start = startOf(chip.textContent);
      const isOn =
        start === undefined
          ? !viewport.isZoomed
          : to >= viewport.end && Math.abs(start - from) <= TOLERANCE * (to - from);
      chip.setAttribute('aria-pressed', String(isOn));
    }
  });
  return element;
}

function goTo({ viewport, selected }: Model, { span: [start, end], position }: FoundTime): string | undefined {
  if (start > viewport.end) return 'That is after the "As known on" date. Move that first.';
  const { ends } = viewport.axis.value;
  const perRow = (ends[1] - ends[0]) / (viewport.overview.value?.pointCount ?? 1);
  if (end - start >= MIN_ROWS_AS_PERIOD * perRow) {
    // The edges fall between two rows, so that no candle is cut.
    const room = (Math.floor(((end - start) * PERIOD_ROOM) / perRow) + 0.49) * perRow;
    viewport.setRange([start - room, end + room]);
    return undefined;
  }
  const [from, to] = viewport.range.value;
  const half = Math.min(to - from, ROWS_AROUND * perRow) / 2;
  viewport.setRange([end - half, end + half]);
  void selected.select({ first: position, last: position });
  return undefined;
}

export function goToField(model: Model): HTMLElement {
  const words = {
    label: 'Go to date',
    placeholder: 'Go to date',
    help: 'Type a day, a month or a year, such as 2008-09-15, Sep 2008 or 2008, and press Enter.',
  };
  return new TimeField(words, model.viewport, (found) => goTo(model, found)).element;
}
