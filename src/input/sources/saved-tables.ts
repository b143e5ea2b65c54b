import { closeSync, fstatSync, openSync, readSync } from 'node:fs';

const HEAD_BYTES = 128;
const PROBE_BYTES = 4096;

/** How each of our tables starts. A test holds these against the catalogue of tables. */
const HEADERS = [
  'time,value,type,order,confirmed_at',
  'time,value,trend_1,level_1',
  'time,value,count,avg,min,max,sum',
  'pass,(trend,since_time|time,value|time,rising|turns,median_rows|kind,start,end|start_time,start_value)',
  'start,end,window_time',
  'kind,time,value,previous_time',
  // The editor's own: the screener, for values and for events, and the largest moves.
  'since_time,certain_at,change',
  'last_time,rows\\b',
  'change(_percent)?,start_time,end_time,start_value',
];
const SAVED_HEADER = new RegExp(`^\ufeff?(series,)?(${HEADERS.join('|')})`);

/** The editor's exports that are known by name: extremes are only times and values, and tables as shown may vary. */
export function isSavedName(name: string): boolean {
  return /\.extremes(-shown)?\.(csv|parquet)$|\.(stacked|reversals|legs|bars|series|moves)-shown\.csv$/i.test(name);
}

/** @param header The names of a table's columns, joined by commas. */
export function isSavedHeader(header: string): boolean {
  return SAVED_HEADER.test(header);
}

export function startsAsSavedTable(head: Buffer): boolean {
  return isSavedHeader(head.toString('utf8', 0, HEAD_BYTES));
}

function bytesAt(fd: number, position: number, length: number): Buffer {
  const bytes = Buffer.alloc(length);
  return bytes.subarray(0, readSync(fd, bytes, 0, length, position));
}

/** Whether a file is a table that TrendCalculus wrote, which a folder does not give as data. */
export function isSavedTable(path: string): boolean {
  let fd: number | undefined;
  try {
    fd = openSync(path, 'r');
    const head = bytesAt(fd, 0, PROBE_BYTES).toString();
    if (/^(\[\s*)?\{/.test(head))
      return isSavedHeader(Array.from(head.matchAll(/"(\w+)":/g), ([, name]) => name).join());
    if (!head.startsWith('PAR1')) return isSavedHeader(head);
    // The footer names its writer. One with only times and values is read as data, as its CSV is.
    const tail = bytesAt(fd, Math.max(0, fstatSync(fd).size - PROBE_BYTES), PROBE_BYTES).toString('latin1');
    return tail.includes('TrendCalculus') && /type|pass|trend_1|count|start|since_time|last_time|kind/.test(tail);
  } catch {
    // Reading it will name the cause.
    return false;
  } finally {
    if (fd !== undefined) closeSync(fd);
  }
}
