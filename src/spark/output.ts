// The output folder. The job only ever adds to it, and it checks before and after that no other run does.
import { JOB_FAULTS } from '../messages/spark';
import { numberText, ownMomentSql, timeText, timestampSql } from './clock';
import type { Guard } from './guards';
import { MAX_LISTED_SERIES, type SparkFormat, type SparkRequest, viewName } from './request';
import {
  type Parts,
  type Step,
  emptyFolder,
  explained,
  fileView,
  identifier,
  literal,
  literals,
  regex,
  rowCount,
  select,
  withSetting,
  withSteps,
} from './sql';
import type { OutputColumn, Result } from './work';

export const FORMATS: Record<
  SparkFormat,
  { label: string; source: string; options: Record<string, string | boolean> }
> = {
  csv: {
    label: 'CSV',
    source: 'csv',
    options: {
      header: true,
      escape: '"',
      emptyValue: '',
      ignoreLeadingWhiteSpace: false,
      ignoreTrailingWhiteSpace: false,
    },
  },
  jsonl: { label: 'JSON Lines', source: 'json', options: { ignoreNullFields: false } },
  parquet: { label: 'Parquet', source: 'parquet', options: {} },
};

function typeOf(kind: OutputColumn[1], { format, axis }: SparkRequest): string {
  if (format === 'csv' || kind === 'word') return 'STRING';
  if (kind === 'integer') return 'BIGINT';
  if (kind !== 'time' || axis.kind === 'index') return 'DOUBLE';
  return format === 'jsonl' ? 'STRING' : axis.kind === 'instant' ? 'TIMESTAMP_LTZ' : 'TIMESTAMP_NTZ';
}

export function outputStatements({ columns }: Result, request: SparkRequest): string[] {
  const { output, dataset, format } = request;
  const { source, options } = FORMATS[format];
  const schema = [
    ...(dataset.named ? ['series STRING'] : []),
    ...columns.map(([name, kind]) => `${identifier(name)} ${typeOf(kind, request)}`),
  ];
  return [
    emptyFolder(`${output}/_temporary/empty`),
    fileView(viewName('output', request), source, { path: output, ...options, recursiveFileLookup: true }, schema),
    fileView(viewName('files', request), 'binaryFile', { path: output, recursiveFileLookup: true }),
  ];
}

export function outputIsEmpty(request: SparkRequest): Guard {
  const holds = `${rowCount(viewName('files', request))} = 0`;
  return { name: 'output_is_empty', holds, message: JOB_FAULTS.outputInUse };
}

/** The files of one write share an identifier. */
export function outputHasOneWriter(request: SparkRequest): Guard {
  const write = `regexp_extract(path, ${regex('(\\w{8}(-\\w{4}){3}-\\w{12})[^/]*$')})`;
  const holds = `(SELECT count(DISTINCT ${write}) FROM ${viewName('files', request)}) <= 1`;
  return { name: 'output_has_one_writer', holds, message: JOB_FAULTS.outputMixed };
}

/** A number as the output takes it. */
export function numberCell(number: string, { format }: SparkRequest): string {
  return format === 'csv' ? numberText(number) : number;
}

function timeCell(moment: string, { format, axis }: SparkRequest): string {
  if (format !== 'csv' && axis.kind === 'index') return `${moment}.t`;
  return format === 'parquet' ? timestampSql(`${moment}.t`, axis) : timeText(moment, axis);
}

/** The expression for a time is long, so it is written once for all of them, which become the array `times`. */
function timesStep(times: string[], from: string, request: SparkRequest): Step {
  const areAlike = !(times.includes('opens') && times.includes('known'));
  const moments = times.map((time) => (areAlike ? time : ownMomentSql(time)));
  const cells =
    times.length === 1
      ? `array(${timeCell(times[0], request)})`
      : `transform(array(${moments.join(', ')}), m -> ${timeCell('m', request)})`;
  return { name: 'timed', query: select(['*', `${cells} AS times`], `FROM ${from}`) };
}

function seriesCell({ format }: SparkRequest): string {
  if (format !== 'csv') return 'series';
  const defused = `if(series RLIKE ${regex('^[=+@\\t\\r-]')}, ${literal("'")} || series, series)`;
  return explained('An apostrophe keeps a spreadsheet from running a name as a formula.', defused);
}

export function writeStatements({ steps = [], from, columns, order }: Result, request: SparkRequest): Parts {
  const { dataset, format, axis } = request;
  const times = columns.filter(([, kind]) => kind === 'time').map(([, , sql]) => sql);
  const cellOf = ([, kind, sql]: OutputColumn): string =>
    kind === 'time' ? `times[${times.indexOf(sql)}]` : kind === 'number' ? numberCell(sql, request) : sql;
  const names = literals(dataset.series.slice(0, MAX_LISTED_SERIES).map(({ name }) => name));
  const seriesOrder = `nullif(array_position(array(${names}), series), 0) NULLS LAST, series, `;
  // The order is by the columns of the steps, which an alias of the same name would hide.
  const query = select(
    [dataset.named && seriesCell(request), ...columns.map((column) => `${cellOf(column)} AS ${column[0]}_cell`)],
    'FROM timed',
    `ORDER BY ${dataset.named ? seriesOrder : ''}${order}`,
  );
  const insert = `INSERT INTO ${viewName('output', request)}\n${withSteps([...steps, timesStep(times, from, request)], query)};`;
  const hasInstants = format === 'parquet' && axis.kind === 'instant';
  return hasInstants ? withSetting('spark.sql.parquet.outputTimestampType', 'TIMESTAMP_MICROS', insert) : [insert];
}
