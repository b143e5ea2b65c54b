import type { Analysis } from '../../engine/trends/analysis';
import { certainPasses } from '../../engine/trends/certainty';
import type { RowValue } from '../../engine/trends/present';
import { originOf } from '../../output/statement';
import { perObject } from '../analysis/memo';
import { extremeWithin, highsOf, lowsOf } from './thinning';

type LegEnd = RowValue & { isTop: boolean };

/** For each pass that has a trend, where its first leg began and as far as its present leg has gone. Neither is a turn. */
export const openEndsOf = perObject((analysis: Analysis): LegEnd[][] =>
  certainPasses(analysis).map((pass) => {
    if (pass.trend === 0) return [];
    const origin = originOf(analysis, pass);
    const isTop = pass.trend > 0;
    const values = (isTop ? highsOf : lowsOf)(analysis.series);
    const start = pass.turns.count > 0 ? pass.turns.position[pass.turns.count - 1] : origin.position;
    const position = extremeWithin(values, isTop ? 1 : -1, start, values.length);
    return [origin, { position, value: values[position], isTop }];
  }),
);
