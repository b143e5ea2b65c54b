// Files that cannot be opened, archives, workbooks and Parquet.
import { formatCount, listOf, printable, quoted } from './text';
import type { Voice, Wordings } from './voice';

export type Container = 'zip' | 'xlsx' | 'xls' | 'workbook' | 'zipOrWorkbook' | 'parquet';

const SHOWN_SHEETS = 8;
const CONTAINERS: Record<Container, string> = {
  zip: 'zip archive',
  xlsx: 'Excel workbook (.xlsx)',
  xls: 'Excel workbook (.xls)',
  workbook: 'Excel workbook',
  zipOrWorkbook: 'zip archive or Excel workbook (.xlsx)',
  parquet: 'Parquet file',
};

const CAUSES: Record<string, string | undefined> = {
  ENOENT: 'there is no such file. Check its name and folder',
  ENOTDIR: 'there is no such file. Check its name and folder',
  EISDIR: 'it is a folder. Name a file in it',
  EACCES: 'permission to read it is denied. Change its permissions or copy it',
  EPERM: 'permission to read it is denied. Change its permissions or copy it',
  EBUSY: 'another program has locked it. Close it there',
};

export const SOURCE_MESSAGES = {
  cannotRead: ({ path, systemCode }: { path: string; systemCode: string }) =>
    `Cannot read ${printable(path)}: ${CAUSES[systemCode] ?? `the system reported ${systemCode}`}.`,
  damagedFile: ({ container }: { container: Container }) =>
    `The ${CONTAINERS[container]} is damaged or cut short. Download or write it again.`,
  encryptedFile: ({ container }: { container: Container }) =>
    `The ${CONTAINERS[container]} is encrypted. Save a copy without the password or key, and open that.`,
  expandsTooFar: ({ container, ratio }: { container: Container; ratio: number }) =>
    `The ${CONTAINERS[container]} expands to more than ${ratio} times its size, which is the limit. ` +
    `If you trust it, ${container === 'zip' ? 'unpack it' : 'save it as CSV'} first.`,
  binaryStreamTooLong: () => 'An archive or Parquet file from a stream may have 4 GiB. Save it, and name the file.',

  noTableInArchive: () => 'The zip archive has no CSV, text, Parquet or Excel file. Choose one that holds tables.',
  archiveInArchive: () => 'This is an archive within an archive. Unpack the outer one first.',
  zipMethodUnknown: () =>
    'The zip archive is packed by a method other than deflate. Unpack it, or pack it again with the usual settings.',

  otherOfficeFile: () => 'This is an Office file, but no Excel workbook. Save its table as .xlsx or CSV and open that.',
  oldWorkbookTooLarge: () => 'The Excel workbook (.xls) is too large to read in memory. Save it as .xlsx or CSV.',
  otherWorkbook: ({ ending }: { ending: '.ods' | '.xlsb' }) =>
    `This is ${ending === '.ods' ? 'an OpenDocument spreadsheet' : 'a binary Excel workbook'} (${ending}). ` +
    'Save it as .xlsx or CSV and open that.',
  workbookTextTooLarge: () => 'The workbook has more than 1 GiB of text, which is the limit. Save the sheet as CSV.',
  noSuchSheet: ({ text, names }: { text: string; names: string[] }) =>
    `There is no sheet ${quoted(text)}. Choose from ${listOf(names)}.`,
  otherSheets: ({ chosen, others }: { chosen: string; others: string[] }, say: Voice) =>
    `Read the sheet ${quoted(chosen)}. The workbook also has ${listOf(others, SHOWN_SHEETS)}; ` +
    `choose with ${say.option('sheet')}.`,
  storedDatesSwapped: ({ column }: { column: string }) =>
    `The date cells of ${quoted(column)} fit its dates in text only with day and month swapped, as where Excel opened ` +
    'a CSV of another country. They were read as they are stored. Analyze the original file if you have it.',
  durationsInSeconds: ({ columns }: { columns: string[] }) =>
    `The durations in ${listOf(columns)} were read as seconds.`,

  storedZoneUnknown: ({ zone }: { zone: string }, say: Voice) =>
    `The times are stored with the unknown zone ${quoted(zone)}, and were read in UTC. ` +
    `Name their zone with ${say.option('timezone')}.`,
  parquetEmpty: () => 'The Parquet file has no rows, or only columns of lists. Write it again with its rows.',
  parquetTooWide: ({ limit }: { limit: number }) =>
    `The Parquet file has more than ${formatCount(limit)} columns, which is the limit. Keep only those that you need.`,
  parquetFooterTooLarge: () =>
    'The Parquet file has too many row groups and columns to list in memory. Write it with larger row groups.',
  parquetCodecUnknown: ({ codec }: { codec: string }) =>
    `The Parquet file is compressed with ${codec}. Write it with Snappy, zstd, gzip, Brotli or LZ4.`,
} satisfies Wordings;
