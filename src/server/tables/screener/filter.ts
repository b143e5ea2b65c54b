import { DataError, UsageError } from '../../../errors';
import type { TableSpec } from '../../../protocol/tables';
import { parseSpan } from '../../../options/duration';
import { DAY, MEAN_MONTH } from '../../../time/units';
import type { Market } from './market';
import { type Standing, lastTimeOf, passOf } from './standing';

/** A length of time as typed. A number alone is days or, on an index, steps of it. */
function lengthOf(text: string, isIndex: boolean): number {
  let length = Number(text) * (isIndex ? 1 : DAY);
  if (Number.isNaN(length) && !isIndex) {
    try {
      const { micros, months } = parseSpan(text, 'window');
      length = micros + months * MEAN_MONTH;
    } catch (error) {
      if (!(error instanceof UsageError)) throw error;
    }
  }
  if (!(length > 0)) throw new DataError({ code: 'notARecentPeriod', text, isIndex });
  return length;
}

type Test = (standing: Standing) => boolean;

export function searchFilter(search = ''): Test {
  const names = search.split(',').flatMap((part) => part.trim().toLowerCase() || []);
  return ({ series }) => names.length === 0 || names.some((name) => series.name.toLowerCase().includes(name));
}

/** "Within 10 days" counts back from the present of all series or, for one that runs on past it, from its own. */
export function screenerFilter(market: Market, pass: number, { type, search, turnedWithin = '' }: TableSpec): Test {
  const tests = [searchFilter(search)];
  if (type) tests.push((standing) => passOf(standing, pass).trend === (type === 'up' ? 1 : -1));
  if (turnedWithin.trim()) {
    const isIndex = market.standings.every(({ series }) => series.axis.kind === 'index');
    const length = lengthOf(turnedWithin.trim(), isIndex);
    const start = (standing: Standing): number => Math.max(market.latest, lastTimeOf(standing)) - length;
    tests.push((standing) => standing.series.times[passOf(standing, pass).certainBy] > start(standing));
  }
  return (standing) => tests.every((test) => test(standing));
}
