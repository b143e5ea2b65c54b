import { dateToTime } from '../../../time/calendar';
import { monthNamed } from '../../cells/months';
import { CENTURY_PIVOT } from '../../cells/pattern';
import { FAILED, ZERO, isDigit, twoDigits } from './bytes';

// A pattern becomes a list of steps. Those from 0 up are bytes that have to be there.
const YEAR = -1;
const SHORT_YEAR = -2;
const MONTH = -3;
const MONTH_NAME = -4;
const DAY_OF_MONTH = -5;
const FIELDS: Record<string, number> = {
  '%Y': YEAR,
  '%y': SHORT_YEAR,
  '%m': MONTH,
  '%b': MONTH_NAME,
  '%d': DAY_OF_MONTH,
};

const REMEMBERED_BYTES = 12;

function isLetter(byte: number): boolean {
  return (byte | 0x20) >= 0x61 && (byte | 0x20) <= 0x7a;
}

function maskOf(byteCount: number): number {
  return byteCount >= 4 ? -1 : byteCount <= 0 ? 0 : (1 << (8 * byteCount)) - 1;
}

/** Reads dates of one pattern. Most rows have the date of the row before, which three comparisons show. */
export class DateReader {
  /** The date that was last read. */
  midnight = NaN;
  private readonly steps: Int32Array;
  /** Where fields touch, each has its full width. */
  private readonly isCompact: boolean;
  private readonly months = new Map<number, number>();
  /** The last date's bytes and the one after them, as three words, then the three masks that cut them to length. */
  private readonly last = new Int32Array(6);
  private lastLength = FAILED;

  constructor(
    pattern: string,
    private readonly bytes: Buffer,
    private readonly view: DataView,
  ) {
    const tokens = pattern.match(/%.|[^%]/g) ?? [];
    this.steps = Int32Array.from(tokens.flatMap((token) => FIELDS[token] ?? [...Buffer.from(token)]));
    this.isCompact = /%[Yymd]%[Yymd]/.test(pattern);
  }

  read(from: number): number {
    const { view, last } = this;
    const difference =
      ((view.getInt32(from, true) ^ last[0]) & last[3]) |
      ((view.getInt32(from + 4, true) ^ last[1]) & last[4]) |
      ((view.getInt32(from + 8, true) ^ last[2]) & last[5]);
    return difference === 0 && this.lastLength !== FAILED ? from + this.lastLength : this.readNew(from);
  }

  private readNew(from: number): number {
    const end = this.parse(from);
    this.lastLength = end !== FAILED && end - from < REMEMBERED_BYTES ? end - from : FAILED;
    for (let word = 0; word < 3; word++) {
      this.last[word] = this.view.getInt32(from + 4 * word, true);
      this.last[3 + word] = maskOf(this.lastLength + 1 - 4 * word);
    }
    return end;
  }

  private monthAt(at: number): number {
    const { bytes } = this;
    if (!isLetter(bytes[at]) || !isLetter(bytes[at + 1]) || !isLetter(bytes[at + 2])) return NaN;
    const letters = this.view.getInt32(at, true) & maskOf(3);
    let month = this.months.get(letters);
    if (month === undefined) this.months.set(letters, (month = monthNamed(bytes.toString('latin1', at, at + 3))));
    return month;
  }

  private parse(from: number): number {
    const { bytes, steps } = this;
    let at = from;
    let year = 0;
    let month = 1;
    let day = 1;
    for (let index = 0; index < steps.length; index++) {
      const step = steps[index];
      if (step >= 0) {
        if (bytes[at++] !== step) return FAILED;
        continue;
      }
      if (step === MONTH_NAME) {
        month = this.monthAt(at);
        if (Number.isNaN(month)) return FAILED;
        at += 3;
        continue;
      }
      let number = twoDigits(bytes, at);
      if (number <= 99) at += 2;
      else if (isDigit(bytes[at]) && !this.isCompact && step <= MONTH) number = bytes[at++] - ZERO;
      else return FAILED;
      if (step === DAY_OF_MONTH) day = number;
      else if (step === MONTH) month = number;
      else if (step === SHORT_YEAR) year = number + (number < CENTURY_PIVOT ? 2000 : 1900);
      else {
        const inCentury = twoDigits(bytes, at);
        if (inCentury > 99) return FAILED;
        year = number * 100 + inCentury;
        at += 2;
      }
    }
    this.midnight = dateToTime(year, month, day);
    return Number.isNaN(this.midnight) ? FAILED : at;
  }
}
