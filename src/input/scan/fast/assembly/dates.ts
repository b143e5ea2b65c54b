import { FAILED, byteAt, differences, digitAt, twoDigits } from './bytes';
import { DATE_STEPS, DAY, MONTH, MONTH_NAME, SHORT_YEAR } from './contract';
import { monthOfText } from './host';
import { centuryPivot, isDateCompact } from './settings';

const DAYS_BEFORE_MONTH = memory.data<i32>([0, 0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365]);
const LETTER_A = 0x61;
const DAYS_FROM_YEAR_1_TO_1970 = 719_162;
const SHORTEST_MONTH = 28;
const MICROS_PER_DAY: f64 = 86_400e6;

/** The date that was last read. */
export let lastMidnight: f64 = 0;
/** Its bytes and their count, which is 0 where they may not be compared. */
let lastBytes = i8x16.splat(0);
let lastLength = 0;
/** Its day, and a bit for each of that day's two bytes; no bits where it has not two. */
let lastDay = 0;
let dayBits = 0;
/** The last month's name and the byte after it, their count, and its number. */
let lastName = i8x16.splat(0);
let lastNameLength = 0;
let lastMonth = 0;

export function forgetDate(): void {
  lastLength = 0;
}

function daysBeforeMonth(year: i32, month: i32): i32 {
  const isLeap = (year & 3) === 0 && (year % 100 !== 0 || year % 400 === 0);
  return load<i32>(DAYS_BEFORE_MONTH + 4 * month) + i32(month > 2 && isLeap);
}

export function setMidnight(year: i32, month: i32, day: i32): bool {
  if (year < 1 || month < 1 || month > 12 || day < 1) return false;
  const dayOfYear = daysBeforeMonth(year, month) + day;
  const past = year - 1;
  const days = past * 365 + past / 4 - past / 100 + past / 400 + dayOfYear - 1 - DAYS_FROM_YEAR_1_TO_1970;
  lastMidnight = f64(days) * MICROS_PER_DAY;
  return dayOfYear <= daysBeforeMonth(year, month + 1);
}

/** Reads the name of a month into `lastMonth`. */
function readMonth(from: i32): i32 {
  if (lastNameLength === 0 || ctz(differences(from, lastName)) <= lastNameLength) {
    let at = from;
    while (u32((byteAt(at) | 0x20) - LETTER_A) < 26 || byteAt(at) >= 0x80) at++;
    lastMonth = monthOfText(from, at);
    lastName = v128.load(from);
    lastNameLength = at - from < 16 ? at - from : 0;
  }
  return lastMonth > 0 && lastNameLength > 0 ? from + lastNameLength : FAILED;
}

function parseDate(from: i32): i32 {
  let at = from;
  let year = 0;
  let month = 1;
  let day = 1;
  dayBits = 0;
  for (let address = DATE_STEPS; load<i16>(address) !== 0; address += 2) {
    const step = i32(load<i16>(address));
    if (step > 0) {
      if (byteAt(at++) !== step) return FAILED;
      continue;
    }
    if (step === MONTH_NAME) {
      at = readMonth(at);
      if (at === FAILED) return FAILED;
      month = lastMonth;
      continue;
    }
    let number = twoDigits(at);
    if (number <= 99 && step === DAY) dayBits = 3 << (at - from);
    if (number <= 99) at += 2;
    else if (digitAt(at) <= 9 && !isDateCompact && (step === DAY || step === MONTH)) number = digitAt(at++);
    else return FAILED;
    if (step === DAY) day = number;
    else if (step === MONTH) month = number;
    else if (step === SHORT_YEAR) year = number + (number < centuryPivot ? 2000 : 1900);
    else {
      if (twoDigits(at) > 99) return FAILED;
      year = number * 100 + twoDigits(at);
      at += 2;
    }
  }
  lastDay = day;
  return setMidnight(year, month, day) ? at : FAILED;
}

/**
 * Most rows have the date of the row before, or another day of its month, which one comparison shows. It takes in the
 * byte after the date.
 */
export function readDate(from: i32): i32 {
  if (lastLength > 0 && ctz(differences(from, lastBytes) & ~dayBits) > lastLength) {
    const day = dayBits === 0 ? lastDay : twoDigits(from + ctz(dayBits));
    if (day === lastDay || (day >= 1 && day <= SHORTEST_MONTH)) {
      lastMidnight += f64(day - lastDay) * MICROS_PER_DAY;
      lastDay = day;
      return from + lastLength;
    }
  }
  const end = parseDate(from);
  lastBytes = v128.load(from);
  lastLength = end !== FAILED && end - from < 16 ? end - from : 0;
  return end;
}
