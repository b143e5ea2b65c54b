import { signal } from '@preact/signals-core';
import type { Scene } from '../../../src/protocol/chart';
import type { Overview } from '../../../src/protocol/overview';
import type { QueryOf } from '../../../src/protocol/queries';
import type { SceneAhead } from '../../../src/protocol/server-messages';
import { oneAtATime } from '../requests/pacing';
import type { Ask } from '../requests/queries';
import type { ViewStore } from './view-state';
import type { Axis, Viewport } from './viewport';
import { watch } from './watch';

/** A scene with the analysis that it shows, and the axis that its x's are on. */
export interface LoadedScene {
  scene: Scene;
  overview: Overview;
  axis: Axis;
}

/** Keeps a scene for the viewport, with at most one question to the server under way. */
export class SceneLoader {
  readonly loaded = signal<LoadedScene | undefined>(undefined);
  /** Of the chart, in pixels. Nothing is loaded until it has some. */
  readonly width = signal(0);
  private ahead?: SceneAhead & { revision: string };

  constructor(
    private readonly ask: Ask,
    private readonly viewState: ViewStore,
    private readonly viewport: Viewport,
  ) {
    watch(() => [viewport.overview.value, this.query], this.load);
  }

  get scene(): Scene | undefined {
    return this.loaded.value?.scene;
  }

  get query(): QueryOf<'scene'> {
    const { view, range } = this.viewport;
    const [from, to] = range.value;
    const [barPass, isLog] = [this.viewState.get('barPass'), this.viewState.get('isLog')];
    const width = Math.ceil(this.width.value);
    return { type: 'scene', view: view.value, from, to, width, barPass, isLog, ...this.viewState.passChoice };
  }

  /** Takes the scene that came with a new analysis. It is used if the view has not moved since. */
  offer({ revision }: Overview, ahead: SceneAhead): void {
    this.ahead = { ...ahead, revision };
  }

  private readonly load = oneAtATime(async () => {
    const { query, ahead, viewport } = this;
    const [overview, axis] = [viewport.overview.value, viewport.axis.value];
    if (!overview?.hasValues || query.width <= 0) return;
    const isAnswered = ahead?.revision === overview.revision && JSON.stringify(ahead.query) === JSON.stringify(query);
    const scene = await (isAnswered ? ahead.scene : this.ask(query));
    if (scene?.pointsRevision !== axis.pointsRevision || axis !== viewport.axis.value) return;
    viewport.mark(scene, [query.from, query.to], query.view);
    this.loaded.value = { scene, overview, axis };
  });
}
