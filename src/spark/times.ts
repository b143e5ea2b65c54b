// SQL that reads the column `time_cell` as the local reader does. What cannot be read is NULL.
import { DataError } from '../errors';
import { EPOCH_RANGES, EPOCH_SHIFT } from '../input/cells/times';
import { type TimeGrammar, spellingGrammar } from '../input/grammar';
import type { EpochUnit } from '../input/types';
import { JOB_FAULTS } from '../messages/spark';
import { dateToTime } from '../time/calendar';
import { DAY, MINUTE } from '../time/units';
import { microsSql } from './clock';
import { isNumericSql, numberAsText, numberSql, typedNumberSql } from './numbers';
import { type SparkRequest, isZonedByInput } from './request';
import { hasKeysAsText } from './source';
import {
  type Parts,
  bigint,
  call,
  cases,
  duration,
  explained,
  fail,
  literal,
  longLiteral,
  mapOf,
  present,
  regex,
} from './sql';

export interface TimeSql {
  /** Columns that the other expressions need. */
  helpers?: Parts;
  time: string;
  /** In microseconds, where the cells have offsets. */
  offset?: string;
  /** A further condition on the result `t`. */
  isValid?: string;
}

const SERIAL_OF_1970 = 25_569;
const ISO_DATE = '\\d{4}-\\d\\d?-\\d\\d?';
const ISO_CLOCK = '[T ]\\d\\d?:\\d\\d(:\\d\\d(\\.\\d+)?)?';
const ISO_OFFSET = '(Z|[+-]\\d\\d(:?\\d\\d)?)';

/** By the letters of strftime. */
const FIELD_NAMES: Record<string, string> = {
  ...{ Y: 'year', y: 'year', q: 'quarter', m: 'month', b: 'month', d: 'day', j: 'day of the year' },
  ...{ H: 'hour', h: 'hours', M: 'minute', S: 'second', f: 'fraction', p: 'AM or PM', z: 'zone' },
};

/** The time cells of a row of the extract, as the job joins them. */
export function timeTextOf(cells: readonly string[], { dataset, grammar }: SparkRequest): string {
  return dataset.reading.timeColumns
    .map((column, place) => (cells[column] ?? '').padStart(place === 1 ? (grammar.time?.clockWidth ?? 0) : 0, '0'))
    .join(' ');
}

function firstTimes(request: SparkRequest): string[] {
  return request.dataset.reading.firstRows.map((row) => timeTextOf(row, request)).filter((text) => /\d/.test(text));
}

/** Casts, where the extract starts with plain ISO 8601. The shape is checked because a cast takes much else. */
function isoSql(text: string, request: SparkRequest): TimeSql | undefined {
  const { time } = request.dataset.reading;
  if (time.kind !== 'date' || time.pattern !== '%Y-%m-%d') return undefined;
  const hasClock = (time.clockColumn ?? time.clock) !== 'none';
  const clock = time.hasOffset ? ISO_CLOCK + ISO_OFFSET : hasClock ? `(${ISO_CLOCK})?` : '';
  const shape = `^ *${ISO_DATE}${clock} *$`;
  if (!firstTimes(request).every((first) => new RegExp(shape).test(first))) return undefined;

  const cast = (cell: string): string => `try_cast(${cell} AS TIMESTAMP_NTZ)`;
  const withClock = call('coalesce', [
    cast(text),
    explained(
      'Only if that fails: 24:00, and a leap second.',
      `${cast(`regexp_replace(${text}, '(?<=[T ])24(?=[:0]+($|[Z+-]))', '23')`)} + INTERVAL 1 HOUR`,
    ),
    `${cast(`regexp_replace(${text}, '(?<=:..:)60', '59')`)} + INTERVAL 1 SECOND`,
  ]);
  // The usual length spares most rows the regular expression.
  const usual = time.hasOffset ? '' : `octet_length(${text}) = ${hasClock ? 19 : 10} OR `;
  const { constants } = request;
  const iso = constants.pattern(
    'ISO_TIME',
    'A time as the extract spells it. A cast alone would take much else.',
    shape,
  );
  const otherClock = `[0-9:.,]+ *([ap]\\.?m\\.?)?${time.hasOffset ? ' *[A-Z+-].*' : ''}`;
  // It rules out ISO_TIME itself, since Spark would run a test that stands twice on every row.
  const other = constants.pattern(
    'OTHER_TIME',
    'A time that is spelled another way. The job stops at one, so as not to lose its row.',
    `^(?!${shape})(?i)\\d{4}- ?\\d+- ?\\d+((T|_|,? +|,? at )${otherClock})${time.hasOffset ? '' : '?'}$`,
  );
  const read = cases([`WHEN ${usual}${text} RLIKE ${iso} THEN ${microsSql(hasClock ? withClock : cast(text))}`]);
  const stop = `if(${text} RLIKE ${other}, ${fail(JOB_FAULTS.otherSpelling, text)}, NULL)`;
  const local = hasClock || !request.input.isExtract ? call('coalesce', [read, stop]) : read;
  if (!time.hasOffset) return { time: local };
  const zone = `regexp_extract(${text}, ${regex(`${ISO_OFFSET} *$`)})`;
  const offset = `-unix_micros(try_cast('1970-01-01 00:00:00' || ${zone} AS TIMESTAMP_LTZ))`;
  return { helpers: [`${offset} AS written_offset`], time: `${local} - written_offset`, offset: 'written_offset' };
}

