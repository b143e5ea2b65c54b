import { recallNumber } from './answers';
import { CR, FAILED, LF, QUOTE, SPACE, TAB, byteAt, digitAt, findCellEnd, isLineEnd } from './bytes';
import { lastOfDay, lastOffset, readClock } from './clocks';
import {
  CLOCK,
  COLUMNS,
  DATE,
  EPOCH,
  GAP,
  INDEX,
  MISSING_CODES,
  NAME,
  NAME_SPANS,
  PART,
  ROW_NUMBERS,
  SERIAL,
  SKIP,
  TIME_SPANS,
  VALUE,
} from './contract';
import { lastMidnight, readDate } from './dates';
import { readDressedNumber } from './dressed-numbers';
import { offsetOfText, timeOfText } from './host';
import { modelOffset, timeLikeModel } from './like-times';
import { lastNumber, readEpoch, readNumber, readSerial } from './numbers';
import { readPart, timeOfParts } from './parts';
import {
  allowsTrailingDelimiters,
  cellCount,
  delimiter,
  fewestSpaces,
  hasClockColumn,
  hasComments,
  hasOffset,
  hasParts,
  lastNeeded,
  missingCodeCount,
} from './settings';

const LETTER_T = 0x54;
const PERCENT = 0x25;
const HASH = 0x23;
const SLASH = 0x2f;

// The row in hand. Its numbers are at `ROW_NUMBERS`.
export let rowDate: f64 = 0;
export let rowOfDay: f64 = 0;
export let rowOffset = 0;
/** The line ends within its cells. */
export let rowBreaks = 0;

/** Where the plain clock, epoch or lone date of its last time column starts, and whether that is in quotes. */
export let clockStart = FAILED;
export let isDateAlone = false;
export let isClockQuoted = false;
/** Whether a name cell has been read since the row was started. */
export let hasNewName = false;

/** Whether a time cell of the row was not plain, and of how many rows that was so. */
let hasOddTime = false;
let oddTimeCount = 0;

/** Some spellings of time never set these. */
export function forgetRow(): void {
  setClock(0, 0);
  clockStart = FAILED;
}

export function startRow(): void {
  rowBreaks = 0;
  hasNewName = false;
}

export function setDate(date: f64): void {
  rowDate = date;
}

export function setClock(ofDay: f64, offset: i32): void {
  rowOfDay = ofDay;
  rowOffset = offset;
}

function readTime(action: i32, start: i32, closer: i32): i32 {
  let at = start;
  clockStart = action === EPOCH ? start : FAILED;
  isClockQuoted = closer === QUOTE;
  isDateAlone = false;
  if (action === DATE) {
    at = readDate(start);
    rowDate = lastMidnight;
    if (at === FAILED || hasClockColumn) return at;
    const isSpaced = byteAt(at) === SPACE && digitAt(at + 1) <= 9 && (fewestSpaces !== 1 || closer === QUOTE);
    if (!isSpaced && byteAt(at) !== LETTER_T) {
      rowOfDay = 0;
      clockStart = start;
      isDateAlone = true;
      return hasOffset ? FAILED : at;
    }
    at++;
  } else if (action !== CLOCK) {
    at = action === EPOCH ? readEpoch(start) : action === SERIAL ? readSerial(start, closer) : FAILED;
    rowDate = lastNumber;
    return at;
  }
  clockStart = at;
  at = readClock(at);
  setClock(lastOfDay, lastOffset);
  return at;
}

function readOddTime(): bool {
  oddTimeCount++;
  clockStart = FAILED;
  rowOfDay = 0;
  rowDate = timeLikeModel();
  rowOffset = modelOffset;
  if (!isNaN(rowDate)) return true;
  rowDate = timeOfText(oddTimeCount);
  rowOffset = offsetOfText();
  return !isNaN(rowDate);
}

/** What a number means in a column of this action. */
export function meaningOf(number: f64, action: i32): f64 {
  if (action === GAP) {
    const micros = Math.floor(number * 1e6 + 0.5);
    return micros > 0 ? micros : Infinity;
  }
  for (let code = 0; code < missingCodeCount && action === VALUE; code++) {
    if (number === load<f64>(8 * code, MISSING_CODES)) return NaN;
  }
  return number;
}

function readOddNumber(start: i32, end: i32, column: i32, action: i32, mark: i32): f64 {
  const number = action === GAP ? NaN : readDressedNumber(start, end, column, mark);
  return isNaN(number) ? recallNumber(start, end, column) : meaningOf(number, action);
}

/** Looks past any bytes that may be white space. */
function mayBeComment(start: i32, end: i32): bool {
  let at = start;
  while (at < end && i8(byteAt(at)) <= SPACE) at++;
  return byteAt(at) === HASH || byteAt(at) === SLASH || byteAt(at) === PERCENT;
}

/** Where a cell ends in a row that is split at spaces and tabs. */
function findSpacedEnd(start: i32): i32 {
  let at = start;
  while (byteAt(at) > QUOTE || byteAt(at) === QUOTE - 1) at++;
  while (fewestSpaces > 1 && byteAt(at) === SPACE && byteAt(at + 1) > QUOTE) {
    for (at++; byteAt(at) > QUOTE;) at++;
  }
  return at;
}

