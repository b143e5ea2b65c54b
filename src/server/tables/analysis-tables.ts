// The tables of the series on show.
import { certainPasses } from '../../engine/trends/certainty';
import { TOP, typeName } from '../../engine/trends/reversals';
import type { Display } from '../../output/display';
import type { Section, Table } from '../../output/table';
import type { PageRow, TableName, TableSpec } from '../../protocol/tables';
import type { AnalysisContext } from '../analysis/analysis-context';
import type { Known } from '../chart/known';
import { tableMaker } from './catalog';
import { cellOf, changeColumnName } from './cells';
import type { EditorTable } from './editor-table';
import { largestMoves } from './largest';
import { legsSummary } from './legs-summary';
import { Listing, type Row, type RowFilter } from './listing';
import { allMovesTable, allReversalsTable, isProvisional } from './turn-tables';

type Name = Exclude<TableName, 'series' | 'suspects'>;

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

export function describeRow({ section, row }: Row, display: Display): PageRow {
  const [first, last] = [section.firstPoint(row), section.lastPoint(row)];
  return {
    cells: section.columns.map((column) => cellOf(column, row, display)),
    focus: { first, last, pass: section.pass, isTop: isTopAt(section, row) },
    isProvisional: isProvisional(section, row),
  };
}

function passCountOf(name: Name, { analysis }: Known): number {
  if (name === 'bars') return analysis.passes.length;
  if (name === 'stacked') return analysis.passes.filter(({ reversals }) => reversals.confirmedCount > 0).length;
  return certainPasses(analysis).filter(({ turns }) => turns.count > 0).length;
}

function listerOf(table: Table): EditorTable['list'] {
  return (spec, points) => Listing.of(table, rowFilter(spec, points));
}

function rowsOf(context: AnalysisContext, name: Name, known: Known): Omit<EditorTable, 'passCount' | 'describe'> {
  const { analysis, series, display } = known;
  const change = changeColumnName('change', display);
  const ends = ['start_time', 'end_time'];
  const sizes = ['start_value', 'end_value', series.axis.kind === 'index' ? 'rows' : 'days'];
  if (name === 'largest') {
    return {
      screenColumns: [change, ...ends, ...sizes],
      fileColumns: [change, ...ends, 'start_value', 'end_value', 'days', 'rows', 'pass', 'state', 'direction'],
      list: ({ type }, points) => largestMoves(series, type !== 'up', display.isRatio, points),
    };
  }
  if (name === 'moves' && context.hasValues) {
    const changes = [change, changeColumnName('known_change', display)];
    return {
      screenColumns: [
        'pass',
        ...ends,
        'direction',
        ...changes,
        ...sizes,
        'state',
        'start_certain_at',
        'end_certain_at',
      ],
      list: listerOf(allMovesTable(analysis)),
      summarize: (legs) => legsSummary(legs, display),
    };
  }
  if (name === 'reversals' && context.hasValues) return { list: listerOf(allReversalsTable(analysis)) };
  return { list: listerOf(tableMaker(context, name, analysis)(series)) };
}

export function analysisTable(context: AnalysisContext, name: Name, known: Known): EditorTable {
  const describe = (row: Row): PageRow => describeRow(row, known.display);
  return { ...rowsOf(context, name, known), passCount: passCountOf(name, known), describe };
}
