// The fast path's kernel, in AssemblyScript: rows go from bytes straight into columns. It takes only rows that are
// wholly readable, and stops at any other, so every warning comes from the general reader.
import { forgetAnswers } from './answers';
import { CR, FAILED, LF, byteAt, isLineEnd } from './bytes';
import { forgetRow, hasNewName, rowBreaks, rowDate, rowOfDay, rowOffset } from './cells';
import { forgetDate } from './dates';
import { hasInvertedCandle, numberOf, priceOf, storeExtras } from './extras';
import { LINES, OFFSETS, RUN_POINTS, SERIES_IDS, TIMES, VALUES } from './contract';
import { forgetLead, readRow } from './like-rows';
import { forgetModels } from './like-times';
import { nameId } from './names';
import { adjusts, hasExtras, isRowOrder, longestRow, pointsPerRow } from './settings';

export * from './settings';
export { forgetNames } from './names';

const MICROS_PER_MINUTE: f64 = 60e6;

// What the last run read.
export let pointCount = 0;
export let flawedCount = 0;
export let multilineCount = 0;
export let rowCount = 0;
export let lineCount = 0;

/** To be called when the settings are those of another file. */
export function forgetFile(): void {
  forgetAnswers();
  forgetDate();
  forgetRow();
  forgetModels();
}

/**
 * Reads a run of the rows that start from `from` up to `stop`, and returns the start of the first that it did not read.
 * `firstLine` and `firstRow` number the first.
 */
export function readRun(from: i32, stop: i32, firstLine: i32, firstRow: i32): i32 {
  let points = 0;
  let firstId = 0;
  forgetLead();
  flawedCount = 0;
  multilineCount = 0;
  let row = firstRow;
  let line = firstLine;
  let position = from;
  while (position < stop && points < RUN_POINTS) {
    let end = position;
    if (!isLineEnd(byteAt(end))) {
      end = readRow(position, stop);
      if (end === FAILED || end - position > longestRow || (hasExtras && hasInvertedCandle())) break;
      if (hasNewName) firstId = nameId() * pointsPerRow;
      const time = isRowOrder ? f64(row) : rowDate + rowOfDay - f64(rowOffset) * MICROS_PER_MINUTE;
      for (let place = 0; place < pointsPerRow; place++) {
        const value = adjusts ? priceOf(place, 0) : numberOf(place, 0);
        if (isNaN(value)) continue;
        store<f64>(8 * points, time, TIMES);
        store<f64>(8 * points, value, VALUES);
        store<i32>(4 * points, firstId + place, SERIES_IDS);
        store<i32>(4 * points, line, LINES);
        store<i16>(2 * points, rowOffset, OFFSETS);
        if (hasExtras) flawedCount += i32(storeExtras(points, place));
        points++;
      }
      row++;
      line += rowBreaks;
      multilineCount += i32(rowBreaks > 0);
    }
    position = end + (byteAt(end) === CR && byteAt(end + 1) === LF ? 2 : 1);
    line++;
  }
  pointCount = points;
  rowCount = row - firstRow;
  lineCount = line - firstLine;
  return position;
}
