import { type Steps, inSteps } from '../../engine/steps';
import type { QueryOf } from '../../protocol/queries';
import type { Page } from '../../protocol/tables';
import type { Focus } from '../../protocol/view';
import type { AnalysisContext } from '../analysis/analysis-context';
import { isTopAt } from './analysis-tables';
import { isNumeric } from './cells';
import { listedRows } from './listed';
import type { Row } from './listing';

export function* pageOf(context: AnalysisContext, { view, table: spec, start, count }: QueryOf<'page'>): Steps<Page> {
  const { table, listing, summary } = yield* listedRows(context, view, spec);
  const rows = listing.slice(start, count);
  const { columns } = listing.withColumns(table.screenColumns);
  const places = columns.map((column) => listing.columns.indexOf(column));
  return {
    columns: columns.map((column) => ({ name: column.name, isNumeric: isNumeric(column) })),
    rowCount: listing.rowCount,
    start,
    rows: Array.from({ length: rows.rowCount }, (_, index) => {
      const row = table.describe(rows.at(index));
      return { ...row, cells: places.map((place) => row.cells[place]) };
    }),
    summary,
    passCount: table.passCount,
    pass: table.pass,
    latest: table.latest,
  };
}

/** Highest for the row that is the focus, then for one of its pass, then for one that holds its start. */
function likeness({ section, row }: Row, focus: Focus): number {
  const first = section.firstPoint(row);
  const last = section.lastPoint(row);
  if (first > focus.last || last < focus.first) return 0;
  const isSameType = focus.isTop === undefined || focus.isTop === (isTopAt(section, row) ?? focus.isTop);
  const isExact = first === focus.first && last === focus.last && isSameType;
  const holdsStart = first <= focus.first && last > focus.first;
  return 1 + 4 * Number(isExact) + 2 * Number(section.pass === (focus.pass ?? 1)) + Number(holdsStart);
}

export function* locate(context: AnalysisContext, { view, table, focus }: QueryOf<'locate'>): Steps<number | null> {
  const { listing } = yield* listedRows(context, view, table);
  const scoreOf = (row: Row): number => {
    const [first] = row.section.columns;
    if (first.name === 'series' && first.text(row.row) !== context.shown.name) return 0;
    if (table.name === 'series') return 1;
    return focus ? likeness(row, focus) : 0;
  };
  let best = { index: null as number | null, score: 0 };
  yield* inSteps(listing.rowCount, (start, end) => {
    for (let index = start; index < end; index++) {
      const score = scoreOf(listing.at(index));
      if (score > best.score) best = { index, score };
    }
  });
  return best.index;
}
