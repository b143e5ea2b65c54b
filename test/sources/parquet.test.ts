// Files that other programs wrote are in test/peers.
import { crc32 } from 'node:zlib';
import { duration, float64, struct, tableFromArrays, tableToIPC, timestamp } from '@uwdata/flechette';
import { describe, expect, test } from 'vitest';
import { DataError } from '../../src/errors';
import { arrowTypes } from '../../src/input/formats/parquet/arrow-schema';
import { readSources } from '../../src/input/sources/read-sources';
import { wordMessage } from '../../src/messages/message';
import { CODEC, ENCODING, parquetOf, parquetOfPages } from '../support/parquet';
import { pointsOf } from '../support/reading';

const read = (bytes: Uint8Array, options = {}) => readSources({ bytes }, options);
const points = async (bytes: Uint8Array, options = {}) => pointsOf(await read(bytes, options));
const values = async (bytes: Uint8Array) => [...(await read(bytes)).series[0].values];
const notes = async (bytes: Uint8Array) => (await read(bytes)).notes.map((note) => wordMessage(note));

const PRICES = [1.5, 3.5, 2.5];
/** Midnight in Tokyo. */
const EVENINGS = [1, 2, 3].map((day) => new Date(Date.UTC(2024, 0, day, 15)));
const DAYS = ['2024-01-01', '2024-01-02', '2024-01-03'];

function arrowSchema(types: Record<string, unknown>): string {
  const empty = Object.fromEntries(Object.keys(types).map((name) => [name, []]));
  return Buffer.from(tableToIPC(tableFromArrays(empty, { types }), { format: 'stream' })).toString('base64');
}

const pandas = (columns: object[], more = {}) => ({ pandas: { index_columns: [], columns, ...more } });

describe('zones', () => {
  const zoned = (footer) => parquetOf({ time: EVENINGS, price: PRICES }, footer);
  const byPandas = (timezone: string) => zoned(pandas([{ field_name: 'time', metadata: { timezone } }]));
  const byArrow = (zone: string) => zoned({ 'ARROW:schema': arrowSchema({ time: timestamp(1, zone) }) });

  test.each([
    ['Asia/Tokyo', '2024-01-02T00:00:00+09:00'],
    ['+09:00', '2024-01-02T00:00:00+09:00'],
    ['-03:30', '2024-01-01T11:30:00-03:30'],
    ['UTC', '2024-01-01T15:00:00Z'],
  ])('%s is taken from pandas and from Arrow', async (zone, first) => {
    expect((await points(byPandas(zone)))[0]).toBe(`${first} 1.5`);
    expect((await points(byArrow(zone)))[0]).toBe(`${first} 1.5`);
  });

  test('the user has the last word, and a zone that is unknown is named', async () => {
    expect((await points(byArrow('Asia/Tokyo'), { timezone: 'Europe/Paris' }))[0]).toMatch('T16:00:00+01:00');
    expect(await notes(byArrow('Mars/Olympus'))).toEqual([expect.stringMatching(/"Mars\/Olympus".*UTC.*--timezone/)]);
  });

  test("Arrow's schema is read into structs, and no damage to it does more than throw", () => {
    const schema = arrowSchema({ v: float64(), window: struct({ start: timestamp(2, 'Asia/Tokyo') }), d: duration(3) });
    expect([...arrowTypes(schema)]).toEqual([
      ['window.start', { zone: 'Asia/Tokyo' }],
      ['d', { perSecond: 1e9 }],
    ]);
    const whole = Buffer.from(schema, 'base64');
    let refused = 0;
    for (let at = 0; at < whole.length; at++) {
      for (const byte of [0, 0x7f, 0xff]) {
        try {
          arrowTypes(Buffer.from(whole.with(at, byte)).toString('base64'));
        } catch (error) {
          expect(error).toBeInstanceOf(RangeError);
          refused++;
        }
      }
    }
    expect(refused).toBeGreaterThan(50);
  });
});

