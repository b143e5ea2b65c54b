// Decides from the first rows of a feed how all are read, as soon as the ordinary reader leaves no doubt.
import type { Series } from '../../engine/series';
import { DataError } from '../../errors';
import type { Message } from '../../messages/message';
import type { OptionTexts } from '../../options/catalog';
import { timeToDate } from '../../time/calendar';
import { toLocal } from '../../time/zone';
import { detectEncoding, isGzip } from '../bytes/encoding';
import { countLineEnds } from '../bytes/lines';
import { HEAD_BYTES } from '../bytes/peek';
import { rivalPattern } from '../cells/date-patterns';
import { countSteps } from '../detect/regularity';
import { MAX_RECORD_BYTES } from '../limits';
import { parseOverrides } from '../overrides';
import { readDataset } from '../read';
import type { RowRules, ScanJob } from '../scan/job';
import { scanRows } from '../scan/scan';
import type { Dataset } from '../types';
import { LineBuffer } from './line-buffer';

/** With this many points the reading is fixed, though no turn asks for it yet. */
const ENOUGH_POINTS = 32;
/** Fewer lines may be titles and settings, with the table still to come. */
const FEW_LINES = 200;
/** Columns tell series apart once most times have come in full. */
const TIMES_FOR_SERIES = 3;
/** Refusals that only say that the rows have not come. */
const NO_ROWS_YET = ['emptyFile', 'nothingFromLine', 'onlyAHeader', 'noDataRows'];
const PACKED = /^(PK[^ -\xff]{2}|PAR[1E][^ -\xff]|\xd0\xcf[^ -\xff]\xe0)/;

export interface Decision {
  /** The first rows. */
  dataset: Dataset;
  rules: RowRules;
  encoding: string;
}

/** `waiting` is what more rows have to settle. */
export type Verdict = Decision | { waiting: Message };

export interface Judging {
  options: OptionTexts;
  /** Whether these rows already make something that should be printed. It may refuse them with a `DataError`. */
  isDue(dataset: Dataset): boolean;
  /** No more rows will be waited for. */
  isFinal: boolean;
  /** The last line counts without a line end. */
  hasEnded: boolean;
}

const FOR_ROWS: Verdict = { waiting: { code: 'waitingForRows' } };

function forDateOrder({ reading }: Dataset): Message {
  return { code: 'waitingForDateOrder', cell: reading.firstRows[0]?.[reading.timeColumns[0]] ?? '' };
}

/** 01/02, 01/03 and 01/04 pass for months, and 03/03 reads alike either way, until later dates show otherwise. */
function mayBeOtherDateOrder({ reading: { time }, series, notes }: Dataset, options: OptionTexts): boolean {
  const isGiven = options.dateOrder !== undefined || options.timeFormat !== undefined;
  if (isGiven || !('pattern' in time) || !rivalPattern(time.pattern)) return false;
  const years = new Set<number>();
  for (const { times, zone } of series) {
    for (const instant of times) {
      const { year, day } = timeToDate(toLocal(zone, instant));
      if (day > 12) return false;
      years.add(year);
    }
  }
  const chosen = notes.find((note) => note.code === 'dateOrderChosen');
  return !chosen || (chosen.reason === 'wholeMonths' && years.size === 1);
}

function mayBeSeveralSeries({ reading, series, notes }: Dataset): boolean {
  const hasKey = reading.columns.some(({ content }, at) => content === 'text' && !reading.seriesColumns.includes(at));
  const hasFewTimes = ({ times }: Series): boolean => countSteps(times).up + 1 < TIMES_FOR_SERIES;
  return hasKey && notes.some(({ code }) => code === 'timesRepeat') && series.every(hasFewTimes);
}

/** Each series is in order of time by now, so its lines show how the file went. One step back may be a late row. */
function isNewestFirst({ series }: Dataset, isFinal: boolean): boolean {
  const steps = series.map(({ lines }) => countSteps(lines ?? []));
  const [up, down] = (['up', 'down'] as const).map((way) => steps.reduce((sum, each) => sum + each[way], 0));
  return down >= (isFinal ? 1 : 2) && down > 3 * up;
}

