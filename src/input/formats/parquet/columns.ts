import type { SchemaElement, SchemaTree } from 'hyparquet';

export type Meaning =
  | { kind: 'text' | 'boolean' | 'date' | 'halfFloat' }
  | { kind: 'number'; isUnsigned: boolean }
  | { kind: 'decimal'; scale: number }
  /** `perSecond` is the unit that is stored. */
  | { kind: 'timestamp'; perSecond: number; isInstant: boolean; zone?: string }
  | { kind: 'clock' | 'duration'; perSecond: number }
  | { kind: 'period'; startOf(count: number): number; hasClock: boolean };

/** A column that has one value or none in each row. */
export interface ParquetColumn {
  name: string;
  /** What tells it from others of its name, in a frame with columns of several levels. */
  ticker?: string;
  /** As the schema has it. */
  storedName: string;
  /** Its place among the chunks of a row group. */
  chunk: number;
  element: SchemaElement;
  /** The definition level of a value that is there. */
  definedLevel: number;
  meaning: Meaning;
  /** Set where it is not stored, and counts its rows. */
  range?: { start: number; step: number };
}

const PER_SECOND = { MILLIS: 1e3, MICROS: 1e6, NANOS: 1e9 };

/** Older writers give only the converted type, whose timestamps are all instants. */
function meaningOf({ type, logical_type: logical, converted_type: converted, scale }: SchemaElement): Meaning {
  if (logical?.type === 'TIMESTAMP') {
    return { kind: 'timestamp', perSecond: PER_SECOND[logical.unit], isInstant: logical.isAdjustedToUTC };
  }
  if (logical?.type === 'TIME') return { kind: 'clock', perSecond: PER_SECOND[logical.unit] };
  if (logical?.type === 'DECIMAL') return { kind: 'decimal', scale: logical.scale };
  if (logical?.type === 'FLOAT16') return { kind: 'halfFloat' };
  if (logical?.type === 'DATE' || converted === 'DATE') return { kind: 'date' };
  const perSecond = converted?.endsWith('MILLIS') ? PER_SECOND.MILLIS : PER_SECOND.MICROS;
  if (converted?.startsWith('TIMESTAMP_')) return { kind: 'timestamp', perSecond, isInstant: true };
  if (converted?.startsWith('TIME_')) return { kind: 'clock', perSecond };
  if (converted === 'DECIMAL') return { kind: 'decimal', scale: scale ?? 0 };
  if (converted === 'INTERVAL') return { kind: 'duration', perSecond: PER_SECOND.MILLIS };
  if (type === 'INT96') return { kind: 'timestamp', perSecond: PER_SECOND.NANOS, isInstant: false };
  if (type === 'BOOLEAN') return { kind: 'boolean' };
  if (type === 'BYTE_ARRAY' || type === 'FIXED_LEN_BYTE_ARRAY') return { kind: 'text' };
  const isUnsigned = logical?.type === 'INTEGER' ? !logical.isSigned : (converted?.startsWith('UINT') ?? false);
  return { kind: 'number', isUnsigned };
}

export function fullName({ name, ticker }: ParquetColumn): string {
  return ticker ? `${name} ${ticker}` : name;
}

export function holdsNumbers({ meaning: { kind } }: ParquetColumn): boolean {
  return kind === 'number' || kind === 'decimal' || kind === 'halfFloat' || kind === 'duration';
}

export function holdsTimes({ meaning: { kind } }: ParquetColumn): boolean {
  return kind === 'timestamp' || kind === 'date' || kind === 'period';
}

/** The fields of a struct are columns, named `window.start`. Lists and maps are left out. */
export function columnsOf(root: SchemaTree): ParquetColumn[] {
  const columns: ParquetColumn[] = [];
  let chunk = 0;
  const visit = ({ element, children, path }: SchemaTree, levelAbove: number, isInList: boolean): void => {
    const definedLevel = levelAbove + Number(element.repetition_type === 'OPTIONAL');
    const isRepeated = isInList || element.repetition_type === 'REPEATED';
    for (const child of children) visit(child, definedLevel, isRepeated);
    if (children.length > 0) return;
    const name = path.join('.');
    if (!isRepeated)
      columns.push({ name, storedName: name, chunk, element, definedLevel, meaning: meaningOf(element) });
    chunk++;
  };
  for (const child of root.children) visit(child, 0, false);
  return columns;
}
