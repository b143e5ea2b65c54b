import type { Answers, Query } from '../protocol/queries';
import { detailOf, inspect, step } from './chart/details';
import { outlineOf, sceneOf } from './chart/scene';
import type { Study } from './study';
import { locate, pageOf } from './tables/pages';

export function answer(study: Study, query: Query): Answers[keyof Answers] {
  switch (query.type) {
    case 'scene':
      return sceneOf(study, query);
    case 'outline':
      return outlineOf(study, query.view);
    case 'place':
      return query.times.map(study.ruler(query.view).xAtTime);
    case 'inspect':
      return inspect(study, query);
    case 'detail':
      return detailOf(study, query.view, query.focus);
    case 'step':
      return step(study, query);
    case 'page':
      return pageOf(study, query);
    case 'locate':
      return locate(study, query);
  }
}
