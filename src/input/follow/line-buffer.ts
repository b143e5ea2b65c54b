import { CR, LF, lastLineStart } from '../bytes/lines';

const BYTE_ORDER_MARK = Buffer.from('\ufeff');

/** A logger whose file was emptied under it goes on writing where it was, and the system fills the gap with zeros. */
function withoutLeadingZeros(bytes: Buffer): Buffer {
  const start = bytes.findIndex((byte) => byte !== 0);
  return bytes.subarray(start < 0 ? bytes.length : start);
}

/** Holds the bytes of one file or pipe, as UTF-8, until their lines have ended and have been taken. */
export class LineBuffer {
  private readonly decoder?: InstanceType<typeof TextDecoder>;
  private buffer = Buffer.alloc(0);
  private start = 0;
  private end = 0;
  /** The last line that was taken ended in a CR, which may be half of a CRLF. */
  private isAfterCr = false;
  private isAtFirstLine = true;

  constructor(encoding: string) {
    if (encoding !== 'utf-8') this.decoder = new TextDecoder(encoding);
  }

  /** Whatever has not been taken, ended or not. */
  get held(): Buffer {
    const held = this.buffer.subarray(this.start, this.end);
    if (this.isAtFirstLine && held.subarray(0, 3).equals(BYTE_ORDER_MARK)) return held.subarray(3);
    return this.isAfterCr && held[0] === LF ? held.subarray(1) : held;
  }

  get endedLines(): Buffer {
    const { held } = this;
    return held.subarray(0, lastLineStart(held));
  }

  add(raw: Buffer): void {
    const text = this.decoder ? Buffer.from(this.decoder.decode(raw, { stream: true })) : raw;
    const kept = this.buffer.subarray(this.start, this.end);
    const bytes = this.isAtFirstLine && kept.length === 0 ? withoutLeadingZeros(text) : text;
    const needed = kept.length + bytes.length;
    if (needed > this.buffer.length) this.buffer = Buffer.allocUnsafe(2 * needed);
    kept.copy(this.buffer);
    bytes.copy(this.buffer, kept.length);
    this.start = 0;
    this.end = needed;
  }

  /** Lets go of the first `length` bytes that are held, which are whole lines. */
  take(length: number): void {
    if (length === 0) return;
    this.start = this.end - this.held.length + length;
    this.isAfterCr = this.buffer[this.start - 1] === CR;
    this.isAtFirstLine = false;
  }
}
