import type { ByteWriter } from './byte-writer';
import type { Column } from './table';
import { type RowWriter, type Syntax, textEncoder } from './text-rows';

const COMMA = 0x2c;
const LINE_END = 0x0a;

/** Keeps the user's text from running as a formula in a spreadsheet. */
export function defuseFormula(text: string): string {
  return /^[=+\-@\t\r]/.test(text) ? `'${text}` : text;
}

/** The user's text as one cell. Other separators are quoted too, for spreadsheets that split on them. */
function textCell(text: string): string {
  const safe = defuseFormula(text);
  return /[",;\t\r\n]|^\s|\s$/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}

function writeCell(writer: ByteWriter, column: Column, row: number, encode: (text: string) => Uint8Array): void {
  const { type, clock } = column;
  if (clock) {
    const time = column.key(row);
    if (!Number.isNaN(time)) writer.time(time, clock.axis, clock.offset(row, time));
  } else if (type === 'time' || type === 'word') writer.ascii(column.text(row));
  else if (type === 'text') writer.anyBytes(encode(column.text(row)));
  else writer.number(column.key(row));
}

function rowWriter(columns: readonly Column[]): RowWriter {
  const encode = textEncoder(textCell);
  return (writer, row) => {
    for (let column = 0; column < columns.length; column++) {
      writeCell(writer, columns[column], row, encode);
      writer.byte(column + 1 < columns.length ? COMMA : LINE_END);
    }
  };
}

export function csvSyntax(bom: boolean): Syntax {
  return { opening: (names) => `${bom ? '\ufeff' : ''}${names.join(',')}\n`, rowWriter, closing: () => '' };
}
