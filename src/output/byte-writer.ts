// Numbers and times straight into bytes. Making a string of each cell took most of the time of a large export.
import type { TimeAxis } from '../time/axis';
import { formatDate, formatOffset, formatTime } from '../time/format';
import { DAY, SECOND, floorTo } from '../time/units';

const MINUS = 0x2d;
const POINT = 0x2e;
const ZERO = 0x30;
const COLON = 0x3a;
const LETTER_T = 0x54;
/** From here on a fraction has at most 50 bits, so that ten times it is still exact. */
const MIN_EXACT_SIZE = 4;
/** Below this, the whole part is a 32-bit integer. */
const MAX_SIZE = 1e9;
/** A smaller number with this many decimals is the shortest text for its double, as any of 15 digits is. */
const FEW_DECIMALS = 6;
const FEW_DECIMALS_SCALE = 10 ** FEW_DECIMALS;

/** The room that a caller keeps for a row allows for a text of this length. */
const SHORT_BYTES = 2048;

/** Fills a buffer. The caller sees to it that there is room. */
export class ByteWriter {
  length = 0;
  private buffer: Uint8Array;
  private midnight = NaN;
  private date = '';
  private offset = NaN;
  private offsetAxis?: TimeAxis;
  private offsetText = '';

  constructor(private readonly capacity: number) {
    this.buffer = new Uint8Array(capacity);
  }

  /** Hands over what has been written, and starts anew. */
  take(): Uint8Array {
    const written = this.buffer.subarray(0, this.length);
    this.buffer = new Uint8Array(this.capacity);
    this.length = 0;
    return written;
  }

  byte(byte: number): void {
    this.buffer[this.length++] = byte;
  }

  bytes(bytes: Uint8Array): void {
    const { buffer, length } = this;
    for (let index = 0; index < bytes.length; index++) buffer[length + index] = bytes[index];
    this.length += bytes.length;
  }

  /** For bytes of any length. It leaves as much room as there was. */
  anyBytes(bytes: Uint8Array): void {
    if (bytes.length > SHORT_BYTES) {
      const larger = new Uint8Array(this.buffer.length + bytes.length);
      larger.set(this.buffer.subarray(0, this.length));
      this.buffer = larger;
    }
    this.bytes(bytes);
  }

  ascii(text: string): void {
    const { buffer, length } = this;
    for (let index = 0; index < text.length; index++) buffer[length + index] = text.charCodeAt(index);
    this.length += text.length;
  }

  /** As `String` writes it, and nothing for NaN. */
  number(number: number): void {
    const size = Math.abs(number);
    const isPlain =
      size >= MIN_EXACT_SIZE ? size < MAX_SIZE : Math.round(size * FEW_DECIMALS_SCALE) / FEW_DECIMALS_SCALE === size;
    if (!isPlain) return Number.isNaN(number) ? undefined : this.ascii(String(number));
    const whole = size | 0;
    if (number < 0) this.byte(MINUS);
    this.integer(whole);
    if (size === whole) return;
    this.byte(POINT);
    if (size >= MIN_EXACT_SIZE) this.shortestDecimals(whole, size - whole);
    else this.fewDecimals(size - whole);
  }

  /** As `formatTime` writes it. */
  time(time: number, axis: TimeAxis, offset: number): void {
    if (axis.kind === 'index') return this.number(time);
    const local = time + offset;
    if (!(local >= this.midnight && local < this.midnight + DAY)) {
      this.midnight = floorTo(local, DAY);
      this.date = formatDate(this.midnight);
    }
    const seconds = ((local - this.midnight) / SECOND) | 0;
    if (seconds * SECOND !== local - this.midnight) return this.ascii(formatTime(time, axis, offset));
    this.ascii(this.date);
    if (seconds === 0 && axis.kind === 'date') return;
    this.clockPart(LETTER_T, (seconds / 3600) | 0);
    this.clockPart(COLON, ((seconds / 60) | 0) % 60);
    this.clockPart(COLON, seconds % 60);
    if (axis.kind !== 'instant') return;
    if (offset !== this.offset || axis !== this.offsetAxis) {
      [this.offset, this.offsetAxis, this.offsetText] = [offset, axis, formatOffset(offset, axis.zulu)];
    }
    this.ascii(this.offsetText);
  }

  private clockPart(separator: number, part: number): void {
    const { buffer, length } = this;
    buffer[length] = separator;
    buffer[length + 1] = ZERO + ((part / 10) | 0);
    buffer[length + 2] = ZERO + (part % 10);
    this.length += 3;
  }

  private integer(integer: number): void {
    let count = 1;
    for (let limit = 10; integer >= limit; limit *= 10) count++;
    this.digits(integer, count);
  }

  private fewDecimals(fraction: number): void {
    this.digits(Math.round(fraction * FEW_DECIMALS_SCALE), FEW_DECIMALS);
    while (this.buffer[this.length - 1] === ZERO) this.length--;
  }

  /** Steele and White's method: writes digits until they are nearer to this double than to its neighbours. */
  private shortestDecimals(whole: number, fraction: number): void {
    const { buffer } = this;
    let { length } = this;
    // Half the distance to the next double.
    let margin = (1 << (31 - Math.clz32(whole))) * (Number.EPSILON / 2);
    for (let rest = fraction; ;) {
      margin *= 10;
      rest *= 10;
      const digit = Math.floor(rest);
      rest -= digit;
      buffer[length++] = ZERO + (digit | 0);
      if (rest < margin || 1 - rest < margin) {
        buffer[length - 1] += rest === 0.5 ? digit & 1 : Number(rest > 0.5);
        this.length = length;
        return;
      }
    }
  }

  private digits(integer: number, count: number): void {
    const { buffer, length } = this;
    for (let place = count - 1, rest = integer | 0; place >= 0; place--) {
      const higher = (rest / 10) | 0;
      buffer[length + place] = ZERO + rest - 10 * higher;
      rest = higher;
    }
    this.length += count;
  }
}
