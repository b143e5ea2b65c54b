// A bundle of its own, loaded when a table is first written as Parquet.
export { Table, float64, int32, int64, tableToIPC, timestamp, utf8 } from '@uwdata/flechette';
export { ByteWriter, ParquetWriter } from 'hyparquet-writer/src/index.js';
export { writePageHeader } from 'hyparquet-writer/src/datapage.js';
export { writeRleBitPackedHybrid } from 'hyparquet-writer/src/encoding.js';
export { writePlain } from 'hyparquet-writer/src/plain.js';
export { snappyCompress } from 'hyparquet-writer/src/snappy.js';
