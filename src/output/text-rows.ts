// What CSV and JSON share: rows as text, in chunks.
import { ByteWriter } from './byte-writer';
import type { Column, Section } from './table';

const CHUNK_BYTES = 1 << 18;
/** More than any row takes, less the user's text: a timeline has at most 66 cells. */
const MAX_ROW_BYTES = 1 << 13;

export type RowWriter = (writer: ByteWriter, row: number, isFirst: boolean) => void;

/** How a text format spells a table. */
export interface Syntax {
  opening(names: readonly string[]): string;
  rowWriter(columns: readonly Column[]): RowWriter;
  closing(isEmpty: boolean): string;
}

/** Encodes the user's text, once for each run of rows that share it. */
export function textEncoder(spell: (text: string) => string): (text: string) => Uint8Array {
  let last: string | undefined;
  let bytes: Uint8Array = new Uint8Array();
  return (text) => {
    if (text !== last) [last, bytes] = [text, Buffer.from(spell(text))];
    return bytes;
  };
}

/** For a table whose sections come one by one. */
export class TextRows {
  private readonly writer = new ByteWriter(CHUNK_BYTES + MAX_ROW_BYTES);
  private isOpen = false;
  private isEmpty = true;

  constructor(private readonly syntax: Syntax) {}

  /** Gives the chunks that these rows fill. The first section opens the table, even if it has no rows. */
  *add({ rowCount, columns }: Pick<Section, 'rowCount' | 'columns'>): Generator<Uint8Array> {
    if (!this.isOpen) this.writer.bytes(Buffer.from(this.syntax.opening(columns.map(({ name }) => name))));
    this.isOpen = true;
    const writeRow = this.syntax.rowWriter(columns);
    for (let row = 0; row < rowCount;) {
      row = this.fill(writeRow, row, rowCount);
      if (this.writer.length >= CHUNK_BYTES) yield this.writer.take();
    }
  }

  /** Gives what has not filled a chunk. */
  *flush(): Generator<Uint8Array> {
    if (this.writer.length > 0) yield this.writer.take();
  }

  *close(): Generator<Uint8Array> {
    this.writer.ascii(this.syntax.closing(this.isEmpty));
    yield* this.flush();
  }

  /** Writes rows from `start` until the chunk is full, and returns the next one. */
  private fill(writeRow: RowWriter, start: number, end: number): number {
    const { writer } = this;
    let row = start;
    for (; row < end && writer.length < CHUNK_BYTES; row++) {
      writeRow(writer, row, this.isEmpty);
      this.isEmpty = false;
    }
    return row;
  }
}

export function* textChunks(sections: Iterable<Section>, syntax: Syntax): Generator<Uint8Array> {
  const rows = new TextRows(syntax);
  for (const section of sections) yield* rows.add(section);
  yield* rows.close();
}
