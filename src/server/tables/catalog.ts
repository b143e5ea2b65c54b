import type { Series } from '../../engine/series';
import { type Analysis, analyzeSeries } from '../../engine/trends/analysis';
import { formatWindow } from '../../engine/windows/window-spec';
import { DataError } from '../../errors';
import { TABLES, type TableMaker, type TableName } from '../../output/tables/catalog';
import type { AnalysisContext } from '../analysis/analysis-context';

/** Checks that an analysis has this table, and gives the way to make it for every series, or for `only` that one. */
export function tableMaker(context: AnalysisContext, name: TableName, only?: Analysis): TableMaker {
  const { frame, hasValues, trends, parameters } = context;
  if (name === 'rolling' && !frame) throw new DataError({ code: 'noRollingFrame' }, 'frame');
  return TABLES[name].prepare({
    series: only ? [only.series] : context.series,
    options: { ...parameters, window: parameters.window ?? formatWindow(trends.window), frame: frame?.clause },
    hasValues,
    analysisOf: (series: Series) => only ?? analyzeSeries(series, trends),
  });
}
