// The view of points: the readable rows of the input, each with its series, its time and its value.
import { COMMENT, TOTALS_LABEL } from '../input/cells/words';
import { ownColumnCount } from '../input/key-columns';
import { JOB_FAULTS } from '../messages/spark';
import { isOn, optionValue } from '../options/catalog';
import { zoneOffsetSql } from './clock';
import { hasEscapedLetters, isKeyColumn } from './folder-keys';
import { gapSql } from './numbers';
import { selectionSql } from './period';
import { type SparkRequest, hasWrittenOffsets, viewName } from './request';
import { MISFIT, columnsSql, fileNameSql, isWholeSql } from './source';
import { type Parts, type Step, type Stepped, cases, explained, fail, literals, present, regex, select } from './sql';
import { type TimeSql, timeSql, timeTextOf } from './times';
import { type ValuesSql, valuesSql } from './values';

/** Whether points have a `label`, which must not change within a series. */
export function hasLabels({ constantColumns, namesByFile, input }: SparkRequest): boolean {
  return constantColumns.length > 0 || (namesByFile && !input.isExtract);
}

export function hasCandles({ dataset }: SparkRequest): boolean {
  return dataset.reading.values.some(({ candles }) => candles);
}

function cellsStep(values: ValuesSql, request: SparkRequest): Step {
  const { dataset, input, grammar, options, constantColumns, namesByFile } = request;
  const { timeColumns, seriesColumns, gapColumn, time, dataLooksCommented } = dataset.reading;
  const isCsv = input.format === 'csv';
  const columns = columnsSql(request);
  const text = (column: number): string => (isCsv ? columns[column] : `string(${columns[column]})`);
  const width = grammar.time?.clockWidth;
  const timeTexts = timeColumns
    .map((column) => `trim(${text(column)})`)
    .map((cell, place) => (width && place === 1 ? `lpad(${cell}, greatest(length(${cell}), ${width}), '0')` : cell));
  const isEscaped = (column: number): boolean => isKeyColumn(column, dataset.reading) && hasEscapedLetters(dataset);
  const names = seriesColumns
    .map((column) => (isEscaped(column) ? `decode(encode(${text(column)}, 'ISO-8859-1'), 'UTF-8')` : text(column)))
    .map((cell) => `trim(coalesce(${cell}, ''))`);
  const labels = [...constantColumns.map(text), ...(namesByFile ? ['input_file_name()'] : [])];
  // Where a row starts with its time, a comment is unreadable anyway.
  const skipsComments = isCsv && !dataLooksCommented && (timeColumns[0] !== 0 || isOn(options, 'strict'));
  const first = `coalesce(${columns[0]}, '')`;
  const conditions = present([
    skipsComments && `NOT (${first} < '0' AND ${first} RLIKE ${regex(COMMENT.source)})`,
    isCsv &&
      time.kind === 'row' &&
      `coalesce(${columns.slice(0, ownColumnCount(dataset.reading)).join(', ')}) IS NOT NULL`,
  ]);
  const query = select(
    [
      `${namesByFile ? fileNameSql() : names.join(" || ' / ' || ") || "''"} AS name`,
      time.kind === 'row'
        ? 'monotonically_increasing_id() AS row_id'
        : `${timeColumns.length === 1 ? columns[timeColumns[0]] : timeTexts.join(" || ' ' || ")} AS time_cell`,
      ...values.cells,
      gapColumn !== undefined && `trim(${text(gapColumn)}) AS gap_cell`,
      hasLabels(request) && `crc32(${labels.join(" || '/' || ")}) AS label`,
      isCsv &&
        explained('The whole line, where it has more or fewer cells than there are columns.', `${MISFIT} AS misfit`),
    ],
    `FROM ${viewName('input', request)}`,
    conditions.length > 0 && `WHERE ${conditions.join(' AND ')}`,
  );
  return { name: 'cells', query, why: 'The cells that are used.' };
}

/** Whether an unreadable row is a title, a header, a total or a remark, which `--strict` lets pass. */
function isNoteSql(values: ValuesSql, request: SparkRequest): string {
  const { rowsAbove, time } = request.dataset.reading;
  if (time.kind === 'row' || request.input.format !== 'csv') return 'false';
  const [key, value] = ["coalesce(time_cell, '')", `coalesce(${values.text}, '')`];
  const above = [...new Set(rowsAbove.map((row) => timeTextOf(row, request)))].filter((text) => text.trim() !== '');
  const { constants } = request;
  const looksLikeData = constants.pattern(
    'LIKE_A_TIME',
    'What is meant as a time, readable or not.',
    '^\\W*\\d|^\\w{3,9}\\W+\\d+\\W+\\d+|^#',
  );
  const total = constants.pattern('TOTALS_LABEL', 'The label of a row of totals.', `(?i)${TOTALS_LABEL.source}`);
  const kinds = present([
    above.length > 0 && `${key} IN (${literals(above)})`,
    `${key} RLIKE ${total}`,
    `${key} = '' AND name RLIKE ${total}`,
    `NOT ${key} RLIKE ${looksLikeData} AND NOT ${value} RLIKE '[0-9#]'`,
  ]);
  return `t IS NULL AND (${kinds.join(' OR ')})`;
}

