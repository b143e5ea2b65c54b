import type { Series } from '../engine/series';
import type { AggregateParameters } from '../engine/statistics/aggregates';
import { countSlidingWindows } from '../engine/windows/sliding';
import { type WindowSpec, describeWindow } from '../engine/windows/window-spec';
import { DataError, UsageError } from '../errors';
import { parseDuration } from './duration';
import { MEAN_MONTH } from '../time/units';
import type { OptionTexts } from './catalog';
import { resolveWindow } from './trends';

/** More windows than this are allowed only where the file has as many rows. */
const MAX_WINDOWS = 10_000_000;

/** Undefined for a slide as long as its window, which is no slide. */
export function parseSlide(text: string, spec: WindowSpec): number | undefined {
  const window = describeWindow(spec);
  const slide = parseDuration(text, 'slide');
  if (slide <= 0) throw new UsageError({ code: 'slideStandsStill', text }, 'slide');
  const size = spec.kind === 'tumbling' ? spec.size : spec.kind === 'calendar' ? spec.months * MEAN_MONTH : 0;
  const count = size / slide;
  if (count > MAX_WINDOWS) {
    throw new UsageError({ code: 'tooManyWindows', text, count, limit: MAX_WINDOWS, isEachRow: true }, 'slide');
  }
  if (spec.kind !== 'tumbling') throw new UsageError({ code: 'slideNeedsFixedWindow', text, window }, 'slide');
  if (slide > size) throw new UsageError({ code: 'slideTooLong', text, window }, 'slide');
  return slide < size ? slide : undefined;
}

export function resolveAggregateOptions(texts: OptionTexts, allSeries: readonly Series[]): AggregateParameters {
  const window = resolveWindow(texts, allSeries);
  const text = texts.slide;
  if (text === undefined) return { window };
  const slide = parseSlide(text, window);
  if (slide === undefined || window.kind !== 'tumbling') return { window };

  const count = allSeries.reduce((sum, series) => sum + countSlidingWindows(series, window, slide), 0);
  const rowCount = allSeries.reduce((sum, series) => sum + series.times.length, 0);
  if (count > Math.max(MAX_WINDOWS, rowCount)) {
    throw new DataError({ code: 'tooManyWindows', text, count, limit: MAX_WINDOWS, isEachRow: false }, 'slide');
  }
  return { window, slide };
}
