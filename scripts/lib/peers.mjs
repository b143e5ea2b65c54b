import { join } from 'node:path';
import { installPython } from './project.mjs';

const PACKAGES = ['pandas==3.1.2', 'pyarrow==26.0.1', 'openpyxl==3.1.5', 'duckdb==2.0.1', 'polars==2.2.0'];

/** A Python that has the programs whose Parquet files and workbooks we read, and that read ours. */
export function peerPython() {
  return join(installPython('peers', PACKAGES), 'python');
}
