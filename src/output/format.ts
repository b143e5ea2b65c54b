import type { Message } from '../messages/message';
import type { OutputFormat } from '../options/entries/output';

const FORMAT_OF_ENDING = new Map<string, OutputFormat>([
  ['json', 'json'],
  ['jsonl', 'jsonl'],
  ['ndjson', 'jsonl'],
  ['parquet', 'parquet'],
]);

/** Endings that promise another program something that we do not write. */
const FOREIGN_ENDING =
  /^(xls[xmb]?|ods|tsv|tab|gz|zip|zst|bz2|xz|pq|parq|feather|arrow|ipc|orc|avro|h5|hdf5?|pkl|pickle|db|sqlite3?|duckdb|xml|html?|pdf)$/;

/** The format that was asked for, or else the one that the file's name ends in, or else CSV. */
export function chooseFormat(
  given: OutputFormat | undefined,
  path: string | undefined,
): { format: OutputFormat; warning?: Message } {
  const ending = /\.(\w+)$/.exec(path ?? '')?.[1].toLowerCase() ?? '';
  const format = given ?? FORMAT_OF_ENDING.get(ending);
  if (format) return { format };
  return { format: 'csv', warning: FOREIGN_ENDING.test(ending) ? { code: 'savedAsCsv', ending } : undefined };
}
