// How each kind of column is stored.
import type { DataType } from '@uwdata/flechette';
import type { SchemaElement } from 'hyparquet-writer';
import type { Column } from '../table';
import type * as Libraries from './libraries';
import { type TimeType, timestampAt } from './times';

export type Cell = number | bigint | string | null;

export interface Field {
  element: SchemaElement;
  arrowType(libraries: typeof Libraries): DataType;
  cell(column: Column, row: number): Cell;
}

type Storage = Omit<Field, 'element'> & { element: Omit<SchemaElement, 'name'> };

function numberAt(column: Column, row: number): number | null {
  const number = column.key(row);
  return Number.isNaN(number) ? null : number;
}

const DOUBLE: Storage = { element: { type: 'DOUBLE' }, arrowType: ({ float64 }) => float64(), cell: numberAt };
const COUNT: Storage = { element: { type: 'INT32' }, arrowType: ({ int32 }) => int32(), cell: numberAt };

const WHOLE: Storage = {
  element: { type: 'INT64' },
  arrowType: ({ int64 }) => int64(),
  cell(column, row) {
    const number = numberAt(column, row);
    return number === null ? null : BigInt(number);
  },
};

const TEXT: Storage = {
  element: { type: 'BYTE_ARRAY', converted_type: 'UTF8', logical_type: { type: 'STRING' } },
  arrowType: ({ utf8 }) => utf8(),
  cell: (column, row) => column.text(row) || null,
};

const ARROW_MICROSECOND = 2;

function timeStorage(time: TimeType): Storage {
  if (time.kind !== 'timestamp') return { whole: WHOLE, double: DOUBLE, text: TEXT }[time.kind];
  const isAdjustedToUTC = time.zone !== undefined;
  return {
    element: { type: 'INT64', logical_type: { type: 'TIMESTAMP', unit: 'MICROS', isAdjustedToUTC } },
    arrowType: ({ timestamp }) => timestamp(ARROW_MICROSECOND, time.zone),
    cell: timestampAt,
  };
}

function storageOf({ type }: Column, time: TimeType): Storage {
  if (type === 'time') return timeStorage(time);
  if (type === 'word' || type === 'text') return TEXT;
  return type === 'integer' ? COUNT : DOUBLE;
}

export function fieldOf(column: Column, time: TimeType): Field {
  const storage = storageOf(column, time);
  return { ...storage, element: { name: column.name, repetition_type: 'OPTIONAL', ...storage.element } };
}
