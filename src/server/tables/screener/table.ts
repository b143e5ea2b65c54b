// The Series tab: one row for each series, with the trend of each pass and the present of one.
import { typeName } from '../../../engine/trends/reversals';
import { countOf } from '../../../messages/text';
import { Display, formatPercent, roughDuration } from '../../../output/display';
import type { Column } from '../../../output/table';
import type { Cell, PageRow } from '../../../protocol/tables';
import { DAY } from '../../../time/units';
import { shortName } from '../../data/names';
import { cellOf, isTrendColumn, timeText } from '../cells';
import type { EditorTable } from '../editor-table';
import { Listing } from '../listing';
import { screenerColumns } from './columns';
import { screenerFilter } from './filter';
import { sparklineOf } from './sparkline';
import type { Survey } from './survey';

/** On daily prices its legs last a few months. */
const USUAL_PASS = 3;
const SAMPLED_SERIES = 20;
/** A row's decimals come from this many of its latest values, since a page shows many series. */
const SAMPLED_ROWS = 20;
const EVENT_LOG_COLUMNS = ['series', 'last_time', 'rows'];

/** The usual pass or, where most series are too short for it, the highest in which half of them have turned. */
function defaultPass(survey: Survey): number {
  const { series } = survey;
  for (let pass = USUAL_PASS; pass > 1; pass--) {
    const turned = series.filter((_, row) => !Number.isNaN(survey.fact(row, pass, 'turn')));
    if (2 * turned.length >= series.length) return pass;
  }
  return 1;
}

function screenerCell(column: Column, row: number, display: Display, trend: number, isPastLevel: boolean): Cell {
  const { name } = column;
  if (name === 'series') return { text: shortName(column.text(row)) };
  const number = column.key(row);
  if (Number.isNaN(number)) return { text: '' };
  if (isTrendColumn(column)) return { text: ['↘', '', '↗'][number + 1], trend: number };
  if (name === 'since_time') return { text: `${timeText(column, row)} ${typeName(-trend)}` };
  if (name === 'median_days') return { text: roughDuration(number * DAY) };
  if (name === 'median_rows') return { text: countOf(Math.round(number), 'row') };
  if (name.startsWith('to_level') && isPastLevel) return { text: 'passed' };
  if (name === 'to_level_percent') return { text: formatPercent(number).replace('+', '') };
  return cellOf(column, row, display);
}

/** @param asked The pass to describe; absent for the default. */
export function screenerTable(survey: Survey, asked: number | undefined, hasValues: boolean): EditorTable {
  const { series, passCount } = survey;
  const pass = asked || defaultPass(survey);
  const isRatio = series.slice(0, SAMPLED_SERIES).every((_, row) => new Display(survey.known(row)).isRatio);
  const columns = screenerColumns(survey, pass, isRatio).filter(
    ({ name }) => hasValues || EVENT_LOG_COLUMNS.includes(name),
  );
  const table = [{ rowCount: series.length, columns, firstPoint: () => 0, lastPoint: () => 0 }];
  return {
    passCount,
    pass,
    latest: series.length > 0 ? new Display(survey.known(survey.leader, SAMPLED_ROWS)).time(survey.latest) : undefined,
    list(spec) {
      const keeps = screenerFilter(survey, pass, spec);
      return Listing.of(table, () => keeps);
    },
    describe({ row }): PageRow {
      const one = survey.known(row);
      const display = new Display(survey.known(row, SAMPLED_ROWS));
      const isPastLevel = survey.fact(row, pass, 'isPastLevel') === 1;
      const [first, trend] = [survey.fact(row, pass, 'recent') || 0, survey.fact(row, pass, 'trend') || 0];
      return {
        cells: columns.map((column) =>
          column.name.startsWith('to_level') && survey.hasEnded(row)
            ? { text: 'ended' }
            : screenerCell(column, row, display, trend, isPastLevel),
        ),
        series: one.name,
        sparkline: hasValues ? sparklineOf(one, first, survey.fact(row, pass, 'turn'), trend) : undefined,
      };
    },
  };
}
