// Most rows begin as the one before: the same name and date up to the clock, or the same name up to the date. One comparison then stands for reading
// those cells, and what they left in the row in hand still holds.
import { FAILED, QUOTE, SPACE, byteAt, differences, findCellEnd, isLineEnd } from './bytes';
import { lastOfDay, lastOffset, readClock } from './clocks';
import { COLUMNS, ROW_NUMBERS, SKIP, VALUE, VOLUME } from './contract';
import { lastMidnight, readDate } from './dates';
import { lastNumber, readEpoch, readNumber } from './numbers';
import {
  allowsTrailingDelimiters,
  cellCount,
  delimiter,
  fewestSpaces,
  isEpoch,
  lastNeeded,
  lastTimeColumn,
} from './settings';
import {
  clockStart,
  isClockQuoted,
  isDateAlone,
  meaningOf,
  readCells,
  rowBreaks,
  setClock,
  setDate,
  startRow,
} from './cells';

const MAX_LEAD = 32;

/** The bytes before the last row's `clockStart`, and their count, which is -1 where they may not be compared. */
let leadStart = i8x16.splat(0);
let leadEnd = i8x16.splat(0);
let leadLength = -1;

export function forgetLead(): void {
  leadLength = -1;
}

/** Reads a plain number, or passes over a plain cell that is not needed. */
function readPlainCell(start: i32, column: i32): i32 {
  const action = i32(load<u16>(8 * column, COLUMNS));
  if (action === SKIP) return delimiter === SPACE ? FAILED : findCellEnd(start, delimiter);
  const mark = i32(load<u16>(8 * column, COLUMNS + 4));
  if (action < VALUE || action > VOLUME || mark === delimiter) return FAILED;
  const end = readNumber(start, mark);
  store<f64>(8 * column, meaningOf(lastNumber, action), ROW_NUMBERS);
  return end;
}

/** As `readCells`, for a row that has the lead of the last. `FAILED` says only that it has to be read in full. */
function readLikeRow(from: i32, limit: i32): i32 {
  const differing = differences(from, leadStart) | (differences(from + 16, leadEnd) << 16);
  if (leadLength < 0 || ctz(differing) < leadLength) return FAILED;
  const start = from + leadLength;
  let at = isDateAlone ? readDate(start) : isEpoch ? readEpoch(start) : readClock(start);
  if (at === FAILED || (isClockQuoted && byteAt(at++) !== QUOTE)) return FAILED;
  if (isDateAlone) setDate(lastMidnight);
  else if (isEpoch) setDate(lastNumber);
  else setClock(lastOfDay, lastOffset);

  let column = lastTimeColumn;
  while (byteAt(at) === delimiter && ++column < cellCount) {
    const end = readPlainCell(at + 1, column);
    const isPlain = end !== FAILED && (byteAt(end) === delimiter || isLineEnd(byteAt(end)));
    if (!isPlain) return readCells(at + 1, column, limit);
    at = end;
  }
  while (allowsTrailingDelimiters && byteAt(at) === delimiter) at++;
  return column >= lastNeeded && isLineEnd(byteAt(at)) ? at : FAILED;
}

/** Reads one row and returns the address of its line end. Its cells may hold line ends before `limit`. */
export function readRow(from: i32, limit: i32): i32 {
  startRow();
  let end = readLikeRow(from, limit);
  if (end !== FAILED) return end;
  startRow();
  end = readCells(from, 0, limit);
  const isLeadPlain = clockStart !== FAILED && clockStart - from <= MAX_LEAD && rowBreaks === 0 && fewestSpaces <= 1;
  leadStart = v128.load(from);
  leadEnd = v128.load(from + 16);
  leadLength = isLeadPlain ? clockStart - from : -1;
  return end;
}
