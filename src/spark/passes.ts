// The method: the windows of pass 1, the bars of any pass, and the windows of the next.
import type { TieRule, TrendParameters } from '../engine/trends/parameters';
import { JOB_FAULTS } from '../messages/spark';
import { ownMomentSql } from './clock';
import { hasCandles, hasLabels } from './points';
import { type SparkRequest, hasWrittenOffsets, viewName } from './request';
import { NEXT_PASS, momentType, pointType, stackInScratch } from './scratch';
import { FEW_PARTITIONS, type Stepped, explained, fail, indent, rowCount, select, view, withSteps } from './sql';
import { FIRST_POINT, LAST_POINT, type Measure, rowWindows, windowSteps } from './windows';
import type { Work } from './work';

export const IS_CONFIRMED = 'turn IS NOT NULL AND known IS NOT NULL';

function extremes(ties: TieRule, top = 'p', bottom = 'p'): Measure[] {
  const ranked = (rank: string, point: string): string =>
    `struct(${rank}.v AS rank, ${point === 'p' ? point : `${point} AS p`})`;
  const why = `High is the earliest highest point, and Low the ${ties === 'lua' ? 'earliest' : 'latest'} lowest.`;
  return [
    { name: 'highest', of: `min(${ranked(`-${top}`, top)})`, merge: 'min', why },
    ties === 'lua'
      ? { name: 'lowest', of: `min(${ranked(bottom, bottom)})`, merge: 'min' }
      : { name: 'lowest', of: `max(${ranked(`-${bottom}`, bottom)})`, merge: 'max' },
  ];
}

/** Only the table of bars shows the bounds of windows. */
function hasBounds({ table }: SparkRequest): boolean {
  return table === 'bars';
}

/** From the step `grouped`. */
function windowColumns(known: string, request: SparkRequest): string[] {
  return [
    `series, n${hasBounds(request) ? ', opens, closes' : ''}`,
    'highest.p AS high, lowest.p AS low',
    explained('The point that confirms the window.', `${known} AS known`),
  ];
}

export function firstWindows({ window, ties }: TrendParameters, request: SparkRequest): Stepped {
  const inOrder = 'OVER (PARTITION BY series ORDER BY first_point)';
  const mayOverlap = hasWrittenOffsets(request) && (window.kind === 'tumbling' || window.kind === 'calendar');
  const next = `lead(first_point) ${inOrder}`;
  const checked = mayOverlap ? `if(${next} < last_point, ${fail(JOB_FAULTS.windowsOverlap)}, ${next})` : next;
  const known = window.kind === 'rows' ? `if(n = ${window.rows}, last_point, NULL)` : checked;
  const keepsLast = request.table === 'present';
  const measures = [
    ...(hasCandles(request) ? extremes(ties, 'top', 'bottom') : extremes(ties)),
    ...(window.kind === 'rows' ? [] : [FIRST_POINT]),
    ...(window.kind === 'rows' || mayOverlap || keepsLast ? [LAST_POINT] : []),
  ];
  return {
    steps: windowSteps({ window }, { measures, hasBounds: hasBounds(request) }, request),
    query: select(
      [
        `${FEW_PARTITIONS} 1 AS pass`,
        ...windowColumns(known, request),
        keepsLast && 'last_point',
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
      { name: 'paired', query: paired, why: 'Each window is a bar, and is compared with the one before.' },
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

export function barsStatement(windows: string, ties: TieRule, request: SparkRequest): string {
  return view(viewName('bars', request), barsQuery(windows, ties, request));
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
    select([NEXT_PASS, ...windowColumns(`if(n = ${stackWindow}, last_known, NULL)`, request)], 'FROM grouped'),
  );
}

/** Each pass must hold exactly the reversals of the one below. */
function isUndisturbedSql(passCount: number, request: SparkRequest): string {
  const [windows, passes, bars] = (['windows', 'passes', 'bars'] as const).map((role) => viewName(role, request));
  const counts = [
    `SELECT pass, -n AS n FROM ${passes}`,
    `SELECT pass, n FROM ${windows}`,
    `SELECT pass + 1, 1 FROM ${bars} WHERE pass < ${passCount} AND ${IS_CONFIRMED}`,
  ];
  const all = indent(indent(counts.join('\nUNION ALL ')));
  return `${rowCount(`(SELECT pass FROM (\n${all}\n  ) GROUP BY pass HAVING sum(n) != 0)`)} = 0`;
}

/** What makes the view of bars, with every pass in it. */
export function passesWork(
  parameters: TrendParameters,
  request: SparkRequest,
): Pick<Work, 'places' | 'sections' | 'guards' | 'after'> {
  const { passes: passCount, ties } = parameters;
  const [first, passes, next] = (['windows', 'passes', 'next'] as const).map((role) => viewName(role, request));
  if (passCount === 1)
    return { sections: [{ title: 'Bars and reversals', paragraphs: [barsStatement(first, ties, request)] }] };

  const typed = (names: string[], type: string): [string, string][] => names.map((name) => [name, type]);
  const columns = [
    ...typed(['series'], 'STRING'),
    ...typed(['n'], 'BIGINT'),
    ...typed(hasBounds(request) ? ['opens', 'closes'] : [], momentType(request)),
    ...typed(['high', 'low', 'known'], pointType(request)),
  ];
  const rule = [
    explained('The bars of every pass.', barsStatement(passes, ties, request)),
    explained(
      'The windows of the next pass are cut from the confirmed reversals of each.',
      view(next, nextWindows(parameters, request)),
    ),
  ];
  const { statements, ...stacked } = stackInScratch(
    { passCount, columns, first, rule, isUndisturbed: isUndisturbedSql(passCount, request) },
    request,
  );
  return { ...stacked, sections: [{ title: 'Bars and reversals, pass by pass', paragraphs: statements }] };
}
