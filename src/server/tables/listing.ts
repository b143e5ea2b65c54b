import { type Steps, inSteps } from '../../engine/steps';
import type { Column, Section, Table } from '../../output/table';
import type { Sort } from '../../protocol/tables';
import { firstAfter } from '../../time/search';
import { type Order, sortByKey } from './sort';

export interface Row {
  section: Section;
  row: number;
}

/** For each section: whether all of its rows are kept or none, or the test that a row has to pass. */
export type RowFilter = (section: Section) => boolean | ((row: number) => boolean);

export function columnsNamed({ columns }: Section, names: string[]): Column[] {
  return names.flatMap((wanted) => columns.filter(({ name }) => name === wanted));
}

/** Some of a table's rows, in some order. A row's id is its number through all the sections. */
export class Listing {
  private constructor(
    private readonly table: Table,
    /** The id of each section's first row. */
    private readonly starts: number[],
    readonly rowCount: number,
    private readonly idAt: Order,
  ) {}

  /** The rows that pass the filter, in the table's own order. */
  static *of(table: Table, filter: RowFilter): Steps<Listing> {
    const starts: number[] = [];
    let total = 0;
    for (const { rowCount } of table) {
      starts.push(total);
      total += rowCount;
    }
    const tests = table.map(filter);
    if (tests.every((test) => test === true)) return new Listing(table, starts, total, (index) => index);

    const ids = new Int32Array(total);
    let count = 0;
    for (const [section, test] of tests.entries()) {
      if (!test) continue;
      yield* inSteps(table[section].rowCount, (start, end) => {
        for (let row = start; row < end; row++) if (test === true || test(row)) ids[count++] = starts[section] + row;
      });
    }
    return new Listing(table, starts, count, (index) => ids[index]);
  }

  /** Those of the first section, which has the same names and types as every other. */
  get columns(): Column[] {
    return this.table[0].columns;
  }

  at(index: number): Row {
    const id = this.idAt(index);
    const section = firstAfter(this.starts, id) - 1;
    return { section: this.table[section], row: id - this.starts[section] };
  }

  /** The same rows with only these columns, in this order. */
  withColumns(names: string[] | undefined): Listing {
    if (!names) return this;
    const table = this.table.map((section) => ({ ...section, columns: columnsNamed(section, names) }));
    return new Listing(table, this.starts, this.rowCount, this.idAt);
  }

  /** The rows at `count` of these indexes. */
  picked(count: number, indexAt: Order): Listing {
    const { idAt } = this;
    return new Listing(this.table, this.starts, count, (place) => idAt(indexAt(place)));
  }

  slice(start: number, count: number): Listing {
    return this.picked(Math.max(0, Math.min(count, this.rowCount - start)), (place) => start + place);
  }

  *sortedByKey(keyOf: (row: Row) => number): Steps<Listing> {
    return this.picked(this.rowCount, yield* sortByKey(this.rowCount, (index) => keyOf(this.at(index))));
  }

  /** Empty cells come last either way. Equal ones keep their order, but in one series latest first goes for equal times too. */
  *sorted({ column, isDescending }: Sort): Steps<Listing> {
    const { rowCount, columns } = this;
    const place = columns.findIndex(({ name }) => name === column);
    if (place < 0) return this;
    const isLatestFirst = isDescending && columns[place].type === 'time' && columns[0].name !== 'series';
    const rows = isLatestFirst ? this.picked(rowCount, (index) => rowCount - 1 - index) : this;
    const sign = isDescending ? -1 : 1;
    return yield* rows.sortedByKey(({ section, row }) => sign * section.columns[place].key(row));
  }
}
