import { computed, signal } from '@preact/signals-core';
import { oncePerFrame } from '../requests/pacing';
import type { Ask } from '../requests/queries';
import { SceneLoader } from './scene-loader';
import { Selection } from './selection';
import { ViewStore } from './view-state';
import { Viewport } from './viewport';
import { watch } from './watch';

/** The editor's state. The chart and the tables both follow it, and know nothing of each other. */
export class Model {
  readonly viewState = new ViewStore();
  readonly viewport: Viewport;
  readonly scenes: SceneLoader;
  readonly selected: Selection;
  /** Whether the editor is too low for both the chart and the tables. */
  readonly isLow = signal(false);
  readonly isFolded = computed(() => this.viewState.get('isFolded') ?? this.isLow.value);
  /** The pass whose legs and labels are drawn: the one that the user picked, or else the one that suits the zoom. */
  readonly focusPass = computed(() => this.scenes.scene?.focusPass ?? 1);

  constructor(ask: Ask) {
    this.viewport = new Viewport(ask, this.viewState);
    this.scenes = new SceneLoader(ask, this.viewState, this.viewport);
    this.selected = new Selection(ask, this.viewport);
  }

  /** Calls `listener` when every earlier answer is out of date: after the next paint, so that the chart comes first. */
  onData(listener: () => void): void {
    const { overview, view } = this.viewport;
    watch(
      () => [overview.value, view.value],
      oncePerFrame(() => setTimeout(listener)),
    );
  }
}
