// How each kind of column is stored.
import type { DataType } from '@uwdata/flechette';
import type { SchemaElement } from 'hyparquet-writer';
import type { Column } from '../table';
import type * as Libraries from './libraries';
import { type TimeType, timestampOfText, timestampsOf } from './times';

type Element = Omit<SchemaElement, 'name'> & Required<Pick<SchemaElement, 'type'>>;

/** Cells that are gathered as numbers, with NaN for an empty one. */
export interface NumberCells {
  reader(column: Column): (row: number) => number;
  store(numbers: Float64Array): Float64Array | Int32Array | BigInt64Array;
}

/** Cells that are known by their text. */
export interface TextCells {
  parse(text: string): string | bigint;
}

interface Storage {
  element: Element;
  arrowType(libraries: typeof Libraries): DataType;
  cells: NumberCells | TextCells;
}

export interface Field extends Storage {
  element: Element & { name: string };
}

const ARROW_MICROSECOND = 2;

const keysOf: NumberCells['reader'] = (column) => column.key;

function toInt64(numbers: Float64Array): BigInt64Array {
  const integers = new BigInt64Array(numbers.length);
  for (let place = 0; place < numbers.length; place++) integers[place] = BigInt(numbers[place]);
  return integers;
}

const DOUBLE: Storage = {
  element: { type: 'DOUBLE' },
  arrowType: ({ float64 }) => float64(),
  cells: { reader: keysOf, store: (numbers) => numbers },
};

const COUNT: Storage = {
  element: { type: 'INT32' },
  arrowType: ({ int32 }) => int32(),
  cells: { reader: keysOf, store: (numbers) => new Int32Array(numbers) },
};

const WHOLE: Storage = {
  element: { type: 'INT64' },
  arrowType: ({ int64 }) => int64(),
  cells: { reader: keysOf, store: toInt64 },
};

const TEXT: Storage = {
  element: { type: 'BYTE_ARRAY', converted_type: 'UTF8', logical_type: { type: 'STRING' } },
  arrowType: ({ utf8 }) => utf8(),
  cells: { parse: (text) => text },
};

function timeStorage({ clock }: Column, time: TimeType): Storage {
  if (time.kind !== 'timestamp') return { whole: WHOLE, double: DOUBLE, text: TEXT }[time.kind];
  const isAdjustedToUTC = time.zone !== undefined;
  return {
    element: { type: 'INT64', logical_type: { type: 'TIMESTAMP', unit: 'MICROS', isAdjustedToUTC } },
    arrowType: ({ timestamp }) => timestamp(ARROW_MICROSECOND, time.zone),
    cells: clock ? { reader: timestampsOf, store: toInt64 } : { parse: timestampOfText },
  };
}

function storageOf(column: Column, time: TimeType): Storage {
  const { type } = column;
  if (type === 'time') return timeStorage(column, time);
  if (type === 'word' || type === 'text') return TEXT;
  return type === 'integer' ? COUNT : DOUBLE;
}

export function fieldOf(column: Column, time: TimeType): Field {
  const storage = storageOf(column, time);
  return { ...storage, element: { name: column.name, repetition_type: 'OPTIONAL', ...storage.element } };
}
