// Whether what is said of a pass's present depends on a suspect row. The statement and the screener both ask here.
import type { Series } from '../../engine/series';
import { type Suspect, findSuspects } from '../../engine/suspects/suspects';
import type { Analysis } from '../../engine/trends/analysis';
import { certainPasses } from '../../engine/trends/certainty';
import { presentOf } from '../../engine/trends/present';
import type { Display } from '../../output/display';
import { originOf } from '../../output/statement';
import { gapsOf } from '../../output/suspects';
import { perObject } from '../analysis/memo';

export interface Doubt {
  suspect: Suspect;
  /** `level` where only that rests on it. */
  subject: 'trend' | 'level';
}

/** Given the known rows, it judges only those. */
export const suspectsOf = perObject((series: Series) => findSuspects(series, gapsOf(series)));

export function doubtOf(analysis: Analysis, pass: number): Doubt | undefined {
  const { values } = analysis.series;
  const suspects = suspectsOf(analysis.series);
  const present = suspects.length > 0 ? presentOf(analysis).at(pass - 1) : undefined;
  if (!present?.reach) return undefined;
  const { trend, since, reach, level } = present;
  const certain = certainPasses(analysis)[pass - 1];
  const start = since ?? originOf(analysis, certain);
  const certainBy = since?.certainBy ?? certain.firstRow;
  const bearsOnTrend = ({ kind, position, previous, value }: Suspect): boolean => {
    // The true turn may lie among the rows that are missing.
    if (kind === 'gap') return since !== undefined && [previous, position].includes(since.position);
    if (kind !== 'spike') return position >= start.position;
    const madeCertain = position > start.position && position <= certainBy && trend * (value - start.value) > 0;
    return madeCertain || [start.position, reach.position, values.length - 1].includes(position);
  };
  const ofTrend = suspects.filter(bearsOnTrend);
  if (ofTrend.length > 0)
    return { suspect: ofTrend.findLast(({ kind }) => kind !== 'gap') ?? ofTrend[0], subject: 'trend' };
  const ofLevel = suspects.find(({ kind, position }) => kind === 'spike' && position === level?.position);
  return ofLevel && { suspect: ofLevel, subject: 'level' };
}

/** `rests on a split` or, given a display for its time, `rests on the split of 2014-06-09`. */
export function doubtText({ suspect: { kind, position }, subject }: Doubt, display?: Display): string {
  if (kind === 'gap') return 'began at a gap';
  const suspect = display ? `the ${kind} ${display.whenAt(position, 'of')}` : `a ${kind}`;
  return `${subject === 'level' ? 'level ' : ''}rests on ${suspect}`;
}
