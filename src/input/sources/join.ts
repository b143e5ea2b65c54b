import type { Series } from '../../engine/series';
import { DataError } from '../../errors';
import type { Message } from '../../messages/message';
import type { TimesKind } from '../../messages/folders';
import type { OptionTexts } from '../../options/catalog';
import { formatTime } from '../../time/format';
import { isValueName, wordsOf } from '../detect/names';
import { MAX_PROBLEMS, MAX_SERIES } from '../limits';
import type { Dataset, Problem, Reading } from '../types';
import { labelsOf } from './file-names';
import { type DataFile, type PackedDataset, rowsOfSeries } from './file-read';
import { type Piece, disagreeingRows, joinSeries } from './join-series';
import { joinNotes } from './notes';
import type { SeriesNaming } from './series-names';

/** The files that have a series: their numbers, what was read of them, and the series' number in each. */
interface Holders {
  files: number[];
  datas: PackedDataset[];
  indexes: number[];
}

export interface JoinedSeries extends Holders {
  series: Series;
  disagreeing: number[];
}

/** The series of an earlier join, by name. */
export interface KeptJoins {
  get(name: string): JoinedSeries | undefined;
  set(name: string, joined: JoinedSeries): void;
}

type LabelOf = (file: number) => string;

function timesKindOf({ axis, reading }: PackedDataset): TimesKind {
  if (reading.time.kind === 'row') return 'row';
  return axis.kind === 'date' ? 'wall' : axis.kind;
}

function holdersByName(files: readonly DataFile[], naming: SeriesNaming): Map<string, Holders> {
  const byName = new Map<string, Holders>();
  for (const [file, { data }] of files.entries()) {
    for (const [index, own] of data.names.entries()) {
      const name = naming.nameOf(file, own);
      const holders = byName.get(name);
      holders?.files.push(file);
      holders?.datas.push(data);
      holders?.indexes.push(index);
      if (!holders) byName.set(name, { files: [file], datas: [data], indexes: [index] });
    }
    if (byName.size > MAX_SERIES) throw new DataError({ code: 'tooManySeriesInFiles', limit: MAX_SERIES }, 'series');
  }
  return byName;
}

function areSame(one: Holders, other: Holders): boolean {
  const isSameAt = (file: number, at: number): boolean =>
    file === other.files[at] && one.datas[at] === other.datas[at] && one.indexes[at] === other.indexes[at];
  return one.files.length === other.files.length && one.files.every(isSameAt);
}

function joinHolders(name: string, holders: Holders, labelOf: LabelOf): JoinedSeries {
  const { files, datas, indexes } = holders;
  const kind = timesKindOf(datas[0]);
  const other = datas.findIndex((data) => timesKindOf(data) !== kind);
  if (other >= 0) {
    const sides = [0, other].map((at) => ({ file: labelOf(files[at]), kind: timesKindOf(datas[at]) }));
    throw new DataError({ code: 'timesCannotJoin', name, sides });
  }
  const pieces = datas.map((data, at): Piece => {
    const { rows, start, end } = rowsOfSeries(data, indexes[at]);
    const [file, zone] = [files[at], data.zones[indexes[at]]];
    return { rows, start, end, file, axis: data.axis, zone, isCounted: kind === 'row' };
  });
  const { timezone } = datas[0].reading;
  const isZoneNamed = timezone !== undefined && datas.every(({ reading }) => reading.timezone === timezone);
  const series = joinSeries(name, pieces, isZoneNamed);
  return { ...holders, series, disagreeing: disagreeingRows(series) };
}

function disagreementNotes(joined: readonly JoinedSeries[], labelOf: LabelOf): Message[] {
  const first = joined.find(({ disagreeing }) => disagreeing.length > 0);
  if (!first || typeof first.series.file !== 'object') return [];
  const { name, times, values, axis, zone, file } = first.series;
  const [row] = first.disagreeing;
  const sides = [row - 1, row].map((at) => ({ file: labelOf(file[at]), value: values[at] }));
  const count = joined.reduce((sum, { disagreeing }) => sum + disagreeing.length, 0);
  return [{ code: 'filesDisagree', name, time: formatTime(times[row], axis, zone.offsetAt(times[row])), sides, count }];
}

