import { DataError } from '../../../errors';

const MAX_BYTES = 1 << 30;

/** The texts that a workbook's cells refer to by number. There can be millions, so they are kept off the heap. */
export class Texts {
  count = 0;
  private bytes = Buffer.allocUnsafe(1 << 16);
  private ends = new Uint32Array(1 << 10);

  at(index: number): string {
    return this.bytes.toString('utf8', this.ends[index], this.ends[index + 1]);
  }

  /** Keeps a text on one line, so that lines are numbered as the sheet's rows are, and gives its number. */
  add(text: string): number {
    const line = text.replace(/[^ -\uffff]+/g, ' ').trim();
    const start = this.ends[this.count];
    const needed = start + Buffer.byteLength(line);
    if (needed + 4 * this.count > MAX_BYTES) throw new DataError({ code: 'workbookTextTooLarge' });
    if (needed > this.bytes.length) {
      const held = this.bytes;
      this.bytes = Buffer.allocUnsafe(Math.min(2 * needed, MAX_BYTES));
      held.copy(this.bytes, 0, 0, start);
    }
    if (this.count + 2 > this.ends.length) {
      const held = this.ends;
      this.ends = new Uint32Array(2 * held.length);
      this.ends.set(held);
    }
    this.ends[this.count + 1] = start + this.bytes.write(line, start);
    return this.count++;
  }
}
