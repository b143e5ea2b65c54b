import type { Answers, QueryOf } from '../../protocol/queries';
import type { AnalysisContext } from '../analysis/analysis-context';

/** A function for each of these queries. One with long work does it in steps, and stops at the signal. */
export type Answerers<Some> = {
  [Type in keyof Some & keyof Answers]: (
    context: AnalysisContext,
    query: QueryOf<Type>,
    signal?: AbortSignal,
  ) => Answers[Type] | Promise<Answers[Type]>;
};
