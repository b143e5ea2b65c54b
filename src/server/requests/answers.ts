import type { Answers, Query } from '../../protocol/queries';
import type { AnalysisContext } from '../analysis/analysis-context';
import { CHART_ANSWERS } from '../chart/answers';
import type { Answerers } from './answerers';
import { runSteps } from './steps';
import { TABLE_ANSWERS } from '../tables/answers';

const ANSWERERS: Answerers<Answers> = { ...CHART_ANSWERS, ...TABLE_ANSWERS };

type Answer = Answers[keyof Answers];

export async function answer(context: AnalysisContext, query: Query, signal?: AbortSignal): Promise<Answer> {
  if ('view' in query) await runSteps(context.analysisSteps(query.view), signal);
  const answerer = ANSWERERS[query.type] as (context: AnalysisContext, query: Query, signal?: AbortSignal) => Answer;
  return answerer(context, query, signal);
}
