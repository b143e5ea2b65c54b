import type { WorkBook, WorkSheet } from '@e965/xlsx';
import { DataError, UserError, isOutOfMemory } from '../../../errors';
import { canonicalEncoding } from '../../bytes/encoding';
import { type ByteSource, readSlice } from '../../bytes/source';
import type { Unpacking } from '../unpacking';
import { type DateStyle, styleOfCode } from '../workbook/dates';
import { SheetCells } from '../workbook/sheet-cells';
import { Texts } from '../workbook/texts';
import type { Sheet, Workbook } from '../workbook/workbook';
import { CompoundFile } from './compound-file';
import { prepareRecords } from './records';

/** SheetJS makes an object of every cell, and six bytes of the file can be one. */
const HEAP_PER_BYTE = 40;
const SHEET_COLUMNS = 256;
const BARE_RECORDS_START = 0x09;
/** Those that Windows does not call `cp` and their number. */
const CODE_PAGES: Record<number, string | undefined> = {
  874: 'windows-874',
  10_000: 'macintosh',
  32_768: 'macintosh',
};
const ONLY_CELLS = { dense: true, cellNF: true, cellText: false, cellFormula: false, cellHTML: false };

/** Before Excel 5 the records were the whole file. */
function workbookStream(source: ByteSource, maxBytes: number): Buffer {
  if (source.size > maxBytes) throw new DataError({ code: 'oldWorkbookTooLarge' });
  if (readSlice(source, 0, 1)[0] === BARE_RECORDS_START) return Buffer.from(readSlice(source, 0, source.size));
  const file = new CompoundFile(source);
  const named = (wanted: string): (typeof file.streams)[number] | undefined =>
    file.streams.find(({ name }) => name.toLowerCase() === wanted);
  // An .xlsx with a password is kept in this container too.
  if (named('encryptedpackage')) throw new DataError({ code: 'encryptedFile', container: 'workbook' });
  const entry = named('workbook') ?? named('book');
  if (!entry) throw new DataError({ code: 'otherOfficeFile' });
  return file.read(entry);
}

/** SheetJS gives the bytes of a legacy text as one character each. */
function textDecoder(codePage: number | undefined): (text: string) => string {
  if (codePage === undefined) return (text) => text;
  let encoding = 'windows-1252';
  try {
    encoding = canonicalEncoding(CODE_PAGES[codePage] ?? `cp${codePage}`);
  } catch {
    // Digits and plain letters are the same in all of them.
  }
  const decoder = new TextDecoder(encoding);
  return (text) => decoder.decode(Buffer.from(text, 'latin1'));
}

function cellsOf(
  sheet: WorkSheet,
  is1904: boolean,
  decode: (text: string) => string,
  unpacking: Unpacking,
): SheetCells {
  const cells = new SheetCells(new Texts(), is1904);
  const styles = new Map<string, DateStyle | undefined>();
  const styleOf = (code: string): DateStyle | undefined => {
    if (!styles.has(code)) styles.set(code, styleOfCode(code));
    return styles.get(code);
  };
  sheet['!data']?.forEach((rowCells, row) =>
    rowCells.forEach(({ t: type, v: value, z: format }, column) => {
      if (column >= SHEET_COLUMNS) throw new DataError({ code: 'damagedFile', container: 'xls' });
      if (type === 'n') cells.addNumber(row, column, Number(value), styleOf(String(format ?? '')));
      else if (type === 'b') cells.addBoolean(row, column, Boolean(value));
      else if (type === 's' && typeof value === 'string') {
        // Every cell may refer to one long text.
        unpacking.add(value.length);
        cells.addText(row, column, decode(value));
      }
    }),
  );
  const merged = (sheet['!merges'] ?? []).map(({ s: start, e: end }) => ({
    column: start.c,
    firstRow: start.r,
    lastRow: end.r,
  }));
  return cells.finish(merged, unpacking);
}

function sheetsOf(book: WorkBook, codePage: number | undefined, unpacking: Unpacking): Sheet[] {
  const decode = textDecoder(codePage);
  const is1904 = Boolean(book.Workbook?.WBProps?.date1904);
  const hidden = new Set(book.Workbook?.Sheets?.filter(({ Hidden }) => Hidden).map(({ name }) => name));
  // Charts and macros have a type. A sheet that is named but not there throws, as other damage does.
  const names = book.SheetNames.filter((name) => book.Sheets[name]['!type'] === undefined);
  return names.map((name) => ({
    name: decode(name),
    isHidden: hidden.has(name),
    size: book.Sheets[name]['!data']?.reduce((sum, row) => sum + row.length, 0) ?? 0,
    read: async () => cellsOf(book.Sheets[name], is1904, decode, unpacking),
  }));
}

export async function openXls(source: ByteSource, unpacking: Unpacking): Promise<Workbook> {
  const { read, getHeapStatistics } = await import('./libraries');
  try {
    const stream = workbookStream(source, getHeapStatistics().heap_size_limit / HEAP_PER_BYTE);
    const codePage = prepareRecords(stream);
    const sheets = sheetsOf(read(stream, ONLY_CELLS), codePage, unpacking);
    if (sheets.length === 0) throw new RangeError('no sheet');
    return { sheets, unpacking };
  } catch (error) {
    if (error instanceof UserError || isOutOfMemory(error)) throw error;
    throw new DataError({ code: 'damagedFile', container: 'xls' });
  }
}
