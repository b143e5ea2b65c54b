import type { Steps } from '../../../engine/steps';
import { breadthSteps, breadthUntil } from '../../../engine/trends/breadth';
import type { BreadthPoint } from '../../../protocol/tables';
import { formatTime } from '../../../time/format';
import { firstAfter } from '../../../time/search';
import { WEEK } from '../../../time/units';
import { Market } from './market';
import { type Standing, lastTimeOf } from './standing';

const SAMPLES = 240;
/** After this, breadth stops counting a daily series that has no new row. */
const MAX_AHEAD = 2 * WEEK;

/** How many of these series were rising, at even steps of time up to their present. Those without times are left out. */
export function* breadthPoints(standings: Standing[], pass: number): Steps<BreadthPoint[]> {
  const {
    standings: timed,
    leader,
    latest,
  } = new Market(standings.filter(({ series }) => series.axis.kind !== 'index'));
  if (!leader) return [];
  // A few series that run on long past the rest would otherwise be the only ones that count.
  const end = timed
    .map(lastTimeOf)
    .reduce((most, time) => (time <= latest + MAX_AHEAD ? Math.max(most, time) : most), latest);
  const histories = timed.map(({ history }) => history);
  const { time: times, rising, falling } = breadthUntil(yield* breadthSteps(histories, pass), end);
  if (times.length === 0) return [];

  const { axis, zone } = leader.series;
  const start = times[0];
  const pointAt = (time: number): BreadthPoint => {
    const row = firstAfter(times, time) - 1;
    return {
      x: end > start ? Math.round((1000 * (time - start)) / (end - start)) / 1000 : 1,
      time: formatTime(time, axis, zone.offsetAt(time)).replace('T', ' '),
      rising: rising[row],
      count: rising[row] + falling[row],
    };
  };
  const lastChangeBy = (sample: number): number =>
    times[firstAfter(times, start + ((end - start) * sample) / SAMPLES) - 1];
  return [...new Set([...Array.from({ length: SAMPLES + 1 }, (_, sample) => lastChangeBy(sample)), end])].map(pointAt);
}
