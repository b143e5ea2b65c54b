import type { TimeAxis } from './axis';
import { timeToDate } from './calendar';
import { DAY, SECOND, floorTo } from './units';

const TWO_DIGITS = Array.from({ length: 100 }, (_, number) => String(number).padStart(2, '0'));

let lastMidnight = NaN;
let lastDate = '';

/** Tables print times in order, so the last date is nearly always the next one. */
function formatDate(midnight: number): string {
  if (midnight !== lastMidnight) {
    const { year, month, day } = timeToDate(midnight);
    lastDate = `${year < 0 ? '-' : ''}${String(Math.abs(year)).padStart(4, '0')}-${TWO_DIGITS[month]}-${TWO_DIGITS[day]}`;
    lastMidnight = midnight;
  }
  return lastDate;
}

function formatSeconds(seconds: number): string {
  const minutes = (seconds / 60) | 0;
  return `${TWO_DIGITS[(minutes / 60) | 0]}:${TWO_DIGITS[minutes % 60]}:${TWO_DIGITS[seconds % 60]}`;
}

function formatOffset(offset: number, zulu: boolean | undefined): string {
  if (offset === 0 && zulu) return 'Z';
  const text = formatSeconds(Math.abs(offset) / SECOND);
  return (offset < 0 ? '-' : '+') + (text.endsWith(':00') ? text.slice(0, -3) : text);
}

function formatFraction(micros: number): string {
  if (micros === 0) return '';
  const digits = String(micros).padStart(6, '0');
  return `.${micros % 1000 === 0 ? digits.slice(0, 3) : digits}`;
}

/**
 * A time as ISO 8601, on a clock that is `offset` ahead of UTC.
 * @param lessMicros Taken off while printing, since far from 1970 a double cannot hold the difference.
 */
export function formatTime(time: number, axis: TimeAxis, offset = 0, lessMicros = 0): string {
  if (axis.kind === 'index') return String(time);
  const local = time + offset;
  let midnight = floorTo(local, DAY);
  let ofDay = Math.round(local - midnight) - lessMicros;
  if (ofDay < 0) {
    midnight -= DAY;
    ofDay += DAY;
  }
  if (ofDay === 0 && axis.kind === 'date') return formatDate(midnight);
  const seconds = Math.floor(ofDay / SECOND);
  const text = `${formatDate(midnight)}T${formatSeconds(seconds)}${formatFraction(ofDay - seconds * SECOND)}`;
  return axis.kind === 'instant' ? text + formatOffset(offset, axis.zulu) : text;
}
