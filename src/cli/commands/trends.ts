import type { Series } from '../../engine/series';
import { type Analysis, analyzeSeries } from '../../engine/trends/analysis';
import { UsageError } from '../../errors';
import { isOn, parseOption } from '../../options/catalog';
import { oneOf } from '../../options/option';
import { resolveTrendOptions } from '../../options/trends';
import { csvChunks } from '../../output/csv';
import { stackedPath } from '../../output/save';
import { TABLES, TABLE_NAMES, type TableName, writtenSeries } from '../../output/tables/catalog';
import type { Request } from '../arguments';
import { type Destination, checkForce, openDestination } from '../destination';
import { load } from '../load';
import { summaryText } from '../summary';
import { note, print } from '../terminal';

/** Undefined for the summary. */
function chosenTable({ options }: Request): TableName | undefined {
  const names = TABLE_NAMES.filter((name) => TABLES[name].command === 'trends');
  if (options.table !== undefined) return parseOption('table', options.table, oneOf(names));
  return options.output === undefined ? undefined : 'stacked';
}

async function besideSource(request: Request): Promise<Destination> {
  const [file, another] = request.files;
  if (file === '-' || another !== undefined) throw new UsageError({ code: 'saveWithoutPlace' });
  return openDestination(await stackedPath(file), request);
}

export async function trends(request: Request): Promise<void> {
  const { options } = request;
  const tableName = chosenTable(request);
  checkForce(request);
  const save = isOn(options, 'save') ? await besideSource(request) : undefined;
  const write = await openDestination(options.output, request);

  const loaded = await load(request);
  const { dataset, series, hasValues } = loaded;
  const parameters = resolveTrendOptions(options, series);
  // Only the last analysis is kept: that spares a single series a second one, and many series the memory of all.
  let last: Analysis | undefined;
  const analysisOf = (one: Series): Analysis => (last = last?.series === one ? last : analyzeSeries(one, parameters));
  const chunks = (name: TableName): Iterable<Uint8Array> => {
    const tableOf = TABLES[name].prepare({ series, options, hasValues, analysisOf });
    const written = writtenSeries(name, series, dataset.named);
    return csvChunks(written.series, tableOf, { named: written.named, bom: isOn(options, 'bom') });
  };

  await save?.(chunks('stacked'));
  if (tableName) await write(chunks(tableName));
  else print([summaryText(request, loaded, analysisOf)]);
  if (!series.some((one) => analysisOf(one).first.reversals.confirmedCount > 0)) note({ code: 'noReversal' });
}