/** A month's number, from three or more letters of its name. Each month's names stand before its number. */
function namedMonthSql(text: string, { grammar, constants }: SparkRequest): string {
  const names = `0 ${grammar.monthNames.map((each, month) => `${each.join(' ')} ${month + 1}`).join(' ')}`;
  const name = `translate(lower(${text}), ${literal('äéûç')}, 'aeuc')`;
  const list = constants.value('MONTH_NAMES', 'The names of each month stand before its number.', longLiteral(names));
  const number = `regexp_extract(substring_index(${list}, ' ' || ${name}, -1), '[0-9]+', 0)`;
  // Only "jui" begins the names of two months.
  return `CASE WHEN ${text} RLIKE '^[0-9]' THEN ${text} WHEN ${text} RLIKE '(?i)^(?!jui$)...' THEN ${number} END`;
}

type Field = (letter: string) => string | undefined;

function midnightSql(field: Field, request: SparkRequest): string {
  const { centuryPivot } = request.grammar;
  const [long, short, name, quarter, dayOfYear] = [...'Yybqj'].map(field);
  const year = long
    ? `lpad(nullif(${long}, ''), 4, '0')`
    : short
      ? `if(${short} < '${centuryPivot}', '20', '19') || ${short}`
      : "if(fields[0] = '', NULL, '1970')";
  const month =
    field('m') ?? (name ? namedMonthSql(name, request) : quarter ? `(try_cast(${quarter} AS INT) * 3 - 2)` : "'1'");
  const date = (rest: string): string => `try_cast(${year} || '-' || ${rest} AS DATE)`;
  if (!dayOfYear) return `unix_date(${date(`${month} || '-' || ${field('d') ?? "'1'"}`)}) * ${duration(DAY)}`;
  const day = `try_cast(${dayOfYear} AS INT)`;
  const isReal = `${day} BETWEEN 1 AND dayofyear(${date("'12-31'")})`;
  return `if(${isReal}, unix_date(${date("'1-1'")}) + ${day} - 1, NULL) * ${duration(DAY)}`;
}

