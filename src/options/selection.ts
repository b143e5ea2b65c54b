import type { Series } from '../engine/series';
import { withoutSpikes } from '../engine/suspects/suspects';
import { DataError } from '../errors';
import { type OptionTexts, isOn } from './catalog';
import { keepPeriod } from './period';

function findNamed(allSeries: readonly Series[], name: string): Series {
  const found =
    allSeries.find((series) => series.name === name) ??
    allSeries.find((series) => series.name.toLowerCase() === name.trim().toLowerCase());
  if (found) return found;
  const names = allSeries.map((series) => series.name).filter(Boolean);
  throw new DataError({ code: 'noSuchSeries', text: name, names }, 'only');
}

/** The series that `only` names, in the file's order, each cut to the period, and without its spikes if that is asked. */
export function selectSeries(allSeries: readonly Series[], texts: OptionTexts): Series[] {
  const wanted = new Set(texts.only?.map((name) => findNamed(allSeries, name)));
  const kept = keepPeriod(wanted.size > 0 ? allSeries.filter((series) => wanted.has(series)) : allSeries, texts);
  return isOn(texts, 'dropSpikes') ? kept.map(withoutSpikes) : kept;
}
