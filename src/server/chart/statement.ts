import type { Analysis } from '../../engine/trends/analysis';
import { statementOf } from '../../output/statement';
import type { SceneStatement } from '../../protocol/chart';
import { Memo, perObject } from '../analysis/memo';
import { doubtOf, doubtText } from './doubt';
import type { Known } from './known';

const statements = perObject<Analysis, Memo<SceneStatement[]>>(() => new Memo());

/** It is made once for an analysis, since every scene carries it. */
export function sceneStatementOf({ analysis, display }: Known): SceneStatement[] {
  return statements(analysis).get([display], () =>
    statementOf(analysis, display).map((pass) => {
      const doubt = doubtOf(analysis, pass.number);
      return { ...pass, doubt: doubt && doubtText(doubt) };
    }),
  );
}
