import type { ReadonlySignal } from '@preact/signals-core';
import type { Scene } from '../../../src/protocol/chart';
import { type Child, clamp, h, link, setChildren } from '../../shared/dom';
import { oneTabStop } from '../../shared/tab-stop';
import type { Model } from '../state/model';
import { watch } from '../state/watch';
import { type Group, groupsOf, runsOf } from './phrases';
import { briefRun, fullRow, lastRow } from './rows';

/** The statement takes the room that the chart can spare, within these bounds. */
const [MIN_HEIGHT, MAX_HEIGHT] = [54, 128];
/** With more runs of one direction, the folded passes give theirs by arrows alone. */
const MAX_WORDED = 2;
/** As the editor narrows, these parts of a row give way one after another. At last its ending takes a second line. */
const ECONOMIES = ['no-certain', 'no-rate', 'no-scale', 'no-turn', 'wrapped'];
const NOT_BEGUN = 'This series had not begun by the known date. Open another, or give a later date.';

function passesOf(element: Element | null): number[] {
  return element?.getAttribute('data-passes')?.split(' ').map(Number) ?? [];
}

/** Says where each pass stands, the longest first. Where room is short it joins passes, and then folds the shortest. */
export class Statement {
  private readonly last = h('span', { class: 'last-row' });
  private readonly release = link('Follow the zoom', () => this.follow(), 'Draw whichever pass suits the view');
  private readonly rows = h('div', { class: 'trend-rows' });
  private readonly heading = h('div', { class: 'trend-heading' }, this.last, ' ', this.release);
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
      const focused = rows.querySelector(':focus');
      if (startsLater) setChildren(rows, h('div', { class: 'muted' }, NOT_BEGUN));
      else this.fit(scene, clamp(room, MIN_HEIGHT, MAX_HEIGHT));
      const passes = passesOf(focused?.parentElement ?? null);
      const wanted =
        passes.length === 0 ? '.link' : `[data-passes~="${passes.includes(focusPass) ? focusPass : passes[0]}"] .pass`;
      if (focused) rows.querySelector<HTMLElement>(wanted)?.focus();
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
    const { viewState } = this.model;
    const passes = statement.toReversed();
    const singly = passes.map((pass) => [pass]);
    if (this.fill(singly) <= room || passes.length === 1) return;

    const isOpen = viewState.get('showsEveryPass');
    const toggle = link(isOpen ? 'Show less' : 'Each pass', () => viewState.set({ showsEveryPass: !isOpen }));
    if (isOpen) return void this.fill(singly, [toggle]);
    const groups = groupsOf(passes);
    const isFocused = (group: Group): boolean => group.some(({ number }) => number === focusPass);
    const ranked = groups.toSorted((a, b) => Number(isFocused(b)) - Number(isFocused(a)));
    for (let count = groups.length; count > 0; count--) {
      const full = groups.filter((group) => ranked.indexOf(group) < count);
      const runs = runsOf(groups.filter((group) => !full.includes(group)).flat());
      const brief = runs.map((run) => briefRun(run, runs.length <= MAX_WORDED));
      if (this.fill(full, [...brief, toggle]) <= room) return;
    }
  }

  /** Returns the height. */
  private fill(groups: Group[], footer?: Child[]): number {
    const { rows } = this;
    setChildren(rows, ...groups.map(fullRow), footer && h('div', { class: 'trend-rest' }, ...footer));
    rows.className = 'trend-rows';
    for (const economy of ECONOMIES) if (rows.scrollWidth > rows.clientWidth) rows.classList.add(economy);
    return rows.offsetHeight;
  }
}
