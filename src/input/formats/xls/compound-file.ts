// The container of old Office files: streams in chains of sectors. SheetJS follows a damaged chain round and round
// until the heap is full, so the workbook's stream is taken out here.
import { type ByteSource, readInto } from '../../bytes/source';

const HEADER_BYTES = 512;
const TABLE_SECTORS_IN_HEADER = 109;
const ENTRY_BYTES = 128;
const SMALL_SECTOR_BYTES = 64;
/** A shorter stream is kept in small sectors, within the root's own stream. */
const SMALL_STREAM_BYTES = 4096;
/** Sector numbers from here on are marks, such as the end of a chain. */
const FIRST_MARK = 0xfffffffa;
const NO_ENTRY = 0xffffffff;

export interface StreamEntry {
  name: string;
  start: number;
  size: number;
}

const numbersIn = (bytes: Buffer): number[] =>
  Array.from({ length: bytes.length >> 2 }, (_, at) => bytes.readUInt32LE(4 * at));

function chainFrom(start: number, table: readonly number[]): number[] {
  const chain: number[] = [];
  for (let sector = start; sector < FIRST_MARK; sector = table[sector]) {
    if (sector >= table.length || chain.push(sector) > table.length) throw new RangeError('broken chain');
  }
  return chain;
}

/** Damage throws a `RangeError`. */
export class CompoundFile {
  /** Those at the top. A document that is embedded has its own further down. */
  readonly streams: StreamEntry[] = [];
  private readonly header = Buffer.alloc(HEADER_BYTES);
  private readonly sectorBytes: number;
  /** For each sector, the one that follows it. */
  private readonly table: number[];
  private readonly root: StreamEntry;

  constructor(private readonly source: ByteSource) {
    if (source.size < HEADER_BYTES) throw new RangeError('no header');
    readInto(source, this.header, 0, 0, HEADER_BYTES);
    this.sectorBytes = 2 ** this.header.readUInt16LE(30);
    if (this.sectorBytes !== 512 && this.sectorBytes !== 4096) throw new RangeError('sector size');
    this.table = numbersIn(this.readSectors(this.tableSectors()));

    const directory = this.readChain(this.header.readUInt32LE(48));
    const entryAt = (index: number): Buffer => directory.subarray(index * ENTRY_BYTES, (index + 1) * ENTRY_BYTES);
    const streamOf = (entry: Buffer): StreamEntry => ({
      name: entry.toString('utf16le', 0, Math.min(64, entry.readUInt16LE(64)) - 2),
      start: entry.readUInt32LE(116),
      size: entry.readUInt32LE(120),
    });
    this.root = streamOf(entryAt(0));
    // The root names one child, and each child two more.
    const children = new Set([entryAt(0).readUInt32LE(76)]);
    for (const child of children) {
      if (child === NO_ENTRY) continue;
      const entry = entryAt(child);
      this.streams.push(streamOf(entry));
      children.add(entry.readUInt32LE(68)).add(entry.readUInt32LE(72));
    }
  }

  read({ start, size }: StreamEntry): Buffer {
    const bytes = size < SMALL_STREAM_BYTES ? this.readSmallChain(start) : this.readChain(start);
    if (bytes.length < size) throw new RangeError('short stream');
    return bytes.subarray(0, size);
  }

  /** The header lists the first of them. Each sector of further numbers ends with that of the next. */
  private tableSectors(): number[] {
    const count = this.header.readUInt32LE(44);
    if (count * this.sectorBytes > this.source.size) throw new RangeError('table size');
    const sectors = numbersIn(this.header).slice(-TABLE_SECTORS_IN_HEADER);
    for (let next = this.header.readUInt32LE(68); sectors.length < count;) {
      sectors.push(...numbersIn(this.readSectors([next])));
      next = sectors.pop() ?? NO_ENTRY;
    }
    return sectors.slice(0, count);
  }

  private readChain(start: number): Buffer {
    return this.readSectors(chainFrom(start, this.table));
  }

  private readSmallChain(start: number): Buffer {
    const all = this.readChain(this.root.start);
    const chain = chainFrom(start, numbersIn(this.readChain(this.header.readUInt32LE(60))));
    return Buffer.concat(chain.map((at) => all.subarray(at * SMALL_SECTOR_BYTES, (at + 1) * SMALL_SECTOR_BYTES)));
  }

  /** Some writers do not fill up the file's last sector. */
  private readSectors(sectors: readonly number[]): Buffer {
    const { source, sectorBytes } = this;
    const positions = sectors.map((sector) => (sector + 1) * sectorBytes);
    if (positions.some((position) => position >= source.size)) throw new RangeError('past the end');
    const bytes = Buffer.alloc(sectors.length * sectorBytes);
    for (const [at, position] of positions.entries()) {
      readInto(source, bytes, at * sectorBytes, position, Math.min(sectorBytes, source.size - position));
    }
    return bytes;
  }
}
