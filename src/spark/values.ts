// From the cells of a row to its values: one, several that each make a series, or candles.
import type { ValueColumn } from '../input/types';
import { isOn } from '../options/catalog';
import { isNumericSql, numberAsText, numberSql, typedNumberSql } from './numbers';
import type { SparkRequest } from './request';
import { adjustmentColumns, columnsSql, numberColumns } from './source';
import { type Parts, type Step, call, explained, literal, present, select } from './sql';

export interface ValuesSql {
  /** Columns to take from the input. */
  cells: string[];
  /** The column that parses them. */
  parsed: string;
  /** Gives each value its own row, where a row has more than one number. */
  step?: (from: string) => Step;
  /** Whether `v` and what goes with it are each a number or missing. */
  isReadable: string;
  /** The first value's cell as text. */
  text: string;
}

const IS_FINITE = "< double('inf')";

function parsedSql(text: string, style: ValueColumn, request: SparkRequest): string {
  return numberSql(text, style, request, isOn(request.options, 'strict') || style.candles !== undefined);
}

function withoutCodes(number: string, { dataset }: SparkRequest): string {
  return dataset.reading.missingCodes.reduce((inner, code) => `nullif(${inner}, ${code}D)`, number);
}

function singleValue(style: ValueColumn, request: SparkRequest): ValuesSql {
  const isCsv = request.input.format === 'csv';
  const text = isCsv ? 'value_cell' : numberAsText('value_cell', style);
  const parsed = parsedSql(text, style, request);
  const number = isCsv ? parsed : `if(${isNumericSql('value_cell')}, ${typedNumberSql('value_cell')}, ${parsed})`;
  return {
    cells: [`${columnsSql(request)[style.column]} AS value_cell`],
    parsed: `${withoutCodes(number, request)} AS v`,
    isReadable: `coalesce(abs(v), 0) ${IS_FINITE}`,
    text,
  };
}

/** The array of the numbers in some of the fields of `value_cells`, all written in one style. */
function numbersSql(cells: string[], style: ValueColumn, request: SparkRequest): string {
  const isCsv = request.input.format === 'csv';
  const texts = isCsv ? cells : cells.map((cell) => numberAsText(cell, style));
  const parsed = `transform(array(${texts.join(', ')}), cell -> ${parsedSql('cell', style, request)})`;
  if (isCsv) return parsed;
  return `if(${cells.map(isNumericSql).join(' AND ')}, array(${cells.map(typedNumberSql).join(', ')}), ${parsed})`;
}

/** The prices as they are analyzed, from those that the row has. */
function priceColumns(hasCandles: boolean, isAdjusted: boolean): Parts {
  const scaled = (price: string): string => (isAdjusted ? `${price} * factor` : price);
  const values = isAdjusted
    ? [
        'try_divide(adjusted, closing) AS ratio',
        explained(
          'Prices are scaled to the adjusted close.',
          `if(ratio > 0 AND ratio ${IS_FINITE}, ratio, NULL) AS factor`,
        ),
        'if(is_scaled, own_value * factor, own_value) AS v',
      ]
    : ['own_value AS v'];
  if (!hasCandles) return values;
  return [
    ...values,
    `${isAdjusted ? 'if(own_open = closing, adjusted, own_open * factor)' : 'own_open'} AS opening`,
    explained(
      'The value stands for a High and a Low that the row lacks.',
      `${scaled('own_high')} IS NULL OR own_low IS NULL OR own_high = 0 AND own_low = 0 AND v != 0 AS lacks_range`,
    ),
    `if(lacks_range, v, ${scaled('own_high')}) AS high`,
    `if(lacks_range, v, ${scaled('own_low')}) AS low`,
  ];
}

function severalValues(request: SparkRequest): ValuesSql {
  const { values } = request.dataset.reading;
  const styleOf = ({ decimal, unit, multiplies }: ValueColumn): string => [decimal, unit, multiplies].join();
  const groups = [...new Set(values.map(styleOf))].map((key) => values.filter((value) => styleOf(value) === key));
  const columnsOf = (group: ValueColumn[]): number[] => [
    ...new Set([...group.flatMap(numberColumns), ...group.flatMap(adjustmentColumns)]),
  ];
  const order = groups.flatMap(columnsOf);
  const cell = (column: number): string => `value_cells.col${order.indexOf(column) + 1}`;
  const arrays = groups.map((group) => numbersSql(columnsOf(group).map(cell), group[0], request));

  const hasCandles = values.some(({ candles }) => candles);
  const isAdjusted = values.some(({ adjustment }) => adjustment?.isApplied);
  const number = (column: number): string => withoutCodes(`numbers[${order.indexOf(column)}]`, request);
  const rows = values.map((value) => {
    const { column, candles, adjustment, seriesName } = value;
    const [own, high = own, low = own] = numberColumns(value).map(number);
    const open = candles?.hasClose && candles.open !== undefined ? number(candles.open) : 'double(NULL)';
    const [adjusted = '1D', close = '1D'] = adjustmentColumns(value).map(number);
    const fields = [
      `${literal(seriesName)}, ${own}`,
      hasCandles && `${high}, ${low}, ${open}`,
      isAdjusted && `${adjusted}, ${close}, ${column !== adjustment?.adjusted}`,
    ];
    return `struct(${present(fields).join(', ')})`;
  });
  const names = present([
    'own_name, own_value',
    hasCandles && 'own_high, own_low, own_open',
    isAdjusted && 'adjusted, closing, is_scaled',
  ]);
  const inputs = columnsSql(request);
  const fields = order.map((column, place) => `${inputs[column]} AS col${place + 1}`);
  return {
    cells: [`struct(${fields.join(', ')}) AS value_cells`],
    parsed: `${arrays.length > 1 ? call('concat', arrays) : arrays[0]} AS numbers`,
    step: (from) => ({
      name: 'measured',
      why: 'Each value column of a row gets a row of its own.',
      query: select(
        ['*', ...priceColumns(hasCandles, isAdjusted)],
        `FROM ${from}`,
        `LATERAL VIEW inline(${call('array', rows)}) each AS ${names.join(', ')}`,
      ),
    }),
    isReadable: hasCandles
      ? `greatest(abs(own_value), abs(own_high), abs(own_low), abs(own_open), 0) ${IS_FINITE} AND coalesce(own_high >= own_low OR own_value IS NULL, true)`
      : `coalesce(abs(own_value), 0) ${IS_FINITE}`,
    text: `string(${cell(order[0])})`,
  };
}

export function valuesSql(request: SparkRequest): ValuesSql {
  const { values } = request.dataset.reading;
  if (values.length === 0) return { cells: [], parsed: '0D AS v', isReadable: 'true', text: "''" };
  const isSingle = values.length === 1 && !values[0].candles && !values[0].adjustment?.isApplied;
  return isSingle ? singleValue(values[0], request) : severalValues(request);
}
