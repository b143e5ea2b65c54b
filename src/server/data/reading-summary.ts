import type { Series } from '../../engine/series';
import { describeColumns, describeFile, describeRows, describeTimeFormat } from '../../input/describe';
import { isUnfolded } from '../../input/scan/job';
import type { Dataset } from '../../input/types';
import { countOf, formatCount, listOf, quoted } from '../../messages/text';
import { wordForEditor } from '../../options/labels';
import type { Overview, ReadingSummary } from '../../protocol/overview';
import type { AnalysisContext } from '../analysis/analysis-context';
import { columnChoice, fileName, shortName } from './names';

const MAX_LISTED = 5;
const MAX_MEASUREMENTS = 40;
const MAX_SHEETS = 200;
const SAMPLE_ROWS = 200;

export function rowCountsOf({ dataset, series }: AnalysisContext): Overview['rowCounts'] {
  return { analyzed: series.reduce((sum, { times }) => sum + times.length, 0), read: dataset.pointCount };
}

function factsOf(context: AnalysisContext): string[] {
  const { shownDataset: dataset, series, shown } = context;
  const { columns, timeColumns, values } = dataset.reading;
  const { analyzed, read } = rowCountsOf(context);
  const times = timeColumns.map((column) => shortName(columns[column].name)).join(', ');
  const withoutTimes = isUnfolded(dataset.reading) ? 'time across the columns' : 'in row order';
  const facts = [
    dataset.files && countOf(dataset.files.length, 'file'),
    (dataset.files || series.length > 1) && countOf(series.length, 'series', 'series'),
    (analyzed < read ? `${formatCount(analyzed)} of ` : '') + countOf(read, values.length > 1 ? 'value' : 'row'),
    dataset.missingCount > 0 && `${formatCount(dataset.missingCount)} missing`,
    dataset.sheets && `sheet ${shortName(dataset.sheets.chosen)}`,
    times ? `by ${times} (${describeTimeFormat({ ...dataset, series: [shown] })})` : withoutTimes,
  ];
  return facts.filter((fact) => typeof fact === 'string');
}

function detailsOf(context: AnalysisContext): ReadingSummary['details'] {
  const { shownDataset: dataset, shownFile } = context;
  const { files, reading, sheets } = dataset;
  const { analyzed, read } = rowCountsOf(context);
  const details = [...describeColumns(dataset)];
  details.push(['Rows', describeRows(dataset)]);
  if (analyzed < read) details.push(['Period', `${formatCount(analyzed)} of them lie within “From” and “To”`]);
  if (sheets) details.push(['Sheet', quoted(sheets.chosen)]);
  if (files) details.push(['Files', listOf(files.map(fileName), MAX_LISTED)]);
  details.push(['File', (files ? `${fileName(files[shownFile])}: ` : '') + describeFile(reading)]);
  return details;
}

function isMostlyOutsideCandles({ values, candles }: Series): boolean {
  if (!candles) return false;
  const sample = values.subarray(0, SAMPLE_ROWS);
  const outside = sample.filter((value, row) => value < candles.low[row] || value > candles.high[row]);
  return 2 * outside.length > sample.length;
}

function notesOf({ dataset, series, shown, hasValues, parameters }: AnalysisContext): Dataset['notes'] {
  const notes = [...dataset.notes];
  if (!hasValues) notes.push({ code: 'rowsOnlyCounted' });
  if (isMostlyOutsideCandles(shown)) notes.unshift({ code: 'valueOutsideCandles' });
  const { shown: name = shown.name } = parameters;
  if (name !== shown.name && series.length > 1) notes.unshift({ code: 'shownSeriesGone', name });
  return notes;
}

function measurementsOf({ reading }: Dataset): ReadingSummary['measurements'] {
  if (reading.values.length !== 1) return [];
  const chosen = reading.values[0].column;
  return [...new Set([chosen, ...reading.otherMeasurements.slice(0, MAX_MEASUREMENTS)])]
    .sort((a, b) => a - b)
    .map((column) => ({ ...columnChoice(reading.columns, column), isChosen: column === chosen }));
}

export function readingSummaryOf(context: AnalysisContext): ReadingSummary {
  const { dataset, shown } = context;
  const { files, reading, skippedFiles = [] } = dataset;
  const hasCandles = shown.candles !== undefined;
  const readings = files?.map((file) => file.reading) ?? [reading];
  return {
    facts: factsOf(context),
    details: detailsOf(context),
    notes: notesOf(context).map(wordForEditor),
    unreadableCount: dataset.unreadableCount,
    problems: dataset.problems.slice(0, MAX_LISTED).map(({ line, file, reason }) => {
      const place = files && file !== undefined ? `${fileName(files[file])}, line` : 'Line';
      return { text: `${place} ${formatCount(line)}: ${wordForEditor(reason).text}`, file };
    }),
    skippedFiles: {
      count: skippedFiles.length,
      texts: skippedFiles.slice(0, MAX_LISTED).map((file) => `${fileName(file)}: ${wordForEditor(file.reason).text}`),
    },
    measurements: measurementsOf(context.shownDataset),
    candles: hasCandles || readings.some(({ offersCandles }) => offersCandles) ? { isOn: hasCandles } : undefined,
    sheets: context.shownDataset.sheets?.names.slice(0, MAX_SHEETS) ?? [],
    isText: readings.some(({ format }) => format === 'text'),
  };
}
