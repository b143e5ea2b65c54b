// Files with one header get the roles that they would get as one file. Each is first read alone. Where they differ, or
// each has too few rows to tell, their samples are judged together, and those that chose otherwise are read again.
import { DataError } from '../../errors';
import type { Message } from '../../messages/message';
import type { OptionTexts } from '../../options/catalog';
import { timeToDate } from '../../time/calendar';
import { toLocal } from '../../time/zone';
import { guessDecimal } from '../cells/numbers';
import { withoutUnit } from '../cells/units';
import { planRoles } from '../detect/column-roles';
import { isEntityName, wordsOf } from '../detect/names';
import { ownColumnCount } from '../key-columns';
import { parseOverrides } from '../overrides';
import { isUnfolded } from '../scan/job';
import type { Reading } from '../types';
import { type DataFile, type FileRead, type PackedDataset, hasData, rowsOfSeries } from './file-read';
import { poolRows, pooledSample, readPooled } from './pooled-sample';
import { type FolderJob, readAgain } from './read-each';
import { isNamedByFile } from './series-names';

/** An option's value for the files of one header, and those of them that were read otherwise. */
interface Decision {
  value: string;
  files: FileRead[];
  notes?: Message[];
}

type Decide = (files: FileRead[], options: OptionTexts) => Promise<Decision | undefined> | Decision | undefined;

function groupBy<Item>(items: readonly Item[], keyOf: (item: Item) => string): Item[][] {
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return [...groups.values()];
}

/** The files grouped by the columns that they give a role, the group with the most rows first. */
function byChoice(files: readonly DataFile[], columnsOf: (reading: Reading) => number[]): DataFile[][] {
  const weightOf = (group: DataFile[]): number => group.reduce((sum, { data }) => sum + data.pointCount, 0);
  return groupBy(files, ({ data }) => columnsOf(data.reading).join()).sort((a, b) => weightOf(b) - weightOf(a));
}

function decision(files: DataFile[], columnsOf: (reading: Reading) => number[], chosen: number[]): Decision {
  const value = chosen.map((column) => files[0].data.reading.columns[column].name).join() || 'none';
  return { value, files: files.filter(({ data }) => columnsOf(data.reading).join() !== chosen.join()) };
}

/** Time across the columns has no one column for any role. */
function withColumnRoles(files: readonly FileRead[]): DataFile[] {
  return files.filter(hasData).filter(({ data }) => !isUnfolded(data.reading));
}

function hasNote({ data }: DataFile, code: Message['code']): boolean {
  return data.notes.some((note) => note.code === code);
}

function provesOrder({ axis, rows, zones }: PackedDataset): boolean {
  return axis.dateOrder !== undefined && rows[0].times.some((time) => timeToDate(toLocal(zones[0], time)).day > 12);
}

/** A day's file cannot tell 04/01 from 01/04, but the file of the 13th beside it can. */
const decideDateOrder: Decide = async (files, options) => {
  const isRefused = ({ error }: FileRead): boolean => error?.option === 'dateOrder';
  const orders = new Set(files.flatMap(({ data }) => data?.axis.dateOrder ?? []));
  if (orders.size < 2 && !files.some(isRefused)) return undefined;
  const proven = new Set(files.flatMap(({ data }) => (data && provesOrder(data) ? [data.axis.dateOrder] : [])));
  const pooled = proven.size === 0 ? await readPooled(poolRows(files), options) : undefined;
  const value = proven.size === 1 ? [...proven][0] : pooled?.series[0].axis.dateOrder;
  if (!value) return undefined;
  const others = files.filter((file) => isRefused(file) || (file.data?.axis.dateOrder ?? value) !== value);
  return { value, files: others, notes: pooled?.notes.filter(({ code }) => code === 'dateOrderChosen') };
};

const decideTime: Decide = async (all, options) => {
  const files = withColumnRoles(all);
  const columnsOf = ({ timeColumns }: Reading): number[] => timeColumns;
  const [most] = byChoice(files, columnsOf);
  if (!most) return undefined;
  const { columns, timeColumns, seriesColumns } = most[0].data.reading;
  // A day's file of all tickers passes over its own date, which is the same on every row, for a date of listing.
  const first = columns.findIndex(({ content }) => content === 'time');
  const isInDoubt = seriesColumns.length > 0 && first >= 0 && !timeColumns.includes(first);
  const pooled = isInDoubt ? await readPooled(poolRows(files), options) : undefined;
  const chosen = pooled?.reading.timeColumns.includes(first) ? pooled.reading.timeColumns : timeColumns;
  return decision(files, columnsOf, chosen);
};

/** Whether all rows have one time, so that no column could be seen to make series. */
function isOneMoment(file: DataFile): boolean {
  const { rows, start, end } = rowsOfSeries(file.data, 0);
  return rows.times[start] === rows.times[end - 1] && hasNote(file, 'timesRepeat');
}

