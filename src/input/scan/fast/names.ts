import type { BlockRows } from '../block-rows';

const SLOT_BITS = 15;
const MOST_PROBES = 4;
/** A slot holds a name's length plus one, its first four bytes, its position and its number. */
const SLOT_SIZE = 4;

/** Finds the number of a series name from its bytes, making a string only the first time in each block. */
export class NameCache {
  private readonly slots = new Int32Array(((1 << SLOT_BITS) + MOST_PROBES) * SLOT_SIZE);
  private readonly used: number[] = [];

  constructor(
    private readonly bytes: Buffer,
    private readonly view: DataView,
  ) {}

  clear(): void {
    for (const slot of this.used.splice(0)) this.slots[slot] = 0;
  }

  idOf(start: number, end: number, rows: BlockRows): number {
    const { bytes, slots } = this;
    const length = end - start;
    const head = this.view.getInt32(start, true) & (length >= 4 ? -1 : (1 << (8 * length)) - 1);
    let hash = head;
    for (let at = start + 4; at < end; at++) hash = (Math.imul(hash, 31) + bytes[at]) | 0;
    let slot = (Math.imul(hash, 0x9e3779b1) >>> (32 - SLOT_BITS)) * SLOT_SIZE;
    for (let probe = 0; probe < MOST_PROBES; probe++, slot += SLOT_SIZE) {
      if (slots[slot] === 0) return this.remember(slot, head, start, end, rows);
      if (slots[slot] !== length + 1 || slots[slot + 1] !== head) continue;
      let same = 4;
      while (same < length && bytes[start + same] === bytes[slots[slot + 2] + same]) same++;
      if (same >= length) return slots[slot + 3];
    }
    return rows.nameId(bytes.toString('utf8', start, end).trim());
  }

  private remember(slot: number, head: number, start: number, end: number, rows: BlockRows): number {
    const id = rows.nameId(this.bytes.toString('utf8', start, end).trim());
    this.slots.set([end - start + 1, head, start, id], slot);
    this.used.push(slot);
    return id;
  }
}
