// A file of prices may have a close that is adjusted for splits and payouts, beside the prices as they were traded.
import type { ValueColumn } from '../types';
import { type SampledColumn, isAllZero } from './columns';
import { type Role, hasRole, wordsBesides } from './names';

export interface Closes {
  adjusted: SampledColumn;
  /** Absent where the file has only the adjusted one. */
  close?: SampledColumn;
}

const CLOSE_ROLES: Role[] = ['close', 'last', 'price'];
const OTHER_PRICE_ROLES: Role[] = ['open', 'high', 'low'];

function hasAny({ words }: SampledColumn, roles: readonly Role[]): boolean {
  return roles.some((role) => hasRole(words, role));
}

/** What a name says besides which price it is: `aapl` for `AAPL.Adjusted`. `5. adjusted close` only has a number. */
function subjectOf({ words }: SampledColumn): string {
  const rest = wordsBesides(words, [...CLOSE_ROLES, ...OTHER_PRICE_ROLES, 'adjusted']);
  return rest.filter((word) => !/^\d$/.test(word)).join(' ');
}

export function isAdjusted(column: SampledColumn): boolean {
  return hasAny(column, ['adjusted']);
}

/** The closes that go with a price. Undefined where it is no price, or the file has no adjusted close for it. */
export function closesBeside(price: SampledColumn, columns: readonly SampledColumn[]): Closes | undefined {
  if (!hasAny(price, [...CLOSE_ROLES, ...OTHER_PRICE_ROLES, 'adjusted'])) return undefined;
  const subject = subjectOf(price);
  const closes = columns.filter(
    (column) =>
      column.ticker === price.ticker &&
      column.kind === 'number' &&
      subjectOf(column) === subject &&
      !hasAny(column, OTHER_PRICE_ROLES) &&
      !isAllZero(column),
  );
  const adjusted = closes.find(isAdjusted);
  const traded = closes.filter((column) => !isAdjusted(column));
  const [close] = CLOSE_ROLES.flatMap((role) => traded.filter(({ words }) => hasRole(words, role)));
  return adjusted && { adjusted, close };
}

/** What the scanner has to read for these prices, of which the first is the value, and whether it adjusts them. */
export function adjustmentOf(
  prices: readonly SampledColumn[],
  closes: Closes | undefined,
  isAsked: boolean,
): ValueColumn['adjustment'] {
  const isNeeded = isAsked ? !prices.every(isAdjusted) : !isAdjusted(prices[0]);
  if (!closes?.close || !isNeeded) return undefined;
  return { adjusted: closes.adjusted.index, close: closes.close.index, isApplied: isAsked };
}
