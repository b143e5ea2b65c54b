import { SECOND } from '../../../time/units';
import type { ClockStyle } from '../../types';
import { COLON, FAILED, MINUS, PLUS, POINT, POWERS_OF_TEN, SPACE, ZERO, isDigit, twoDigits } from './bytes';

const [A, M, P, Z] = Buffer.from('AMPZ');
const MOST_FRACTION_DIGITS = 9;

/** Reads times of day of one style, each with an offset or each without. */
export class ClockReader {
  /** What was last read: microseconds since midnight, and minutes ahead of UTC. */
  ofDay = NaN;
  offset = 0;
  private readonly hasColons: boolean;
  private readonly isCompact: boolean;

  constructor(
    style: ClockStyle,
    private readonly hasOffset: boolean,
    private readonly bytes: Buffer,
  ) {
    this.hasColons = style === 'colons';
    this.isCompact = style === 'hhmmss';
  }

  read(from: number): number {
    const { bytes } = this;
    let at = from;
    let hour = twoDigits(bytes, at);
    let minute: number;
    let second = 0;
    let hasSeconds = true;
    if (this.hasColons) {
      if (hour <= 99) at += 2;
      else if (isDigit(bytes[at])) hour = bytes[at++] - ZERO;
      if (bytes[at] !== COLON) return FAILED;
      minute = twoDigits(bytes, at + 1);
      at += 3;
      hasSeconds = bytes[at] === COLON;
      if (hasSeconds) {
        second = twoDigits(bytes, at + 1);
        at += 3;
      }
    } else if (this.isCompact) {
      minute = twoDigits(bytes, at + 2);
      second = twoDigits(bytes, at + 4);
      at += 6;
    } else return FAILED;
    if (hour > 23 || minute > 59 || second > 59) return FAILED;
    this.ofDay = (hour * 3600 + minute * 60 + second) * SECOND;

    if (hasSeconds && (this.isCompact ? isDigit(bytes[at]) : bytes[at] === POINT)) at = this.readFraction(at);
    if (at !== FAILED && bytes[at] === SPACE && bytes[at + 2] === M) at = this.readHalf(at + 1, hour);
    return this.hasOffset && at !== FAILED ? this.readOffset(at) : at;
  }

  private readFraction(from: number): number {
    const { bytes } = this;
    const start = this.isCompact ? from : from + 1;
    let at = start;
    let micros = 0;
    for (; isDigit(bytes[at]); at++) if (at - start < 6) micros = micros * 10 + (bytes[at] - ZERO);
    const digits = at - start;
    this.ofDay += micros * POWERS_OF_TEN[Math.max(0, 6 - digits)];
    return digits < (this.isCompact ? 3 : 1) || digits > MOST_FRACTION_DIGITS ? FAILED : at;
  }

  private readHalf(at: number, hour: number): number {
    const half = this.bytes[at];
    if (hour > 12 || (half !== A && half !== P)) return FAILED;
    this.ofDay += ((half === P ? 12 : 0) - (hour === 12 ? 12 : 0)) * 3600 * SECOND;
    return at + 2;
  }

  private readOffset(at: number): number {
    const { bytes } = this;
    this.offset = 0;
    if (bytes[at] === Z) return at + 1;
    if (bytes[at] !== PLUS && bytes[at] !== MINUS) return FAILED;
    const hours = twoDigits(bytes, at + 1);
    const minutesAt = bytes[at + 3] === COLON ? at + 4 : at + 3;
    const hasMinutes = isDigit(bytes[minutesAt]);
    const minutes = hasMinutes ? twoDigits(bytes, minutesAt) : 0;
    if (hours > 18 || minutes > 59) return FAILED;
    this.offset = bytes[at] === MINUS ? 0 - hours * 60 - minutes : hours * 60 + minutes;
    return hasMinutes ? minutesAt + 2 : at + 3;
  }
}
