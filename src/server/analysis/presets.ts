import type { Series } from '../../engine/series';
import { parseWindow } from '../../options/window';
import { formatWindow } from '../../engine/windows/window-spec';
import { fillsWindows } from '../../engine/windows/cutter';
import { defaultWindowOf } from './chosen-window';
import { perObject } from './memo';

const MIN_WINDOWS = 6;

/** Windows worth trying, by the default window, which stands for the sampling. */
const NEIGHBOURS: Record<string, string[] | undefined> = {
  '1 minute': ['1 minute', '5 minutes', '15 minutes', '1 hour', '1 day'],
  '1 hour': ['15 minutes', '1 hour', '4 hours', '1 day', '1 week'],
  '1 day': ['1 day', '2 days', '1 week', '1 month'],
  '1 week': ['1 week', '2 weeks', '1 month', '1 quarter', '1 year'],
  '1 month': ['1 month', '1 quarter', '6 months', '1 year'],
  '1 quarter': ['1 quarter', '6 months', '1 year', '5 years'],
};

export const windowPresets = perObject((allSeries: Series[]): string[] => {
  const timed = NEIGHBOURS[formatWindow(defaultWindowOf(allSeries))]?.filter((text) => {
    const window = parseWindow(text);
    const isOnClock = window.kind === 'tumbling' || window.kind === 'calendar';
    return isOnClock && allSeries.some((series) => fillsWindows(series, window, MIN_WINDOWS));
  });
  const longest = allSeries.reduce((most, { times }) => Math.max(most, times.length), 0);
  const rows = (timed ? [5] : [2, 3, 5, 10, 20, 100]).filter((size) => size <= 5 || size * MIN_WINDOWS <= longest);
  return [...(timed ?? []), ...rows.map((size) => `${size} rows`)];
});
