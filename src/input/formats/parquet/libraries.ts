// A bundle of its own, loaded with the first Parquet file.
export { getHeapStatistics } from 'node:v8';
export { parquetMetadata, parquetSchema } from 'hyparquet';
export { parquetHeader } from 'hyparquet/src/column.js';
export { parseFloat16 } from 'hyparquet/src/convert.js';
export { decompressPage, readDataPage } from 'hyparquet/src/datapage.js';
export { compressors, crc32 } from './codecs';
