import type { ChartAnswers } from '../../protocol/chart';
import type { Answerers } from '../requests/answerers';
import { detailOf, inspectRow, step } from './details';
import { findTime } from './find-time';
import { knownIn } from './known';
import { legDetail, measure } from './legs';
import { outlineOf, sceneOf } from './scene';

export const CHART_ANSWERS = {
  scene: sceneOf,
  outline: (context, { view }) => outlineOf(context, view),
  place: (context, { view, times }) => times.map(context.ruler(view).xAtTime),
  findTime,
  inspect: (context, query) => inspectRow(knownIn(context, query.view), query, context.rolling(query.view)),
  detail: (context, { view, focus }) => detailOf(knownIn(context, view), focus),
  leg: (context, query) => legDetail(knownIn(context, query.view), query),
  measure: (context, query) => measure(knownIn(context, query.view), query),
  step: (context, query) => step(knownIn(context, query.view), query),
} satisfies Answerers<ChartAnswers>;