describe("pandas' frames", () => {
  test.each([
    ['Y-DEC', 50, '2020-01-01', '2021-01-01'],
    ['A-JUN', 50, '2019-07-01', '2020-07-01'],
    ['Q-DEC', -1, '1969-10-01', '1970-01-01'],
    ['Q-MAR', 200, '2019-04-01', '2019-07-01'],
    ['M', 362, '2000-03-01', '2000-04-01'],
    ['W-SUN', 1566, '1999-12-27', '2000-01-03'],
    ['W-FRI', 1566, '2000-01-01', '2000-01-08'],
    ['B', 1, '1970-01-02', '1970-01-05'],
    ['D', 365, '1971-01-01', '1971-01-02'],
    ['h', 25, '1970-01-02T01:00:00', '1970-01-02T02:00:00'],
  ])('a period of %s stands at its start', async (kind, count, first, second) => {
    const footer = pandas([{ field_name: 'when', numpy_type: `period[${kind}]` }]);
    const file = parquetOf({ price: [1.5, 2.5], when: [BigInt(count), BigInt(count + 1)] }, footer);
    expect(await points(file)).toEqual([`${first} 1.5`, `${second} 2.5`]);
    expect((await read(file)).reading.needsWriterTypes).toBe(true);
  });

  test('a named range is a column, unless it is that of a larger frame', async () => {
    const ranged = (name: string | null, stop: number) =>
      parquetOf({ gdp: PRICES }, pandas([], { index_columns: [{ kind: 'range', name, start: 1960, stop, step: 5 }] }));
    expect(await points(ranged('year', 1975))).toEqual(['1960-01-01 1.5', '1965-01-01 3.5', '1970-01-01 2.5']);
    expect(await points(ranged('year', 2000))).toEqual(['1 1.5', '2 3.5', '3 2.5']);
    expect(await points(ranged(null, 1975))).toEqual(['1 1.5', '2 3.5', '3 2.5']);
  });

  test('the index is the time though it is stored last, and columns otherwise keep their numbers', async () => {
    const indexed = (columns) => parquetOf({ ...columns, day: EVENINGS }, pandas([], { index_columns: ['day'] }));
    const expiry = EVENINGS.map((time) => new Date(time.getTime() + 1e10));
    expect((await points(indexed({ expiry, price: PRICES })))[0]).toBe('2024-01-01T15:00:00Z 1.5');
    expect((await points(indexed({ a: PRICES, b: [7, 9, 8] }), { value: '2' }))[0]).toBe('2024-01-01T15:00:00Z 7');
  });

  test.each([
    ['prices', (price: string, ticker: string) => `('${price}', ${ticker})`],
    ['tickers', (price: string, ticker: string) => `(${ticker}, '${price}')`],
  ])('columns of several levels, %s first, are a series for each ticker', async (_, nameOf) => {
    const columns = ["'AAA'", `"B's, Inc"`].flatMap((ticker, at) =>
      Object.entries({ 'Adj Close': 0.5, Close: 1, High: 2, Low: 0.25 }).map(([price, factor]) => [
        nameOf(price, ticker),
        PRICES.map((value) => value * factor * 10 ** at),
      ]),
    );
    const footer = pandas([], { index_columns: ['Date'], column_indexes: [{}, {}] });
    const file = parquetOf({ ...Object.fromEntries(columns), Date: DAYS }, footer);
    const firsts = async (options = {}) => (await points(file, options)).filter((point) => point.includes(DAYS[0]));
    expect(await firsts()).toEqual(['AAA 2024-01-01 1.5', "B's, Inc 2024-01-01 15"]);
    expect(await firsts({ value: nameOf('High', "'AAA'") })).toEqual(['2024-01-01 3']);
    const { series } = await read(file, { adjust: 'true', candles: 'true' });
    expect(series.map(({ values, candles }) => [values[0], candles.high[0]])).toEqual([
      [0.75, 1.5],
      [7.5, 15],
    ]);
  });

  test('a duration is seconds, or the clock of a date where it is named so', async () => {
    const micros = [1800e6, 3600e6, 86_400e6].map(BigInt);
    const footer = (name: string) => ({ 'ARROW:schema': arrowSchema({ [name]: duration(2) }) });
    const elapsed = parquetOf({ elapsed: micros, price: PRICES }, footer('elapsed'));
    expect(await points(elapsed)).toEqual(['1800 1.5', '3600 3.5', '86400 2.5']);
    expect(await notes(elapsed)).toEqual(['The durations in "elapsed" were read as seconds.']);
    const date = micros.map(() => new Date('2024-01-01'));
    const clocked = await points(parquetOf({ date, time: micros, price: PRICES }, footer('time')));
    expect(clocked).toEqual(['2024-01-01T00:30:00Z 1.5', '2024-01-01T01:00:00Z 3.5', '2024-01-02T00:00:00Z 2.5']);
  });
});

test('a High below its Low costs the row', async () => {
  const file = parquetOf({ date: EVENINGS, high: [2, 3, 3], low: [1, 4, 2], close: PRICES });
  const { series, problems } = await read(file, { candles: 'true' });
  expect([...series[0].values]).toEqual([1.5, 2.5]);
  expect(problems).toMatchObject([{ line: 3, reason: { code: 'rowHighBelowLow' } }]);
});

test('--adjust scales stored prices as it does those of a CSV, in rows with holes too', async () => {
  const columns = {
    date: [1, 2, 3, 4, 5].map((day) => `2024-01-0${day}`),
    open: [10.1, 11, null, 12, 12],
    high: [12.3, 12, 13, 0, 14],
    low: [9.7, 10, 11, 0, 11],
    close: [10.1, 11.5, 12, 12.5, 13],
    'adj close': [3.3, null, 6, 6.25, 13],
  };
  const lines = columns.date.map((_, row) => Object.values(columns).map((cells) => cells[row]));
  const text = [Object.keys(columns), ...lines].join('\n');
  for (const more of [{}, { candles: 'true' }, { value: 'high' }, { candles: 'true', missing: '13' }]) {
    const options = { adjust: 'true', ...more };
    const [stored, written] = [await read(parquetOf(columns), options), await readSources({ text }, options)];
    const prices = ({ series: [{ values, candles }] }) => ({ values, candles });
    expect(prices(stored)).toEqual(prices(written));
  }
});

