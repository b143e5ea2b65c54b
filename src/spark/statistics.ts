// Aggregates and rolling frames.
import type { ResolvedFrame } from '../engine/statistics/rolling';
import { describeWindow } from '../engine/windows/window-spec';
import { DataError } from '../errors';
import { resolveAggregateOptions } from '../options/aggregates';
import { optionValue } from '../options/catalog';
import { resolveFrame } from '../options/rolling';
import { dateSql, momentSql, zoneOffsetSql } from './clock';
import { cutsOnReachedTime } from './period';
import { hasLabels } from './points';
import { type SparkRequest, viewName } from './request';
import { FEW_PARTITIONS, type Stepped, bigint, select } from './sql';
import { type Measure, windowSteps } from './windows';
import type { OutputColumn, Work } from './work';

const MAX_INT = 2 ** 31 - 1;
/** Spark adds up a frame again for each row. Up to this many rows, that is the quicker way. */
const NARROW_ROWS = 64;

const STATISTICS: Measure[] = [
  { name: 'least_value', of: 'min(p.v)', merge: 'min' },
  { name: 'most_value', of: 'max(p.v)', merge: 'max' },
  { name: 'total', of: 'sum(p.v)', merge: 'sum' },
];
const FRAME_STATISTICS: Measure[] = [{ name: 'n', of: 'count(p.v)', merge: 'sum' }, ...STATISTICS];

/** An event log has no values, and is only counted. */
function ifValues(columns: OutputColumn[], { dataset }: SparkRequest): OutputColumn[] {
  return dataset.reading.values.length > 0 ? columns : [];
}

function statisticsColumns(request: SparkRequest): OutputColumn[] {
  const ofValues: OutputColumn[] = [
    ['avg', 'number', 'try_divide(total, n)'],
    ['min', 'number', 'least_value'],
    ['max', 'number', 'most_value'],
    ['sum', 'number', 'total'],
  ];
  return [['count', 'integer', 'n'], ...ifValues(ofValues, request)];
}

export function aggregatesWork(request: SparkRequest): Work {
  const parameters = resolveAggregateOptions(request.options, request.series);
  const { window, slide } = parameters;
  const { zone } = request;
  const measures: Measure[] = [{ name: 'first_time', of: 'min(p.t)', merge: 'min' }, ...STATISTICS];
  const justBefore = momentSql('closes.t - 1', zone === undefined ? 'closes.o' : zoneOffsetSql('(closes.t - 1)', zone));
  const query = select(
    [`${FEW_PARTITIONS} *, ${window.kind === 'rows' ? 'closes' : justBefore} AS last_moment`],
    'FROM grouped',
  );
  return {
    summary: `windows of ${describeWindow(window)}`,
    notes: [],
    needsReached: cutsOnReachedTime(window, slide, request),
    windows: { steps: windowSteps(parameters, { measures, hasBounds: true }, request), query },
    result: {
      from: viewName('windows', request),
      columns: [
        ['start', 'time', 'opens'],
        ['end', 'time', 'closes'],
        ['window_time', 'time', 'last_moment'],
        ...statisticsColumns(request),
      ],
      order: 'first_time, k',
    },
  };
}

function keySql({ unit }: ResolvedFrame): string {
  switch (unit) {
    case 'rows':
      return 'row_number() OVER (PARTITION BY series ORDER BY p)';
    case 'time':
      return 'p.t';
    case 'years':
      return `year(${dateSql('p.t')})`;
  }
}

function labelColumns(label: string, request: SparkRequest): string[] {
  return hasLabels(request) ? [`${label} AS least_label`, `${label} AS most_label`] : [];
}