/** Whether the text has got past its titles and its header. */
function hasReachedRows(text: Buffer): boolean {
  if (countLineEnds(text, 0, text.length) >= FEW_LINES) return true;
  const last = text
    .toString('latin1')
    .trim()
    .split(/[\r\n]+/)
    .slice(-3);
  return last.length === 3 && last.every((line) => /\b\d/.test(line));
}

function judgeDataset(dataset: Dataset, text: Buffer, { options, isDue, isFinal }: Judging): Message | undefined {
  const later = dataset.notes.find((note) => note.code === 'laterTablesLeftOut');
  if (later) throw new DataError({ code: 'followsOneTable', line: later.line });
  const isOrderOpen = !isFinal && mayBeOtherDateOrder(dataset, options);
  if (isNewestFirst(dataset, isFinal) && !isOrderOpen) throw new DataError({ code: 'followsNewestFirst' });
  const isWanted = isDue(dataset);
  if (isFinal) return undefined;
  if (isOrderOpen) return forDateOrder(dataset);
  if (mayBeSeveralSeries(dataset)) return { code: 'waitingForSeries' };
  const mayBeSettings = dataset.series[0].axis.kind === 'index' && !hasReachedRows(text);
  const isAmple = dataset.pointCount >= ENOUGH_POINTS && !dataset.notes.some(({ code }) => code === 'noMeasurement');
  return !mayBeSettings && (isWanted || isAmple) ? undefined : { code: 'waitingForRows' };
}

async function readRows(text: Buffer, options: OptionTexts): Promise<Omit<Decision, 'encoding'>> {
  const jobs: ScanJob[] = [];
  // --strict stops at a row only after the turns before it.
  const given = { ...options, encoding: 'utf-8', strict: undefined };
  const dataset = await readDataset({ bytes: text }, given, {
    keepLines: true,
    scanRows(job, control) {
      jobs.push(job);
      return scanRows(job, control);
    },
  });
  const { kindColumn, seriesColumns } = dataset.reading;
  const roles = {
    ...dataset.reading,
    seriesColumns: kindColumn === undefined ? seriesColumns : [kindColumn, ...seriesColumns],
  };
  return { dataset, rules: { ...jobs[jobs.length - 1], roles } };
}

/** Reads all that a feed has given so far, and throws where no later row can mend it. */
export async function judgeFirstRows(raw: Buffer, judging: Judging): Promise<Verdict> {
  const { options, isFinal, hasEnded } = judging;
  if (isGzip(raw) || PACKED.test(raw.toString('latin1', 0, 8))) throw new DataError({ code: 'followsOnlyText' });
  const { encoding } = detectEncoding(raw.subarray(0, HEAD_BYTES), parseOverrides(options).encoding);
  const lines = new LineBuffer(encoding);
  lines.add(raw);
  const isOverlong = lines.held.length - lines.endedLines.length > MAX_RECORD_BYTES;
  const text = hasEnded || isOverlong ? lines.held : lines.endedLines;
  try {
    const { dataset, rules } = await readRows(text, options);
    const waiting = judgeDataset(dataset, text, judging);
    return waiting ? { waiting } : { dataset, rules, encoding };
  } catch (error) {
    if (isFinal || isOverlong || !(error instanceof DataError)) throw error;
    const { detail } = error;
    if (detail.code === 'dateOrderUnclear') return { waiting: { code: 'waitingForDateOrder', cell: detail.cell } };
    // The rows may have been cut within a quoted cell.
    const mayPass =
      NO_ROWS_YET.includes(detail.code) || (detail.code === 'quoteNeverCloses' && text.length < 2 * MAX_RECORD_BYTES);
    if (mayPass || !hasReachedRows(text)) return FOR_ROWS;
    throw error;
  }
}
