import type { AggregateParameters } from '../engine/statistics/aggregates';
import { type ClockWindow, endsAtOffsetChange } from '../engine/windows/cut';
import { DAY } from '../time/units';
import { dateSql, firstInstantSql, floorSql, momentSql, ownMomentSql, zoneOffsetSql } from './clock';
import { cutsOnReachedTime } from './period';
import { hasLabels } from './points';
import { type SparkRequest, hasWrittenOffsets, viewName } from './request';
import { type Step, comment, duration, select } from './sql';

/** Something to work out for each window. `merge` joins the results for parts of one. */
export interface Measure {
  name: string;
  of: string;
  merge: 'min' | 'max' | 'sum';
  why?: string;
}

/** What a caller wants of each window, besides its series, its key `k` and its count `n`. */
export interface Wanted {
  measures: Measure[];
  /** The moments `opens` and `closes`. */
  hasBounds: boolean;
}

const COUNT: Measure = { name: 'n', of: 'count(*)', merge: 'sum' };

export const FIRST_POINT: Measure = { name: 'first_point', of: 'min(p)', merge: 'min' };
export const LAST_POINT: Measure = { name: 'last_point', of: 'max(p)', merge: 'max' };

const LABELS: Measure[] = [
  { name: 'least_label', of: 'min(label)', merge: 'min' },
  { name: 'most_label', of: 'max(label)', merge: 'max' },
];

function measured(measures: Measure[]): string[] {
  return [COUNT, ...measures].map(({ name, of, why }) => (why ? comment(why) : '') + `${of} AS ${name}`);
}

/** Windows of `rows` rows of `from`, counted apart for each value of `keys`. */
export function rowWindows(from: string, keys: string, rows: number, { measures, hasBounds }: Wanted): string {
  const numbered = `SELECT *, (row_number() OVER (PARTITION BY ${keys} ORDER BY p) - 1) div ${rows} AS k FROM ${from}`;
  const bounds = hasBounds ? [`${ownMomentSql('min(p)')} AS opens`, `${ownMomentSql('max(p)')} AS closes`] : [];
  return select([`${keys}, k`, ...measured(measures), ...bounds], `FROM (${numbered})`, `GROUP BY ${keys}, k`);
}

function sessionSteps(gap: number, { measures, hasBounds }: Wanted, request: SparkRequest): Step[] {
  const hasOwnGaps = request.dataset.reading.gapColumn !== undefined;
  const reach = `max(p.t + ${hasOwnGaps ? `coalesce(gap, ${duration(gap)})` : duration(gap)})`;
  const all: Measure[] = [
    ...new Set([FIRST_POINT, LAST_POINT, ...measures]),
    { name: 'reach', of: reach, merge: 'max' },
  ];
  const inOrder = 'PARTITION BY series ORDER BY first_point';
  const isStart = `if(first_point.t <= max(reach) OVER (${inOrder} ROWS BETWEEN UNBOUNDED PRECEDING AND 1 PRECEDING), 0, 1)`;
  const closingOffset = request.zone === undefined ? 'max(last_point).o' : zoneOffsetSql('max(reach)', request.zone);
  const pieces = select(
    ['series', ...measured(all)],
    `FROM ${viewName('points', request)}`,
    `GROUP BY series, ${hasOwnGaps ? 'p.t' : floorSql('p.t', gap)}`,
  );
  const sessions = select(
    [
      'series, k',
      hasBounds && `${ownMomentSql('min(first_point)')} AS opens`,
      hasBounds && `${momentSql('max(reach)', closingOffset)} AS closes`,
      ...[COUNT, ...all].map(({ name, merge }) => `${merge}(${name}) AS ${name}`),
    ],
    `FROM (SELECT *, sum(is_start) OVER (${inOrder}) AS k FROM starts)`,
    'GROUP BY series, k',
  );
  return [
    {
      name: 'pieces',
      query: pieces,
      why: 'Points that are sure to share a session are joined first, on every executor.',
    },
    { name: 'starts', query: select(['*', `${isStart} AS is_start`], 'FROM pieces') },
    { name: 'grouped', query: sessions },
  ];
}

