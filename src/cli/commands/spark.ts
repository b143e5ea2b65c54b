import { UsageError } from '../../errors';
import { wordMessage } from '../../messages/message';
import { type OptionTexts, isOn, parseOption } from '../../options/catalog';
import { oneOf } from '../../options/option';
import { SPARK_TABLES, type SparkTable, TABLE_NAMES } from '../../output/tables/catalog';
import { exportJob } from '../../spark/export';
import { sparkPlaces } from '../../spark/places';
import { refuseOptions } from '../../spark/options';
import type { Request } from '../arguments';
import { openDestination } from '../destination';
import { load } from '../load';
import { tell } from '../terminal';

function chosenTable({ table, frame, slide }: OptionTexts): SparkTable {
  if (table === undefined) return frame !== undefined ? 'rolling' : slide !== undefined ? 'aggregates' : 'stacked';
  const localOnly = TABLE_NAMES.find((name) => name === table && !SPARK_TABLES.some((known) => known === name));
  if (localOnly) throw new UsageError({ code: 'sparkLacksTable', table, tables: SPARK_TABLES }, 'table');
  const chosen = parseOption('table', table === 'aggregate' ? 'aggregates' : table, oneOf(SPARK_TABLES));
  if (slide !== undefined && chosen !== 'aggregates')
    throw new UsageError({ code: 'slideOnTrends', text: slide }, 'slide');
  if (frame !== undefined && chosen !== 'rolling') throw new UsageError({ code: 'sparkFrameNeedsRolling' }, 'frame');
  return chosen;
}

export async function spark(request: Request): Promise<void> {
  const { files, options } = request;
  const paths = files[0] === '-' ? [] : files;
  // Options that are wrong are refused before anything is read.
  sparkPlaces(options);
  refuseOptions(options);
  const table = chosenTable(options);
  if (paths.length === 0 && !options.input) throw new UsageError({ code: 'sparkNeedsInput' });
  if (isOn(options, 'force') && options.script === undefined)
    throw new UsageError({ code: 'flagNeedsAnother', name: 'force', others: ['script'] });
  const write = await openDestination(options.script, request);

  const { dataset, series } = await load(request, table === 'aggregates' || table === 'rolling');
  const { script, notes } = await exportJob({ dataset, series, paths }, table, options);
  for (const note of notes) tell(`note: ${wordMessage(note)}`);
  await write([script]);
}
