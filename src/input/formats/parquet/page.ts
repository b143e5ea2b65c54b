// Decodes one page into typed arrays. hyparquet's own readers make an object or an array element of every value.
import type { CompressionCodec, Encoding, PageHeader } from 'hyparquet/src/types.js';
import { type ByteStrings, type Cells, type Stored, cellsOf, pickCells } from './cells';
import type { ParquetColumn } from './columns';
import type * as Libraries from './libraries';
import { decodePackedLevels, decodeRuns } from './runs';

const INT96_BYTES = 12;
const PLAIN_BITS: Record<string, number | undefined> = { BOOLEAN: 1, INT32: 32, FLOAT: 32, INT64: 64, DOUBLE: 64 };
/** The rare encodings of text make an object of each value. Writers put far fewer than this in a page. */
const MAX_BOXED_VALUES = 1 << 20;
const REMEMBERED_TEXTS = 1 << 14;

export interface Page {
  header: PageHeader;
  /** As the file has them. */
  bytes: Buffer;
}

const asBuffer = ({ buffer, byteOffset, length }: Uint8Array): Buffer => Buffer.from(buffer, byteOffset, length);

export function rowCountOf({ data_page_header: first, data_page_header_v2: second }: PageHeader): number {
  return (first ?? second)?.num_values ?? 0;
}

/** Values that follow each other, each of `width` bytes or, without one, after its length. */
function plainStrings(bytes: Buffer, count: number, width: number | undefined): ByteStrings {
  const [starts, ends] = [new Uint32Array(count), new Uint32Array(count)];
  for (let row = 0, at = 0; row < count; row++) {
    starts[row] = width === undefined ? at + 4 : at;
    at += width ?? 4 + bytes.readUInt32LE(at);
    if (at > bytes.length) throw new RangeError('value past the page');
    ends[row] = at;
  }
  return { bytes, starts, ends };
}

function joinStrings(values: Uint8Array[]): ByteStrings {
  let end = 0;
  const ends = Uint32Array.from(values, ({ length }) => (end += length));
  return { bytes: Buffer.concat(values), starts: ends.map((each, row) => each - values[row].length), ends };
}

/** Turns definition levels into each row's place among the values, and counts those. */
function placeValues(levels: Int32Array, definedLevel: number): number {
  let count = 0;
  for (let row = 0; row < levels.length; row++) levels[row] = levels[row] === definedLevel ? count++ : -1;
  return count;
}

/** Decodes the pages of one column in one row group. */
export class PageDecoder {
  private dictionary?: Cells;

  constructor(
    private readonly column: ParquetColumn,
    private readonly codec: CompressionCodec,
    private readonly libraries: typeof Libraries,
  ) {}

  setDictionary({ header, bytes }: Page): void {
    const count = header.dictionary_page_header?.num_values ?? 0;
    if (count > header.uncompressed_page_size * 8) throw new RangeError('dictionary size');
    const cells = this.values(this.unpack(bytes, header.uncompressed_page_size), 'PLAIN', count);
    // Series names come again in every row.
    const texts: (string | undefined)[] = [];
    const text = (index: number): string => (texts[index] ??= cells.text(index));
    this.dictionary = count > REMEMBERED_TEXTS ? cells : { ...cells, text };
  }

  decode(page: Page): Cells {
    const { definedLevel } = this.column;
    const rowCount = rowCountOf(page.header);
    const { levels: places, values, encoding } = this.split(page, rowCount);
    if (!places) return this.values(values, encoding, rowCount);
    const count = placeValues(places, definedLevel);
    const cells = this.values(values, encoding, count);
    return count === rowCount ? cells : pickCells(cells, places);
  }

  private unpack(bytes: Buffer, size: number): Buffer {
    const { decompressPage, compressors } = this.libraries;
    return size === 0 ? Buffer.alloc(0) : asBuffer(decompressPage(bytes, size, this.codec, compressors));
  }

