// The columns as their writer had them. Parquet's schema alone lacks zones, durations, periods and a frame's index.
import type { KeyValue } from 'hyparquet';
import { isClockName } from '../../detect/joined-times';
import { wordsOf } from '../../detect/names';
import { type ArrowType, arrowTypes } from './arrow-schema';
import { type Meaning, type ParquetColumn, holdsTimes } from './columns';
import { type PandasFrame, pandasFrame, splitLevels } from './pandas';
import { periodMeaning } from './periods';

/** These only add to a table that is whole without them, so one that cannot be read is passed over. */
function readEntry<Value>(entries: KeyValue[], wanted: string, read: (text: string) => Value): Value | undefined {
  const text = entries.find(({ key }) => key === wanted)?.value;
  try {
    return text === undefined ? undefined : read(text);
  } catch {
    return undefined;
  }
}

function writersMeaning({ name, meaning, element }: ParquetColumn, arrow?: ArrowType, frame?: PandasFrame): Meaning {
  const { type = '', zone: pandasZone } = frame?.columns.get(name) ?? {};
  if (meaning.kind === 'timestamp') {
    const zone = arrow?.zone || pandasZone;
    // INT96 cannot say that it is an instant.
    return zone && (meaning.isInstant || element.type === 'INT96') ? { ...meaning, isInstant: true, zone } : meaning;
  }
  // fastparquet stores a duration as a time of day.
  if (meaning.kind === 'clock' && type.startsWith('timedelta')) return { ...meaning, kind: 'duration' };
  if (meaning.kind !== 'number' || element.type !== 'INT64') return meaning;
  return arrow?.perSecond ? { kind: 'duration', perSecond: arrow.perSecond } : (periodMeaning(type) ?? meaning);
}

/** Databases give pandas a time of day as a duration. One that is named so, with a date and a value, is their clock. */
function withClocks(columns: ParquetColumn[]): ParquetColumn[] {
  if (columns.length < 3 || !columns.some(holdsTimes)) return columns;
  return columns.map((column) => {
    const { meaning, name } = column;
    const isClock = meaning.kind === 'duration' && isClockName(wordsOf(name));
    return isClock ? { ...column, meaning: { ...meaning, kind: 'clock' } } : column;
  });
}

/** A dataset's files all carry the whole frame's range, which then fits none of them. */
function rangeColumns({ range }: PandasFrame, rowCount: number): ParquetColumn[] {
  if (!range || Math.ceil((range.stop - range.start) / range.step) !== rowCount) return [];
  const { name } = range;
  const meaning = { kind: 'number', isUnsigned: false } as const;
  return [{ name, storedName: name, chunk: -1, element: { name }, definedLevel: 0, meaning, range }];
}

/**
 * pandas stores its index last. It comes first, as in the frame's CSV, where that decides which column is the time.
 * Elsewhere the columns keep the numbers by which options name them.
 */
function withIndex(columns: ParquetColumn[], frame: PandasFrame, rowCount: number): ParquetColumn[] {
  const index = columns.filter(({ name }) => frame.index.includes(name));
  const others = columns.filter((column) => !index.includes(column));
  const isElapsed = index.some(({ meaning }) => meaning.kind === 'duration');
  const leads = frame.hasLevels || isElapsed || (index.some(holdsTimes) && others.some(holdsTimes));
  return [...rangeColumns(frame, rowCount), ...(leads ? [...index, ...others] : columns)];
}

/** @param entries The footer's keys and values. */
export function tableColumns(stored: ParquetColumn[], entries: KeyValue[], rowCount: number): ParquetColumn[] {
  const arrow = readEntry(entries, 'ARROW:schema', arrowTypes);
  const frame = readEntry(entries, 'pandas', pandasFrame);
  const typed = withClocks(
    stored.map((column) => ({ ...column, meaning: writersMeaning(column, arrow?.get(column.name), frame) })),
  );
  const columns = frame ? withIndex(typed, frame, rowCount) : typed;
  if (!frame?.hasLevels) return columns;
  const names = splitLevels(columns.map(({ name }) => name));
  return columns.map((column, at) => ({ ...column, ...names[at] }));
}
