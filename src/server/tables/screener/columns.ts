import type { Series } from '../../../engine/series';
import { SUSPECT_KINDS } from '../../../engine/suspects/suspects';
import { percentChange } from '../../../engine/trends/legs';
import { type Column, numberColumn } from '../../../output/table';
import { formatTime } from '../../../time/format';
import { DAY } from '../../../time/units';
import { seriesColumn } from '../series-column';
import type { Market } from './market';
import { type PassStanding, passOf } from './standing';

/** The time of a point of each row's own series, on its own clock. */
function timeColumn(name: string, series: Series[], point: (row: number) => number): Column {
  const key = (row: number): number => series[row].times[point(row)] ?? NaN;
  return {
    name,
    type: 'time',
    key,
    text(row) {
      const { axis, zone } = series[row];
      const time = key(row);
      return Number.isNaN(time) ? '' : formatTime(time, axis, zone.offsetAt(time));
    },
  };
}

/** The screener's columns. Changes are percentages or, without `isRatio`, differences. */
export function screenerColumns(market: Market, pass: number, isRatio: boolean): Column[] {
  const { standings, passCount } = market;
  const series = standings.map((standing) => standing.series);
  const own = (row: number): PassStanding => passOf(standings[row], pass);
  const last = (row: number): number => series[row].times.length - 1;
  const lastValue = (row: number): number => series[row].values[last(row)];
  const change = (from: number, to: number): number => (isRatio ? percentChange(from, to) : to - from);
  const changeColumn = (name: string, key: (row: number) => number): Column =>
    isRatio ? numberColumn(`${name}_percent`, 'number', key) : numberColumn(name, 'amount', key);
  const isIndex = (row: number): boolean => series[row].axis.kind === 'index';
  const lengthColumn = (name: string, length: (row: number) => number): Column =>
    series.every((_, row) => isIndex(row))
      ? numberColumn(`${name}_rows`, 'number', length)
      : numberColumn(`${name}_days`, 'number', (row) => (isIndex(row) ? NaN : length(row) / DAY));

  return [
    seriesColumn(series, (row) => row),
    timeColumn('since_time', series, (row) => own(row).turn),
    timeColumn('certain_at', series, (row) => own(row).certainBy),
    changeColumn('change', (row) => change(own(row).turnValue, lastValue(row))),
    // Positive while the trend has room, whichever way it goes, so that one sort finds those nearest to a turn.
    changeColumn('to_level', (row) =>
      market.hasEnded(standings[row]) ? NaN : -own(row).trend * change(lastValue(row), own(row).level),
    ),
    {
      name: 'suspect',
      type: 'word',
      key: (row) => SUSPECT_KINDS.findIndex((kind) => kind === own(row).doubt?.suspect.kind) + 1 || NaN,
      text: (row) => own(row).doubt?.suspect.kind ?? '',
    },
    lengthColumn('scale', (row) => own(row).scale),
    lengthColumn('median', (row) => own(row).medianLength),
    ...Array.from({ length: passCount }, (_, index) =>
      numberColumn(`trend_${index + 1}`, 'integer', (row) => passOf(standings[row], index + 1).trend),
    ),
    numberColumn('since_value', 'value', (row) => own(row).turnValue),
    numberColumn('level', 'value', (row) => own(row).level),
    numberColumn('last_value', 'value', lastValue),
    timeColumn('last_time', series, last),
    numberColumn('rows', 'integer', (row) => last(row) + 1),
    numberColumn('pass', 'integer', () => pass),
  ];
}
