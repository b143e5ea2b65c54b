import type { ReadonlySignal } from '@preact/signals-core';
import type { Scene } from '../../../src/protocol/chart';
import { type Child, clamp, h, link, setChildren } from '../../shared/dom';
import { oneTabStop } from '../../shared/tab-stop';
import type { Model } from '../state/model';
import { watch } from '../state/watch';
import { type Group, groupsOf, runsOf } from './phrases';
import { briefRun, drawnPass, fullRow, lastRow } from './rows';

/** The statement takes the room that the chart can spare, within these bounds. */
const [MIN_HEIGHT, MAX_HEIGHT] = [54, 126];
/** With more runs of one direction, the folded passes give theirs by arrows alone. */
const MAX_WORDED = 2;
/** As the editor narrows, these parts of a row give way one after another. At last its ending takes a second line. */
const ECONOMIES = ['no-certain', 'no-rate', 'no-turn', 'no-scale', 'wrapped'];
const NOT_BEGUN = 'This series had not begun by the known date. Open another, or give a later date.';

function passesOf(element: Element | null | undefined): number[] {
  return element?.getAttribute('data-passes')?.split(' ').map(Number) ?? [];
}

/** Says where each pass stands, the longest first. It joins those that stand alike, and folds the shortest where room is short. */
export class Statement {
  private readonly last = h('span', { class: 'last-row' });
  private readonly drawn = h('span', { class: 'drawn muted' });
  private readonly release = link('Follow the zoom', () => this.follow(), 'Draw whichever pass suits the view');
  private readonly toggle = link('Each pass', () => this.toggleEveryPass());
  private readonly heading = h(
    'div',
    { class: 'trend-heading' },
    this.last,
    ' ',
    this.drawn,
    ' ',
    this.release,
    ' ',
    this.toggle,
  );
  private readonly rows = h('div', { class: 'trend-rows' });
  readonly element = h('section', { class: 'statement', 'aria-label': 'Present trend' }, this.heading, this.rows);
  private readonly settleTabStop = oneTabStop(this.element, '.focused .pass');
  private shownKey = '';

  /** @param room The height that it may take. */
  constructor(
    private readonly model: Model,
    private readonly room: ReadonlySignal<number>,
  ) {
    const { viewState, scenes } = model;
    watch(() => [scenes.scene, viewState.all, model.viewport.isScrubbing.value, room.value], this.show);
    window.addEventListener('resize', this.show);
    // It can be fitted only while it is laid out, which it is not during a comparison.
    new IntersectionObserver(this.show).observe(this.element);
    this.rows.addEventListener('click', ({ target }) => {
      const passes = passesOf((target as Element).closest('[data-passes]'));
      // In a row of several passes, each click goes on to the next lower one.
      const next = passes.indexOf(viewState.get('pickedPass') ?? 0) + 1;
      if (passes.length > 0 && !getSelection()?.toString()) viewState.pick(passes[Math.min(next, passes.length - 1)]);
    });
  }

  private toggleEveryPass(): void {
    const { viewState } = this.model;
    viewState.set({ showsEveryPass: !viewState.get('showsEveryPass') });
  }

  private follow(): void {
    this.rows.querySelector<HTMLElement>('.focused .pass')?.focus();
    this.model.viewState.set({ pickedPass: undefined });
  }

  private readonly show = (): void => {
    const { element, rows } = this;
    const { viewState, viewport, scenes } = this.model;
    const { scene } = scenes;
    if (!scene) return;
    element.setAttribute('aria-label', `Present trend at ${scene.last.label}`);
    // While a date is dragged it does not shrink, so that the chart holds still.
    element.style.minHeight = viewport.isScrubbing.value ? `${element.offsetHeight}px` : '';
    this.heading.hidden = scene.startsLater;
    this.release.hidden = viewState.get('pickedPass') === undefined;
    setChildren(this.last, ...lastRow(scene, viewport.view.value.known !== undefined));
    setChildren(this.drawn, ...drawnPass(scene));

    const { statement, focusPass, startsLater } = scene;
    const room = this.room.value;
    const key = JSON.stringify([
      statement,
      focusPass,
      startsLater,
      viewState.get('showsEveryPass'),
      element.clientWidth,
      room,
    ]);
    if (key !== this.shownKey) {
      this.shownKey = key;
      const [focused] = passesOf(rows.querySelector(':focus')?.parentElement);
      if (startsLater) setChildren(rows, h('div', { class: 'muted' }, NOT_BEGUN));
      else this.fit(scene, clamp(room, MIN_HEIGHT, MAX_HEIGHT));
      if (focused) rows.querySelector<HTMLElement>(`[data-passes~="${focused}"] .pass`)?.focus();
    }
    this.markPasses(focusPass);
    this.settleTabStop();
  };

  private markPasses(focusPass: number): void {
    for (const row of this.rows.querySelectorAll('[data-passes]')) {
      const passes = passesOf(row);
      row.classList.toggle('focused', passes.includes(focusPass));
      row.classList.toggle('hidden-pass', !passes.some((pass) => this.model.viewState.shows(pass)));
      row.querySelector('.pass')?.setAttribute('aria-pressed', String(passes.includes(focusPass)));
    }
  }

  private fit({ statement, focusPass }: Scene, room: number): void {
    const passes = statement.toReversed();
    const isOpen = this.model.viewState.get('showsEveryPass');
    const groups = groupsOf(passes);
    const isFocused = (group: Group): boolean => group.some(({ number }) => number === focusPass);
    const ranked = groups.toSorted((a, b) => Number(isFocused(b)) - Number(isFocused(a)));
    let count = groups.length;
    for (; ; count--) {
      const full = groups.filter((group) => ranked.indexOf(group) < count);
      const runs = runsOf(groups.filter((group) => !full.includes(group)).flat());
      const brief = runs.map((run) => briefRun(run, runs.length <= MAX_WORDED));
      if (this.fill(full, brief) <= room || count === 1) break;
    }
    this.toggle.hidden = count === passes.length;
    this.toggle.textContent = isOpen ? 'Show less' : 'Each pass';
    if (isOpen && !this.toggle.hidden) this.fill(passes.map((pass) => [pass]));
  }

  /** Returns the height. */
  private fill(groups: Group[], footer: Child[] = []): number {
    const { rows } = this;
    setChildren(rows, ...groups.map(fullRow), footer.length > 0 && h('div', { class: 'trend-rest' }, ...footer));
    rows.className = 'trend-rows';
    for (const economy of ECONOMIES) if (rows.scrollWidth > rows.clientWidth) rows.classList.add(economy);
    return rows.offsetHeight;
  }
}
