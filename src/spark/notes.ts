import type { Message } from '../messages/message';
import { isOn } from '../options/catalog';
import { sparkFormat } from './options';
import { isShare } from './places';
import { MAX_LISTED_SERIES, type SparkRequest, isZonedByInput } from './request';
import { needsCharsetSetting } from './source';

/** What the user should know before trusting the job. */
export function statedDifferences(request: SparkRequest): Message[] {
  const { dataset, input, table, options, axis, output, scratch } = request;
  const { reading } = dataset;
  const isCsv = input.format === 'csv';
  const isOther = !input.isExtract;
  const notes: (Message | false)[] = [
    sparkFormat(options).warning ?? false,
    isOther && { code: 'sparkReadsInput', format: input.format },
    isOther && {
      code: 'sparkEqualTimes',
      isTable: input.format === 'table',
      isReversed: dataset.rowOrder === 'descending',
    },
    isOther && reading.time.kind === 'row' && { code: 'sparkCountsRows' },
    isOther && axis.kind === 'wall' && { code: 'sparkRepeatedHour' },
    isZonedByInput(request) && { code: 'sparkZonedInput' },
    isOther && !isCsv && axis.kind !== 'index' && request.zone === undefined && { code: 'sparkTimestampInUtc' },
    isCsv && reading.rowsAbove.length > (reading.headerLine === 1 ? 1 : 0) && { code: 'sparkSkipsTitles' },
    isCsv &&
      (dataset.hasQuotedLineBreaks || isOther) && { code: 'sparkLineBreaks', areKnown: dataset.hasQuotedLineBreaks },
    needsCharsetSetting(request) && { code: 'sparkCharset' },
    request.namesByFile && { code: 'sparkFileNames' },
    !isOn(options, 'strict') && (isOther || dataset.unreadableCount > 0) && { code: 'sparkSkipsRows' },
    (table === 'aggregates' || table === 'rolling') && { code: 'sparkRounds' },
    dataset.named && (isOther || dataset.series.length > MAX_LISTED_SERIES) && { code: 'sparkSeriesOrder' },
    output.startsWith(`${input.path.replace(/\/$/, '')}/`) && { code: 'sparkOutputInInput' },
    [input.path, output, scratch].some(isShare) && { code: 'sparkShare' },
  ];
  return notes.filter((note) => note !== false);
}
