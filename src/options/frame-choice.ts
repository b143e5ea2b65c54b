import { UsageError } from '../errors';
import { formatDuration, formatMonths } from '../time/duration';
import { parseSpan } from './duration';

/** The frame clause for a plain choice such as `20 rows`, `7 days` or `1 month`. A clause is returned as it is. */
export function frameClause(choice: string, isCentred: boolean): string {
  const text = choice.trim();
  if (/^(rows|range)\b/i.test(text)) return text;
  const rows = /^(\d+)\s*(rows?)?$/i.exec(text);
  const { micros: size, months } = rows ? { micros: Number(rows[1]), months: 0 } : parseSpan(text, 'frame');
  if (size + months <= 0) throw new UsageError({ code: 'emptyLength', text }, 'frame');
  if (rows) {
    const following = isCentred ? Math.floor((size - 1) / 2) : 0;
    return `ROWS BETWEEN ${size - 1 - following} PRECEDING AND ${following ? `${following} FOLLOWING` : 'CURRENT ROW'}`;
  }
  const parts = isCentred ? 2 : 1;
  // Half of an odd number of months is no length on the calendar, so it is counted in months of 30 days.
  const reach = !months
    ? formatDuration(Math.floor(size / parts))
    : months % parts === 0
      ? formatMonths(months / parts)
      : `${15 * months} days`;
  return `RANGE BETWEEN ${reach} PRECEDING AND ${isCentred ? `${reach} FOLLOWING` : 'CURRENT ROW'}`;
}