/** The columns that end in `of_day`, the microseconds since midnight. */
function clockColumns(field: Field): string[] {
  const [fraction, half, hours] = [...'fph'].map(field);
  if (hours) return [`bigint(round(try_cast(${hours} AS DOUBLE) * 3600)) * 1000000 AS of_day`];
  if (![...'HMS'].some(field)) return [];
  const number = (letter: string): string => (field(letter) ? `int('0' || ${field(letter)})` : '0');
  const hour = half ? `if(${half} = '', h, h % 12 + if(lower(${half}) = 'p', 12, 0))` : 'h';
  const micros = fraction ? ` + int(rpad(${fraction}, 6, '0'))` : '';
  const isReal = `m <= 59 AND s <= 60${half ? ` AND (${half} = '' OR h <= 12)` : ''}`;
  return [
    `${number('H')} AS h, ${number('M')} AS m, ${number('S')} AS s`,
    `if(${isReal}, ((${hour} * 60 + m) * 60 + s) * 1000000L${micros}, NULL) AS of_day`,
  ];
}

function writtenOffsetSql(zone: string, { grammar, constants }: SparkRequest): string {
  const zones = constants.value('ZONE_MINUTES', 'The offset of each named zone.', mapOf(grammar.zoneMinutes));
  const named = `try_element_at(${zones}, upper(${zone})) * ${duration(MINUTE)}`;
  const signed = `regexp_replace(nullif(regexp_extract(${zone}, '[+-].*', 0), ''), ${regex('([+-])(\\d):?(\\d\\d)?$')}, '$10$2$3')`;
  return `coalesce(${named}, -unix_micros(try_cast('1970-01-01 00:00:00' || ${signed} AS TIMESTAMP_LTZ)))`;
}

/** Takes a time apart with the reader's own regular expression. Where it does not fit, every field is empty. */
function spelledSql(text: string, { source, fields }: TimeGrammar, hasOffset: boolean, request: SparkRequest): TimeSql {
  const field: Field = (letter) => (fields.includes(letter) ? `fields[${fields.indexOf(letter)}]` : undefined);
  const groups = fields.map((_, index) => `$${index + 1}`).join(' ');
  const pattern = request.constants.pattern(
    'TIME_FIELDS',
    `A time as the extract spells it. Its groups are ${fields.map((letter) => FIELD_NAMES[letter]).join(', ')}.`,
    `(?isu)^${source.replaceAll('\\s', '\\h')}$|^.*`,
  );
  const split = `split(regexp_replace(trim(${text}), ${pattern}, '${groups}'), ' ')`;
  const clock = clockColumns(field);
  const zone = field('z');
  const isOffset = hasOffset && zone !== undefined;
  const conditions = present([clock.length > 0 && `of_day <= ${duration(DAY)}`, !hasOffset && zone && `${zone} = ''`]);
  const time = `midnight${clock.length > 0 ? ' + of_day' : ''}${isOffset ? ' - written_offset' : ''}`;
  return {
    helpers: [
      `${split} AS fields`,
      `${midnightSql(field, request)} AS midnight`,
      ...clock,
      isOffset && `${writtenOffsetSql(zone, request)} AS written_offset`,
    ],
    time: conditions.length > 0 ? `if(${conditions.join(' AND ')}, ${time}, NULL)` : time,
    offset: isOffset ? 'written_offset' : undefined,
  };
}

function epochSql(text: string, unit: EpochUnit | 'mixed', request: SparkRequest): TimeSql {
  const scaled = (number: string, each: EpochUnit): string =>
    EPOCH_SHIFT[each] < 0 ? `${number} div 1000` : `try_multiply(${number}, ${10 ** EPOCH_SHIFT[each]})`;
  const decimal = `try_cast(replace(${text}, ',', '.') AS DECIMAL(29, 9))`;
  const isValid = `t BETWEEN ${bigint(dateToTime(1, 1, 1))} AND ${bigint(dateToTime(10_000, 1, 1))} - 1`;
  if (unit === 'mixed') {
    const branches = EPOCH_RANGES.map(
      ([each, least, most]) =>
        `WHEN epoch >= ${least.toExponential()} AND epoch < ${most.toExponential()} THEN ${scaled('epoch', each)}`,
    );
    return { helpers: [`${decimal} AS epoch`], time: `try_cast(${cases(branches)} AS BIGINT)` };
  }
  const exact = `try_cast(${scaled(decimal, unit)} AS BIGINT)`;
  if (!firstTimes(request).every((first) => /^-?\d+$/.test(first))) return { time: exact, isValid };
  // Spark refuses to plan a cast from a date to a number, so only an extract in Parquet shows that one is safe.
  const isNumber = request.dataset.reading.format === 'parquet';
  const whole = `try_cast(${text} AS BIGINT)`;
  const typed = isNumber ? `if(typeof(time_cell) LIKE '%int', try_cast(time_cell AS BIGINT), ${whole})` : whole;
  return { time: `coalesce(${scaled(typed, unit)}, ${exact})`, isValid };
}

