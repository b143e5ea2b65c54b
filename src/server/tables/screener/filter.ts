import { DataError, UsageError } from '../../../errors';
import type { TableSpec } from '../../../protocol/tables';
import { parseSpan } from '../../../options/duration';
import { DAY, MEAN_MONTH } from '../../../time/units';
import type { Survey } from './survey';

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

/** "The last 10 days" count back from the present of all series or, for one that runs on past it, from its own. */
export function screenerFilter(
  survey: Survey,
  pass: number,
  { type, search = '', turnedWithin = '' }: TableSpec,
): (row: number) => boolean {
  const { series } = survey;
  const tests: ((row: number) => boolean)[] = [];
  const names = search.split(',').flatMap((part) => part.trim().toLowerCase() || []);
  if (names.length > 0) tests.push((row) => names.some((name) => series[row].name.toLowerCase().includes(name)));
  if (type) tests.push((row) => survey.fact(row, pass, 'trend') === (type === 'up' ? 1 : -1));
  if (turnedWithin.trim()) {
    const isIndex = series.every(({ axis }) => axis.kind === 'index');
    const length = lengthOf(turnedWithin.trim(), isIndex);
    const start = (row: number): number => Math.max(survey.latest, survey.lastTime(row)) - length;
    tests.push((row) => series[row].times[survey.fact(row, pass, 'certainBy')] > start(row));
  }
  return (row) => tests.every((test) => test(row));
}
