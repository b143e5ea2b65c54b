// Dates that were typed as text among stored ones, as are those before 1900, which Excel cannot store.
import type { Message } from '../../../messages/message';
import { addMonths, dateToTime, timeToDate } from '../../../time/calendar';
import { DAY, MEAN_MONTH, floorTo } from '../../../time/units';
import { dateOrderOf, rivalPattern } from '../../cells/date-patterns';
import { axisTime, hasOffsets, parseWrittenTime } from '../../cells/times';
import { cellClassifier } from '../../detect/cell-kinds';
import { sampleColumns } from '../../detect/columns';
import { type Regularity, disorderOf, regularityOf, whyBetter } from '../../detect/regularity';
import { dateSpelling } from '../../detect/spelling';
import type { Overrides } from '../../overrides';
import type { TimeSpelling } from '../../types';
import { Kind, type SheetCells } from './sheet-cells';

const SAMPLED_TEXTS = 60;
const CENTURY_MONTHS = 1200;
/** Stored dates are written so too, and so these need nothing. */
const ISO_DATE = /^\d{4}-\d\d-\d\d/;

export interface SettledDates {
  /** Whether the user's time format was what read them. */
  usedTimeFormat: boolean;
  /** Whether the stored ones would fit better with day and month swapped. */
  seemSwapped: boolean;
  orderNote?: Message;
}

/** A column's dates, stored and in text. Undefined unless the two meet: a date in a title is not of the column. */
function mixedDates(cells: SheetCells, column: Uint32Array, { timeSpelling }: Overrides): Uint32Array | undefined {
  if (!column.some((cell) => cells.isDate(cell))) return undefined;
  const classify = cellClassifier(timeSpelling);
  const isTextDate = (cell: number): boolean =>
    cells.kinds[cell] === Kind.text && !ISO_DATE.test(cells.text(cell)) && classify(cells.text(cell)) === 'time';
  const isBesideStored = (at: number): boolean => cells.isDate(column[at - 1]) || cells.isDate(column[at + 1]);
  if (!column.some((cell, at) => isTextDate(cell) && isBesideStored(at))) return undefined;
  return column.filter((cell) => cells.isDate(cell) || isTextDate(cell));
}

function guessSpelling(cells: SheetCells, dates: Uint32Array, { dateOrder }: Overrides): TimeSpelling | undefined {
  const texts = dates.filter((cell) => !cells.isDate(cell));
  const step = Math.ceil(texts.length / SAMPLED_TEXTS);
  const rows = Array.from(
    texts.filter((_, at) => at % step === 0),
    (cell) => [cells.text(cell)],
  );
  return dateSpelling(sampleColumns([''], [], rows, () => 'time')[0], dateOrder);
}

function inCenturyOf(neighbour: number, time: number): number {
  const centuries = Math.round((neighbour - time) / MEAN_MONTH / CENTURY_MONTHS);
  const midnight = floorTo(time, DAY);
  return addMonths(midnight, centuries * CENTURY_MONTHS) + time - midnight;
}

/** NaN for a text that is not spelled so. */
function timesOf(cells: SheetCells, dates: Uint32Array, spelling: TimeSpelling): Float64Array {
  const hasShortYears = 'pattern' in spelling && spelling.pattern.includes('%y');
  let neighbour = cells.values[dates.find((cell) => cells.isDate(cell)) ?? 0];
  return Float64Array.from(dates, (cell) => {
    if (cells.isDate(cell)) return (neighbour = cells.values[cell]);
    const time = axisTime(parseWrittenTime([cells.text(cell)], spelling), spelling);
    return hasShortYears && !Number.isNaN(time) ? inCenturyOf(neighbour, time) : time;
  });
}

const readable = (times: Float64Array): Float64Array => times.filter((time) => !Number.isNaN(time));

function regularity(times: Float64Array): Regularity {
  return regularityOf([readable(times).sort()], disorderOf(readable(times)));
}

/** Day first or month first, whichever reads more texts or fits the stored dates. Undefined where neither does. */
function timesInLikelierOrder(
  cells: SheetCells,
  dates: Uint32Array,
  spelling: TimeSpelling,
): { times: Float64Array; orderNote?: Message } | undefined {
  const times = timesOf(cells, dates, spelling);
  const pattern = spelling.kind === 'date' ? rivalPattern(spelling.pattern) : undefined;
  if (spelling.kind !== 'date' || !pattern) return { times };
  const rival = timesOf(cells, dates, { ...spelling, pattern });
  const lead = readable(times).length - readable(rival).length;
  if (lead !== 0 || times.every((time, at) => Object.is(time, rival[at]))) return { times: lead < 0 ? rival : times };
  const [ours, theirs] = [times, rival].map(regularity);
  const [forOurs, forTheirs] = [whyBetter(ours, theirs), whyBetter(theirs, ours)];
  const reason = forOurs ?? forTheirs;
  if (!reason || (forOurs && forTheirs)) return undefined;
  const order = dateOrderOf(forOurs ? spelling.pattern : pattern) ?? 'mdy';
  return { times: forOurs ? times : rival, orderNote: { code: 'dateOrderChosen', order, reason } };
}

/** Excel opens another country's CSV with the days up to 12 stored as months, and leaves the later ones as text. */
function seemSwapped(cells: SheetCells, dates: Uint32Array, times: Float64Array): boolean {
  const swapped = times.map((time, at) => {
    if (!cells.isDate(dates[at])) return time;
    const { year, month, day } = timeToDate(time);
    return dateToTime(year, day, month) + time - floorTo(time, DAY);
  });
  const canAllSwap = readable(swapped).length === readable(times).length;
  return canAllSwap && whyBetter(regularity(swapped), regularity(times)) !== undefined;
}

/** Makes stored dates of the texts among a column's stored dates. Undefined where it has none that can be read. */
export function settleTextDates(
  cells: SheetCells,
  column: Uint32Array,
  overrides: Overrides,
): SettledDates | undefined {
  const dates = mixedDates(cells, column, overrides);
  if (!dates) return undefined;
  const usedTimeFormat = overrides.timeSpelling?.kind === 'custom';
  const spelling = usedTimeFormat ? overrides.timeSpelling : guessSpelling(cells, dates, overrides);
  if (!spelling || hasOffsets(spelling)) return undefined;
  const read = overrides.dateOrder
    ? { times: timesOf(cells, dates, spelling) }
    : timesInLikelierOrder(cells, dates, spelling);
  if (!read) return undefined;
  const settled = { usedTimeFormat, orderNote: read.orderNote, seemSwapped: seemSwapped(cells, dates, read.times) };
  for (const [at, cell] of dates.entries()) {
    if (!cells.isDate(cell) && !Number.isNaN(read.times[at])) cells.set(cell, Kind.date, read.times[at]);
  }
  return settled;
}
