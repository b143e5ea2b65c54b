// Tables side by side, as a spreadsheet of several tickers has them: Date, AAPL, Date, MSFT.
import { DataError } from '../../errors';
import type { ValueColumn } from '../types';
import type { SampledColumn } from './columns';
import type { TableSample } from './table-sample';

/** pandas renames a second `Date` to `Date.1`. */
function stem({ words }: SampledColumn): string {
  return words.filter((word) => !/^\d+$/.test(word)).join();
}

function namesakesOf(time: SampledColumn, columns: readonly SampledColumn[]): SampledColumn[] {
  return columns.filter(
    (column) =>
      column.index > time.index &&
      column.kind === time.kind &&
      stem(column) === stem(time) &&
      stem(time) !== '' &&
      // `Date 1, Date 2, Value` is one table.
      columns.slice(time.index + 1, column.index).some(({ kind }) => kind === 'number'),
  );
}

/** Where `time` has namesakes with other times: the one that stands before the values. Otherwise `time` itself. */
export function ownTimeColumn(
  time: SampledColumn,
  values: readonly ValueColumn[],
  { columns, rows }: TableSample,
): SampledColumn {
  const namesakes = namesakesOf(time, columns);
  const owners = values.map(({ column }) => namesakes.findLast(({ index }) => index < column) ?? time);
  const [first = time] = owners;
  const other = owners.findIndex(({ index }) => rows.some((row) => row[index] !== row[first.index]));
  if (other < 0) return first;
  const names = [values[0], values[other]].map(({ column }) => columns[column].name);
  throw new DataError({ code: 'ownTimeColumns', columns: names }, 'value');
}

/** The titles of the tables beside the one that has this time column; without a title, the name of a first value. */
export function tablesBeside(
  timeColumn: number | undefined,
  { columns }: TableSample,
  titleRows: string[][],
): string[] {
  const own = columns[timeColumn ?? -1];
  if (!own) return [];
  const time = columns.find((column) => column.kind === own.kind && stem(column) === stem(own)) ?? own;
  const starts = [time, ...namesakesOf(time, columns)].map(({ index }) => index);
  if (!starts.includes(own.index)) return [];
  return starts.flatMap((start, place) => {
    if (start === timeColumn) return [];
    const value = columns.slice(start + 1, starts[place + 1]).find(({ kind }) => kind === 'number');
    const title = titleRows.flatMap((cells) => cells.slice(start, starts[place + 1])).find(Boolean);
    return value ? (title ?? value.name) : [];
  });
}
