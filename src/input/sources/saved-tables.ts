import { closeSync, openSync, readSync } from 'node:fs';

const HEAD_BYTES = 128;

/** How each of our tables starts. A test holds these against the catalogue of tables. */
const HEADERS = [
  'time,value,type,order,confirmed_at',
  'time,value,trend_1,level_1',
  'time,value,count,avg,min,max,sum',
  'pass,(trend,since_time|time,value|time,rising|turns,median_rows|kind,start,end|start_time,start_value)',
  'start,end,window_time',
  // The editor's own: the screener, for values and for events, and the largest moves.
  'since_time,certain_at,change',
  'last_time,rows\\b',
  'change(_percent)?,start_time,end_time,start_value',
];
const SAVED_HEADER = new RegExp(`^\ufeff?(series,)?(${HEADERS.join('|')})`);

export function startsAsSavedTable(head: Buffer): boolean {
  return SAVED_HEADER.test(head.toString('utf8', 0, HEAD_BYTES));
}

/** Whether a file is a table that TrendCalculus wrote, which a folder does not give as data. */
export function isSavedTable(path: string): boolean {
  const head = Buffer.alloc(HEAD_BYTES);
  let fd: number | undefined;
  try {
    fd = openSync(path, 'r');
    return startsAsSavedTable(head.subarray(0, readSync(fd, head, 0, HEAD_BYTES, 0)));
  } catch {
    // Reading it will name the cause.
    return false;
  } finally {
    if (fd !== undefined) closeSync(fd);
  }
}
