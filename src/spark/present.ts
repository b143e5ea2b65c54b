// The tables that are made from the states of the passes.
import type { Series } from '../engine/series';
import { DAY, HOUR, MINUTE, SECOND, floorTo } from '../time/units';
import { numberCell } from './output';
import { type SparkRequest, viewName } from './request';
import { call, duration, lines, select } from './sql';
import type { OutputColumn, Result } from './work';

/** The timeline cuts time into blocks that hold about this many rows of a series, and the extract into at least ten. */
const BLOCK_ROWS = 1000;
const LEAST_BLOCKS = 10;

export const PASS: OutputColumn = ['pass', 'integer', 'pass'];
export const TURN_COLUMNS: OutputColumn[] = [
  ['time', 'time', 'turn'],
  ['value', 'number', 'turn.v'],
  ['type', 'word', "if(trend < 0, 'top', 'bottom')"],
];

export function turnsResult(request: SparkRequest): Result {
  return {
    from: `${viewName('passes', request)} WHERE turn IS NOT NULL`,
    columns: [PASS, ...TURN_COLUMNS, ['certain_at', 'time', 'known'], ['confirmed_at', 'time', 'confirmed']],
    order: 'pass, seq',
  };
}

export function presentResult(request: SparkRequest): Result {
  const latest = select(
    [
      'series, pass, max_by(trend, seq) AS trend, max_by(level, seq) AS level',
      'max(turn) AS since, max(if(turn IS NULL, NULL, known)) AS certain',
    ],
    `FROM ${viewName('passes', request)}`,
    'GROUP BY series, pass',
  );
  const ends = select(
    ['series, max(last_point) AS last_point'],
    `FROM ${viewName('windows', request)} GROUP BY series`,
  );
  return {
    steps: [
      { name: 'latest', query: latest, why: 'The last state and the last turn of each pass.' },
      { name: 'ends', query: ends, why: 'A series without a state has pass 1 all the same, with no trend.' },
    ],
    from: 'ends LEFT JOIN latest USING (series)',
    columns: [
      ['pass', 'integer', 'coalesce(pass, 1)'],
      ['trend', 'integer', 'coalesce(trend, 0)'],
      ['since_time', 'time', 'since'],
      ['since_value', 'number', 'since.v'],
      ['certain_at', 'time', 'certain'],
      ['last_time', 'time', 'last_point'],
      ['last_value', 'number', 'last_point.v'],
      ['change_percent', 'number', 'if(since.v > 0, (last_point.v - since.v) / since.v * 100, NULL)'],
      ['level', 'number', 'level'],
    ],
    order: 'pass',
  };
}

/** A round length of time. Any would give the same table. */
function blockLength(series: readonly Series[], { axis }: SparkRequest): string {
  const { times } = series.reduce((longest, one) => (one.times.length > longest.times.length ? one : longest));
  const length = (times[times.length - 1] - times[0]) / Math.max(LEAST_BLOCKS, times.length / BLOCK_ROWS);
  if (axis.kind === 'index') return `${Number(length.toPrecision(1)) || BLOCK_ROWS}D`;
  const unit = [DAY, HOUR, MINUTE].find((each) => each <= length) ?? SECOND;
  return duration(Math.max(unit, floorTo(length, unit)));
}

/** Only the states of a series meet in one task. Its rows meet them block by block, whatever the kind of window. */
export function timelineResult(passCount: number, request: SparkRequest): Result {
  const numbers = Array.from({ length: passCount }, (_, index) => index + 1);
  const length = blockLength(request.series, request);
  const blocked = select([`series, floor(p.t / ${length}) AS block, p`], `FROM ${viewName('points', request)}`);
  const marks = lines([
    select(
      [
        `series, floor(known.t / ${length}) AS block, known AS p, seq, pass, trend`,
        `${numberCell('level', request)} AS level`,
      ],
      `FROM ${viewName('passes', request)}`,
    ),
    'UNION ALL',
    'SELECT DISTINCT series, block, NULL, NULL, NULL, NULL, NULL FROM blocked',
  ]);
  const latest = (name: string, pass: number): string =>
    `last(if(pass = ${pass}, ${name}, NULL), true) OVER w AS ${name}_${pass}`;
  const state = call(
    'struct',
    numbers.flatMap((pass) => [latest('trend', pass), latest('level', pass)]),
  );
  const gathered = select(
    ['series, block, p, seq, pass', `${state} AS state`],
    'FROM marks',
    'WINDOW w AS (PARTITION BY series ORDER BY block, seq)',
  );
  const mixed = lines([
    'SELECT series, block, p, false AS is_row, seq, state FROM gathered WHERE pass = 1 OR pass IS NULL',
    'UNION ALL',
    'SELECT series, block, p, true, NULL, NULL FROM blocked',
  ]);
  const joined = select(
    ['series, p, is_row, last(state, true) OVER (PARTITION BY series, block ORDER BY p, is_row, seq) AS state'],
    'FROM mixed',
  );
  return {
    steps: [
      {
        name: 'blocked',
        query: blocked,
        why: 'The rows are cut into blocks of time, so that no task has all of a series.',
      },
      { name: 'marks', query: marks, why: 'A mark for each state, and one for the start of each block.' },
      { name: 'gathered', query: gathered, why: 'Each mark gets the latest state of every pass.' },
      { name: 'mixed', query: mixed },
      {
        name: 'joined',
        query: joined,
        why: 'Each row takes the last mark in its block that was known when it had come.',
      },
    ],
    from: 'joined WHERE is_row',
    columns: [
      ['time', 'time', 'p'],
      ['value', 'number', 'p.v'],
      ...numbers.flatMap((pass): OutputColumn[] => [
        [`trend_${pass}`, 'integer', `coalesce(state.trend_${pass}, 0)`],
        [`level_${pass}`, 'numberCell', `state.level_${pass}`],
      ]),
    ],
    order: 'p',
  };
}