function unlikeColumnNotes(files: readonly DataFile[], joined: readonly JoinedSeries[], labelOf: LabelOf): Message[] {
  const columns = files.map(({ data: { reading } }) =>
    reading.values.length === 1 ? reading.columns[reading.values[0].column].name : '',
  );
  const folded = columns.map((name) => name.toLowerCase());
  for (const { files: holders } of joined) {
    const [first] = holders;
    const other = holders.find((file) => folded[file] !== folded[first] && folded[file] && folded[first]);
    if (other === undefined) continue;
    return [
      {
        code: 'unlikeColumnsJoined',
        sides: [first, other].map((file) => ({ file: labelOf(file), column: columns[file] })),
      },
    ];
  }
  return [];
}

function firstProblems(datas: PackedDataset[]): Problem[] {
  const problems: Problem[] = [];
  for (const [file, data] of datas.entries()) {
    for (const problem of data.problems) if (problems.length < MAX_PROBLEMS) problems.push({ ...problem, file });
  }
  return problems;
}

/** A file's reading, with what only the files together decided. */
function readingOf({ data, options: own }: DataFile, options: OptionTexts, keys: readonly string[]): Reading {
  let { reading } = data;
  if (own.value !== options.value) reading = { ...reading, isValueByPlace: !isValueName(wordsOf(own.value ?? '')) };
  if (keys.length === 0) return reading;
  const added = keys.map((key) => reading.columns.findIndex(({ name }) => name === key));
  return { ...reading, seriesColumns: [...reading.seriesColumns, ...added.filter((column) => column >= 0)] };
}

/** The files as one dataset. A series whose files are as they were is not joined again. */
export function joinFiles(
  files: readonly DataFile[],
  options: OptionTexts,
  naming: SeriesNaming,
  kept: KeptJoins,
): Dataset {
  let labels: string[] | undefined;
  const labelOf: LabelOf = (file) => (labels ??= labelsOf(files))[file];
  const joined = Array.from(holdersByName(files, naming), ([name, holders]) => {
    const before = kept.get(name);
    const now = before && areSame(before, holders) ? before : joinHolders(name, holders, labelOf);
    kept.set(name, now);
    return now;
  });
  const series = joined.map((each) => each.series);

  const datas = files.map(({ data }) => data);
  const sum = (countOf: (data: PackedDataset) => number): number =>
    datas.reduce((total, data) => total + countOf(data), 0);
  const pointCount = series.reduce((total, { times }) => total + times.length, 0);
  const repeatedCount = sum((data) => data.pointCount) - pointCount;
  const notes = joinNotes(
    datas.map((data) => data.notes),
    labelOf,
  );
  if (naming.foundKeys.length > 0) notes.push({ code: 'seriesByFolders', keys: naming.foundKeys });
  if (repeatedCount > 0) notes.push({ code: 'rowsInTwoFiles', count: repeatedCount });
  notes.push(...disagreementNotes(joined, labelOf), ...unlikeColumnNotes(files, joined, labelOf));
  const readings = files.map((file) => readingOf(file, options, naming.foundKeys));
  const [first] = datas;
  return {
    reading: readings[0],
    series,
    named: naming.usesPaths || datas.some(({ named }) => named),
    pointCount,
    missingCount: sum((data) => data.missingCount),
    unreadableCount: sum((data) => data.unreadableCount),
    problems: firstProblems(datas),
    ignoredCount: sum((data) => data.ignoredCount),
    rowOrder: datas.every(({ rowOrder }) => rowOrder === first.rowOrder) ? first.rowOrder : 'mixed',
    reversedNames: [
      ...new Set(datas.flatMap((data, file) => data.reversedNames.map((own) => naming.nameOf(file, own)))),
    ],
    hasQuotedLineBreaks: datas.some((data) => data.hasQuotedLineBreaks),
    droppedUnfinishedLine: datas.some((data) => data.droppedUnfinishedLine),
    notes,
    files: files.map(({ path, entry, data }, file) => ({
      path,
      entry,
      sheet: data.sheets?.chosen,
      reading: readings[file],
    })),
    sheets: datas.find(({ sheets }) => sheets)?.sheets,
  };
}
