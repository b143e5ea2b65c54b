import { clipSeries } from '../engine/period';
import type { Series } from '../engine/series';
import { DataError } from '../errors';
import { formatTime } from '../time/format';
import { resolveBound } from './bound';
import type { OptionTexts } from './catalog';

function extentOf(allSeries: readonly Series[]): { first: string; last: string } {
  const first = allSeries.reduce((best, series) => (series.times[0] < best.times[0] ? series : best));
  const lastTime = ({ times }: Series): number => times[times.length - 1];
  const last = allSeries.reduce((best, series) => (lastTime(series) > lastTime(best) ? series : best));
  const print = ({ axis, zone }: Series, time: number): string => formatTime(time, axis, zone.offsetAt(time));
  return { first: print(first, first.times[0]), last: print(last, lastTime(last)) };
}

/**
 * Each series within the period, both ends included, each to the end of what it names. Those with no point in it are
 * left out, and if that is all of them it is an error.
 */
export function keepPeriod(allSeries: readonly Series[], { from, to }: OptionTexts): Series[] {
  if (from === undefined && to === undefined) return [...allSeries];
  const clip = (series: Series): Series =>
    clipSeries(
      series,
      from === undefined ? undefined : resolveBound(from, 'from', series),
      to === undefined ? undefined : resolveBound(to, 'to', series),
    );
  const kept = allSeries.map(clip).filter((series) => series.times.length > 0);
  if (kept.length > 0) return kept;
  throw new DataError({ code: 'emptyPeriod', from, to, ...extentOf(allSeries) }, from === undefined ? 'to' : 'from');
}
