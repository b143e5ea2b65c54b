// An object for each row, on a line of its own.
import type { ByteWriter } from './byte-writer';
import { type Column, isIsoTime } from './table';
import { type RowWriter, type Syntax, textEncoder } from './text-rows';

const QUOTE = 0x22;

function writeCell(writer: ByteWriter, column: Column, row: number, encode: (text: string) => Uint8Array): void {
  const { type, clock } = column;
  if (type === 'text') return writer.anyBytes(encode(column.text(row)));
  if (type === 'word' || (type === 'time' && !clock)) {
    const text = column.text(row);
    const isString = text !== '' && (type === 'word' || isIsoTime(text));
    return writer.ascii(isString ? `"${text}"` : text || 'null');
  }
  const number = column.key(row);
  // JSON has no infinity, which a sum can reach.
  if (!Number.isFinite(number)) return writer.ascii('null');
  if (!clock || clock.axis.kind === 'index') return writer.number(number);
  writer.byte(QUOTE);
  writer.time(number, clock.axis, clock.offset(row, number));
  writer.byte(QUOTE);
}

function objectWriter(columns: readonly Column[]): (writer: ByteWriter, row: number) => void {
  const encode = textEncoder((text) => JSON.stringify(text || null));
  const keys = columns.map(({ name }, place) => `${place === 0 ? '{' : ','}"${name}":`);
  return (writer, row) => {
    for (let column = 0; column < columns.length; column++) {
      writer.ascii(keys[column]);
      writeCell(writer, columns[column], row, encode);
    }
    writer.ascii('}');
  };
}

export const JSON_SYNTAX: Syntax = {
  opening: () => '[',
  rowWriter(columns): RowWriter {
    const writeObject = objectWriter(columns);
    return (writer, row, isFirst) => {
      writer.ascii(isFirst ? '\n' : ',\n');
      writeObject(writer, row);
    };
  },
  closing: (isEmpty) => (isEmpty ? ']\n' : '\n]\n'),
};

export const JSON_LINES_SYNTAX: Syntax = {
  opening: () => '',
  rowWriter(columns): RowWriter {
    const writeObject = objectWriter(columns);
    return (writer, row) => {
      writeObject(writer, row);
      writer.ascii('\n');
    };
  },
  closing: () => '',
};
