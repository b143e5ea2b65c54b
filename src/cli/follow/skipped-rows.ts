import { type Message, wordMessage } from '../../messages/message';
import { countOf } from '../../messages/text';
import { tell } from '../terminal';

const SHOWN_ROWS = 20;

/** Warns of the first rows that are skipped one by one, and then with a count each time that it has grown tenfold. */
export class SkippedRows {
  private count = 0;
  private toldCount = 0;

  add(line: number, reason: Message): void {
    if (this.count >= SHOWN_ROWS) return this.addUnnamed(1);
    this.toldCount = ++this.count;
    tell(`warning: line ${line} skipped: ${wordMessage(reason)}.`);
  }

  addUnnamed(count: number): void {
    const isFirstUntold = this.count <= SHOWN_ROWS;
    this.count += count;
    if (isFirstUntold || this.count >= 10 * this.toldCount) this.tellCount('so far');
  }

  tellCount(span: 'so far' | 'in all'): void {
    if (this.count === this.toldCount) return;
    this.toldCount = this.count;
    tell(`warning: ${countOf(this.count, 'row')} skipped ${span}. --strict stops at the first.`);
  }
}
