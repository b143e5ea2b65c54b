// The passes. Each adds its windows to the scratch folder, and one view makes the bars of them all.
import type { TieRule, TrendParameters } from '../engine/trends/parameters';
import { JOB_FAULTS } from '../messages/spark';
import { ownMomentSql } from './clock';
import { hasCandles, hasLabels } from './points';
import { type SparkRequest, hasWrittenOffsets, viewName } from './request';
import {
  FEW_PARTITIONS,
  type Stepped,
  anyRow,
  comment,
  fail,
  fileView,
  emptyFolder,
  select,
  view,
  withSteps,
} from './sql';
import { FIRST_POINT, LAST_POINT, type Measure, rowWindows, windowSteps } from './windows';
import type { Work } from './work';

export const IS_CONFIRMED = 'turn IS NOT NULL AND known IS NOT NULL';

function extremes(ties: TieRule, top = 'p', bottom = 'p'): Measure[] {
  const ranked = (rank: string, point: string): string =>
    `struct(${rank}.v AS rank, ${point === 'p' ? point : `${point} AS p`})`;
  return [
    { name: 'highest', of: `min(${ranked(`-${top}`, top)})`, merge: 'min' },
    ties === 'lua'
      ? { name: 'lowest', of: `min(${ranked(bottom, bottom)})`, merge: 'min' }
      : { name: 'lowest', of: `max(${ranked(`-${bottom}`, bottom)})`, merge: 'max' },
  ];
}

/** Only the table of bars shows the bounds of windows. */
function hasBounds({ table }: SparkRequest): boolean {
  return table === 'bars';
}

function keptColumns(request: SparkRequest): string {
  return `series, n, ${hasBounds(request) ? 'opens, closes, ' : ''}high, low, known`;
}

/** From the step `grouped`. `known` is the point that confirms a window. */
function windowColumns(known: string, request: SparkRequest): string[] {
  return [
    `series, n${hasBounds(request) ? ', opens, closes' : ''}`,
    'highest.p AS high, lowest.p AS low',
    `${known} AS known`,
  ];
}

function firstWindows({ window, ties }: TrendParameters, request: SparkRequest): Stepped {
  const inOrder = 'OVER (PARTITION BY series ORDER BY first_point)';
  const mayOverlap = hasWrittenOffsets(request) && (window.kind === 'tumbling' || window.kind === 'calendar');
  const next = `lead(first_point) ${inOrder}`;
  const checked = mayOverlap ? `if(${next} < last_point, ${fail(JOB_FAULTS.windowsOverlap)}, ${next})` : next;
  const known = window.kind === 'rows' ? `if(n = ${window.rows}, last_point, NULL)` : checked;
  const measures = [
    ...(hasCandles(request) ? extremes(ties, 'top', 'bottom') : extremes(ties)),
    ...(window.kind === 'rows' ? [] : [FIRST_POINT]),
    ...(window.kind === 'rows' || mayOverlap ? [LAST_POINT] : []),
  ];
  return {
    steps: windowSteps({ window }, { measures, hasBounds: hasBounds(request) }, request),
    query: select(
      [
        `${FEW_PARTITIONS} 1 AS pass`,
        ...windowColumns(known, request),
        hasLabels(request) && 'least_label, most_label',
      ],
      'FROM grouped',
    ),
  };
}

function signSql(bar: string, before: string): string {
  return `int(sign(sign(${bar}high.v - ${before}high.v) + sign(${bar}low.v - ${before}low.v)))`;
}

function barsQuery(windows: string, ties: TieRule, request: SparkRequest): string {
  const paired = select(
    ['*, lag(high) OVER w AS last_high, lag(low) OVER w AS last_low'],
    `FROM ${windows}`,
    'WINDOW w AS (PARTITION BY pass, series ORDER BY high)',
  );
  const endIsHigh = `gap_end.v ${ties === 'lua' ? '>=' : '>'} gap_start.v`;
  const gapped = select(
    [
      '*, greatest(last_high, last_low) AS gap_start, least(high, low) AS gap_end',
      `if(${endIsHigh}, gap_end, gap_start) AS gap_high`,
      `if(${endIsHigh}, gap_start, gap_end) AS gap_low`,
      `${signSql('', 'last_')} AS own_sign`,
    ],
    'FROM paired',
  );
  const split = select(
    [
      'pass, series, high AS place, is_window, known',
      hasBounds(request) && `if(is_window, n, 2) AS n, if(is_window, opens, ${ownMomentSql('gap_start')}) AS opens`,
      hasBounds(request) && `if(is_window, closes, ${ownMomentSql('gap_end')}) AS closes`,
      'if(is_window, high, gap_high) AS high',
      'if(is_window, low, gap_low) AS low',
      `if(is_window, own_sign, ${signSql('gap_', 'last_')}) AS sign`,
      `if(is_window AND own_sign = 0, ${signSql('', 'gap_')}, 0) AS sign_after_gap`,
    ],
    'FROM gapped LATERAL VIEW explode(if(own_sign = 0, array(false, true), array(true))) kinds AS is_window',
  );
  const inOrder = 'WINDOW w AS (PARTITION BY pass, series ORDER BY place, is_window)';
  const trend = 'coalesce(last(nullif(sign + sign_after_gap, 0), true) OVER w, 0) AS trend';
  const turn = 'if(trend * lag(trend) OVER w < 0, if(trend < 0, lag(high) OVER w, lag(low) OVER w), NULL) AS turn';
  return withSteps(
    [
      { name: 'paired', query: paired },
      { name: 'gapped', query: gapped, why: 'A gap bar joins the Second of one bar to the First of the next.' },
      { name: 'split', query: split, why: 'It goes in before each bar whose sign is zero.' },
      {
        name: 'trended',
        query: select([`*, ${trend}`], 'FROM split', inOrder),
        why: 'A zero carries the trend on. Where the trend flips, the bar before holds a reversal.',
      },
    ],
    select([`*, ${turn}`], 'FROM trended', inOrder),
  );
}

