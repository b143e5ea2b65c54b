import type { ColumnMetaData, FileMetaData } from 'hyparquet';
import type { PageHeader } from 'hyparquet/src/types.js';
import { DataError, UserError, isOutOfMemory } from '../../../errors';
import { type ByteSource, readInto, readSlice } from '../../bytes/source';
import { MAX_COLUMNS, MAX_ROWS, tooManyRows } from '../../limits';
import type { Unpacking } from '../unpacking';
import type { Cells } from './cells';
import { type ParquetColumn, columnsOf } from './columns';
import type * as Libraries from './libraries';
import { type Page, PageDecoder, rowCountOf } from './page';
import { tableColumns } from './table-columns';
import { countThriftValues } from './thrift';

const TRAILER_BYTES = 8;
const MAX_FOOTER_BYTES = 256 << 20;
/** More than hyparquet's objects take on the heap for each value of a footer. */
const HEAP_PER_VALUE = 400;
const MAX_HEADER_VALUES = 100;
/** A page's header is short, unless it has long texts as its minimum and maximum. */
const HEADER_BYTES = [256, 1 << 14, 1 << 20];
/** A steady log packs to next to nothing, and the limit on rows bounds it. Only what is more counts as expansion. */
const FREE_BYTES_PER_ROW = 256;
const RANGE_PAGE_ROWS = 1 << 16;

/** Some rows of a column, from the row `first` of the file. */
export interface PlacedCells {
  first: number;
  cells: Cells;
}

/** Whatever goes wrong within the decoders is a fault of the file. */
function decoding<Value>(work: () => Value): Value {
  try {
    return work();
  } catch (error) {
    if (error instanceof UserError || isOutOfMemory(error)) throw error;
    throw new DataError({ code: 'damagedFile', container: 'parquet' });
  }
}

/** In a buffer of their own, so that a decoder that runs past their end meets an error and no other bytes. */
function readExactly(source: ByteSource, position: number, length: number): Buffer {
  if (!(position >= 0 && length >= 0 && position + length <= source.size)) throw new RangeError('past the end');
  const bytes = Buffer.allocUnsafeSlow(length);
  readInto(source, bytes, 0, position, length);
  return bytes;
}

function readFooter(source: ByteSource, { parquetMetadata, getHeapStatistics }: typeof Libraries): FileMetaData {
  const trailer = readExactly(source, source.size - TRAILER_BYTES, TRAILER_BYTES);
  const mark = trailer.toString('latin1', 4);
  if (mark === 'PARE') throw new DataError({ code: 'encryptedFile', container: 'parquet' });
  const length = trailer.readUInt32LE(0) + TRAILER_BYTES;
  if (mark !== 'PAR1' || length > source.size) throw new RangeError('no footer');
  if (length > MAX_FOOTER_BYTES) throw new DataError({ code: 'parquetFooterTooLarge' });
  const footer = readExactly(source, source.size - length, length);
  if (countThriftValues(footer) * HEAP_PER_VALUE > getHeapStatistics().heap_size_limit) {
    throw new DataError({ code: 'parquetFooterTooLarge' });
  }
  return parquetMetadata(footer.buffer as ArrayBuffer, { geoparquet: false });
}

function* rangePages(
  { start, step }: { start: number; step: number },
  from: number,
  end: number,
): Generator<PlacedCells> {
  for (let first = from; first < end; first += RANGE_PAGE_ROWS) {
    const length = Math.min(RANGE_PAGE_ROWS, end - first);
    const numbers = new Float64Array(length).map((_, row) => start + (first + row) * step);
    yield { first, cells: { length, numbers, text: (row) => String(numbers[row]) } };
  }
}

/** An open Parquet file, whose columns are read a page at a time. */
export class ParquetFile {
  readonly columns: ParquetColumn[];
  readonly rowCount: number;

  private constructor(
    private readonly source: ByteSource,
    private readonly unpacking: Unpacking,
    private readonly libraries: typeof Libraries,
    readonly metadata: FileMetaData,
  ) {
    this.rowCount = metadata.row_groups.reduce((sum, group) => sum + Number(group.num_rows), 0);
    // Some writers leave the footer's own count at 0.
    const stated = Number(metadata.num_rows) || this.rowCount;
    if (this.rowCount !== stated || !(stated >= 0)) throw new RangeError('row count');
    if (this.rowCount > MAX_ROWS) throw tooManyRows();
    const stored = columnsOf(libraries.parquetSchema(metadata));
    if (stored.length > MAX_COLUMNS) throw new DataError({ code: 'parquetTooWide', limit: MAX_COLUMNS });
    this.columns = tableColumns(stored, metadata.key_value_metadata ?? [], this.rowCount);
  }

