import type { Series } from '../../engine/series';
import { type IntervalCounts, countIntervals, defaultWindow } from '../../engine/windows/default-window';
import { describeWindow, formatWindow } from '../../engine/windows/window-spec';
import type { ParameterValues } from '../../options/parameters';
import { parseWindow } from '../../options/window';
import type { Analyzed } from '../../protocol/server-messages';
import { perSeries } from '../reading/versions';
import { perObject } from './memo';

const intervalCountsOf = perSeries<IntervalCounts>(({ times }, earlier) => countIntervals(times, earlier));

export const defaultWindowOf = perObject((series: Series[]) => defaultWindow(series, intervalCountsOf));

export type WindowChoice = Pick<Analyzed, 'applied' | 'unchosenWindow' | 'windowOffer'>;

/** Where the user has named no window: the one that was on show before the rows changed or, without one, the default. */
export function chooseWindow(parameters: ParameterValues, series: Series[], keptWindow?: string): WindowChoice {
  if (parameters.window !== undefined) return { applied: parameters };
  const suggested = defaultWindowOf(series);
  const kept = keptWindow === undefined ? suggested : parseWindow(keptWindow);
  const hasLostTimes = kept.kind !== 'rows' && series.some(({ axis }) => axis.kind === 'index');
  if (hasLostTimes || formatWindow(kept) === formatWindow(suggested)) {
    return { applied: parameters, unchosenWindow: formatWindow(suggested) };
  }
  return {
    applied: { ...parameters, window: keptWindow },
    unchosenWindow: keptWindow,
    windowOffer: { kept: describeWindow(kept), suggested: describeWindow(suggested) },
  };
}
