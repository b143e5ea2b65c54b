// The statement of the present in words, for one pass or for several that stand alike.
import type { SceneStatement } from '../../../src/protocol/chart';
import { passNames } from './pass-names';

/** Neighbouring passes, from the highest. */
export type Group = SceneStatement[];

export interface Phrases {
  name: string;
  scale: string;
  trend: string;
  since?: string;
  turn?: string;
  change?: string;
  certain?: string;
  level?: string;
  past?: string;
}

const TRENDS = ['Falling', 'No trend yet', 'Rising'];

function standAlike(a: SceneStatement, b: SceneStatement): boolean {
  const facts = ({ trend, since, level }: SceneStatement): string =>
    [trend, since?.time, since?.value, level].join('|');
  return facts(a) === facts(b);
}

function joined(highestFirst: SceneStatement[], areAlike: typeof standAlike): Group[] {
  const groups: Group[] = [];
  for (const pass of highestFirst) {
    const last = groups.at(-1);
    if (last && areAlike(last[0], pass)) last.push(pass);
    else groups.push([pass]);
  }
  return groups;
}

/** Joins neighbours that have the same trend, since the same turn, with the same level. */
export function groupsOf(highestFirst: SceneStatement[]): Group[] {
  return joined(highestFirst, standAlike);
}

/** Joins neighbours that only go the same way. */
export function runsOf(highestFirst: SceneStatement[]): Group[] {
  return joined(highestFirst, (a, b) => a.trend === b.trend && a.isPastLevel === b.isPastLevel);
}

function scalePhrase(group: Group): string {
  const scales = group.toSorted((a, b) => (b.legLength ?? 0) - (a.legLength ?? 0)).flatMap(({ scale }) => scale ?? []);
  if (scales.length === 0) return group[0].age ? `first leg, ${group[0].age} so far` : 'no turn yet';
  const [longest, shortest] = [scales[0], scales[scales.length - 1]];
  return longest === shortest ? `legs of about ${longest}` : `legs of ${shortest} to ${longest}`;
}

export function phrasesOf(group: Group): Phrases {
  const { trend, since, level, isPastLevel } = group[0];
  // A higher pass is never certain of a turn sooner than the one below it.
  const isOneMoment = group.every((pass) => pass.since?.certainAt === since?.certainAt);
  return {
    name: passNames(group.map(({ number }) => number).reverse()),
    scale: scalePhrase(group),
    trend: TRENDS[trend + 1],
    since: since && `since ${since.time}`,
    turn: since && `(${since.type} ${since.value})`,
    change: since?.change,
    certain: since && `certain ${isOneMoment ? 'since' : 'by'} ${since.certainAt}`,
    level: level && `turns ${trend > 0 ? 'down below' : 'up above'} ${level}`,
    past: isPastLevel ? 'already past it' : undefined,
  };
}

export function sentenceOf(group: Group): string {
  const { name, scale, trend, since, turn, change, certain, level, past } = phrasesOf(group);
  const state = [trend, since, turn].filter(Boolean).join(' ');
  return `${name}, ${scale}: ${[state, change, certain, level, past].filter(Boolean).join(', ')}.`;
}
