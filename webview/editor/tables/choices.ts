import * as v from 'valibot';
import { ROW_TYPES, type RowType, type Sort, type TableName, sortSchema } from '../../../src/protocol/tables';
import type { ViewStore } from '../state/view-state';

export const MAX_TYPED = 200;

const latest = (column: string): Sort => ({ column, isDescending: true });

/** Tables open on their latest rows. The others keep their own order. */
const DEFAULT_SORTS: Partial<Record<TableName, Sort>> = {
  series: latest('certain_at'),
  reversals: latest('time'),
  stacked: latest('time'),
  timeline: latest('time'),
  rolling: latest('time'),
  moves: latest('end_time'),
  bars: latest('start'),
  aggregates: latest('start'),
};

const typed = v.fallback(v.pipe(v.string(), v.maxLength(MAX_TYPED)), '');
const rowType = v.optional(v.picklist(ROW_TYPES));

/** A field that is missing, or that another version wrote differently, takes its default. */
const chosenSchema = v.object({
  pass: v.fallback(v.optional(v.pipe(v.number(), v.integer(), v.minValue(1), v.maxValue(1000))), undefined),
  isVisibleOnly: v.fallback(v.boolean(), false),
  search: typed,
  turnedWithin: typed,
  /** The direction of the largest moves, while Legs lists those. */
  largest: v.fallback(rowType, undefined),
  /** These two are by table. */
  types: v.fallback(v.record(v.string(), rowType), {}),
  sorts: v.fallback(v.record(v.string(), v.optional(sortSchema)), {}),
});
export type Chosen = v.InferOutput<typeof chosenSchema>;

/** What the user has chosen in the filters and the column headers. It is remembered with the view. */
export class Choices {
  constructor(private readonly viewState: Pick<ViewStore, 'get' | 'set'>) {}

  get chosen(): Chosen {
    return v.parse(chosenSchema, this.viewState.get('filters'));
  }

  set(change: Partial<Chosen>): void {
    this.viewState.set({ filters: { ...this.chosen, ...change } });
  }

  setType(table: TableName, type: RowType | undefined): void {
    this.set({ types: { ...this.chosen.types, [table]: type } });
  }

  sortOf(table: TableName): Sort | undefined {
    return this.chosen.sorts[table] ?? DEFAULT_SORTS[table];
  }

  /** Ascending, then descending, then as the table opened. */
  cycleSort(table: TableName, column: string): void {
    const { sorts } = this.chosen;
    const sort = sorts[table];
    let next: Sort | undefined;
    if (sort?.column !== column) next = { column, isDescending: false };
    else if (!sort.isDescending && column !== DEFAULT_SORTS[table]?.column) next = latest(column);
    this.set({ sorts: { ...sorts, [table]: next } });
  }

  toggleLargest(direction: RowType): void {
    const { largest, sorts } = this.chosen;
    this.set({ largest: largest === direction ? undefined : direction, sorts: { ...sorts, largest: undefined } });
  }

  /** Clears the filters of one table, and leaves those that it does not have. */
  clear(table: TableName): void {
    this.setType(table, undefined);
    this.set(table === 'series' ? { search: '', turnedWithin: '' } : { pass: undefined, isVisibleOnly: false });
  }
}