function keepsRowSql(time: TimeSql, values: ValuesSql, request: SparkRequest): string {
  const { gapColumn, time: spelling } = request.dataset.reading;
  const isReadable = present([
    time.isValid ?? 't IS NOT NULL',
    values.isReadable,
    gapColumn !== undefined && 'coalesce(gap, 1) > 0',
    request.input.format === 'csv' && 'is_whole',
  ]).join(' AND ');
  if (!isOn(request.options, 'strict')) return `${isReadable} AND v IS NOT NULL`;
  const cells = `concat_ws(' ', name, ${spelling.kind === 'row' ? '' : 'string(time_cell), '}${values.text})`;
  const stop = fail(JOB_FAULTS.unreadableRow, cells);
  return cases([
    `WHEN ${isReadable} THEN v IS NOT NULL`,
    explained('A title, a header, a total or a remark.', `WHEN ${isNoteSql(values, request)} THEN false`),
    `ELSE ${stop}`,
  ]);
}

/** A series that is newest first has its equal times reversed too. */
function placeSql({ dataset: { series, reversedNames } }: SparkRequest): string {
  if (reversedNames.length === 0) return 'line';
  const isAll = reversedNames.length >= series.filter(({ times }) => times.length > 1).length;
  return isAll ? '-line' : `if(series IN (${literals(reversedNames)}), -line, line)`;
}

/** The row as the point `p` and, with candles, its two extremes. The High is first where the Close is below the Open. */
function pointColumns(request: SparkRequest): Parts {
  const place = placeSql(request);
  const point = (line: string, value: string): string => `named_struct('t', t, 'line', ${line}, 'v', ${value}, 'o', o)`;
  if (!hasCandles(request)) return [`${point(place, 'v')} AS p`];
  // A flat candle's two points are tied, and the rule for ties chooses between them.
  const flatLow = optionValue(request.options, 'ties') === 'lua' ? 0 : 1;
  return [
    `${point(`2 * ${place}`, 'v')} AS p`,
    `${point(`2 * ${place} + if(high = low OR v < opening, 0, 1)`, 'high')} AS top`,
    `${point(`2 * ${place} + if(high = low, ${flatLow}, if(v < opening, 1, 0))`, 'low')} AS bottom`,
  ];
}

/** @param needsReached Whether windows are cut on the column `reached`. */
export function pointsQuery(needsReached: boolean, request: SparkRequest): Stepped {
  const { values: valueColumns, gapColumn } = request.dataset.reading;
  const [time, values] = [timeSql(request), valuesSql(request)];
  const parsed = select(
    [
      '*, monotonically_increasing_id() AS line',
      ...(time.helpers ?? []),
      `${time.time} AS t`,
      values.parsed,
      gapColumn !== undefined && `${gapSql('gap_cell', request)} AS gap`,
      request.input.format === 'csv' && `${isWholeSql(request)} AS is_whole`,
    ],
    'FROM constants',
  );
  const steps: Step[] = [
    { name: 'parsed', query: parsed, why: 'Times are microseconds since 1970. What cannot be read is NULL.' },
    ...(values.step ? [values.step('parsed')] : []),
  ];
  const series = valueColumns.length > 1 ? "concat_ws(' ', nullif(name, ''), own_name)" : 'name';
  const offset = request.zone === undefined ? (time.offset ?? '0L') : zoneOffsetSql('t', request.zone);
  const readable = select(
    [`*, ${series} AS series`, `${offset} AS o`],
    `FROM ${steps[steps.length - 1].name}`,
    `WHERE line >= 0 AND ${keepsRowSql(time, values, request)}`,
  );
  steps.push({
    name: 'readable',
    query: readable,
    why: 'The rows that could be read. The test of line, which always holds, keeps Spark from parsing each cell twice.',
  });
  const constants = {
    name: 'constants',
    query: select(['*', ...request.constants.columnsFor(steps.map(({ query }) => query))], 'FROM cells'),
    why: 'The patterns for reading. Spark puts each in the place of its name before it reads a row.',
  };

  const selection = selectionSql('readable', needsReached, request);
  const points = select(
    [
      'series',
      ...pointColumns(request),
      gapColumn !== undefined && 'gap',
      hasLabels(request) && 'label',
      needsReached && `reached${hasWrittenOffsets(request) ? ', opening_offset' : ''}`,
    ],
    `FROM ${selection.steps.at(-1)?.name ?? 'readable'}`,
    selection.conditions.length > 0 && `WHERE ${selection.conditions.join(' AND ')}`,
  );
  return { steps: [cellsStep(values, request), constants, ...steps, ...selection.steps], query: points };
}
