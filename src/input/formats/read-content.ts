import { DataError } from '../../errors';
import type { OptionTexts } from '../../options/catalog';
import { type TextControl, readDataset } from '../read';
import type { Dataset } from '../types';
import type { Content, OpenContent } from './open';
import { ParquetFile } from './parquet/file';
import { readParquet } from './parquet/read-parquet';
import { readWorkbook } from './workbook/read-workbook';
import type { Workbook } from './workbook/workbook';
import { openXls } from './xls/open-xls';
import { openXlsx } from './xlsx/open-xlsx';

/** A time format is for text. Stored times come as ISO text, and are taken as they are where it does not fit them. */
async function withStoredTimes(
  read: (options: OptionTexts) => Promise<Dataset>,
  options: OptionTexts,
): Promise<Dataset> {
  try {
    return await read(options);
  } catch (error) {
    if (options.timeFormat === undefined || !(error instanceof DataError)) throw error;
    const dataset = await read({ ...options, timeFormat: undefined }).catch(() => undefined);
    const time = dataset?.reading.time;
    if (dataset && time?.kind === 'date' && time.pattern === '%Y-%m-%d') return dataset;
    throw error;
  }
}

export function openWorkbook(content: Exclude<Content, { format: 'text' }>, signal?: AbortSignal): Promise<Workbook> {
  return 'archive' in content ? openXlsx(content.archive, signal) : openXls(content.source, content.unpacking);
}

/** Reads one table, of any format. */
export async function readContent(content: OpenContent, options: OptionTexts, control: TextControl): Promise<Dataset> {
  try {
    switch (content.format) {
      case 'text':
        return await readDataset(content.input, options, control);
      case 'xlsx':
      case 'xls': {
        const workbook = await openWorkbook(content, control.signal);
        return await withStoredTimes((given) => readWorkbook(workbook, given, control), options);
      }
      case 'parquet': {
        const file = await ParquetFile.open(content.source, content.unpacking);
        return await withStoredTimes((given) => readParquet(file, given, control), options);
      }
      case 'zip':
        throw new DataError({ code: 'archiveInArchive' });
    }
  } finally {
    content.checkUnchanged();
  }
}
