import { type ReadonlySignal, computed, signal } from '@preact/signals-core';
import * as v from 'valibot';
import { changeStyle } from '../../../src/protocol/view';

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
  /** Whether the statement lists every pass, however much room that takes. */
  showsEveryPass: flag,
  /** The pass that the user has put in focus. Without one, the focus follows the zoom. */
  pickedPass: v.fallback(v.optional(passNumber), undefined),
  /** Whether the passes out of focus have their legs and levels drawn too. */
  showsAllLegs: flag,
  /** Whether the file's candles are drawn although the trends are not found in their highs and lows. */
  showsCandles: flag,
  /** The jump that "From" was set to, and what it held before, so that this can be undone. */
  jumpStart: v.fallback(v.optional(v.object({ from: v.string(), before: v.optional(v.string()) })), undefined),
  /** Absent until the user chooses, and then the series' values decide. */
  changes: v.fallback(v.optional(changeStyle), undefined),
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

  /** What the server needs to choose the pass in focus. */
  get passChoice(): { pickedPass?: number; hiddenPasses: number[] } {
    const [picked, hiddenPasses] = [this.get('pickedPass'), this.get('hidden').map(Number).filter(Boolean)];
    return { pickedPass: picked && this.shows(picked) ? picked : undefined, hiddenPasses };
  }

  shows(layer: Layer): boolean {
    return !this.get('hidden').includes(String(layer));
  }

  /** Puts a pass in focus, and shows it if it was hidden. Picking it again lets the focus follow the zoom. */
  pick(pass: number): void {
    const hidden = this.get('hidden').filter((layer) => layer !== String(pass));
    this.set(this.passChoice.pickedPass === pass ? { pickedPass: undefined } : { pickedPass: pass, hidden });
  }

  toggle(layer: Layer): void {
    const others = this.get('hidden').filter((hidden) => hidden !== String(layer));
    this.set({ hidden: this.shows(layer) ? [...others, String(layer)] : others });
  }
}