  static async open(source: ByteSource, unpacking: Unpacking): Promise<ParquetFile> {
    const libraries = await import('./libraries');
    return decoding(() => new ParquetFile(source, unpacking, libraries, readFooter(source, libraries)));
  }

  /** The count for one pass over the file. */
  startPass(): Unpacking {
    return this.unpacking.copy();
  }

  /** Gives the pages of a column in turn, from the one that holds row `from`. */
  pagesOf(column: ParquetColumn, from: number, unpacking: Unpacking): () => PlacedCells {
    const pages = column.range ? rangePages(column.range, from, this.rowCount) : this.pages(column, from, unpacking);
    return () =>
      decoding(() => {
        const next = pages.next();
        if (next.done) throw new RangeError('too few rows');
        return next.value;
      });
  }

  /** The text of each cell in `count` rows. */
  rows(from: number, count: number): string[][] {
    const rows = Array.from({ length: Math.max(0, Math.min(count, this.rowCount - from)) }, (): string[] => []);
    const unpacking = this.startPass();
    for (const column of this.columns) {
      const nextPage = this.pagesOf(column, from, unpacking);
      for (let row = from; row < from + rows.length;) {
        const { first, cells } = nextPage();
        const end = Math.min(first + cells.length, from + rows.length);
        for (; row < end; row++) rows[row - from].push(cells.text(row - first));
      }
    }
    return rows;
  }

  private *pages(column: ParquetColumn, from: number, unpacking: Unpacking): Generator<PlacedCells> {
    let first = 0;
    for (const { columns, num_rows: rowCount } of this.metadata.row_groups) {
      const end = first + Number(rowCount);
      if (end > Math.max(from, first)) {
        const { meta_data: chunk, crypto_metadata: crypto } = columns[column.chunk];
        if (crypto) throw new DataError({ code: 'encryptedFile', container: 'parquet' });
        if (!chunk) throw new RangeError('no chunk');
        yield* this.pagesOfChunk(column, chunk, { first, end, from }, unpacking);
      }
      first = end;
    }
  }

  private *pagesOfChunk(
    column: ParquetColumn,
    chunk: ColumnMetaData,
    rows: { first: number; end: number; from: number },
    unpacking: Unpacking,
  ): Generator<PlacedCells> {
    if (chunk.codec === 'LZO') throw new DataError({ code: 'parquetCodecUnknown', codec: chunk.codec });
    const decoder = new PageDecoder(column, chunk.codec, this.libraries);
    // Some writers give 0 for no dictionary.
    let position = Number(chunk.dictionary_page_offset ?? 0) || Number(chunk.data_page_offset);
    for (let { first } = rows; first < rows.end;) {
      const { header, start } = this.headerAt(position);
      const { compressed_page_size: packedSize, uncompressed_page_size: size } = header;
      const count = rowCountOf(header);
      if (!(count >= 0 && first + count <= rows.end && packedSize >= 0 && size >= 0)) throw new RangeError('page size');
      const load = (): Page => {
        unpacking.add(Math.max(0, size - count * FREE_BYTES_PER_ROW));
        const bytes = readExactly(this.source, start, packedSize);
        if (header.crc !== undefined && this.libraries.crc32(bytes) !== header.crc) throw new RangeError('checksum');
        return { header, bytes };
      };
      if (header.type === 'DICTIONARY_PAGE') decoder.setDictionary(load());
      else if (count > 0 && first + count > rows.from) yield { first, cells: decoder.decode(load()) };
      position = start + packedSize;
      first += count;
    }
  }

  private headerAt(position: number): { header: PageHeader; start: number } {
    for (const size of HEADER_BYTES) {
      const bytes = readSlice(this.source, position, size);
      try {
        if (countThriftValues(bytes) > MAX_HEADER_VALUES) break;
      } catch {
        continue;
      }
      const reader = { view: new DataView(bytes.buffer, bytes.byteOffset, bytes.length), offset: 0 };
      return { header: this.libraries.parquetHeader(reader), start: position + reader.offset };
    }
    throw new RangeError('page header');
  }
}
