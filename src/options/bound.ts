// An end of a period, as it was typed.
import type { Series } from '../engine/series';
import { DataError, UsageError } from '../errors';
import type { OptionName } from '../messages/names';
import { type Moment, parseMoment } from '../time/moment';

function isPlainNumber(text: string): boolean {
  return /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(text);
}

/** Refuses an end of a period that is no time in any file. */
export function checkBound(given: string): string {
  const text = given.trim();
  if (parseMoment(text, 'dmy') ?? parseMoment(text, 'mdy') ?? isPlainNumber(text)) return text;
  throw new UsageError({ code: 'notATime', text });
}

/** What a typed time stands for on this series. A plain number gives `start === end`. */
export function resolveBound(given: string, option: OptionName | undefined, { axis }: Series): Moment {
  const text = given.trim();
  const moment = axis.kind === 'index' ? undefined : parseMoment(text, axis.dateOrder);
  if (moment?.isInstant && axis.kind !== 'instant') throw new DataError({ code: 'timeHasOffset', text }, option);
  if (moment) return moment;
  const unit = axis.kind === 'index' ? 1 : axis.unit;
  if (typeof unit === 'number' && isPlainNumber(text)) {
    const time = Number(text) * unit;
    return { start: time, end: time, isInstant: true };
  }
  throw new DataError({ code: 'notATimeHere', text, isIndex: axis.kind === 'index' }, option);
}
