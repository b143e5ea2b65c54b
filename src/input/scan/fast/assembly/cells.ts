import { FAILED, QUOTE, SPACE, byteAt, findCellEnd, isLineEnd } from './bytes';
import { lastOfDay, lastOffset, readClock } from './clocks';
import { CLOCK, COLUMNS, DATE, EPOCH, INDEX, NAME, ROW_VALUES, SKIP, TIME_SPANS, VALUE } from './contract';
import { lastMidnight, readDate } from './dates';
import { offsetOfText, timeOfText, valueOfText } from './host';
import { lastNumber, readEpoch, readNumber } from './numbers';
import { allowsTrailingDelimiters, cellCount, delimiter, hasClockColumn, hasOffset, lastNeeded } from './settings';

const LETTER_T = 0x54;

// The row in hand. Its values are at `ROW_VALUES`, where NaN is a missing one.
export let rowDate: f64 = 0;
export let rowOfDay: f64 = 0;
export let rowOffset = 0;
export let nameStart = FAILED;
export let nameEnd = FAILED;

function readTime(action: i32, start: i32): i32 {
  let at = start;
  if (action === EPOCH) {
    at = readEpoch(start);
    rowDate = lastNumber;
    return at;
  }
  if (action === DATE) {
    at = readDate(start);
    rowDate = lastMidnight;
    if (at === FAILED || hasClockColumn) return at;
    if (byteAt(at) !== SPACE && byteAt(at) !== LETTER_T) {
      rowOfDay = 0;
      return hasOffset ? FAILED : at;
    }
    at++;
  } else if (action !== CLOCK) return FAILED;
  at = readClock(at);
  rowOfDay = lastOfDay;
  rowOffset = lastOffset;
  return at;
}

function readTimeAsText(): bool {
  rowDate = timeOfText();
  rowOfDay = 0;
  rowOffset = offsetOfText();
  return !isNaN(rowDate);
}

/** Reads one row's cells and returns the address of its line end. */
export function readCells(from: i32): i32 {
  let needsTimeText = false;
  let at = from;
  for (let column = 0; ; column++) {
    while (byteAt(at) === SPACE) at++;
    const closer = byteAt(at) === QUOTE ? QUOTE : delimiter;
    const start = at + i32(closer === QUOTE);
    const action = i32(load<u16>(8 * column, COLUMNS));

    if (action === SKIP || action === NAME) {
      at = findCellEnd(start, closer);
      if (action === NAME) {
        nameStart = start;
        nameEnd = at;
      }
    } else {
      const place = i32(load<u16>(8 * column, COLUMNS + 2));
      const mark = i32(load<u16>(8 * column, COLUMNS + 4));
      const isNumber = action === VALUE || action === INDEX;
      at = isNumber ? readNumber(start, mark === closer ? FAILED : mark) : readTime(action, start);
      const isRead = at !== FAILED && (byteAt(at) === closer || isLineEnd(byteAt(at)));
      if (!isRead) at = findCellEnd(start, closer);
      if (action === VALUE) {
        const value = isRead ? lastNumber : valueOfText(start, at, place);
        if (value === Infinity) return FAILED;
        store<f64>(8 * place, value, ROW_VALUES);
      } else {
        if (action === INDEX) rowDate = lastNumber;
        if (!isRead) needsTimeText = true;
        store<i32>(8 * place, start, TIME_SPANS);
        store<i32>(8 * place, at, TIME_SPANS + 4);
      }
    }

    if (closer === QUOTE && byteAt(at++) !== QUOTE) return FAILED;
    if (byteAt(at) !== delimiter) {
      if (column < lastNeeded) return FAILED;
      break;
    }
    if (column + 1 === cellCount) {
      while (allowsTrailingDelimiters && byteAt(at) === delimiter) at++;
      break;
    }
    at++;
  }
  return isLineEnd(byteAt(at)) && (!needsTimeText || readTimeAsText()) ? at : FAILED;
}
