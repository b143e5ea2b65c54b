import { parseOption } from '../../options/catalog';
import { oneOf } from '../../options/option';
import { exportJob } from '../../spark/export';
import { SPARK_TABLES } from '../../output/tables/catalog';
import type { ServerRequests } from '../../protocol/server-messages';
import type { AnalysisContext } from '../analysis/analysis-context';
import { tableMaker } from './catalog';

export async function sparkJobOf(
  context: AnalysisContext,
  { sample, input, output, ...request }: ServerRequests['sparkJob'][0],
): Promise<string> {
  const { dataset, series, parameters, frame } = context;
  const table = parseOption('table', request.table, oneOf(SPARK_TABLES));
  // What has no such table here has none in Spark either.
  tableMaker(context, table);
  const options = { ...parameters, frame: frame?.clause, input, output };
  const { script } = await exportJob({ dataset, series, paths: sample ? [sample] : [] }, table, options);
  return script;
}
