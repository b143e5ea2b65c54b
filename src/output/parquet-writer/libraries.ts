// A bundle of its own, loaded when a table is first written as Parquet.
export { Table, float64, int32, int64, tableToIPC, timestamp, utf8 } from '@uwdata/flechette';
export { ByteWriter, ParquetWriter } from 'hyparquet-writer/src/index.js';
