import { describeWindow } from '../../engine/windows/window-spec';
import { resolveWindow } from '../../options/trends';
import { TABLES, outputTable } from '../../output/tables/catalog';
import type { Request } from '../arguments';
import { checkForce, openTableDestination } from '../destination';
import { load } from '../load';
import { note } from '../terminal';

async function writeStatistics(request: Request, name: 'aggregates' | 'rolling'): Promise<void> {
  const { options } = request;
  checkForce(request);
  const write = await openTableDestination(options.output, request);
  const { dataset, series, hasValues } = await load(request, true);
  const tableOf = TABLES[name].prepare({ series, options, hasValues });
  if (name === 'aggregates' && options.window === undefined) {
    note({ code: 'windowChosen', window: describeWindow(resolveWindow(options, series)) });
  }
  await write(outputTable(name, series, tableOf, dataset.named));
}

export const aggregate = (request: Request): Promise<void> => writeStatistics(request, 'aggregates');
export const rolling = (request: Request): Promise<void> => writeStatistics(request, 'rolling');
