import * as v from 'valibot';
import { TABLES, TABLE_NAMES as EXPORTED_TABLES } from '../output/tables/catalog';
import { COMPARE_QUERIES, type CompareAnswers } from './compare';
import { type Focus, count, focus, index, number, view, word } from './view';

/** The editor also has the screener, `series`, and the largest falls or rises, `largest`. */
export const TABLE_NAMES = [...EXPORTED_TABLES, 'series', 'largest'] as const;
export type TableName = (typeof TABLE_NAMES)[number];

/** What the catalogue says of each table that can be exported whole. */
export const TABLE_TITLES = EXPORTED_TABLES.map((name) => {
  const { label, description } = TABLES[name];
  return { name, label, description };
});

/** The values of the tables' `kind`, `type` and `direction` columns. */
export const ROW_TYPES = ['window', 'gap', 'top', 'bottom', 'up', 'down'] as const;
export type RowType = (typeof ROW_TYPES)[number];

export const sortSchema = v.object({ column: word, isDescending: v.boolean() });

const tableSpec = v.object({
  name: v.picklist(TABLE_NAMES),
  sort: v.optional(sortSchema),
  /** The only pass to list; in `stacked` the least order; in the screener the pass that it describes. */
  pass: v.optional(index),
  type: v.optional(v.picklist(ROW_TYPES)),
  /** The x range that a row has to touch. */
  within: v.optional(v.tuple([number, number])),
  /** For the screener: a part of the name, and the length of time within which the pass turned, as typed. */
  search: v.optional(word),
  turnedWithin: v.optional(word),
});

export const rowRangeSchema = v.object({ view, table: tableSpec, start: index, count: index });

export const TABLE_QUERIES = [
  v.object({ type: v.literal('page'), view, table: tableSpec, start: index, count: count(500) }),
  v.object({ type: v.literal('locate'), view, table: tableSpec, focus: v.optional(focus) }),
  ...COMPARE_QUERIES,
] as const;

export type TableSpec = v.InferOutput<typeof tableSpec>;
export type Sort = NonNullable<TableSpec['sort']>;
export type RowRange = v.InferOutput<typeof rowRangeSchema>;

export interface TableAnswers extends CompareAnswers {
  page: Page;
  /** The row that best shows a focus, if any does. In the screener, the row of the series on show. */
  locate: number | null;
}

export interface Cell {
  text: string;
  /** +1 where the cell speaks of a rise, −1 of a fall. */
  trend?: number;
  /** What its words mean here. */
  hint?: string;
  isWarning?: boolean;
}

/** The recent course of a series. Both coordinates run from 0 to 1. */
export interface Sparkline {
  x: number[];
  y: number[];
  /** The index of the point at which the present leg began, and that leg's trend. */
  turn?: number;
  trend: number;
}

export interface PageRow {
  cells: Cell[];
  /** What a click on the row leads to. */
  focus?: Focus;
  series?: string;
  sparkline?: Sparkline;
  /** Whether it may still move or vanish. */
  isProvisional?: boolean;
}

export interface PageColumn {
  name: string;
  isNumeric: boolean;
}

/** How many series were rising at a time, of those that had a trend. */
export interface BreadthPoint {
  /** From 0 at the first point to 1 at the last. */
  x: number;
  time: string;
  rising: number;
  count: number;
}

/** What is said of a table's rows as a whole. */
export interface Summary {
  lines?: string[];
  /** The last point is the present. */
  breadth?: BreadthPoint[];
  /** How many series match the search, whether they count or not. */
  seriesCount?: number;
}

export interface Page {
  columns: PageColumn[];
  rowCount: number;
  start: number;
  rows: PageRow[];
  summary?: Summary;
  /** How many passes there are to choose among, by what is known in this view. */
  passCount: number;
  /** The pass that the screener describes, and the time from which it counts back. */
  pass?: number;
  latest?: string;
}
