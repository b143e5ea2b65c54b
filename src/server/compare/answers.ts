import type { CompareAnswers } from '../../protocol/compare';
import type { Answerers } from '../requests/answerers';
import { runSteps } from '../requests/steps';
import { comparisonOf, rowsAt } from './comparison';

export const COMPARE_ANSWERS: Answerers<CompareAnswers> = {
  compare: (context, query, signal) => runSteps(comparisonOf(context, query), signal),
  compareAt: (context, query, signal) => runSteps(rowsAt(context, query), signal),
};
