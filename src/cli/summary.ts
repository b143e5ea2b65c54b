import type { Series } from '../engine/series';
import type { Analysis } from '../engine/trends/analysis';
import { pendingTurns } from '../engine/trends/pending';
import { typeName } from '../engine/trends/reversals';
import { describeWindow } from '../engine/windows/window-spec';
import { describeColumns, describeFile, describeRows } from '../input/describe';
import type { Dataset } from '../input/types';
import { countOf, formatCount, listOf, printable } from '../messages/text';
import { Display } from '../output/display';
import { type PassStatement, statementOf } from '../output/statement';
import { describeGaps } from '../output/suspects';
import type { Request } from './arguments';
import type { Loaded } from './load';

const SHOWN_SERIES = 20;
const SHOWN_PATHS = 3;
const TRENDS = ['falling', 'unknown', 'rising'];
const HEADINGS = ['Pass', 'Turns', 'Legs of about', 'Trend', 'Since', 'Certain at', 'Change', 'Rate', 'Level'];
const RIGHT_ALIGNED = new Set(['Pass', 'Turns', 'Change']);

function passCells({ number, turnCount, scale, trend, since, change, rate, remark, ending }: PassStatement): string[] {
  return [
    String(number),
    formatCount(turnCount),
    scale ?? '',
    TRENDS[trend + 1],
    since ? `${since.time} (${since.type} ${since.value})` : '',
    since?.certainAt ?? '',
    change ?? '',
    rate ?? remark ?? '',
    ending ?? '',
  ];
}

function aligned(rows: string[][]): string[] {
  const widths = HEADINGS.map((_, column) => Math.max(...rows.map((cells) => cells[column].length)));
  const pad = (cell: string, column: number): string =>
    RIGHT_ALIGNED.has(HEADINGS[column]) ? cell.padStart(widths[column]) : cell.padEnd(widths[column]);
  return rows.map((cells) => cells.map(pad).join('  ').trimEnd());
}

function pendingLines(analysis: Analysis, display: Display): string[] {
  return pendingTurns(analysis).map(
    ({ pass, position, type, value }) =>
      `Pending in pass ${pass}: ${display.timeAt(position)} (${typeName(type)} ${display.value(value)}), which may still move or vanish`,
  );
}

function seriesLines(analysis: Analysis, named: boolean): string[] {
  const { series } = analysis;
  const display = new Display(series);
  const last = series.times.length - 1;
  const extent =
    `${countOf(last + 1, series.candles ? 'candle' : 'point')} from ${display.timeAt(0)} to ${display.timeAt(last)}, ` +
    `ending at ${display.valueAt(last)}`;
  const title = named ? `${printable(series.name) || '(no name)'}: ${extent}` : extent;
  const passes = aligned([HEADINGS, ...statementOf(analysis, display).map(passCells)]);
  return ['', title, ...passes, ...pendingLines(analysis, display)];
}

function sourceFact(paths: string[], { files, reading }: Dataset): [string, string] {
  const name =
    paths.length > 1 ? listOf(paths, SHOWN_PATHS) : paths[0] === '-' ? 'standard input' : printable(paths[0]);
  if (!files || files.length === 1) return ['File', `${name} (${describeFile(reading)})`];
  return ['Files', `${name} (${countOf(files.length, 'file')}; the first: ${describeFile(reading)})`];
}

function candlesFact({ reading, series }: Dataset): [string, string][] {
  if (!reading.offersCandles || series[0].candles) return [];
  return [['Candles', 'not used; --candles finds tops at the highs and bottoms at the lows']];
}

/** What was read, and where each pass stands now, for people. */
export function summaryText({ files }: Request, loaded: Loaded, analysisOf: (series: Series) => Analysis): string {
  const { dataset, series } = loaded;
  const { window, stackWindow } = analysisOf(series[0]).parameters;
  const gaps = describeGaps(series);
  const facts = [
    sourceFact(files, dataset),
    ...describeColumns(dataset),
    ...candlesFact(dataset),
    ['Rows', describeRows(dataset)],
    ...(gaps ? [['Gaps', gaps]] : []),
    ['Window', `${describeWindow(window)}, then ${stackWindow} reversals in each later pass`],
  ];
  const lines = [
    ...facts.map(([label, text]) => label.padEnd(8) + text),
    ...series.slice(0, SHOWN_SERIES).flatMap((one) => seriesLines(analysisOf(one), dataset.named)),
  ];
  if (series.length > SHOWN_SERIES) {
    const more = formatCount(series.length - SHOWN_SERIES);
    lines.push('', `${more} more series. Choose with --only, or print all with --table present.`);
  }
  return `${lines.join('\n')}\n`;
}
