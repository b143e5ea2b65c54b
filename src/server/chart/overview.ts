import type { ChartOverview } from '../../protocol/chart';
import type { AnalysisContext } from '../analysis/analysis-context';

export function chartOverviewOf(context: AnalysisContext): ChartOverview {
  const { times } = context.shown;
  return {
    pointCount: times.length,
    firstTime: times[0],
    lastTime: times[times.length - 1],
  };
}
