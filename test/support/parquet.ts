import { ByteWriter, parquetWriteBuffer } from 'hyparquet-writer';
import { serializeTCompactProtocol } from 'hyparquet-writer/src/thrift.js';

/** A Parquet file of these columns. Numbers are doubles, and `Date`s are instants. */
export function parquetOf(columns: Record<string, unknown[]>, footer: Record<string, unknown> = {}): Buffer {
  const columnData = Object.entries(columns).map(([name, data]) => ({
    name,
    data,
    type: typeof data[0] === 'number' ? 'DOUBLE' : undefined,
  }));
  const kvMetadata = Object.entries(footer).map(([key, value]) => ({
    key,
    value: typeof value === 'string' ? value : JSON.stringify(value),
  }));
  return Buffer.from(parquetWriteBuffer({ columnData, kvMetadata }));
}

/** A Thrift struct of these fields, by their numbers. */
function thrift(fields: Record<number, unknown>): Buffer {
  const named = (value: unknown) => {
    if (Array.isArray(value)) return value.map(named);
    if (typeof value !== 'object') return value;
    return Object.fromEntries(Object.entries(value).map(([id, each]) => [`field_${id}`, named(each)]));
  };
  const writer = new ByteWriter();
  serializeTCompactProtocol(writer, named(fields));
  return Buffer.from(writer.getBuffer());
}

/** The numbers of the format's specification. */
export const CODEC = { none: 0, snappy: 1, lz4Hadoop: 5, zstd: 6, lz4: 7 };
export const ENCODING = { plain: 0, rle: 3, bitPacked: 4, delta: 5, dictionary: 8 };

export interface RawPage {
  bytes: Buffer;
  count: number;
  /** When unpacked. */
  size?: number;
  crc?: number;
  encoding?: number;
  levelEncoding?: number;
  isDictionary?: boolean;
}

/** A file with one column, `price`, of pages that are given byte for byte, as no writer at hand would make them. */
export function parquetOfPages(
  pages: RawPage[],
  { codec = CODEC.none, isOptional = false, isUint32 = false, statedRows = undefined as number | undefined } = {},
): Buffer {
  const rows = BigInt(pages.reduce((sum, page) => sum + (page.isDictionary ? 0 : page.count), 0));
  const body = Buffer.concat(
    pages.flatMap(({ bytes, count, size = bytes.length, crc, isDictionary, ...page }) => {
      const { encoding = ENCODING.plain, levelEncoding = ENCODING.rle } = page;
      const kind = isDictionary
        ? { 1: 2, 7: { 1: count, 2: encoding } }
        : { 1: 0, 5: { 1: count, 2: encoding, 3: levelEncoding, 4: levelEncoding } };
      return [thrift({ 2: size, 3: bytes.length, 4: crc, ...kind }), bytes];
    }),
  );
  const [type, length] = [isUint32 ? 1 : 5, BigInt(body.length)];
  const chunk = { 1: type, 2: [0], 3: ['price'], 4: codec, 5: rows, 6: length, 7: length, 9: 4n };
  const footer = thrift({
    1: 1,
    2: [
      { 4: 'root', 5: 1 },
      { 1: type, 3: Number(isOptional), 4: 'price', 6: isUint32 ? 13 : undefined },
    ],
    3: BigInt(statedRows ?? rows),
    4: [{ 1: [{ 2: 4n, 3: chunk }], 2: length, 3: rows }],
  });
  const mark = Buffer.from('PAR1');
  return Buffer.concat([mark, body, footer, Buffer.from(Uint32Array.of(footer.length).buffer), mark]);
}
