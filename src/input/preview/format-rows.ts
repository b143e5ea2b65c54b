// The rows of a source that is not plain text.
import { DataError } from '../../errors';
import type { OptionTexts } from '../../options/catalog';
import type { OpenContent } from '../formats/open';
import { fullName } from '../formats/parquet/columns';
import type { ParquetFile } from '../formats/parquet/file';
import { FIRST_DATA_LINE } from '../formats/parquet/scan';
import { findSheet, largestSheet } from '../formats/workbook/read-workbook';
import { type SheetText, csvCell, sheetText } from '../formats/workbook/sheet-text';
import type { Workbook } from '../formats/workbook/workbook';
import type { Archive } from '../formats/zip/archive';
import { tableEntries } from '../formats/zip/members';
import { openMember } from '../sources/read-file';
import { guessReading } from './guess-reading';
import type { SourceRows } from './rows';

const GUESSED_ROWS = 50;

/** @param entry Without one, the archive's first file. */
export function openEntry(archive: Archive, entry: string | undefined, signal: AbortSignal): Promise<OpenContent> {
  const member = tableEntries(archive).find(({ name }) => name === (entry ?? name));
  if (!member) throw new DataError({ code: 'noTableInArchive' });
  return openMember(archive, member, { signal });
}

export async function shownSheet(workbook: Workbook, options: OptionTexts): Promise<SheetText> {
  const sheet = options.sheet === undefined ? largestSheet(workbook) : findSheet(workbook, options.sheet);
  return sheetText(await sheet.read(), options, workbook.unpacking);
}

/** The names of the columns are its first line. */
export function parquetRows(file: ParquetFile, options: OptionTexts): SourceRows {
  const rowsOn = (first: number, last: number): string[][] => {
    const start = Math.max(first, FIRST_DATA_LINE);
    const rows = file.rows(start - FIRST_DATA_LINE, last - start + 1);
    return first < start ? [file.columns.map(fullName), ...rows] : rows;
  };
  return {
    lineCount: file.rowCount + 1,
    records: (first, last) =>
      Promise.resolve(rowsOn(first, last).map((cells, at) => ({ line: first + at, lineCount: 1, cells }))),
    guessReading() {
      const lines = rowsOn(1, GUESSED_ROWS).map((cells) => `${cells.map(csvCell).join()}\n`);
      const bytes = Buffer.from(lines.join(''));
      return guessReading({ bytes, size: bytes.length }, { ...options, delimiter: ',', headerRow: '1' });
    },
    close: () => undefined,
  };
}
