import type { Series } from '../../../engine/series';
import { percentChange } from '../../../engine/trends/legs';
import { type Column, numberColumn } from '../../../output/table';
import { formatTime } from '../../../time/format';
import { DAY } from '../../../time/units';
import { perObject } from '../../analysis/memo';
import type { Fact, Survey } from './survey';

/** Each series' place by name, with `T2` before `T10`. */
const nameRanks = perObject((series: Series[]): Int32Array => {
  const { compare } = new Intl.Collator('en', { numeric: true });
  const rows = [...series.keys()].sort((a, b) => compare(series[a].name, series[b].name));
  const ranks = new Int32Array(series.length);
  rows.forEach((row, rank) => (ranks[row] = rank));
  return ranks;
});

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
export function screenerColumns(survey: Survey, pass: number, isRatio: boolean): Column[] {
  const { series, passCount } = survey;
  const fact = (name: Fact) => (row: number) => survey.fact(row, pass, name);
  const [trend, turnValue, level, scale] = [fact('trend'), fact('turnValue'), fact('level'), fact('scale')];
  const last = (row: number): number => survey.last(row);
  const lastValue = (row: number): number => series[row].values[last(row)];
  const change = (from: number, to: number): number => (isRatio ? percentChange(from, to) : to - from);
  const changeColumn = (name: string, key: (row: number) => number): Column =>
    isRatio ? numberColumn(`${name}_percent`, 'number', key) : numberColumn(name, 'amount', key);
  const isIndex = (row: number): boolean => series[row].axis.kind === 'index';

  return [
    { name: 'series', type: 'word', key: (row) => nameRanks(series)[row], text: (row) => series[row].name },
    timeColumn('since_time', series, fact('turn')),
    timeColumn('certain_at', series, fact('certainBy')),
    changeColumn('change', (row) => change(turnValue(row), lastValue(row))),
    // Positive while the trend has room, whichever way it goes, so that one sort finds those nearest to a turn.
    changeColumn('to_level', (row) => (survey.hasEnded(row) ? NaN : -trend(row) * change(lastValue(row), level(row)))),
    series.every((_, row) => isIndex(row))
      ? numberColumn('median_rows', 'number', scale)
      : numberColumn('median_days', 'number', (row) => (isIndex(row) ? NaN : scale(row) / DAY)),
    ...Array.from({ length: passCount }, (_, index) =>
      numberColumn(`trend_${index + 1}`, 'integer', (row) => survey.fact(row, index + 1, 'trend') || 0),
    ),
    numberColumn('since_value', 'value', turnValue),
    numberColumn('level', 'value', level),
    numberColumn('last_value', 'value', lastValue),
    timeColumn('last_time', series, last),
    numberColumn('rows', 'integer', (row) => last(row) + 1),
    numberColumn('pass', 'integer', () => pass),
  ];
}
