import { CENTURY_PIVOT } from '../../cells/pattern';
import { EPOCH_SHIFT, hasOffsets } from '../../cells/times';
import { MAX_RECORD_BYTES } from '../../limits';
import { splitsOnSpaces } from '../../split';
import type { ClockStyle, TimeField, ValueColumn } from '../../types';
import { type ScanJob, lastNeededColumn, pointsPerRow, priceColumns, sideColumns } from '../job';
import * as contract from './assembly/contract';
import type { Settings } from './kernel';

/** Separators that no plain number or clock has in it, but for the decimal comma and the space before PM. */
const PLAIN_DELIMITERS = [',', ';', '\t', '|', ' ', '  '];
const CLOCK_STYLES: Partial<Record<ClockStyle, number>> = { colons: contract.COLONS, hhmmss: contract.HHMMSS };
const PARTS: Partial<Record<TimeField, number>> = {
  year: contract.PART_YEAR,
  dayOfYear: contract.PART_DAY_OF_YEAR,
  clock: contract.PART_HHMM,
  month: contract.PART_MONTH,
  day: contract.PART_DAY,
  hour: contract.PART_HOUR,
  minute: contract.PART_MINUTE,
  second: contract.PART_SECOND,
};
const DATE_FIELDS: Record<string, number> = {
  '%Y': contract.YEAR,
  '%y': contract.SHORT_YEAR,
  '%m': contract.MONTH,
  '%b': contract.MONTH_NAME,
  '%d': contract.DAY,
};

/** The columns of values, candles and volumes, each with the value whose style it is written in. */
export function measureColumns({ values }: ScanJob['roles']): Map<number, { action: number; style: ValueColumn }> {
  const columns = new Map<number, { action: number; style: ValueColumn }>();
  for (const style of values) {
    for (const column of sideColumns(style)) columns.set(column, { action: contract.VOLUME, style });
  }
  for (const style of values) {
    for (const column of priceColumns(style)) columns.set(column, { action: contract.VALUE, style });
  }
  return columns;
}

/** The kernel reads each cell once, in one way. */
function hasColumnOfTwoRoles({ roles }: ScanJob): boolean {
  const measures = measureColumns(roles);
  const used = [...roles.timeColumns, ...roles.seriesColumns, ...measures.keys(), roles.gapColumn ?? -1];
  const isReadAs = (column: number, own: ValueColumn): boolean => {
    const { decimal, unit, multiplies, hasFlags } = measures.get(column)?.style ?? own;
    return decimal === own.decimal && unit === own.unit && multiplies === own.multiplies && hasFlags === own.hasFlags;
  };
  return (
    new Set(used).size < used.length ||
    !roles.values.every((own) => [...priceColumns(own), ...sideColumns(own)].every((column) => isReadAs(column, own)))
  );
}

export function suitsFastPath(job: ScanJob): boolean {
  return (
    !job.generalReaderOnly &&
    !hasColumnOfTwoRoles(job) &&
    (job.roles.missingCodes?.length ?? 0) <= contract.MAX_MISSING_CODES &&
    PLAIN_DELIMITERS.includes(job.delimiter)
  );
}

/** Whether the parts just add up, with none that overrules another. */
function arePlainParts(parts: readonly TimeField[]): boolean {
  const has = (...some: TimeField[]): boolean => some.some((part) => parts.includes(part));
  return (
    has('year') &&
    parts.every((part) => part in PARTS) &&
    !(has('dayOfYear') && has('month', 'day')) &&
    !(has('clock') && has('hour', 'minute', 'second')) &&
    !(has('second') && !has('minute'))
  );
}

function timeActions({ roles: { time }, delimiter }: ScanJob): number[] {
  if (time.kind === 'epoch') return [contract.EPOCH];
  if (time.kind === 'serial') return [contract.SERIAL];
  if (time.kind === 'parts') return arePlainParts(time.parts) ? time.parts.map(() => contract.PART) : [];
  if (time.kind === 'index') return time.isElapsed ? [] : [contract.INDEX];
  if (time.kind !== 'date' || time.isSpan || /%[qV]/.test(time.pattern) || time.pattern.includes(delimiter)) return [];
  return time.clockColumn ? [contract.DATE, contract.CLOCK] : [contract.DATE];
}

