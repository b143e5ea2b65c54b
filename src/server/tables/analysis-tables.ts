// The tables of the series on show.
import type { Analysis } from '../../engine/trends/analysis';
import { certainPasses } from '../../engine/trends/certainty';
import { TOP, typeName } from '../../engine/trends/reversals';
import type { Display } from '../../output/display';
import type { Section, Table } from '../../output/table';
import type { TableName, TableSpec } from '../../protocol/tables';
import type { AnalysisContext } from '../analysis/analysis-context';
import type { Known } from '../chart/known';
import { tableMaker } from './catalog';
import { cellOf } from './cells';
import type { EditorTable } from './editor-table';
import { Listing, type RowFilter } from './listing';
import { largestMoves, movesTable } from './moves';
import { allLegsTable, allReversalsTable, isProvisional } from './turn-tables';

type Name = Exclude<TableName, 'series'>;

const TYPE_COLUMNS = ['kind', 'type', 'direction'];

function rowFilter({ pass, type }: TableSpec, points: [number, number] | undefined): RowFilter {
  return (section: Section) => {
    if (pass !== undefined && section.pass !== undefined && section.pass !== pass) return false;
    const order = section.columns.find(({ name }) => name === 'order');
    const word = section.columns.find(({ name }) => TYPE_COLUMNS.includes(name));
    const tests: ((row: number) => boolean)[] = [];
    if (points) tests.push((row) => section.lastPoint(row) >= points[0] && section.firstPoint(row) < points[1]);
    if (order && pass !== undefined) tests.push((row) => order.key(row) >= pass);
    if (word && type !== undefined) tests.push((row) => word.text(row) === type);
    return tests.length === 0 || ((row) => tests.every((test) => test(row)));
  };
}

/** Undefined for a row that is not a turn. */
export function isTopAt({ columns }: Section, row: number): boolean | undefined {
  const type = columns.find(({ name }) => name === 'type');
  return type && type.text(row) === typeName(TOP);
}

function tableOf(context: AnalysisContext, name: Name, analysis: Analysis, display: Display): Table {
  if (context.hasValues) {
    if (name === 'reversals') return allReversalsTable(analysis);
    if (name === 'legs') return allLegsTable(analysis);
    if (name === 'moves') return movesTable(analysis, display.isRatio);
  }
  return tableMaker(context, name === 'moves' ? 'legs' : name, analysis)(analysis.series);
}

export function analysisTable(context: AnalysisContext, name: Name, { analysis, display }: Known): EditorTable {
  const { series, passes } = analysis;
  const certain = certainPasses(analysis);
  const table = tableOf(context, name, analysis, display);
  const confirming = passes.filter(({ reversals }) => reversals.confirmedCount > 0);
  const passCounts: Partial<Record<Name, number>> = { bars: passes.length, stacked: confirming.length };
  return {
    passCount: passCounts[name] ?? certain.filter(({ turns }) => turns.count > 0).length,
    *list(spec, points) {
      const listing = yield* Listing.of(table, rowFilter(spec, points));
      return name === 'moves' ? yield* largestMoves(listing, series.times.length) : listing;
    },
    describe: ({ section, row }) => ({
      cells: section.columns.map((column) => cellOf(column, row, display)),
      focus: {
        first: section.firstPoint(row),
        last: section.lastPoint(row),
        pass: section.pass,
        isTop: isTopAt(section, row),
      },
      isProvisional: isProvisional(section, row),
    }),
  };
}
