import type { OutputFormat } from '../options/entries/output';
import { csvSyntax } from './csv';
import { JSON_LINES_SYNTAX, JSON_SYNTAX } from './json';
import { parquetChunks } from './parquet-writer/write';
import type { OutputTable } from './table';
import { type Syntax, textChunks } from './text-rows';

export interface WriteOptions {
  format?: OutputFormat;
  /** Whether a CSV starts with a byte-order mark, without which Excel garbles accents. */
  bom?: boolean;
}

export type TableChunks = Iterable<Uint8Array> | AsyncIterable<Uint8Array>;

export function syntaxOf(format: Exclude<OutputFormat, 'parquet'>, bom = false): Syntax {
  return format === 'csv' ? csvSyntax(bom) : format === 'json' ? JSON_SYNTAX : JSON_LINES_SYNTAX;
}

/** A table as the bytes of a file. Each chunk is made when it is asked for, so a long table is never in memory. */
export function tableChunks(table: OutputTable, { format = 'csv', bom }: WriteOptions = {}): TableChunks {
  return format === 'parquet' ? parquetChunks(table) : textChunks(table.sections, syntaxOf(format, bom));
}
