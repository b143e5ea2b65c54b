import type { OptionTexts } from '../../options/catalog';
import { decodeInput } from '../bytes/decode';
import { type OpenContent, openContent } from '../formats/open';
import { ParquetFile } from '../formats/parquet/file';
import { openWorkbook } from '../formats/read-content';
import { parseOverrides } from '../overrides';
import type { Input, Reading } from '../types';
import { openEntry, parquetRows, shownSheet } from './format-rows';
import { guessReading } from './guess-reading';
import { TextLines } from './text-lines';
import type { SourceRows } from './rows';

/** Stands in where no table was found, so that each line is one cell. */
const NO_DELIMITER = '\0';

async function textRows(
  input: Input,
  options: OptionTexts,
  known: Reading | undefined,
  signal: AbortSignal,
): Promise<SourceRows> {
  const encoding = known?.encoding ?? parseOverrides({ encoding: options.encoding }).encoding;
  const decoded = await decodeInput(input, encoding, { signal });
  try {
    const lines = await TextLines.open(decoded.source, signal);
    return {
      lineCount: lines.lineCount,
      records: (first, last, delimiter = NO_DELIMITER) => Promise.resolve(lines.records(first, last, delimiter)),
      guessReading: () => guessReading(decoded.source, options),
      close: () => decoded.close(),
    };
  } catch (error) {
    decoded.close();
    throw error;
  }
}

function asFormat(format: Reading['format'], rows: SourceRows): SourceRows {
  return { ...rows, guessReading: () => rows.guessReading().then((reading) => reading && { ...reading, format }) };
}

/** @param known How the source was read, unless it was refused. */
export async function openSourceRows(
  input: Input & { entry?: string },
  options: OptionTexts,
  known: Reading | undefined,
  signal: AbortSignal,
): Promise<SourceRows> {
  const opened: OpenContent[] = [];
  const closeAll = (): void => opened.forEach((content) => content.close());
  const rowsOf = async (content: OpenContent): Promise<SourceRows> => {
    opened.push(content);
    if (content.format === 'text') return textRows(content.input, options, known, signal);
    if (content.format === 'zip' && opened.length === 1)
      return rowsOf(await openEntry(content.archive, input.entry, signal));
    if (content.format === 'parquet') {
      return asFormat('parquet', parquetRows(await ParquetFile.open(content.source, content.unpacking), options));
    }
    const sheet = await shownSheet(await openWorkbook(content, signal), options);
    return asFormat('xlsx', await textRows(sheet.open(), sheet.options, known, signal));
  };
  try {
    const rows = await rowsOf(await openContent(input, signal));
    const close = (): void => {
      rows.close();
      closeAll();
    };
    return { ...rows, close };
  } catch (error) {
    closeAll();
    throw error;
  }
}