/** Tells the kernel what a row holds: through its memory, and through the settings that are returned. */
export function layOutRow(job: ScanJob, memory: ArrayBuffer): Settings {
  const { timeColumns, time, values, seriesColumns, gapColumn, missingCodes = [] } = job.roles;
  const columns = new Uint16Array(memory, contract.COLUMNS);
  const cellCount = Math.max(job.cellsPerRow, job.columnCount);
  columns.fill(contract.SKIP, 0, 4 * Math.min(cellCount, contract.MAX_CELLS));
  const assign = (column: number, action: number, place = 0, mark = '.'): void =>
    columns.set([action, place, mark.charCodeAt(0)], 4 * column);
  const actions = timeActions(job);
  timeColumns.forEach((column, place) => {
    const action = actions.length === timeColumns.length ? actions[place] : contract.TIME_TEXT;
    assign(column, action, place, time.kind === 'index' ? time.decimal : undefined);
    if (time.kind === 'parts') columns[4 * column + 2] = PARTS[time.parts[place]] ?? 0;
  });
  const partNumbers = new Int32Array(memory, contract.PART_NUMBERS, 8).fill(0);
  for (const part of [contract.PART_DAY_OF_YEAR, contract.PART_MONTH, contract.PART_DAY]) partNumbers[part] = 1;
  const measures = measureColumns(job.roles);
  for (const [column, { action, style }] of measures) assign(column, action, 0, style.decimal);
  seriesColumns.forEach((column, place) => assign(column, contract.NAME, place));
  if (gapColumn !== undefined) assign(gapColumn, contract.GAP);

  const places = new Uint16Array(memory, contract.PLACES);
  values.forEach(({ column, candles, volume, adjustment }, place) => {
    const own = [column, candles?.high, candles?.low, candles?.open, volume, adjustment?.adjusted, adjustment?.close];
    places.set(
      own.map((each) => each ?? contract.MAX_CELLS),
      8 * place,
    );
  });
  // Two columns past any row stand for what a value lacks, and for the value of an event.
  if (values.length === 0) places.fill(contract.MAX_CELLS, 0, 8)[0] = contract.MAX_CELLS + 1;
  new Float64Array(memory, contract.ROW_NUMBERS).set([NaN, 0], contract.MAX_CELLS);
  new Float64Array(memory, contract.MISSING_CODES).set(missingCodes);

  // The general reader finds out where the cells of a short row stand.
  const mayShift = splitsOnSpaces(job.delimiter);
  const date = time.kind === 'date' ? time : undefined;
  const tokens = date?.pattern.match(/%.|[^%]/g) ?? [];
  new Int16Array(memory, contract.DATE_STEPS).set([
    ...tokens.flatMap((token) => DATE_FIELDS[token] ?? [...Buffer.from(token)]),
    0,
  ]);
  return {
    delimiter: job.delimiter.charCodeAt(0),
    fewestSpaces: splitsOnSpaces(job.delimiter) ? job.delimiter.length : 0,
    lastTimeColumn: Math.max(0, ...timeColumns),
    hasParts: actions.includes(contract.PART),
    isEpoch: time.kind === 'epoch',
    timeCount: timeColumns.length,
    cellCount,
    lastNeeded: Math.max(lastNeededColumn(job), mayShift ? job.columnCount - 1 : 0, ...measures.keys(), gapColumn ?? 0),
    allowsTrailingDelimiters: job.cellsPerRow <= job.columnCount,
    longestRow: MAX_RECORD_BYTES - 2,
    pointsPerRow: pointsPerRow(job.roles),
    nameCount: seriesColumns.length,
    missingCodeCount: missingCodes.length,
    hasExtras: gapColumn !== undefined || values.some((value) => value.candles || sideColumns(value).length > 0),
    adjusts: values.some(({ adjustment }) => adjustment?.isApplied),
    gapColumn: gapColumn ?? contract.MAX_CELLS,
    hasComments: !job.dataLooksCommented,
    isRowOrder: time.kind === 'row',
    isDateCompact: /%[Yymd]%[Yymd]/.test(date?.pattern ?? ''),
    centuryPivot: CENTURY_PIVOT,
    clockStyle: CLOCK_STYLES[date?.clockColumn ?? date?.clock ?? 'none'] ?? 0,
    hasClockColumn: date?.clockColumn !== undefined,
    hasOffset: hasOffsets(time),
    epochShift: time.kind === 'epoch' ? { ...EPOCH_SHIFT, mixed: contract.SHIFT_BY_SIZE }[time.unit] : 0,
  };
}
