import type { KeyValue } from 'hyparquet-writer';
import type { OutputTable, Section } from '../table';
import { CellGatherer } from './cells';
import { writeColumnChunk } from './column-chunk';
import { type Field, fieldOf } from './fields';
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

/** Gathers rows into groups, and gives each group's bytes as soon as it is full. */
class RowGroups {
  private readonly bytes: Libraries.ByteWriter;
  private readonly file: Libraries.ParquetWriter;
  private readonly gatherers: CellGatherer[];
  private rowCount = 0;

  constructor(
    private readonly fields: readonly Field[],
    private readonly libraries: typeof Libraries,
  ) {
    this.bytes = new libraries.ByteWriter();
    this.file = new libraries.ParquetWriter({
      writer: this.bytes,
      schema: [{ name: 'root', num_children: fields.length }, ...fields.map(({ element }) => element)],
      kvMetadata: [arrowSchema(fields, libraries)],
      createdBy: 'TrendCalculus',
    });
    this.gatherers = fields.map(({ cells }) => new CellGatherer(cells, GROUP_ROWS));
  }

  *add({ rowCount, columns }: Section): Generator<Uint8Array> {
    for (let start = 0; start < rowCount;) {
      const end = Math.min(rowCount, start + GROUP_ROWS - this.rowCount);
      this.gatherers.forEach((gatherer, place) => gatherer.add(columns[place], start, end));
      this.rowCount += end - start;
      start = end;
      if (this.rowCount < GROUP_ROWS) continue;
      this.writeGroup();
      yield this.take();
    }
  }

  close(): Uint8Array {
    if (this.rowCount > 0) this.writeGroup();
    // With a writer in memory, it is done when it returns.
    void this.file.finish();
    return this.take();
  }

  private writeGroup(): void {
    const columns = this.fields.map((field, place) =>
      writeColumnChunk(this.bytes, field, this.gatherers[place].take(), this.libraries),
    );
    const size = columns.reduce((sum, { meta_data }) => sum + (meta_data?.total_uncompressed_size ?? 0n), 0n);
    this.file.row_groups.push({ columns, num_rows: BigInt(this.rowCount), total_byte_size: size });
    this.file.num_rows += BigInt(this.rowCount);
    this.rowCount = 0;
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
