import type { TableAnswers } from '../../protocol/tables';
import type { Answerers } from '../requests/answerers';
import { COMPARE_ANSWERS } from '../compare/answers';
import { runSteps } from '../requests/steps';
import { locate, pageOf } from './pages';

export const TABLE_ANSWERS: Answerers<TableAnswers> = {
  page: (context, query, signal) => runSteps(pageOf(context, query), signal),
  locate: (context, query, signal) => runSteps(locate(context, query), signal),
  ...COMPARE_ANSWERS,
};
