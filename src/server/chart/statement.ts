import type { Series } from '../../engine/series';
import type { Analysis } from '../../engine/trends/analysis';
import { presentOf } from '../../engine/trends/present';
import { countOf } from '../../messages/text';
import { Display, roughDuration } from '../../output/display';
import { statementOf } from '../../output/statement';
import type { SceneStatement } from '../../protocol/chart';
import { perObject } from '../analysis/memo';

function ageOf({ times, axis }: Series, position: number): string {
  const last = times.length - 1;
  return axis.kind === 'index' ? countOf(last - position, 'row') : roughDuration(times[last] - times[position]);
}

/** It is made once for an analysis, since its medians read every leg and every scene carries it. */
export const sceneStatementOf = perObject((analysis: Analysis): SceneStatement[] => {
  const { series } = analysis;
  const present = presentOf(analysis);
  return statementOf(analysis, new Display(series)).map((pass, index) => {
    const { since } = present[index];
    if (pass.scale) return pass;
    return { ...pass, age: since && ageOf(series, since.position) };
  });
});
