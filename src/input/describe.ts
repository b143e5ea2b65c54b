import { countOf, formatCount, listOf, printable, quoted } from '../messages/text';
import { isUnfolded } from './scan/job';
import type { ClockStyle, Dataset, Reading, TimeSpelling } from './types';

const DELIMITER_NAMES: Record<string, string> = {
  ',': 'comma',
  ';': 'semicolon',
  '\t': 'tab',
  '|': 'bar',
  ' ': 'space',
  '  ': 'space',
};
const FIELD_NAMES: Record<string, string> = {
  Y: 'YYYY',
  y: 'YY',
  m: 'MM',
  b: 'Mon',
  d: 'DD',
  q: 'n',
  V: 'ww',
  H: 'hh',
  M: 'mm',
  S: 'ss',
};
const CLOCK_NAMES: Record<ClockStyle, string> = {
  none: '',
  colons: 'hh:mm:ss',
  hhmmss: 'hhmmss',
  hhmm: 'hhmm',
  hour: 'hh',
};
const EPOCH_NAMES = {
  s: 'seconds',
  ms: 'milliseconds',
  us: 'microseconds',
  ns: 'nanoseconds',
  mixed: 'of changing unit',
};

export function describeDelimiter(delimiter: string): string {
  return DELIMITER_NAMES[delimiter] ?? delimiter;
}

function describeSpelling(time: TimeSpelling, hasClock: boolean): string {
  switch (time.kind) {
    case 'date': {
      const date = time.pattern.replace(/%(.)/g, (field, letter: string) => FIELD_NAMES[letter] ?? field);
      if (time.periodsPerDay) return `${date}, and ${time.periodsPerDay} periods a day`;
      const clock = hasClock ? CLOCK_NAMES[time.clockColumn ?? time.clock] : '';
      return [date, clock, time.hasOffset && 'with offset', time.isSpan && 'starting a span'].filter(Boolean).join(' ');
    }
    case 'custom':
      return time.pattern;
    case 'epoch':
      return `epoch ${EPOCH_NAMES[time.unit]}`;
    case 'serial':
      return 'spreadsheet day numbers';
    case 'decimalYear':
      return 'decimal years';
    case 'parts':
      return time.parts.map((part) => (part === 'dayOfYear' ? 'day of the year' : part)).join(', ');
    case 'index':
      return time.isElapsed ? 'elapsed seconds' : 'plain numbers';
    case 'row':
      return 'row order';
  }
}

/** How the times are written, for people: `DD/MM/YYYY hh:mm:ss`. */
export function describeTimeFormat({ reading, series }: Dataset): string {
  if (!isUnfolded(reading)) return describeSpelling(reading.time, series[0].axis.kind !== 'date');
  const down = reading.timeColumns.length > 0 ? `${describeSpelling(reading.time, false)}, and ` : '';
  return `${down}across the columns`;
}

export function describeFile({ format, gzip, encoding, delimiter, headerLine }: Reading): string {
  if (format === 'parquet') return 'Parquet';
  const header =
    headerLine === undefined ? 'no header' : `header on ${format === 'xlsx' ? 'row' : 'line'} ${headerLine}`;
  if (format === 'xlsx') return `Excel workbook, ${header}`;
  const name = encoding.startsWith('utf') ? encoding.toUpperCase() : encoding;
  return [gzip && 'gzip', name, `${describeDelimiter(delimiter)}-separated`, header].filter(Boolean).join(', ');
}

/** What was used and what was not: `1,304 rows used, 5 missing values skipped`. */
export function describeRows(dataset: Dataset): string {
  const { pointCount, missingCount, unreadableCount, ignoredCount, rowOrder, reading } = dataset;
  const parts = [
    `${countOf(pointCount, reading.values.length > 1 ? 'value' : 'row')} used`,
    missingCount > 0 && `${countOf(missingCount, 'missing value')} skipped`,
    unreadableCount > 0 && `${countOf(unreadableCount, 'unreadable row')} skipped`,
    missingCount + unreadableCount === 0 && 'none skipped',
    ignoredCount > 0 && `${countOf(ignoredCount, 'line')} of notes or headers passed over`,
    rowOrder === 'descending' && 'newest first in the file',
    rowOrder === 'mixed' && 'sorted by time',
    dataset.droppedUnfinishedLine && 'the unfinished last line left out',
  ];
  return parts.filter(Boolean).join(', ');
}

/** The columns in use, as pairs of a role and what fills it. */
export function describeColumns(dataset: Dataset): [role: string, description: string][] {
  const { columns, timeColumns, values, seriesColumns, timezone } = dataset.reading;
  const named = (numbers: number[]): string => {
    const shown = numbers.slice(0, 6).map((column) => quoted(columns[column].name));
    return shown.join(', ') + (numbers.length > 6 ? ` and ${formatCount(numbers.length - 6)} more` : '');
  };
  const format = describeTimeFormat(dataset) + (timezone ? `, in ${timezone}` : '');
  const mark = values[0]?.decimal === ',' ? 'decimal comma' : 'decimal point';
  const { candles, unit } = values.at(0) ?? {};
  const style = unit ? `${mark}, in ${printable(unit)}` : mark;
  const numbers = values.map(({ column }) => column);
  const chosen = isUnfolded(dataset.reading)
    ? `${named(numbers.slice(0, 1))} to ${named(numbers.slice(-1))}`
    : named(numbers);
  const pairs: [string, string][] = [
    ['Time', timeColumns.length > 0 ? `${named(timeColumns)} (${format})` : format],
    ['Value', values.length > 0 ? `${chosen} (${style})` : 'none'],
  ];
  const { isValueByPlace, otherMeasurements } = dataset.reading;
  if (isValueByPlace && otherMeasurements.length > 0) pairs[1][1] += `; also measured: ${named(otherMeasurements)}`;
  if (candles) {
    const ranges = values.flatMap((value) => (value.candles ? [value.candles.high, value.candles.low] : []));
    pairs.push([
      'Candles',
      `${named(ranges)}${candles.open === undefined || values.length > 1 ? '' : `, opening at ${named([candles.open])}`}`,
    ]);
  }
  const count = countOf(dataset.series.length, 'series', 'series');
  if (dataset.named) pairs.push(['Series', seriesColumns.length === 0 ? count : `${named(seriesColumns)} (${count})`]);
  const { otherTables = [] } = dataset.reading;
  if (otherTables.length > 0) pairs.push(['Tables', `not read: ${listOf(otherTables, 6)}`]);
  return pairs;
}
