import { type Analysis, MAX_PASSES, analyzeSeries } from '../engine/trends/analysis';
import { certainPasses } from '../engine/trends/certainty';
import { describeWindow } from '../engine/windows/window-spec';
import { UsageError } from '../errors';
import { passesVerdict } from '../messages/spark';
import { countOf } from '../messages/text';
import { resolveTrendOptions } from '../options/trends';
import type { SparkTable } from '../output/tables/catalog';
import { certaintyWork } from './certainty';
import { IS_CONFIRMED, firstWindows, passesWork } from './passes';
import { cutsOnReachedTime } from './period';
import { PASS, TURN_COLUMNS, presentResult, timelineResult, turnsResult } from './present';
import { type SparkRequest, viewName } from './request';
import { explained, literals, select } from './sql';
import type { OutputColumn, Result, Work } from './work';

type TrendTable = Exclude<SparkTable, 'aggregates' | 'rolling'>;

/** A pass keeps about a third of the reversals, so this many cover an input several thousand times the extract. */
const SPARE_PASSES = 8;

const CONFIRMED_AT: OutputColumn = ['confirmed_at', 'time', 'known'];

const BAR_COLUMNS: OutputColumn[] = [
  PASS,
  ['kind', 'word', "if(is_window, 'window', 'gap')"],
  ['start', 'time', 'opens'],
  ['end', 'time', 'closes'],
  ['first', 'number', 'least(high, low).v'],
  ['high', 'number', 'high.v'],
  ['low', 'number', 'low.v'],
  ['second', 'number', 'greatest(high, low).v'],
  ['high_time', 'time', 'high'],
  ['low_time', 'time', 'low'],
  ['count', 'integer', 'n'],
  ['sign', 'integer', 'sign'],
  ['trend', 'integer', 'trend'],
  ['reversal_time', 'time', 'turn'],
  ['reversal_value', 'number', 'turn.v'],
  CONFIRMED_AT,
];

function resultOf(table: TrendTable, passCount: number, request: SparkRequest): Result {
  const bars = viewName('bars', request);
  switch (table) {
    case 'turns':
      return turnsResult(request);
    case 'present':
      return presentResult(request);
    case 'timeline':
      return timelineResult(passCount, request);
    case 'bars':
      return { from: bars, columns: BAR_COLUMNS, order: 'pass, place, is_window' };
    case 'reversals':
      return {
        from: `${bars} WHERE turn IS NOT NULL`,
        columns: [PASS, ...TURN_COLUMNS, CONFIRMED_AT],
        order: 'pass, turn',
      };
    case 'stacked': {
      const query = select(
        ['series, turn, min(trend) AS trend, max(pass) AS highest, min(known) AS known, max(known) AS highest_known'],
        `FROM ${bars} WHERE ${IS_CONFIRMED} GROUP BY series, turn`,
      );
      return {
        steps: [{ name: 'stacked', query, why: 'The order of a reversal is the highest pass that confirms it.' }],
        from: 'stacked',
        columns: [
          ...TURN_COLUMNS,
          ['order', 'integer', 'highest'],
          CONFIRMED_AT,
          ['order_confirmed_at', 'time', 'highest_known'],
        ],
        order: 'turn',
      };
    }
  }
}

function verdictStatement(passCount: number, isCertain: boolean, request: SparkRequest): string {
  const query = select(
    [`if(count(*) > 0, ${literals(passesVerdict(passCount, isCertain))}) AS passes`],
    `FROM ${viewName(isCertain ? 'next' : 'bars', request)}`,
    isCertain ? `WHERE below = ${passCount}` : `WHERE pass = ${passCount} AND ${IS_CONFIRMED}`,
  );
  return explained('Prints whether there were enough passes.', `${query};`);
}

export function trendWork(table: TrendTable, request: SparkRequest): Work {
  const { series, options, input } = request;
  const asked = resolveTrendOptions(options, series);
  const { window, stackWindow, ties } = asked;
  const isCertain = table === 'turns' || table === 'present' || table === 'timeline';
  if (isCertain && stackWindow !== 2 && asked.passes > 1)
    throw new UsageError({ code: 'sparkNeedsPairs', table }, 'stackWindow');

  const isAll = asked.passes === Infinity;
  const passesOf = (analysis: Analysis): number => (isCertain ? certainPasses(analysis) : analysis.passes).length;
  const needed = (): number => series.reduce((most, one) => Math.max(most, passesOf(analyzeSeries(one, asked))), 1);
  const passes = Math.min(MAX_PASSES, isAll ? needed() + (input.isExtract ? 0 : SPARE_PASSES) : asked.passes);
  const hasSpareColumns = table === 'timeline' && !input.isExtract;
  return {
    ...(isCertain ? certaintyWork : passesWork)({ ...asked, passes }, request),
    summary: `windows of ${describeWindow(window)}, ${countOf(passes, 'pass', 'passes')}, a stack window of ${stackWindow} and ${ties} ties`,
    notes: isAll ? [{ code: 'sparkAllPasses', passes, hasSpareColumns }] : [],
    needsReached: cutsOnReachedTime(window, undefined, request),
    keepsPoints: table === 'timeline',
    windows: firstWindows(asked, request),
    before: [isAll && passes < MAX_PASSES && verdictStatement(passes, isCertain, request)],
    result: resultOf(table, passes, request),
  };
}
