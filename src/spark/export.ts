// From an extract and the user's options to a job, for the CLI and the editor.
import type { Series } from '../engine/series';
import { isEntityName, isSeriesName, wordsOf } from '../input/detect/names';
import { grammarOf } from '../input/grammar';
import { readSources } from '../input/sources/read-sources';
import type { Dataset } from '../input/types';
import type { OptionTexts } from '../options/catalog';
import { resolveTrendOptions } from '../options/trends';
import { type SparkTable, TABLES } from '../output/tables/catalog';
import { namedZone } from '../time/named-zone';
import { Constants } from './constants';
import { type SparkJob, sparkJob } from './job';
import { refuseOptions, sparkFormat } from './options';
import { type SparkInput, sparkInput, sparkPlaces } from './places';
import { refuseDifferences } from './refusals';
import type { SparkRequest } from './request';

export interface Extract {
  dataset: Dataset;
  /** Those of the dataset that the options select. */
  series: Series[];
  /** The files and folders that were read. Empty where they are not on disk. */
  paths: string[];
}

/** The columns that could name a series, and that have one text in the first rows. */
function candidateColumns({ reading }: Dataset): number[] {
  const { columns, firstRows, timeColumns, seriesColumns, gapColumn, values } = reading;
  const used = new Set([...timeColumns, ...seriesColumns, gapColumn, ...values.map(({ column }) => column)]);
  return [...columns.keys()].filter((column) => {
    const { name, content } = columns[column];
    const isKey = content === 'number' && [isEntityName, isSeriesName].some((isSo) => isSo(wordsOf(name)));
    const isSame = firstRows.every((row) => row[column] === firstRows[0][column]);
    return (content === 'text' || isKey) && isSame && !used.has(column);
  });
}

/** Those candidates that split no series of the whole extract, which is read again by each. */
async function findConstantColumns({ dataset, paths }: Extract, options: OptionTexts): Promise<number[]> {
  const constant = [];
  for (const column of candidateColumns(dataset)) {
    const series = [...dataset.reading.seriesColumns, column].map((each) => each + 1).join();
    const split =
      paths.length === 0
        ? dataset
        : await readSources({ paths }, { ...options, series }, { allowEventLog: true }).catch(() => undefined);
    if (split && split.series.length <= dataset.series.length) constant.push(column);
  }
  return constant;
}

/** An extract often loses the offsets that the TIMESTAMP column of a table has. */
function clockOf({ dataset, series }: Extract, input: SparkInput, given?: string): Pick<SparkRequest, 'axis' | 'zone'> {
  const { timezone, timeColumns } = dataset.reading;
  const [{ axis }] = series;
  const mayHoldInstants = input.format !== 'csv' && !input.isExtract && timeColumns.length === 1;
  const name = timezone ?? (mayHoldInstants && axis.kind !== 'index' ? given?.trim() : undefined);
  if (name === undefined) return { axis };
  const zone = namedZone(name).name ?? name;
  return {
    zone,
    axis: timezone === undefined ? { ...axis, kind: 'instant', zulu: /^(etc\/)?utc$/i.test(zone) } : axis,
  };
}

export async function exportJob(extract: Extract, table: SparkTable, options: OptionTexts): Promise<SparkJob> {
  const { dataset, series, paths } = extract;
  const { reading } = dataset;
  refuseOptions(options);
  const input = sparkInput(paths, dataset, options);
  const trends = TABLES[table].command === 'trends' && resolveTrendOptions(options, series);
  const request: SparkRequest = {
    ...{ dataset, series, table, options, input, grammar: grammarOf(reading), constantColumns: [] },
    format: sparkFormat(options).format,
    constants: new Constants(),
    ...sparkPlaces(options, JSON.stringify([input.path, table, trends])),
    ...clockOf(extract, input, options.timezone),
    namesByFile:
      dataset.files !== undefined &&
      reading.seriesColumns.length === 0 &&
      dataset.series.some(({ name }) => name !== '' && reading.values.every(({ seriesName }) => seriesName !== name)),
  };
  refuseDifferences(request);
  // With `--series` the user has said what tells the series apart.
  const isSettled = input.isExtract || options.series !== undefined;
  return sparkJob({ ...request, constantColumns: isSettled ? [] : await findConstantColumns(extract, options) });
}
