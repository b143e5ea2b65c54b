import type { Series } from '../../engine/series';
import { type Analysis, analyzeSeries } from '../../engine/trends/analysis';
import { UsageError } from '../../errors';
import { isOn, optionValue, parseOption } from '../../options/catalog';
import { oneOf } from '../../options/option';
import { resolveTrendOptions } from '../../options/trends';
import { stackedPath } from '../../output/save';
import type { OutputTable } from '../../output/table';
import { TABLES, TABLE_NAMES, type TableName, outputTable } from '../../output/tables/catalog';
import type { Request } from '../arguments';
import { type TableDestination, checkForce, openTableDestination } from '../destination';
import { load } from '../load';
import { summaryText } from '../summary';
import { note, print } from '../terminal';

/** Undefined for the summary. */
function chosenTable({ options }: Request): TableName | undefined {
  const names = TABLE_NAMES.filter((name) => TABLES[name].command === 'trends');
  if (options.table !== undefined) return parseOption('table', options.table, oneOf(names));
  if (options.output !== undefined) return 'stacked';
  const format = optionValue(options, 'format');
  if (!isOn(options, 'save')) return format && 'stacked';
  if (format && format !== 'csv') throw new UsageError({ code: 'saveIsCsv', format });
  return undefined;
}

async function besideSource(request: Request): Promise<TableDestination> {
  const [file, another] = request.files;
  if (file === '-' || another !== undefined) throw new UsageError({ code: 'saveWithoutPlace' });
  return openTableDestination(await stackedPath(file), request, 'csv');
}

export async function trends(request: Request): Promise<void> {
  const { options } = request;
  if (isOn(options, 'follow')) return (await import('../follow/follow')).follow(request);
  if (isOn(options, 'onlyNew')) throw new UsageError({ code: 'flagNeedsAnother', name: 'onlyNew', others: ['follow'] });
  const tableName = chosenTable(request);
  checkForce(request);
  const save = isOn(options, 'save') ? await besideSource(request) : undefined;
  const write = await openTableDestination(options.output, request);

  const loaded = await load(request);
  const { dataset, series, hasValues } = loaded;
  const parameters = resolveTrendOptions(options, series);
  // Only the last analysis is kept: that spares a single series a second one, and many series the memory of all.
  let last: Analysis | undefined;
  const analysisOf = (one: Series): Analysis => (last = last?.series === one ? last : analyzeSeries(one, parameters));
  const table = (name: TableName): OutputTable =>
    outputTable(name, series, TABLES[name].prepare({ series, options, hasValues, analysisOf }), dataset.named);

  await save?.(table('stacked'));
  if (tableName) await write(table(tableName));
  else print([summaryText(request, loaded, analysisOf)]);
  if (!series.some((one) => analysisOf(one).hasReversal)) note({ code: 'noReversal' });
}
