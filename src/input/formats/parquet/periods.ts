// pandas stores a period as a count of its kind since 1970.
import { addMonths } from '../../../time/calendar';
import { DAY, HOUR, MILLISECOND, MINUTE, SECOND, floorMod } from '../../../time/units';
import type { Meaning } from './columns';

const MONTHS = ['JAN', 'FEB', 'MAR', 'APR', 'MAY', 'JUN', 'JUL', 'AUG', 'SEP', 'OCT', 'NOV', 'DEC'];
const WEEKDAYS = ['SUN', 'MON', 'TUE', 'WED', 'THU', 'FRI', 'SAT'];
/** 1970 began on a Thursday, the fourth day of its week. */
const DAYS_AFTER_MONDAY = 3;
/** By their names since pandas 2.2, and before. */
const LENGTHS: Record<string, number | undefined> = {
  ...{ h: HOUR, min: MINUTE, s: SECOND, ms: MILLISECOND, us: 1 },
  ...{ H: HOUR, T: MINUTE, S: SECOND, L: MILLISECOND, U: 1 },
};

/** The day on which a period starts. The anchor is the month or weekday on which it ends. */
function dayStart(unit: string, anchor: string | undefined): ((count: number) => number) | undefined {
  const monthsEarly = 11 - MONTHS.indexOf(anchor ?? 'DEC');
  switch (unit) {
    case 'Y':
    case 'A':
      return (count) => addMonths(0, 12 * count - monthsEarly);
    case 'Q':
      return (count) => addMonths(0, 3 * count - monthsEarly);
    case 'M':
      return (count) => addMonths(0, count);
    case 'W': {
      // Week 1 of those that end on Sunday starts on the Monday before 1970.
      const daysLate = WEEKDAYS.indexOf(anchor ?? 'SUN');
      return (count) => (7 * (count - 1) - DAYS_AFTER_MONDAY + daysLate) * DAY;
    }
    case 'B':
      return (count) => {
        const weekdays = count + DAYS_AFTER_MONDAY;
        return (7 * Math.floor(weekdays / 5) + floorMod(weekdays, 5) - DAYS_AFTER_MONDAY) * DAY;
      };
    case 'D':
      return (count) => count * DAY;
  }
  return undefined;
}

/** For a type such as `period[Q-MAR]`. A period stands at its start. */
export function periodMeaning(type: string): Meaning | undefined {
  const [, unit = '', anchor] = /^period\[\d*([a-z]+)(?:-([a-z]+))?\]$/i.exec(type) ?? [];
  if (unit === 'ns' || unit === 'N') return { kind: 'timestamp', perSecond: 1e9, isInstant: false };
  const length = LENGTHS[unit];
  const startOf = length === undefined ? dayStart(unit, anchor) : (count: number) => count * length;
  return startOf && { kind: 'period', startOf, hasClock: length !== undefined };
}