/** Spark's own frame. One that runs to the end is turned round, since only a frame that grows costs linear time. */
function plainFrame(frame: ResolvedFrame, request: SparkRequest): string {
  const isTurned = frame.end === Infinity && frame.start > -Infinity;
  const [start, end] = isTurned ? [-frame.end, -frame.start] : [frame.start, frame.end];
  const isDouble = request.axis.kind === 'index' || frame.unit === 'years';
  const bound = (distance: number): string => {
    if (distance === 0) return 'CURRENT ROW';
    const size = Math.abs(distance);
    const finite = (): string =>
      frame.unit === 'rows' ? `${Math.min(size, MAX_INT)}` : isDouble ? `${size}D` : bigint(size);
    return `${size === Infinity ? 'UNBOUNDED' : finite()} ${distance < 0 ? 'PRECEDING' : 'FOLLOWING'}`;
  };
  const key = frame.unit === 'rows' ? 'p' : isDouble ? `double(${keySql(frame)})` : keySql(frame);
  const order = `${key}${isTurned ? ' DESC' : ''} ${frame.unit === 'rows' ? 'ROWS' : 'RANGE'}`;
  return select(
    [
      'series, p',
      ...FRAME_STATISTICS.map(({ name, of }) => `${of} OVER w AS ${name}`),
      ...labelColumns('label', request),
    ],
    `FROM ${viewName('points', request)}`,
    `WINDOW w AS (PARTITION BY series ORDER BY ${order} BETWEEN ${bound(start)} AND ${bound(end)})`,
  );
}

/**
 * Cuts the keys into blocks as long as the frame. Each frame is then the tail of one block and the head of the next,
 * which are running totals. Nothing is subtracted, so a huge value leaves no trace once it is outside the frame.
 */
function blockedFrame(frame: ResolvedFrame, request: SparkRequest): Stepped {
  const width = frame.end - frame.start;
  const kinds = `'row', key, p, 'start', key + ${bigint(frame.start)}, NULL, 'end', key + ${bigint(frame.end)}, NULL`;
  const marked = select(
    ['series, p AS own, kind, place, point AS p', hasLabels(request) && 'label'],
    `FROM (SELECT *, bigint(${keySql(frame)}) AS key FROM ${viewName('points', request)})`,
    `LATERAL VIEW stack(3, ${kinds}) marks AS kind, place, point`,
  );
  const block = `PARTITION BY series, place - pmod(place, ${bigint(width)}) ORDER BY place`;
  const halves = select(
    [
      'series, own, kind',
      hasLabels(request) && 'label',
      ...FRAME_STATISTICS.map(({ name, of }) => `if(kind = 'start', ${of} OVER tail, ${of} OVER head) AS ${name}`),
    ],
    'FROM marked',
    `WINDOW head AS (${block}), tail AS (${block} DESC)`,
  );
  return {
    steps: [
      { name: 'marked', query: marked, why: 'Each row gets a mark at the start of its frame and one at the end.' },
      {
        name: 'halves',
        query: halves,
        why: 'A frame is the tail of one block of its length and the head of the next.',
      },
    ],
    query: select(
      [
        'series, own AS p',
        ...FRAME_STATISTICS.map(({ name, merge }) => `${merge}(${name}) AS ${name}`),
        ...labelColumns('min(label)', request),
      ],
      "FROM halves WHERE kind != 'row' GROUP BY series, own",
    ),
  };
}

export function rollingWork(request: SparkRequest): Work {
  const frame = resolveFrame(optionValue(request.options, 'frame'), request.axis);
  if (frame.startMonths !== 0 || frame.endMonths !== 0) throw new DataError({ code: 'sparkFrameInMonths' }, 'frame');
  const width = frame.end - frame.start;
  const isWide = width > (frame.unit === 'rows' ? NARROW_ROWS : 0) && width < Infinity;
  // Blocks need whole numbers, which an index need not hold.
  const hasWholeKeys =
    frame.unit !== 'time' || request.axis.kind !== 'index' || request.dataset.reading.time.kind === 'row';
  const isBlocked = isWide && hasWholeKeys && [frame.start, frame.end].every(Number.isSafeInteger);
  return {
    summary: 'a frame around each row',
    notes: isWide && !isBlocked ? [{ code: 'sparkSlowFrame' }] : [],
    needsReached: false,
    windows: isBlocked ? blockedFrame(frame, request) : { steps: [], query: plainFrame(frame, request) },
    result: {
      from: viewName('windows', request),
      columns: [
        ['time', 'time', 'p'],
        ...ifValues([['value', 'number', 'p.v']], request),
        ...statisticsColumns(request),
      ],
      order: 'p',
    },
  };
}