describe('pages', () => {
  const doubles = Buffer.from(Float64Array.from(PRICES).buffer);
  const bytesOf = (...parts: (number | Buffer)[]) =>
    Buffer.concat(parts.map((part) => (typeof part === 'number' ? Buffer.of(part) : part)));
  const DAMAGED = /Parquet file is damaged/;

  test('a checksum is checked', async () => {
    const page = { bytes: doubles, count: 3, crc: crc32(doubles) | 0 };
    expect(await values(parquetOfPages([page]))).toEqual(PRICES);
    await expect(read(parquetOfPages([{ ...page, bytes: Buffer.from(doubles.with(5, 1)) }]))).rejects.toThrow(DAMAGED);
  });

  /** Each holds the 24 bytes as they are, in its codec's frame. */
  const lz4 = bytesOf(0xf0, 24 - 15, doubles);
  const zstd = (...header: number[]) => bytesOf(0x28, 0xb5, 0x2f, 0xfd, ...header, (24 << 3) | 1, 0, 0, doubles);
  test.each([
    ['none', CODEC.none, doubles],
    ['Snappy', CODEC.snappy, bytesOf(24, 23 << 2, doubles)],
    ['LZ4', CODEC.lz4, lz4],
    ["Hadoop's LZ4", CODEC.lz4Hadoop, bytesOf(0, 0, 0, 24, 0, 0, 0, 26, lz4)],
    ["a bare block as Hadoop's LZ4", CODEC.lz4Hadoop, lz4],
    ['zstd', CODEC.zstd, zstd(0x20, 24)],
    ['a stream of zstd', CODEC.zstd, zstd(0, 0x58)],
  ])('a page that is shorter than stated is not filled up: %s', async (_, codec, bytes) => {
    expect(await values(parquetOfPages([{ bytes, count: 3, size: 24 }], { codec }))).toEqual(PRICES);
    await expect(read(parquetOfPages([{ bytes, count: 4, size: 32 }], { codec }))).rejects.toThrow(DAMAGED);
  });

  test('unsigned numbers that DuckDB codes as deltas keep their highest bit', async () => {
    // Blocks of 128 in 4 parts, 3 values, the first 4,000,000,000; then steps of 5 and no bits for more.
    const bytes = bytesOf(0x80, 1, 4, 3, 0x80, 0xa0, 0xd9, 0xe6, 0x1d, 10, 0, 0, 0, 0);
    const file = parquetOfPages([{ bytes, count: 3, encoding: ENCODING.delta }], { isUint32: true });
    expect(await values(file)).toEqual([4e9, 4e9 + 5, 4e9 + 10]);
  });

  test("a dictionary's numbers may be 32 bits wide, and must still be in it", async () => {
    const picking = (...places: number[]) => {
      const bytes = bytesOf(32, 3, Buffer.from(Int32Array.of(...places, 0, 0, 0, 0, 0).buffer));
      const dictionary = { bytes: doubles, count: 3, isDictionary: true };
      return parquetOfPages([dictionary, { bytes, count: 3, encoding: ENCODING.dictionary }]);
    };
    expect(await values(picking(2, 0, 1))).toEqual([2.5, 1.5, 3.5]);
    await expect(read(picking(2, -1, 1))).rejects.toThrow(DAMAGED);
  });

  test('bit-packed levels start at the highest bit', async () => {
    const page = { bytes: bytesOf(0b1001_1000, doubles), count: 5, levelEncoding: ENCODING.bitPacked };
    expect(await points(parquetOfPages([page], { isOptional: true }))).toEqual(['1 1.5', '4 3.5', '5 2.5']);
  });

  test("a footer's row count may be 0, but no other than the row groups'", async () => {
    const stating = (statedRows: number) => parquetOfPages([{ bytes: doubles, count: 3 }], { statedRows });
    expect(await values(stating(0))).toEqual(PRICES);
    await expect(read(stating(2))).rejects.toThrow(DAMAGED);
  });

  test('a steady log is read however well it packs, and a page far larger than its rows is not', async () => {
    const run = { bytes: bytesOf(2, 0x80, 0x89, 0x7a, 1), count: 1_000_000, encoding: ENCODING.dictionary };
    const log = parquetOfPages([{ bytes: doubles, count: 3, isDictionary: true }, ...Array(9).fill(run)]);
    expect((await read(log)).pointCount).toBe(9_000_000);
    const swollen = parquetOfPages([{ bytes: lz4, count: 3, size: 2 ** 30 }], { codec: CODEC.lz4 });
    await expect(read(swollen)).rejects.toThrow(/Parquet file expands/);
  });
});

test('an encrypted file is named so, whatever the length of its first part', async () => {
  const error = await read(Buffer.from('PARE\x41\x30\0\0\0\0\0\0PARE', 'latin1')).catch((caught) => caught);
  expect([error instanceof DataError, error.message]).toEqual([
    true,
    expect.stringMatching(/Parquet file is encrypted/),
  ]);
  expect(await points(Buffer.from('PAR1\n1.5\n2.5\n'))).toEqual(['1 1.5', '2 2.5']);
});
