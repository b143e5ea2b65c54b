// SQL for the clock on which windows are cut and times are printed. None of it depends on the session's time zone.
// Times are microseconds since 1970. A moment is a struct of a time `t` and its offset `o`.
import type { TimeAxis } from '../time/axis';
import { dateToTime } from '../time/calendar';
import { DAY, HOUR, MINUTE } from '../time/units';
import { bigint, call, duration, explained, literal } from './sql';

const EPOCH = "TIMESTAMP_NTZ '1970-01-01'";
const MICROSECOND = "INTERVAL '0.000001' SECOND";
/** Clocks change at a quarter of an hour, by at most two hours. */
const QUARTER = 15 * MINUTE;
const LONGEST_CHANGE = 2 * HOUR;

export function floorSql(time: string, step: number): string {
  return `${time} - pmod(${time}, ${duration(step)})`;
}

/**
 * The time that a TIMESTAMP_NTZ shows. Given a format, which it ignores, `to_timestamp_ltz` only changes the type.
 * Subtracting the epoch goes through the calendar, and takes as long as reading a row of Parquet.
 */
export function microsSql(timestamp: string): string {
  return `unix_micros(to_timestamp_ltz(${timestamp}, 'y'))`;
}

/** Spark's manual does not promise what `microsSql` relies on, so a job makes sure that the session's zone plays no part. */
export const KEEPS_TIMES = `${microsSql("TIMESTAMP_NTZ '2020-07-01'")} = ${bigint(dateToTime(2020, 7, 1))}`;

export function dateSql(local: string): string {
  return `date_from_unix_date(int((${floorSql(local, DAY)}) div ${duration(DAY)}))`;
}

export function zoneOffsetSql(time: string, zone: string): string {
  return `(unix_micros(from_utc_timestamp(timestamp_micros(${time}), ${literal(zone)})) - ${time})`;
}

/** Of a time that comes twice, Spark gives the first. */
function instantSql(local: string, zone: string): string {
  return `unix_micros(to_utc_timestamp(timestamp_micros(${local}), ${literal(zone)}))`;
}

function nextQuartersSql(local: string): string {
  return `sequence(${floorSql(local, QUARTER)}, ${local} + ${duration(LONGEST_CHANGE)}, ${duration(QUARTER)})`;
}

/** The first instant at which a zone shows `local` or later, also where its clock jumps over that time. */
export function firstInstantSql(local: string, zone: string): string {
  return `array_min(transform(${nextQuartersSql(local)}, q -> ${instantSql(`greatest(q, ${local})`, zone)}))`;
}

/** The latest time that a zone's clock has shown by the time `t` with the offset `o`. */
export function reachedSql(zone: string): string {
  const passed = `array_max(filter(${nextQuartersSql('t + o')}, q -> ${instantSql('q', zone)} <= t))`;
  return `if(${instantSql('t + o', zone)} < t, ${passed} + ${duration(QUARTER)} - 1, t + o)`;
}

export function momentSql(time: string, offset: string): string {
  return `named_struct('t', ${time}, 'o', ${offset})`;
}

export function ownMomentSql(point: string): string {
  return momentSql(`${point}.t`, `${point}.o`);
}

export function numberText(number: string): string {
  return `regexp_replace(string(${number}), '[.]0$', '')`;
}

function wallTimestampSql(local: string): string {
  return `${EPOCH} + ${local} * ${MICROSECOND}`;
}

export function timestampSql(time: string, axis: TimeAxis): string {
  return axis.kind === 'instant' ? `timestamp_micros(${time})` : wallTimestampSql(time);
}

/** A point's or a moment's time as ISO 8601. */
export function timeText(moment: string, axis: TimeAxis): string {
  const [time, offset] = [`${moment}.t`, `${moment}.o`];
  if (axis.kind === 'index') return numberText(time);
  const shown = (local: string): string => `string(${wallTimestampSql(local)})`;
  const withClock = `if(${time} % 1000000 = 0, 19, if(${time} % 1000 = 0, 23, 26))`;
  const length = axis.kind === 'date' ? `if(${time} % ${duration(DAY)} = 0, 10, ${withClock})` : withClock;
  const text = call('rpad', [
    `replace(${shown(axis.kind === 'instant' ? `(${time} + ${offset})` : time)}, ' ', 'T')`,
    explained('The length of the text: a fraction has three or six digits.', `${length}, '0'`),
  ]);
  if (axis.kind !== 'instant') return text;
  const signed = `if(${offset} < 0, '-', '+') || substr(${shown(`abs(${offset})`)}, 12, 5)`;
  return `${text} || ${axis.zulu ? `if(${offset} = 0, 'Z', ${signed})` : signed}`;
}
