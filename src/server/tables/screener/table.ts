// The Series tab: one row for each series, with the trend of each pass and the present of one.
import { sliceSeries } from '../../../engine/series';
import type { Steps } from '../../../engine/steps';
import { typeName } from '../../../engine/trends/reversals';
import { countOf } from '../../../messages/text';
import { Display, formatPercent, roughDuration } from '../../../output/display';
import type { Column } from '../../../output/table';
import type { BreadthPoint, Cell, PageRow } from '../../../protocol/tables';
import type { View } from '../../../protocol/view';
import { DAY } from '../../../time/units';
import { doubtText } from '../../chart/doubt';
import { displayIn } from '../../chart/known';
import { Memo } from '../../analysis/memo';
import { SharedSteps } from '../../requests/steps';
import { shortName } from '../../data/names';
import { cellOf, isTrendColumn, timeText } from '../cells';
import type { EditorTable } from '../editor-table';
import { Listing } from '../listing';
import { breadthPoints } from './breadth';
import { screenerColumns } from './columns';
import { screenerFilter, searchFilter } from './filter';
import type { Market } from './market';
import { sparklineOf } from './sparkline';
import { type PassStanding, type Standing, passOf } from './standing';

/** On daily prices its legs last a few months. */
const USUAL_PASS = 3;
const SAMPLED_SERIES = 20;
/** A row's decimals come from this many of its latest values, since a page shows many series. */
const SAMPLED_ROWS = 20;
const EVENT_LOG_COLUMNS = ['series', 'last_time', 'rows'];
/** The screen has the scale that the statement tells, and files the median that the table `passes` has. */
const SCREEN_ONLY = ['suspect', 'scale_days', 'scale_rows'];
const FILE_ONLY = ['median_days', 'median_rows', 'rows', 'pass'];

/** The usual pass or, where most series are too short for it, the highest in which half of them have turned. */
function defaultPass({ standings }: Market): number {
  for (let pass = USUAL_PASS; pass > 1; pass--) {
    const turned = standings.filter((standing) => !Number.isNaN(passOf(standing, pass).turn));
    if (2 * turned.length >= standings.length) return pass;
  }
  return 1;
}

function latestDisplay({ series }: Standing): Display {
  const { length } = series.times;
  return new Display(sliceSeries(series, Math.max(0, length - SAMPLED_ROWS), length));
}

function screenerCell(column: Column, row: number, display: Display, { trend, pending, doubt }: PassStanding): Cell {
  const { name } = column;
  if (name === 'series') return { text: shortName(column.text(row)) };
  if (name === 'suspect' && doubt) {
    const text = `⚠ ${doubt.suspect.kind}${doubt.subject === 'level' ? ' (level)' : ''}`;
    return {
      text,
      hint: `Its ${doubt.subject === 'trend' ? 'trend ' : ''}${doubtText(doubt, display)}`,
      isWarning: true,
    };
  }
  if (name.startsWith('to_level') && pending) return { text: 'pending', hint: `It ${pending}` };
  const number = column.key(row);
  if (Number.isNaN(number)) return { text: '' };
  if (isTrendColumn(column)) return { text: ['↘', '', '↗'][number + 1], trend: number };
  if (name === 'since_time') return { text: `${timeText(column, row)} ${typeName(-trend)}` };
  if (name === 'scale_days') return { text: roughDuration(number * DAY) };
  if (name === 'scale_rows') return { text: countOf(Math.round(number), 'row') };
  if (name === 'to_level_percent') return { text: formatPercent(number).replace('+', '') };
  return cellOf(column, row, display);
}

/** @param asked The pass to describe; absent for the default. */
export function screenerTable(market: Market, asked: number | undefined, hasValues: boolean, view: View): EditorTable {
  const { standings, passCount, leader } = market;
  const pass = asked || defaultPass(market);
  const sampled = standings.slice(0, SAMPLED_SERIES);
  const isRatio = 2 * sampled.filter(({ series }) => displayIn(series, view).isRatio).length >= sampled.length;
  const hasDoubts = standings.some((standing) => passOf(standing, pass).doubt);
  const columns = screenerColumns(market, pass, isRatio).filter(({ name }) =>
    hasValues ? name !== 'suspect' || hasDoubts : EVENT_LOG_COLUMNS.includes(name),
  );
  const names = columns.map(({ name }) => name);
  const table = [{ rowCount: standings.length, columns, firstPoint: () => 0, lastPoint: () => 0 }];
  const breadth = new Memo<SharedSteps<BreadthPoint[]>>();
  return {
    passCount,
    pass,
    latest: leader && latestDisplay(leader).time(market.latest),
    screenColumns: hasValues ? names.filter((name) => !FILE_ONLY.includes(name)) : names,
    fileColumns: names.filter((name) => !SCREEN_ONLY.includes(name)),
    list(spec) {
      const keeps = screenerFilter(market, pass, spec);
      return Listing.of(table, () => (row) => keeps(standings[row]));
    },
    // The other filters go by the trend itself, so the share among what they leave would say nothing.
    *summarize(_, { search }) {
      const found = standings.filter(searchFilter(search));
      const start = (): Steps<BreadthPoint[]> => breadthPoints(found, pass);
      return { breadth: yield* breadth.get([search], () => new SharedSteps(start)).steps(), seriesCount: found.length };
    },
    describe({ row }): PageRow {
      const standing = standings[row];
      const { series } = standing;
      const own = passOf(standing, pass);
      const display = latestDisplay(standing);
      return {
        cells: columns.map((column) =>
          column.name.startsWith('to_level') && market.hasEnded(standing)
            ? { text: 'ended', hint: 'It stopped long before the others' }
            : screenerCell(column, row, display, own),
        ),
        series: series.name,
        sparkline: hasValues ? sparklineOf(series, own.recent, own.turn, own.trend) : undefined,
      };
    },
  };
}