const decideSeries: Decide = async (all, options) => {
  const files = withColumnRoles(all);
  if (files.length === 0) return undefined;
  const columnsOf = ({ seriesColumns }: Reading): number[] => seriesColumns;
  const { reading } = files[0].data;
  const isEntity = (column: number): boolean =>
    column < ownColumnCount(reading) && isEntityName(wordsOf(reading.columns[column].name));
  const telling = files.filter((file) => !isOneMoment(file));
  const keys = byChoice(telling, columnsOf).map(([{ data }]) => data.reading.seriesColumns);
  const found = keys.find((key) => key.some(isEntity)) ?? keys.at(0) ?? [];
  const mostAreMute = 2 * telling.length < files.length;
  // A station's own files hold its name on every row.
  if (mostAreMute || (found.length === 0 && [...reading.columns.keys()].some(isEntity))) {
    const pooled = await readPooled(poolRows(files), options);
    const key = pooled?.reading.seriesColumns ?? [];
    const notes = pooled?.notes.filter(({ code }) => code.startsWith('seriesBy'));
    if (mostAreMute ? key.length > 0 : key.some(isEntity)) return { ...decision(files, columnsOf, key), notes };
  }
  // The few files that hold several series keep them apart, whatever the others hold.
  return found.length > 0 ? decision(files, columnsOf, found) : undefined;
};

function moves({ data }: DataFile): boolean {
  return data.names.some((_, index) => {
    const { rows, start, end } = rowsOfSeries(data, index);
    for (let row = start + 1; row < end; row++) if (rows.values[row] !== rows.values[start]) return true;
    return false;
  });
}

/** The first column that moves in any of the files: July's snow is all 0, but January's is not. */
const decideValue: Decide = (all, options) => {
  const files = withColumnRoles(all).filter(
    (file) => file.data.reading.values.length <= 1 && !hasNote(file, 'readUnadjusted'),
  );
  const columnsOf = ({ values }: Reading): number[] => values.map(({ column }) => column);
  const groups = byChoice(files, columnsOf);
  const moving = groups.flatMap((group) => group.find(moves) ?? []);
  if (groups.length === 0 || (groups.length === 1 && moving.length === 1)) return undefined;

  const [[most]] = groups;
  const { reading } = most.data;
  const sample = pooledSample(poolRows(files, [...moving, ...groups.map(([first]) => first)]));
  const keyColumns = [...reading.columns.keys()].filter(
    (column) => column >= ownColumnCount(reading) && reading.columns[column].content === 'text',
  );
  const fileColumn = isNamedByFile(most, options) ? [reading.columns.length] : [];
  try {
    const time = reading.timeColumns.map((column) => sample.columns[column].name).join() || 'none';
    const plan = planRoles(sample, parseOverrides({ ...options, time }), { allowEventLog: true });
    const choice = plan
      .valueChoices([...reading.seriesColumns, ...keyColumns, ...fileColumn])
      .find(
        ({ values, seemsIdle }) =>
          !seemsIdle || moving.some(({ data }) => data.reading.values[0].column === values[0].column),
      );
    return choice && decision(files, columnsOf, [choice.values[0].column]);
  } catch (error) {
    // The files write their times in different ways, say.
    if (!(error instanceof DataError)) throw error;
    return reading.values.length > 0 ? decision(files, columnsOf, columnsOf(reading)) : undefined;
  }
};

/** `1.234` alone may be a decimal or a thousand, but beside `1.234,5` it is not in doubt. */
const decideDecimal: Decide = (all) => {
  const files = all.filter(hasData);
  const first = files.find((file) => hasNote(file, 'decimalGuessed'))?.data.reading;
  if (!first) return undefined;
  const alike = files.filter(({ data }) => data.reading.delimiter === first.delimiter);
  const cells = poolRows(alike).rows.flatMap((rows) => rows.map((row) => withoutUnit(row[first.values[0].column])));
  const { decimal, isSettled } = guessDecimal(cells, first.delimiter);
  return isSettled ? { value: decimal, files: alike.filter((file) => hasNote(file, 'decimalGuessed')) } : undefined;
};

/** A month that is -999 throughout shows no other values that the code could lie far from. */
const decideMissing: Decide = (all) => {
  const files = all.filter(hasData);
  const codes = [...new Set(files.flatMap(({ data }) => data.reading.missingCodes))];
  const isCode = (value: number): boolean => codes.includes(value);
  const hasOnlyCodes = ({ data }: DataFile): boolean => data.rows.some(({ values }) => values.every(isCode));
  return codes.length > 0 ? { value: codes.join(), files: files.filter(hasOnlyCodes) } : undefined;
};

/** In this order, since each role depends on those before it. */
const DECISIONS = [
  ['dateOrder', decideDateOrder],
  ['time', decideTime],
  ['series', decideSeries],
  ['value', decideValue],
  ['decimal', decideDecimal],
  ['missing', decideMissing],
] as const;

/** The reads with one choice of roles for each header, and notes on what only the files together showed. */
export async function shareRoles(
  alone: FileRead[],
  options: OptionTexts,
  job: FolderJob,
): Promise<{ reads: FileRead[]; notes: Message[] }> {
  let reads = alone;
  const notes: Message[] = [];
  for (const [option, decide] of DECISIONS) {
    if (options[option] !== undefined) continue;
    const values = new Map<FileRead, string>();
    const sampled = reads.filter(({ sample }) => sample);
    for (const files of groupBy(sampled, ({ sample }) => sample?.header ?? '')) {
      const decided = files.length > 1 ? await decide(files, options) : undefined;
      for (const file of decided?.files ?? []) values.set(file, decided?.value ?? '');
      notes.push(...(decided?.notes ?? []));
    }
    if (values.size === 0) continue;
    reads = await readAgain(
      reads,
      (read) => (values.has(read) ? { options: { ...read.options, [option]: values.get(read) } } : undefined),
      job,
    );
  }
  return { reads, notes };
}
