import type { Series } from '../../engine/series';
import type { Analysis, Pass } from '../../engine/trends/analysis';
import { firstOf, firstValueOf, reversalAt, reversalValueAt, secondOf, secondValueOf } from '../../engine/trends/bars';
import { daysBetween, percentChange } from '../../engine/trends/legs';
import { findOrders } from '../../engine/trends/orders';
import { TOP, type TurningPoints } from '../../engine/trends/reversals';
import { windowEnd, windowStart } from '../../engine/windows/bounds';
import { type Section, type Table, boundColumn, numberColumn, timeColumn, wordColumn } from '../table';
import { passSection, turningPointsSection } from './sections';

function barsSection(series: Series, { bars, window }: Pass): Section {
  const firstPoint = (row: number): number => bars.start[row];
  const lastPoint = (row: number): number => bars.end[row];
  const start = (row: number): number =>
    bars.isGap[row] ? series.times[firstPoint(row)] : windowStart(series, window, firstPoint(row));
  const end = (row: number): number =>
    bars.isGap[row] ? series.times[lastPoint(row)] : windowEnd(series, window, firstPoint(row), lastPoint(row));
  return {
    rowCount: bars.count,
    firstPoint,
    lastPoint,
    columns: [
      wordColumn('kind', 'gap', 'window', (row) => bars.isGap[row] === 1),
      boundColumn('start', series, start, firstPoint),
      boundColumn('end', series, end, lastPoint),
      numberColumn('first', 'value', (row) => firstValueOf(bars, row)),
      numberColumn('high', 'value', (row) => bars.highValue[row]),
      numberColumn('low', 'value', (row) => bars.lowValue[row]),
      numberColumn('second', 'value', (row) => secondValueOf(bars, row)),
      timeColumn('high_time', series, (row) => bars.high[row]),
      timeColumn('low_time', series, (row) => bars.low[row]),
      numberColumn('count', 'integer', (row) => bars.size[row]),
      numberColumn('sign', 'integer', (row) => (row === 0 ? NaN : bars.sign[row])),
      numberColumn('trend', 'integer', (row) => bars.trend[row]),
      timeColumn('reversal_time', series, (row) => reversalAt(bars, row)),
      numberColumn('reversal_value', 'value', (row) => reversalValueAt(bars, row)),
      timeColumn('confirmed_at', series, (row) => bars.confirmedBy[row]),
    ],
  };
}

export function barsTable({ series, passes }: Analysis): Table {
  return passes.map((pass) => passSection(pass.number, barsSection(series, pass)));
}

export function reversalsTable({ series, reversals: passes }: Analysis): Table {
  return passes.map((reversals, index) => {
    const confirmedAt = timeColumn('confirmed_at', series, (row) => reversals.confirmedBy[row]);
    return passSection(index + 1, turningPointsSection(series, reversals, reversals.count, [confirmedAt]));
  });
}

/** The legs between the first `count` of these tops and bottoms. */
export function legsSection(series: Series, { position, value, type }: TurningPoints, count: number): Section {
  const from = (row: number): number => position[row];
  const to = (row: number): number => position[row + 1];
  return {
    rowCount: Math.max(0, count - 1),
    firstPoint: from,
    lastPoint: to,
    columns: [
      timeColumn('start_time', series, from),
      numberColumn('start_value', 'value', (row) => value[row]),
      timeColumn('end_time', series, to),
      numberColumn('end_value', 'value', (row) => value[row + 1]),
      wordColumn('direction', 'down', 'up', (row) => type[row] === TOP),
      numberColumn('change', 'amount', (row) => value[row + 1] - value[row]),
      numberColumn('change_percent', 'number', (row) => percentChange(value[row], value[row + 1])),
      numberColumn('rows', 'integer', (row) => to(row) - from(row)),
      numberColumn('days', 'number', (row) => daysBetween(series, from(row), to(row))),
    ],
  };
}

export function legsTable({ series, reversals: passes }: Analysis): Table {
  return passes.map((reversals, index) =>
    passSection(index + 1, legsSection(series, reversals, reversals.confirmedCount)),
  );
}

export function stackedTable(analysis: Analysis): Table {
  const { series } = analysis;
  const [reversals] = analysis.reversals;
  const orders = findOrders(analysis);
  return [
    turningPointsSection(series, reversals, reversals.confirmedCount, [
      numberColumn('order', 'integer', (row) => orders.order[row]),
      timeColumn('confirmed_at', series, (row) => reversals.confirmedBy[row]),
      timeColumn('order_confirmed_at', series, (row) => orders.confirmedBy[row]),
    ]),
  ];
}

export function extremesTable({ series, passes }: Analysis): Table {
  const { bars } = passes[0];
  const positions = new Int32Array(2 * bars.count);
  const values = new Float64Array(2 * bars.count);
  let rowCount = 0;
  for (let bar = 0; bar < bars.count; bar++) {
    if (bars.isGap[bar]) continue;
    positions[rowCount] = firstOf(bars, bar);
    values[rowCount++] = firstValueOf(bars, bar);
    if (bars.direction[bar] === 0) continue;
    positions[rowCount] = secondOf(bars, bar);
    values[rowCount++] = secondValueOf(bars, bar);
  }
  const point = (row: number): number => positions[row];
  const columns = [timeColumn('time', series, point), numberColumn('value', 'value', (row) => values[row])];
  return [{ rowCount, columns, firstPoint: point, lastPoint: point }];
}