function nextWindows({ stackWindow, ties }: TrendParameters, request: SparkRequest): string {
  const measures: Measure[] = [...extremes(ties), { name: 'last_known', of: 'max(known)', merge: 'max' }];
  const turns = `SELECT pass, series, turn AS p, known FROM ${viewName('bars', request)} WHERE ${IS_CONFIRMED}`;
  const windows = rowWindows('turns', 'pass, series', stackWindow, { measures, hasBounds: hasBounds(request) });
  return withSteps(
    [
      { name: 'turns', query: turns },
      { name: 'grouped', query: windows },
    ],
    select(['pass', ...windowColumns(`if(n = ${stackWindow}, last_known, NULL)`, request)], 'FROM grouped'),
  );
}

function scratchView(request: SparkRequest): string {
  const time = request.axis.kind === 'index' ? 'DOUBLE' : 'BIGINT';
  const columns = [
    'pass INT, series STRING, n BIGINT',
    ...(hasBounds(request) ? ['opens', 'closes'].map((name) => `${name} STRUCT<t:${time},o:BIGINT>`) : []),
    ...['high', 'low', 'known'].map((name) => `${name} STRUCT<t:${time},line:BIGINT,v:DOUBLE,o:BIGINT>`),
  ];
  return fileView(viewName('passes', request), 'parquet', { path: request.scratch }, columns);
}

/** Each pass must hold exactly the reversals of the one below. Another run in the same folder would break that. */
function isDisturbedSql(passCount: number, request: SparkRequest): string {
  const [windows, passes, bars] = (['windows', 'passes', 'bars'] as const).map((role) => viewName(role, request));
  const counts = [
    `SELECT pass, -n AS n FROM ${passes}`,
    `SELECT pass, n FROM ${windows}`,
    `SELECT pass + 1, 1 FROM ${bars} WHERE pass < ${passCount} AND ${IS_CONFIRMED}`,
  ];
  return anyRow(`SELECT pass FROM (${counts.join(' UNION ALL ')}) GROUP BY pass HAVING sum(n) != 0`);
}

type Passes = Pick<Work, 'windows' | 'places' | 'statements' | 'views' | 'checks' | 'after'>;

/** What makes the view of bars, with every pass in it. */
export function passesWork(parameters: TrendParameters, request: SparkRequest): Passes {
  const roles = ['windows', 'passes', 'bars', 'next'] as const;
  const [first, passes, bars, next] = roles.map((role) => viewName(role, request));
  const windows = firstWindows(parameters, request);
  const barsOf = (from: string): string =>
    comment('The bars of every pass. High is the earliest highest point of its window.') +
    view(bars, barsQuery(from, parameters.ties, request));
  if (parameters.passes === 1) return { windows, statements: [barsOf(first)], views: [bars] };

  const kept = keptColumns(request);
  const firstPass = `INSERT OVERWRITE ${passes} SELECT pass, ${kept} FROM ${first}`;
  const inserts = Array.from(
    { length: parameters.passes - 1 },
    (_, below) => `INSERT INTO ${passes} SELECT pass + 1, ${kept} FROM ${next} WHERE pass = ${below + 1};`,
  );
  return {
    windows,
    places: [!request.isScratchInOutput && emptyFolder(request.scratch), scratchView(request)],
    statements: [
      barsOf(passes),
      comment('The windows of the next pass are cut from the confirmed reversals of each.') +
        view(next, nextWindows(parameters, request)),
      comment('Each pass goes through the scratch folder, so that none has the plan of the one before in its own.') +
        [`${firstPass};`, ...inserts].join('\n'),
    ],
    views: [next, bars, passes],
    checks: [[isDisturbedSql(parameters.passes, request), JOB_FAULTS.scratchDisturbed]],
    after: [!request.isScratchInOutput && emptyFolder(request.scratch)],
  };
}
