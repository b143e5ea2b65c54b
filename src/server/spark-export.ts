import { grammarOf } from '../input/grammar';
import { oneOf } from '../options';
import { sparkJob } from '../output/spark/job';
import { sparkInput } from '../output/spark/places';
import { SPARK_TABLES } from '../output/spark/request';
import type { ServerRequests } from '../protocol/server-messages';
import type { Study } from './study';
import { tableMaker } from './tables/catalog';

export function sparkJobOf(study: Study, { sample, input, output, ...request }: ServerRequests['sparkJob'][0]): string {
  const { dataset, series, parameters, frame } = study;
  const table = oneOf(request.table, SPARK_TABLES, 'a table that a Spark job can write', 'table');
  // What has no such table here has none in Spark either.
  tableMaker(study, table);
  const options = { ...parameters, frame: frame?.clause };
  return sparkJob({
    dataset,
    series,
    grammar: grammarOf(dataset.reading),
    table,
    options,
    input: sparkInput(sample, input),
    output,
  }).script;
}
