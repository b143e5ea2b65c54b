// The stream of an .xls workbook is a run of records: a type, a length and that many bytes.
import { DataError } from '../../../errors';
import { type DateStyle, builtInStyle } from '../workbook/dates';

const HEAD_BYTES = 4;
const [END, PASSWORD, CONTINUE, CODE_PAGE, CELL_FORMAT, NUMBER_FORMAT] = [0x0a, 0x2f, 0x3c, 0x42, 0xe0, 0x41e];
/** The start of the workbook or of a sheet, in each version of the format. */
const STARTS = [0x009, 0x209, 0x409, 0x809];
const UNICODE_VERSION = 0x600;
const CELLS = [
  0x002, 0x003, 0x004, 0x005, 0x006, 0x007, 0x0bd, 0x0d6, 0x0fd, 0x203, 0x204, 0x205, 0x206, 0x207, 0x27e, 0x406,
];
const FORMATS = [0x01e, 0x043, 0x243, 0x443, CELL_FORMAT, NUMBER_FORMAT];
const [DATE_SYSTEM, SHEET_NAME, MERGED_CELLS, SHARED_TEXTS] = [0x22, 0x85, 0xe5, 0xfc];
const NEEDED = new Set([...STARTS, END, ...CELLS, ...FORMATS, DATE_SYSTEM, SHEET_NAME, MERGED_CELLS, SHARED_TEXTS]);
const FORMULA = 0x06;
/** Where the length of its terms is, since Excel 5. With this length SheetJS takes only the stored result. */
const [TERMS_LENGTH_AT, NO_TERMS] = [20, 0xffff];
/** SheetJS passes over this type in silence. One that it does not know it would print. */
const SELECTION = 0x1d;
/** A built-in format of each style that SheetJS has a code for. It has none for those of East Asia. */
const KNOWN_FORMATS: Record<DateStyle, number> = { date: 14, dateTime: 22, clock: 21, elapsed: 46 };

/**
 * Checks that the records are whole, and hides in place those that cells do not need: on a damaged link or drawing
 * SheetJS can run for minutes.
 * @returns The code page of the texts, in a workbook from before Excel 97.
 */
export function prepareRecords(stream: Buffer): number | undefined {
  if (!STARTS.includes(stream.readUInt16LE(0))) throw new RangeError('no start');
  const isSinceExcel5 = stream.readUInt16LE(0) === STARTS.at(-1);
  const isUnicode = isSinceExcel5 && stream.readUInt16LE(HEAD_BYTES) === UNICODE_VERSION;
  const ownFormats = new Set<number>();
  let codePage = 1252;
  let depth = 0;
  let isNeeded = true;
  for (let at = 0; at + HEAD_BYTES <= stream.length; at += HEAD_BYTES + stream.readUInt16LE(at + 2)) {
    const type = stream.readUInt16LE(at);
    const body = at + HEAD_BYTES;
    if (STARTS.includes(type)) depth++;
    else if (depth === 0) break;
    else if (type === END) depth--;
    else if (type === PASSWORD) throw new DataError({ code: 'encryptedFile', container: 'xls' });
    else if (type === CODE_PAGE) codePage = stream.readUInt16LE(body);
    else if (type === NUMBER_FORMAT) ownFormats.add(stream.readUInt16LE(body));
    else if (type === FORMULA && isSinceExcel5) stream.writeUInt16LE(NO_TERMS, body + TERMS_LENGTH_AT);
    else if (type === CELL_FORMAT) {
      const format = stream.readUInt16LE(body + 2);
      const style = ownFormats.has(format) ? undefined : builtInStyle(format);
      if (style) stream.writeUInt16LE(KNOWN_FORMATS[style], body + 2);
    }
    if (type !== CONTINUE) isNeeded = NEEDED.has(type);
    if (!isNeeded) stream.writeUInt16LE(SELECTION, at);
  }
  if (depth !== 0) throw new RangeError('cut short');
  return isUnicode ? undefined : codePage;
}
