import { type ReadonlySignal, computed, signal } from '@preact/signals-core';
import * as v from 'valibot';

/** The parts of the chart that can be hidden, and each pass by its number. */
export type Layer = 'line' | 'bars' | 'gaps' | 'rolling' | 'volume' | 'levels' | number;

const flag = v.fallback(v.boolean(), false);
const names = v.fallback(v.array(v.string()), []);
const passNumber = v.pipe(v.number(), v.integer(), v.minValue(1), v.maxValue(1000));

export const [MIN_CHART_SHARE, MAX_CHART_SHARE] = [0.25, 0.92];

/** A field that is missing, or that another version wrote differently, takes its default. */
const viewStateSchema = v.object({
  hidden: names,
  showsLag: flag,
  isLog: flag,
  trueTime: flag,
  barPass: v.fallback(passNumber, 1),
  showsEveryPass: flag,
  /** The chart's share of the height; absent until the user chooses. */
  chartShare: v.fallback(
    v.optional(v.pipe(v.number(), v.minValue(MIN_CHART_SHARE), v.maxValue(MAX_CHART_SHARE))),
    undefined,
  ),
  /** Absent until the user chooses, and then the tables are folded where the editor is low. */
  isFolded: v.fallback(v.optional(v.boolean()), undefined),
  /** The tab on show; absent until the user chooses one. */
  tab: v.fallback(v.optional(v.string()), undefined),
  /** The pass that the Series tab screens by. */
  screenPass: v.fallback(v.optional(passNumber), undefined),
  /** The filters and orders of the tables, which check them. */
  filters: v.fallback(v.record(v.string(), v.unknown()), {}),
  /** The series that are set beside the one on show, and whether they are on screen. */
  compared: names,
  isComparing: flag,
  /** Whether they are laid over one another. */
  isOverlaid: flag,
});

/** How the user has set up the editor. It is remembered for the file. */
export type ViewState = v.InferOutput<typeof viewStateSchema>;

export function parseViewState(remembered: Record<string, unknown>): ViewState {
  return v.parse(viewStateSchema, remembered);
}

/** Holds the view state. Each field is a signal of its own, so a reader hears only of those that it reads. */
export class ViewStore {
  private readonly state = signal(parseViewState({}));
  private readonly fields = new Map<keyof ViewState, ReadonlySignal<unknown>>();

  get all(): ViewState {
    return this.state.value;
  }

  get<Key extends keyof ViewState>(key: Key): ViewState[Key] {
    const field = this.fields.get(key) ?? computed(() => this.state.value[key]);
    this.fields.set(key, field);
    return field.value as ViewState[Key];
  }

  set(change: Partial<ViewState>): void {
    this.state.value = { ...this.state.peek(), ...change };
  }

  shows(layer: Layer): boolean {
    return !this.get('hidden').includes(String(layer));
  }

  toggle(layer: Layer): void {
    const others = this.get('hidden').filter((hidden) => hidden !== String(layer));
    this.set({ hidden: this.shows(layer) ? [...others, String(layer)] : others });
  }
}