  /** The first version of a page packs its levels along with its values, and the second leaves them unpacked. */
  private split({ header, bytes }: Page, count: number): { levels?: Int32Array; values: Buffer; encoding: Encoding } {
    const bitWidth = 32 - Math.clz32(this.column.definedLevel);
    const { data_page_header: first, data_page_header_v2: second, uncompressed_page_size: size } = header;
    if (second) {
      const end = second.repetition_levels_byte_length + second.definition_levels_byte_length;
      const values = second.is_compressed ? this.unpack(bytes.subarray(end), size - end) : bytes.subarray(end);
      const runs = bytes.subarray(second.repetition_levels_byte_length, end);
      return {
        levels: bitWidth > 0 ? decodeRuns(runs, bitWidth, count) : undefined,
        values,
        encoding: second.encoding,
      };
    }
    const unpacked = this.unpack(bytes, size);
    const encoding = first?.encoding ?? 'PLAIN';
    if (bitWidth === 0) return { values: unpacked, encoding };
    if (first?.definition_level_encoding === 'BIT_PACKED') {
      const values = unpacked.subarray(Math.ceil((count * bitWidth) / 8));
      return { levels: decodePackedLevels(unpacked, bitWidth, count), values, encoding };
    }
    const end = 4 + unpacked.readUInt32LE(0);
    return { levels: decodeRuns(unpacked.subarray(4, end), bitWidth, count), values: unpacked.subarray(end), encoding };
  }

  private values(bytes: Buffer, encoding: Encoding, count: number): Cells {
    if (count === 0 || !encoding.endsWith('_DICTIONARY')) {
      return cellsOf(this.stored(bytes, encoding, count), this.column, this.libraries);
    }
    const { dictionary } = this;
    const places = decodeRuns(bytes.subarray(1), bytes[0], count);
    if (!dictionary) throw new RangeError('no dictionary');
    for (let row = 0; row < count; row++)
      if (places[row] >>> 0 >= dictionary.length) throw new RangeError('no such entry');
    return pickCells(dictionary, places);
  }

  private stored(bytes: Buffer, encoding: Encoding, count: number): Stored {
    const { type = 'BYTE_ARRAY', type_length: length } = this.column.element;
    const isBytes = type === 'INT96' || type.endsWith('BYTE_ARRAY');
    if (count === 0 || (isBytes && encoding === 'PLAIN')) {
      return plainStrings(bytes, count, type === 'INT96' ? INT96_BYTES : type === 'BYTE_ARRAY' ? undefined : length);
    }
    if (encoding === 'PLAIN' && count * (PLAIN_BITS[type] ?? 0) > 8 * bytes.length) throw new RangeError('short page');
    if (type === 'BOOLEAN') {
      if (encoding === 'RLE') return decodeRuns(bytes.subarray(4), 1, count);
      return new Int32Array(count).map((_, row) => (bytes[row >> 3] >> (row & 7)) & 1);
    }
    if (isBytes && count > MAX_BOXED_VALUES) throw new RangeError('page size');
    const { meaning } = this.column;
    if (type === 'INT32' && encoding === 'DELTA_BINARY_PACKED' && meaning.kind === 'number' && meaning.isUnsigned) {
      // DuckDB writes the first of them in 33 bits, of which hyparquet would drop the highest.
      const wide = this.libraryValues(bytes, 'INT64', encoding, count) as BigInt64Array;
      const halves = new Int32Array(wide.buffer, wide.byteOffset, 2 * count);
      return new Int32Array(count).map((_, row) => halves[2 * row]);
    }
    const values = this.libraryValues(bytes, type, encoding, count);
    return isBytes ? joinStrings(values as Uint8Array[]) : (values as Stored);
  }

  private libraryValues(bytes: Buffer, type: string, encoding: Encoding, count: number): unknown {
    const header = {
      num_values: count,
      encoding,
      definition_level_encoding: 'RLE',
      repetition_level_encoding: 'RLE',
    } as const;
    // With no schema path it looks for no levels.
    const decoder = { type, element: this.column.element, schemaPath: [] } as unknown as ColumnDecoder;
    return this.libraries.readDataPage(bytes, header, decoder).dataPage;
  }
}

type ColumnDecoder = Parameters<typeof Libraries.readDataPage>[2];