function findEnd(start: i32, closer: i32): i32 {
  return closer === SPACE ? findSpacedEnd(start) : findCellEnd(start, closer);
}

/** Goes on through a remark that holds quotes, or line ends before `limit`. */
function skipRemark(start: i32, from: i32, closer: i32, limit: i32): i32 {
  let at = from;
  if (closer !== QUOTE) {
    // After white space, a quote may open the cell.
    while (byteAt(at) === QUOTE && closer !== SPACE && i8(byteAt(start)) > SPACE) at = findCellEnd(at + 1, closer);
    return at;
  }
  for (; byteAt(at) !== QUOTE || byteAt(at + 1) === QUOTE; at = findCellEnd(at + 1, QUOTE)) {
    if (at + 1 >= limit) return FAILED;
    if (byteAt(at) === QUOTE) at++;
    else if (byteAt(at) !== CR || byteAt(at + 1) !== LF) rowBreaks++;
  }
  return at;
}

/** Reads the cell that starts here, within any quotes, and returns the address of what ends it. */
function readCell(start: i32, column: i32, closer: i32, limit: i32): i32 {
  const action = i32(load<u16>(8 * column, COLUMNS));
  const place = i32(load<u16>(8 * column, COLUMNS + 2));
  let at: i32;
  if (action <= NAME) {
    at = findEnd(start, closer);
    const goesOn = closer === QUOTE ? byteAt(at) !== QUOTE || byteAt(at + 1) === QUOTE : byteAt(at) === QUOTE;
    if (goesOn && action === SKIP) at = skipRemark(start, at, closer, limit);
    if (column === 0 && hasComments && mayBeComment(start, at)) return FAILED;
    if (action === SKIP) return at;
    hasNewName = true;
    store<i32>(8 * place, start, NAME_SPANS);
    store<i32>(8 * place, at, NAME_SPANS + 4);
    return at;
  }

  const mark = i32(load<u16>(8 * column, COLUMNS + 4));
  if (action <= INDEX) at = readNumber(start, mark === closer ? FAILED : mark);
  else at = action === PART ? readPart(start, mark) : readTime(action, start, closer);
  let isRead = at !== FAILED && closer !== SPACE && (byteAt(at) === closer || isLineEnd(byteAt(at)));
  if (!isRead) {
    const readEnd = at;
    at = findEnd(start, closer);
    let filledEnd = at;
    while (filledEnd > start && byteAt(filledEnd - 1) === SPACE) filledEnd--;
    isRead = readEnd === filledEnd;
    if (column === 0 && hasComments && mayBeComment(start, at)) return FAILED;
  }
  if (action < INDEX) {
    const number = isRead ? meaningOf(lastNumber, action) : readOddNumber(start, at, column, action, mark);
    store<f64>(8 * column, number, ROW_NUMBERS);
    return number === Infinity ? FAILED : at;
  }
  if (action === INDEX) rowDate = lastNumber;
  if (!isRead) hasOddTime = true;
  store<i32>(8 * place, start, TIME_SPANS);
  store<i32>(8 * place, at, TIME_SPANS + 4);
  return at;
}

function isBlank(byte: i32): bool {
  return byte === SPACE || byte === TAB;
}

/** Reads a row's cells from `firstColumn` on, and returns the address of its line end. */
export function readCells(from: i32, firstColumn: i32, limit: i32): i32 {
  hasOddTime = false;
  let at = from;
  let column = firstColumn;
  for (; ; column++) {
    while (byteAt(at) === SPACE || (fewestSpaces > 0 && byteAt(at) === TAB)) at++;
    const closer = byteAt(at) === QUOTE ? QUOTE : delimiter;
    const start = at + i32(closer === QUOTE);
    // Between spaces, a cell of nothing but white space is no cell.
    if (fewestSpaces > 0 && (mayBeBlank(start) || (closer === QUOTE && fewestSpaces > 1))) return FAILED;
    at = readCell(start, column, closer, limit);
    if (at === FAILED || (closer === QUOTE && byteAt(at++) !== QUOTE)) return FAILED;
    if (fewestSpaces > 0) {
      const cellEnd = at;
      while (isBlank(byteAt(at))) at++;
      if (isLineEnd(byteAt(at))) break;
      const isParted = at - cellEnd >= fewestSpaces || byteAt(cellEnd) === TAB;
      if (!isParted || column + 1 === cellCount) return FAILED;
      continue;
    }
    if (byteAt(at) !== delimiter) break;
    if (column + 1 === cellCount) {
      while (allowsTrailingDelimiters && byteAt(at) === delimiter) at++;
      break;
    }
    at++;
  }
  if (column < lastNeeded || !isLineEnd(byteAt(at))) return FAILED;
  if (hasParts && !hasOddTime) {
    rowDate = timeOfParts();
    hasOddTime = isNaN(rowDate);
  }
  return !hasOddTime || readOddTime() ? at : FAILED;
}

/** Whether the bytes here may be white space or a closing quote. */
function mayBeBlank(at: i32): bool {
  const pair = i32(load<u16>(at));
  return byteAt(at) <= QUOTE || pair === 0xa0c2 || pair === 0x80e2 || pair === 0x80e3 || pair === 0xbbef;
}
