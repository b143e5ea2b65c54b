import fc from 'fast-check';
import { expect, test } from 'vitest';
import { dateToTime, timeToDate } from '../../src/time/calendar';
import { formatDuration } from '../../src/time/duration';
import { parseDuration } from '../../src/options/duration';
import { parseTimezone } from '../../src/options/timezone';
import { formatTime } from '../../src/time/format';
import { parseMoment } from '../../src/time/moment';
import { namedZone } from '../../src/time/named-zone';
import { DAY, HOUR, micros } from '../support/series';

test('the calendar agrees with Date on every day from 1600 to 2400, and at its ends', () => {
  const days = [-719_162, 2_932_896, ...Array.from({ length: 292_200 }, (_, day) => day - 135_140)];
  const wrong = days.filter((day) => {
    const date = new Date(day * 86_400_000);
    const ours = timeToDate(day * DAY + HOUR);
    const isSame =
      ours.year === date.getUTCFullYear() && ours.month === date.getUTCMonth() + 1 && ours.day === date.getUTCDate();
    return !isSame || dateToTime(ours.year, ours.month, ours.day) !== day * DAY;
  });
  expect(wrong).toEqual([]);
  expect(dateToTime(1900, 2, 29)).toBeNaN();
});

test('times print as ISO 8601, with a fraction only where there is one', () => {
  const time = micros('1969-12-31T23:59:59');
  expect(formatTime(time, { kind: 'wall' })).toBe('1969-12-31T23:59:59');
  expect(formatTime(time + 1, { kind: 'wall' })).toBe('1969-12-31T23:59:59.000001');
  expect(formatTime(time + 5e5, { kind: 'instant', zulu: true })).toBe('1969-12-31T23:59:59.500Z');
  expect(formatTime(0, { kind: 'instant' }, -3.5 * HOUR)).toBe('1969-12-31T20:30:00-03:30');
  expect(formatTime(DAY, { kind: 'date' })).toBe('1970-01-02');
});

test('a printed duration reads back', () => {
  fc.assert(
    fc.property(
      fc.integer({ min: -1e13, max: 1e13 }),
      (length) => parseDuration(formatDuration(length), 'offset') === length,
    ),
  );
  expect(parseDuration('1 day 12 hours', 'window')).toBe(36 * HOUR);
});

test('a zone changes its offset at the exact instant', () => {
  const zone = namedZone('America/New_York');
  const change = micros('2024-03-10T07:00:00Z');
  expect([zone.offsetAt(change - 1), zone.offsetAt(change)]).toEqual([-5 * HOUR, -4 * HOUR]);
  expect(() => parseTimezone('Mars/Olympus')).toThrow(/not a time zone/);
});

test.each([
  ['2015', undefined, '2015-01-01', '2016-01-01'],
  ['Sep 2008', undefined, '2008-09-01', '2008-10-01'],
  ['2008Q4', undefined, '2008-10-01', '2009-01-01'],
  ['15-Mar-24', undefined, '2024-03-15', '2024-03-16'],
  ['March 5, 2024', undefined, '2024-03-05', '2024-03-06'],
  ['03/04/2024', 'dmy', '2024-04-03', '2024-04-04'],
  ['03/04/2024 2:30 PM', 'mdy', '2024-03-04T14:30', '2024-03-04T14:31'],
  ['3.4.2024', undefined, '2024-04-03', '2024-04-04'],
] as const)('the typed time %s (%s) runs from %s to %s', (text, order, start, end) => {
  expect(parseMoment(text, order)).toMatchObject({ start: micros(start), end: micros(end) });
});

test.each(['03/04/2024', '2023-02-30', 'Smarch 2020', '2020-01-01 25:00'])('%s is no typed time', (text) => {
  expect(parseMoment(text)).toBeUndefined();
});