function serialSql(text: string): TimeSql {
  const seconds = `(try_cast(replace(${text}, ',', '.') AS DECIMAL(24, 16)) - ${SERIAL_OF_1970}) * 86400`;
  const rounded = `if(${text} RLIKE '[.,][0-9]{9}', round(${seconds}, 3), round(${seconds}))`;
  return { time: `if(${text} RLIKE '^[0-9]{1,6}([.,]|$)', bigint(${rounded} * 1000000), NULL)` };
}

/** Takes a column of dates or timestamps as it is. Spark drops the other branches when it plans the query. */
function typedSql(written: TimeSql, request: SparkRequest): TimeSql {
  const instant = "WHEN typeof(time_cell) = 'timestamp' THEN unix_micros(try_cast(time_cell AS TIMESTAMP_LTZ))";
  if (isZonedByInput(request)) return { time: cases([instant, `ELSE ${fail(JOB_FAULTS.zoneNeedsInstants)}`]) };
  // Spark refuses to plan a cast from a number to a TIMESTAMP_NTZ.
  const mayBeNumber = firstTimes(request).some((first) => /^-?[\d.,]+$/.test(first));
  const local = microsSql(`try_cast(${mayBeNumber ? 'string(time_cell)' : 'time_cell'} AS TIMESTAMP_NTZ)`);
  const wall = `WHEN typeof(time_cell) IN ('date', 'timestamp_ntz') THEN ${local}`;
  // The name of a partition's folder is text, which has a date in ISO 8601 however the extract spells one.
  const { time } = request.dataset.reading;
  const isIso = time.kind === 'date' && time.pattern === '%Y-%m-%d';
  const key =
    hasKeysAsText(request) &&
    !isIso &&
    !written.offset &&
    `WHEN typeof(time_cell) = 'string' AND string(time_cell) LIKE '____-__-__' THEN ${local}`;
  return {
    ...written,
    time: cases([instant, wall, key, `ELSE ${written.time}`]),
    offset: written.offset && `if(typeof(time_cell) = 'string', ${written.offset}, 0L)`,
  };
}

export function timeSql(request: SparkRequest): TimeSql {
  const { time, timeColumns } = request.dataset.reading;
  const isTyped = request.input.format !== 'csv' && timeColumns.length === 1;
  const text = isTyped ? 'string(time_cell)' : 'time_cell';
  const either = (written: TimeSql): TimeSql => (isTyped ? typedSql(written, request) : written);
  switch (time.kind) {
    case 'row':
      return { time: 'double(row_number() OVER (ORDER BY row_id))' };
    case 'index': {
      const parsed = numberSql(isTyped ? numberAsText('time_cell', time) : text, time, request);
      const number = isTyped ? `if(${isNumericSql('time_cell')}, ${typedNumberSql('time_cell')}, ${parsed})` : parsed;
      return { time: number, isValid: "abs(t) < double('inf')" };
    }
    case 'epoch':
      return either(epochSql(text, time.unit, request));
    case 'serial':
      return either(serialSql(text));
    case 'date':
    case 'custom':
    case 'parts': {
      const hasOffset = time.kind !== 'parts' && time.hasOffset;
      return either(
        isoSql(text, request) ?? spelledSql(text, spellingGrammar(request.dataset.reading, time), hasOffset, request),
      );
    }
    default:
      throw new DataError({ code: 'sparkCannotRead', obstacle: 'unknownTimes' });
  }
}
