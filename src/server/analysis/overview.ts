import { describeWindow } from '../../engine/windows/window-spec';
import { dateOrderOf } from '../../input/cells/date-patterns';
import { describeDelimiter, describeTimeFormat } from '../../input/describe';
import { isUnfolded } from '../../input/scan/job';
import type { ParameterValues } from '../../options/parameters';
import type { Overview } from '../../protocol/overview';
import { formatDuration } from '../../time/duration';
import { chartOverviewOf } from '../chart/overview';
import { columnChoice, shortName } from '../data/names';
import { readingSummaryOf, rowCountsOf } from '../data/reading-summary';
import { revisionOf } from './memo';
import { windowPresets } from './presets';
import type { AnalysisContext } from './analysis-context';

const MAX_CHOICES = 200;

function resolvedParameters({ shownDataset: dataset, trends, shown, display }: AnalysisContext): ParameterValues {
  const { columns, timeColumns, values, seriesColumns, time, ...reading } = dataset.reading;
  const names = (numbers: (number | undefined)[]): string =>
    shortName(numbers.flatMap((column) => (column === undefined ? [] : columns[column].name)).join(', ')) || 'none';
  const candles = values[0]?.candles;
  const valueColumns = values.map(({ column }) => column);
  const span = (): string => `${names([valueColumns[0]])} to ${names([valueColumns.at(-1)])}`;
  return {
    window: describeWindow(trends.window),
    passes: trends.passes === Infinity ? 'all' : String(trends.passes),
    stackWindow: String(trends.stackWindow),
    offset: trends.window.kind === 'tumbling' ? formatDuration(trends.window.offset) : undefined,
    ties: trends.ties,
    from: display.timeAt(0).split(' ')[0],
    to: display.timeAt(shown.times.length - 1).split(' ')[0],
    shown: shortName(shown.name),
    time: names(timeColumns),
    value: isUnfolded(dataset.reading) ? span() : names(valueColumns),
    series: names(seriesColumns),
    high: candles && names([candles.high]),
    low: candles && names([candles.low]),
    open: candles && names([candles.open]),
    sheet: dataset.sheets && shortName(dataset.sheets.chosen),
    missing: reading.missingCodes.join(',') || 'none',
    encoding: reading.encoding,
    delimiter: describeDelimiter(reading.delimiter),
    headerRow: String(reading.headerLine ?? 'none'),
    decimal: values[0]?.decimal,
    dateOrder: time.kind === 'date' ? dateOrderOf(time.pattern) : undefined,
    timeFormat: describeTimeFormat({ ...dataset, series: [shown] }),
    timezone: reading.timezone,
  };
}

export function overviewOf(context: AnalysisContext): Overview {
  const { shownDataset, series, shown } = context;
  const { columns } = shownDataset.reading;
  return {
    revision: revisionOf(context),
    pointsRevision: revisionOf(shown),
    reading: readingSummaryOf(context),
    resolved: resolvedParameters(context),
    columns: columns.slice(0, MAX_CHOICES).map((_, index) => columnChoice(columns, index)),
    seriesNames: series.slice(0, MAX_CHOICES).map(({ name }) => shortName(name)),
    seriesCount: series.length,
    rowCounts: rowCountsOf(context),
    windowPresets: windowPresets(series),
    window: describeWindow(context.trends.window),
    frame: context.frame?.clause,
    hasValues: context.hasValues,
    ...chartOverviewOf(context),
  };
}
