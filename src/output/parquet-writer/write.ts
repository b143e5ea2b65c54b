import type { KeyValue } from 'hyparquet-writer';
import type { Column, OutputTable, Section } from '../table';
import { type Cell, type Field, fieldOf } from './fields';
import type * as Libraries from './libraries';
import { timeTypeOf } from './times';

/** One row group is all that is in memory at a time. */
const GROUP_ROWS = 1 << 16;

/** Parquet has no place for a zone. pandas and Polars look for it in a schema of Arrow's. */
function arrowSchema(fields: readonly Field[], libraries: typeof Libraries): KeyValue {
  const schema = {
    fields: fields.map(({ element, arrowType }) => ({
      name: element.name,
      type: arrowType(libraries),
      nullable: true,
      metadata: new Map<string, string>(),
    })),
  };
  const message = libraries.tableToIPC(new libraries.Table(schema, []), { format: 'stream' }) ?? [];
  return { key: 'ARROW:schema', value: Buffer.from(message).toString('base64') };
}

function copyCells(target: Cell[], { cell }: Field, column: Column, start: number, end: number): void {
  for (let row = start; row < end; row++) target.push(cell(column, row));
}

/** Gathers rows into groups, and gives each group's bytes as soon as it is full. */
class RowGroups {
  private readonly bytes: Libraries.ByteWriter;
  private readonly file: Libraries.ParquetWriter;
  private cells: Cell[][];

  constructor(
    private readonly fields: readonly Field[],
    libraries: typeof Libraries,
  ) {
    this.bytes = new libraries.ByteWriter();
    this.file = new libraries.ParquetWriter({
      writer: this.bytes,
      schema: [{ name: 'root', num_children: fields.length }, ...fields.map(({ element }) => element)],
      kvMetadata: [arrowSchema(fields, libraries)],
      createdBy: 'TrendCalculus',
    });
    this.cells = fields.map(() => []);
  }

  *add({ rowCount, columns }: Section): Generator<Uint8Array> {
    for (let start = 0; start < rowCount;) {
      const end = Math.min(rowCount, start + GROUP_ROWS - this.cells[0].length);
      this.fields.forEach((field, place) => copyCells(this.cells[place], field, columns[place], start, end));
      start = end;
      if (this.cells[0].length < GROUP_ROWS) continue;
      this.writeGroup();
      yield this.take();
    }
  }

  close(): Uint8Array {
    this.writeGroup();
    void this.file.finish();
    return this.take();
  }

  private writeGroup(): void {
    const columnData = this.fields.map(({ element: { name } }, place) => ({ name, data: this.cells[place] }));
    // With a writer in memory, this and `finish` are done when they return.
    void this.file.write({ columnData, rowGroupSize: GROUP_ROWS, pageSize: 0 });
    this.cells = this.fields.map(() => []);
  }

  private take(): Uint8Array {
    const taken = this.bytes.getBytes().slice();
    this.bytes.index = 0;
    return taken;
  }
}

export async function* parquetChunks({ series, sections }: OutputTable): AsyncGenerator<Uint8Array> {
  const libraries = await import('./libraries');
  const time = timeTypeOf(series);
  let groups: RowGroups | undefined;
  for (const section of sections) {
    groups ??= new RowGroups(
      section.columns.map((column) => fieldOf(column, time)),
      libraries,
    );
    yield* groups.add(section);
  }
  if (groups) yield groups.close();
}
