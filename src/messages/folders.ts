// What reading several files together leaves out, joins and keeps apart.
import { countOf, formatCount, listOf, printable, quoted } from './text';
import type { NoArguments, Voice, Wordings } from './voice';

export type TimesKind = 'row' | 'index' | 'wall' | 'instant';

/** What a Delta log may hold that is not followed. */
export type DeltaGap = 'checkpoint' | 'deletedRows' | 'columnMapping' | 'fullPaths' | 'damage';

interface Disagreement {
  name: string;
  time: string;
  sides: { file: string; value: number }[];
  count: number;
}

const SHOWN_NAMES = 3;
const SHOWN_LEFT_OUT = 8;
const TIMES: Record<TimesKind, string> = {
  row: 'only row numbers',
  index: 'plain numbers for times',
  wall: 'times without an offset',
  instant: 'times with an offset',
};
const DELTA_GAPS: Record<DeltaGap, string> = {
  checkpoint: 'a checkpoint',
  deletedRows: 'deletion vectors',
  columnMapping: 'a column mapping',
  fullPaths: 'files removed by their full paths',
  damage: 'a commit that cannot be read',
};

export const FOLDER_MESSAGES = {
  noTableInFolder: ({ path, leftOut }: { path: string; leftOut: string[] }) =>
    `There is no CSV, text, Parquet, Excel or .zip file to read directly in ${printable(path)}. ` +
    (leftOut.length > 0 ? `It holds ${listOf(leftOut, SHOWN_LEFT_OUT)}. ` : '') +
    'Choose the folder that holds the files.',
  tooManyFiles: ({ limit }: { limit: number }) =>
    `There are more than ${formatCount(limit)} files, which is the limit. Analyze some of them at a time.`,
  tooManyRowsInFiles: ({ limit }: { limit: number }) =>
    `The files have more than ${formatCount(limit)} rows in all, which is the limit. Analyze some of them at a time.`,
  tooManySeriesInFiles: ({ limit }: { limit: number }, say: Voice) =>
    `The files have more than ${formatCount(limit)} series in all, which is the limit. ` +
    `Analyze some of them at a time, or choose another column with ${say.option('series')}.`,
  tooManyTimesBesideKey: ({ limit }: { limit: number }) =>
    `Part of the time is in a folder's name, and the file has more than ${formatCount(limit)} distinct times and ` +
    'series beside it, which is the limit. Write the whole time in a column.',
  timesCannotJoin: ({ name, sides }: { name: string; sides: { file: string; kind: TimesKind }[] }) =>
    `${sides.map(({ file, kind }) => `${quoted(file)} has ${TIMES[kind]}`).join(', and ')}, so they cannot be joined ` +
    `into ${name ? `the series ${quoted(name)}` : 'one series'}. Write their times alike, or analyze them apart.`,
  noValuesAmongFiles: (_: NoArguments, say: Voice) =>
    `The file has no numeric column, as the others have. Name one with ${say.option('value')}.`,

  filesLeftOut: ({ names }: { names: string[] }) =>
    `Left out as a subfolder, or a kind of file that is not read: ${listOf(names, SHOWN_LEFT_OUT)}.`,
  savedTablesLeftOut: ({ names }: { names: string[] }) =>
    `Left out as saved by TrendCalculus: ${listOf(names, SHOWN_NAMES)}.`,
  deltaLogNotFollowed: ({ gaps }: { gaps: DeltaGap[] }) =>
    `The _delta_log holds what is not followed here: ${gaps.map((gap) => DELTA_GAPS[gap]).join(', ')}. ` +
    'The rows that were read may differ from the Delta table. To be sure, write the table out as plain Parquet.',
  likeNotes: ({ names }: { names: string[] }) => `The like holds for ${listOf(names, SHOWN_NAMES)}.`,
  rowsInTwoFiles: ({ count }: { count: number }) =>
    `${countOf(count, 'row')} that another file has too, with the same time and value, counted once.`,
  filesDisagree: ({ name, time, sides, count }: Disagreement) =>
    `Files disagree at ${count > 1 ? `${formatCount(count)} times, first at ` : ''}${time}` +
    `${name && ` in ${quoted(name)}`}: ${sides.map(({ file, value }) => `${quoted(file)} has ${value}`).join(', and ')}. ` +
    'Both rows were kept. If one file revises the other, remove the old rows.',
  unlikeColumnsJoined: ({ sides }: { sides: { file: string; column: string }[] }, say: Voice) =>
    'Columns of different names were joined into one series: ' +
    `${sides.map(({ file, column }) => `${quoted(column)} of ${quoted(file)}`).join(' and ')}. ` +
    `If they measure different things, name one with ${say.option('value')}.`,
  seriesByFolders: ({ keys }: { keys: string[] }, say: Voice) =>
    `The series are named for the folders' ${listOf(keys)}. To undo, use ${say.setting('series', 'none')}.`,
  seriesByKind: ({ column, names }: { column: string; names: string[] }, say: Voice) =>
    `Times repeat at different levels in ${listOf(names, SHOWN_NAMES)}, but not within ${quoted(column)}, so that ` +
    `joins ${names.length > 1 ? 'their names' : 'its name'}. To undo, name the series column with ${say.option('series')}.`,
} satisfies Wordings;