/** The wall-clock start `k` of each window that holds the time `local`, and the end of the window that starts at `k`. */
function wallClockSql(local: string, window: ClockWindow, slide: number | undefined): { start: string; end: string } {
  if (window.kind === 'calendar') {
    const monthOf = (time: string): string => `year(${dateSql(time)}) * 12 + month(${dateSql(time)}) - 1`;
    const startOf = (month: string): string =>
      `unix_date(add_months(DATE '1970-01-01', ${month} - 1970 * 12)) * ${duration(DAY)}`;
    return {
      start: startOf(`int((${monthOf(local)}) div ${window.months}) * ${window.months}`),
      end: `unix_date(add_months(${dateSql('k')}, ${window.months})) * ${duration(DAY)}`,
    };
  }
  const step = duration(slide ?? window.size);
  const shift = window.offset === 0 ? '' : ` - ${duration(window.offset)}`;
  const floor = (time: string): string => `${time} - pmod(${time}${shift}, ${step})`;
  const first = `${floor(`${local} - ${duration(window.size)}`)} + ${step}`;
  return {
    start: slide ? `explode(sequence(${first}, ${floor(local)}, ${step}))` : floor(local),
    end: `k + ${duration(window.size)}`,
  };
}

function clockSteps(window: ClockWindow, slide: number | undefined, wanted: Wanted, request: SparkRequest): Step[] {
  const { zone } = request;
  const isReached = cutsOnReachedTime(window, slide, request);
  const hasOffsets = zone !== undefined || hasWrittenOffsets(request);
  const isSplit = hasOffsets && endsAtOffsetChange(window);
  const { start, end } = wallClockSql(isReached ? 'reached' : hasOffsets ? 'p.t + p.o' : 'p.t', window, slide);
  // Only numbers are aggregated here, since a struct would make Spark sort the points.
  const bound = (local: string, nearest: 'min_by' | 'max_by', cutOffset = 'p.o'): string => {
    if (!hasOffsets) return momentSql(local, '0L');
    const onRowsClock = `(${local} - ${nearest}(${cutOffset}, p.t))`;
    if (zone === undefined) return momentSql(onRowsClock, `${nearest}(p.o, p.t)`);
    const time = isSplit ? onRowsClock : firstInstantSql(local, zone);
    return momentSql(time, zoneOffsetSql(time, zone));
  };
  const grouped = select(
    [
      'series, k',
      ...measured(wanted.measures),
      wanted.hasBounds &&
        `${bound('k', 'min_by', isReached && zone === undefined ? 'opening_offset' : 'p.o')} AS opens`,
      wanted.hasBounds && `${bound(end, 'max_by')} AS closes`,
    ],
    'FROM keyed',
    `GROUP BY series, k${isSplit ? ', p.o' : ''}`,
  );
  const keyed = select(['*', `${start} AS k`], `FROM ${viewName('points', request)}`);
  return [
    { name: 'keyed', query: keyed, why: 'A window is named by its start k on the wall clock.' },
    { name: 'grouped', query: grouped },
  ];
}

/** The steps that end in `grouped`, with a row for each window that holds a point. */
export function windowSteps({ window, slide }: AggregateParameters, given: Wanted, request: SparkRequest): Step[] {
  const wanted = { ...given, measures: [...given.measures, ...(hasLabels(request) ? LABELS : [])] };
  switch (window.kind) {
    case 'rows': {
      const query = rowWindows(viewName('points', request), 'series', window.rows, wanted);
      return [{ name: 'grouped', query, why: 'Counting rows takes one task for each series.' }];
    }
    case 'session':
      return sessionSteps(window.gap, wanted, request);
    case 'tumbling':
    case 'calendar':
      return clockSteps(window, slide, wanted, request);
  }
}
