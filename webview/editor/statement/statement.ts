import type { ReadonlySignal } from '@preact/signals-core';
import type { SceneStatement } from '../../../src/protocol/chart';
import { type Child, clamp, h, link, setChildren } from '../../shared/dom';
import type { Model } from '../state/model';
import { watch } from '../state/watch';
import { type Group, groupsOf, runsOf } from './phrases';
import { briefRun, fullRow } from './rows';

/** The statement takes the room that the chart can spare, within these bounds. */
const [MIN_HEIGHT, MAX_HEIGHT] = [54, 110];
/** Passes that stand alike are joined, unless they take only a few lines or this much room is to spare. */
const [FEW_LINES_HEIGHT, AMPLE_ROOM] = [72, 420];
/** With more runs of one direction, the shorter passes give theirs by arrows alone. */
const MAX_WORDED = 2;
const NOT_BEGUN = 'This series had not begun by the known date. Open another, or give a later date.';

/** Says where each pass stands, the longest first. Where room is short it joins passes, and then folds the shortest. */
export class Statement {
  private readonly rows = h('div', { class: 'trend-rows' });
  readonly element = h('section', { class: 'statement', 'aria-label': 'Present trend' }, this.rows);
  private shownKey = '';

  /** @param room The height that it may take. */
  constructor(
    private readonly model: Model,
    private readonly room: ReadonlySignal<number>,
  ) {
    const { viewState, scenes } = model;
    watch(
      () => [scenes.scene, viewState.get('showsEveryPass'), model.viewport.isScrubbing.value, room.value],
      this.show,
    );
    watch(() => viewState.get('hidden'), this.showPressed);
    window.addEventListener('resize', this.show);
    // It can be fitted only while it is laid out, which it is not during a comparison.
    new IntersectionObserver(this.show).observe(this.element);
    this.rows.addEventListener('click', ({ target }) => {
      const passes = this.passesOf((target as Element).closest('.pass'));
      const isShown = passes.some((pass) => viewState.shows(pass));
      for (const pass of passes) if (viewState.shows(pass) === isShown) viewState.toggle(pass);
    });
  }

  private passesOf(button: Element | null): number[] {
    return button?.getAttribute('data-passes')?.split(' ').map(Number) ?? [];
  }

  private readonly showPressed = (): void => {
    for (const button of this.rows.querySelectorAll('.pass')) {
      const isShown = this.passesOf(button).some((pass) => this.model.viewState.shows(pass));
      button.setAttribute('aria-pressed', String(isShown));
    }
  };

  private readonly show = (): void => {
    const { element, rows } = this;
    const { viewState, viewport, scenes } = this.model;
    const { scene } = scenes;
    if (!scene) return;
    element.setAttribute('aria-label', `Present trend at ${scene.last.label}`);
    // While a date is dragged it does not shrink, so that the chart holds still.
    element.style.minHeight = viewport.isScrubbing.value ? `${element.offsetHeight}px` : '';
    const room = this.room.value;
    const key = JSON.stringify([
      scene.statement,
      scene.startsLater,
      viewState.get('showsEveryPass'),
      element.clientWidth,
      room,
    ]);
    if (key === this.shownKey) return;
    this.shownKey = key;

    if (scene.startsLater) return setChildren(rows, h('div', { class: 'muted' }, NOT_BEGUN));
    const hadFocus = rows.querySelector('.link:focus') !== null;
    this.fit(scene.statement.toReversed(), room);
    this.showPressed();
    if (hadFocus) rows.querySelector<HTMLElement>('.link')?.focus();
  };

  private fit(passes: SceneStatement[], spare: number): void {
    const { viewState } = this.model;
    const room = clamp(spare, MIN_HEIGHT, MAX_HEIGHT);
    const singly = passes.map((pass) => [pass]);
    const groups = groupsOf(passes);
    const prefersJoined = groups.length < passes.length && spare < AMPLE_ROOM;
    if (this.fill(singly) <= (prefersJoined ? Math.min(room, FEW_LINES_HEIGHT) : room) || passes.length === 1) return;

    const isOpen = viewState.get('showsEveryPass');
    const toggle = link(isOpen ? 'Show less' : 'Each pass', () => viewState.set({ showsEveryPass: !isOpen }));
    if (isOpen) return void this.fill(singly, [toggle]);
    const fits = (count: number, isTerse: boolean): boolean => {
      const runs = runsOf(groups.slice(count).flat());
      const brief = runs.map((run) => briefRun(run, runs.length <= MAX_WORDED));
      return this.fill(groups.slice(0, count), [...brief, toggle], isTerse) <= room;
    };
    const counts = groups.map((_, index) => groups.length - index);
    if (counts.slice(0, Math.max(1, counts.length - 1)).some((count) => fits(count, false))) return;
    // Two trends with only their levels say more than one in full.
    if (!counts.some((count) => fits(count, true))) this.fill(groups.slice(0, 1), [toggle], true);
  }

  /** In columns where they fit, and otherwise as running text. Returns the height. */
  private fill(groups: Group[], footer?: Child[], isTerse = false): number {
    const { rows } = this;
    setChildren(rows, ...groups.map(fullRow), footer && h('div', { class: 'trend-rest' }, ...footer));
    const ways = isTerse ? ['terse'] : ['aligned tight', 'aligned', ''];
    for (const way of ways) {
      rows.className = `trend-rows ${way}`;
      if (rows.scrollWidth <= rows.clientWidth) break;
    }
    return rows.offsetHeight;
  }
}
