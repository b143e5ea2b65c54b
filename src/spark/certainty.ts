// The certain state of every pass, by window functions alone. docs/method.md has the rule.
import type { TrendParameters } from '../engine/trends/parameters';
import { barsStatement } from './passes';
import { type SparkRequest, viewName } from './request';
import { NEXT_PASS, pointType, stackInScratch } from './scratch';
import { explained, rowCount, select, view, withSteps } from './sql';
import type { Work } from './work';

const IN_ORDER = 'WINDOW w AS (PARTITION BY pass, series ORDER BY seq)';

/** Only the table of turns says when the method confirms each. */
function hasConfirmations({ table }: SparkRequest): boolean {
  return table === 'turns';
}

function firstStates(request: SparkRequest): string {
  return select(
    [
      'pass, series, known, trend, turn',
      'row_number() OVER (PARTITION BY pass, series ORDER BY place, is_window) AS seq',
      'if(trend > 0, high.v, low.v) AS reach',
      'if(trend > 0, low.v, high.v) AS level',
      hasConfirmations(request) && 'if(turn IS NULL, NULL, known) AS confirmed',
    ],
    `FROM ${viewName('bars', request)}`,
    'WHERE trend != 0 AND known IS NOT NULL',
  );
}

/**
 * The method pairs the turns of the pass below, counting from 0, so it confirms a flip at step i together with turn i
 * where i is odd, and otherwise with turn i + 1. The step is n − 1 where the newest turn causes the flip, and else n.
 */
const CONFIRMATION = explained(
  'The method confirms the turn when the pair of turns that holds its step is confirmed below.',
  `CASE WHEN n % 2 = 1 THEN next_confirmed WHEN last_step = trend THEN confirmed ELSE later_confirmed END
  AS confirmed_above`,
);

function statesAbove(states: string, request: SparkRequest): string {
  const confirms = hasConfirmations(request);
  const carried = select(
    [
      '*, count(turn) OVER w AS n',
      ...[1, 2, 3].map((back) => `lag(turn, ${back}) IGNORE NULLS OVER w AS turn_${back}`),
      confirms && 'lead(confirmed, 1) IGNORE NULLS OVER w AS next_confirmed',
      confirms && 'lead(confirmed, 2) IGNORE NULLS OVER w AS later_confirmed',
    ],
    `FROM ${states}`,
    IN_ORDER,
  );
  const compared = select(
    [
      '*, coalesce(turn, turn_1) AS newest',
      'if(turn IS NULL, turn_2, turn_1) AS second',
      'if(turn IS NULL, turn_3, turn_2) AS third',
      'sign(newest.v - third.v) AS last_step',
      'sign(reach - second.v) = trend AS is_beyond',
      confirms && CONFIRMATION,
    ],
    'FROM carried',
  );
  const raised = select(
    ['*, last(if(last_step = trend OR is_beyond, trend, NULL), true) OVER w AS trend_above'],
    'FROM compared',
    'WHERE turn IS NOT NULL OR is_beyond',
    IN_ORDER,
  );
  const flipped = select(
    [
      '*, trend_above != lag(trend_above) OVER w AS flips',
      explained(
        'Of two equal turns, the earlier counts where n is odd.',
        'if(last_step = trend OR last_step = 0 AND n % 2 = 1, third, newest) AS turn_above',
      ),
      'if(trend_above != trend, newest.v, if(is_beyond, reach, second.v)) AS reach_above',
      'if(trend_above != trend, second.v, newest.v) AS level_above',
    ],
    'FROM raised',
    'WHERE trend_above IS NOT NULL',
    IN_ORDER,
  );
  return withSteps(
    [
      { name: 'carried', query: carried, why: 'Each state gets the three turns before it. n counts the turns so far.' },
      {
        name: 'compared',
        query: compared,
        why: 'The newest turn is set against the third, and the reach against the second.',
      },
      {
        name: 'raised',
        query: raised,
        why: 'The pass above takes this trend where either has its sign. Elsewhere it keeps its own.',
      },
      { name: 'flipped', query: flipped, why: 'Each flip is a turn, which is certain from that state on.' },
    ],
    select(
      [
        NEXT_PASS,
        'series, seq, known, trend_above AS trend, reach_above AS reach, level_above AS level',
        'if(flips, turn_above, NULL) AS turn',
        confirms && 'if(flips, confirmed_above, NULL) AS confirmed',
      ],
      'FROM flipped',
    ),
  );
}

/** What makes the view `passes`, with a row for each state of each pass, and the view `next`. */
export function certaintyWork(
  { passes: passCount, ties }: TrendParameters,
  request: SparkRequest,
): Pick<Work, 'places' | 'sections' | 'guards' | 'after'> {
  const [windows, passes, next] = (['windows', 'passes', 'next'] as const).map((role) => viewName(role, request));
  const first = passCount === 1 ? passes : viewName('states', request);
  const bars = { title: 'Bars and reversals', paragraphs: [barsStatement(windows, ties, request)] };
  const states = explained(
    'Pass 1 has a state for each confirmed bar, numbered by seq and known from the point that confirms it. The reach ' +
      'is how far the present leg has surely gone, and a window that closes past the level ends the trend.',
    view(first, firstStates(request)),
  );
  const rule = explained('The states of the pass above each pass.', view(next, statesAbove(passes, request)));
  const title = 'Certain turns';
  if (passCount === 1) return { sections: [bars, { title, paragraphs: [states, rule] }] };

  const point = pointType(request);
  const columns: [string, string][] = [
    ['series', 'STRING'],
    ['seq', 'INT'],
    ['known', point],
    ['trend', 'INT'],
    ['reach', 'DOUBLE'],
    ['level', 'DOUBLE'],
    ['turn', point],
  ];
  if (hasConfirmations(request)) columns.push(['confirmed', point]);
  const doubled = `(\n    SELECT pass FROM ${passes} GROUP BY pass, series, seq HAVING count(*) > 1\n  )`;
  const { statements, ...stacked } = stackInScratch(
    { passCount, columns, first, rule: [rule], isUndisturbed: `${rowCount(doubled)} = 0` },
    request,
  );
  return { ...stacked, sections: [bars, { title, paragraphs: [states, ...statements] }] };
}
