import type { DateOrder } from '../types';

/** Every spelling of a date that is recognized. Where several fit a column equally, the earlier is preferred. */
export const DATE_PATTERNS = [
  ...['%Y-%m-%d', '%Y/%m/%d', '%Y.%m.%d', '%Y%m%d', '%Y年%m月%d日', '%Y. %m. %d.', '%Y.%m.%d.'],
  ...['%d/%m/%Y', '%m/%d/%Y', '%d-%m-%Y', '%m-%d-%Y', '%d.%m.%Y', '%d. %m. %Y', '%d.%m.%Y.'],
  ...['%d/%m/%y', '%m/%d/%y', '%d-%m-%y', '%m-%d-%y', '%d.%m.%y', '%y-%m-%d', '%y/%m/%d', '%y.%m.%d'],
  ...['%m.%d.%Y', '%d%m%Y', '%m%d%Y'],
  ...['%d-%b-%Y', '%d-%b-%y', '%d %b %Y', '%d %b %y', '%d. %b %Y', '%d. %b %y', '%d %b, %Y', '%d/%b/%Y', '%d/%b/%y'],
  ...['%b %d, %Y', '%b %d %Y', '%b %d, %y', '%b-%d-%Y', '%Y-%b-%d', '%Y %b %d', '%d%b%Y', '%d de %b de %Y'],
  ...['%Y-%m', '%Y/%m', '%YM%m', '%m/%Y', '%m-%Y', '%b %Y', '%b-%Y', '%b-%y', '%b %y', '%Y %b', '%Y-%b', '%Y年%m月'],
  ...['%YQ%q', '%Y-Q%q', '%Y Q%q', 'Q%q %Y', 'Q%q-%Y', 'Q%q/%Y', '%Y-W%V', '%YW%V'],
];

const DAY_AND_MONTH = /^%([dm])([/.-]? ?)%([dm])/;

/** The order of a pattern that starts with a numeric day and month. */
export function dateOrderOf(pattern: string): DateOrder | undefined {
  const first = DAY_AND_MONTH.exec(pattern)?.[1];
  return first === undefined ? undefined : first === 'd' ? 'dmy' : 'mdy';
}

export function withDateOrder(pattern: string, order: DateOrder): string {
  return pattern.replace(DAY_AND_MONTH, order === 'dmy' ? '%d$2%m' : '%m$2%d');
}

/** The pattern with day and month swapped, where people write it both ways. Dates with dots are day-first. */
export function rivalPattern(pattern: string): string | undefined {
  const rival = withDateOrder(pattern, dateOrderOf(pattern) === 'dmy' ? 'mdy' : 'dmy');
  return rival !== pattern && !pattern.includes('.') && DATE_PATTERNS.includes(rival.replace(/ %I.*/, ''))
    ? rival
    : undefined;
}
