// The statement of the present in words, for one pass or for several that stand alike.
import type { SceneStatement } from '../../../src/protocol/chart';
import { passNames } from './pass-names';

/** Neighbouring passes, from the highest. */
export type Group = SceneStatement[];

export interface Phrases extends Pick<SceneStatement, 'change' | 'rate' | 'remark' | 'ending' | 'doubt'> {
  name: string;
  scale: string;
  trend: string;
  since?: string;
  turn?: string;
  certain?: string;
}

const TRENDS = ['Falling', 'No trend yet', 'Rising'];

function standAlike(a: SceneStatement, b: SceneStatement): boolean {
  const facts = ({ trend, since, ending, doubt }: SceneStatement): string =>
    [trend, since?.type, since?.time, since?.value, ending, doubt].join('|');
  return facts(a) === facts(b);
}

function joined(highestFirst: SceneStatement[], areAlike: typeof standAlike): Group[] {
  const groups: Group[] = [];
  for (const pass of highestFirst) {
    const last = groups.at(-1);
    if (last && last[last.length - 1].number === pass.number + 1 && areAlike(last[0], pass)) last.push(pass);
    else groups.push([pass]);
  }
  return groups;
}

/** Joins neighbours that have the same trend, since the same turn, with the same ending. */
export function groupsOf(highestFirst: SceneStatement[]): Group[] {
  return joined(highestFirst, standAlike);
}

/** Joins neighbours that only go the same way. */
export function runsOf(highestFirst: SceneStatement[]): Group[] {
  return joined(highestFirst, (a, b) => a.trend === b.trend && a.isPending === b.isPending);
}

function scalePhrase(group: Group): string {
  const [longest, shortest] = [group[0].scale, group[group.length - 1].scale];
  if (!longest) return 'no turn yet';
  if (!shortest || longest === shortest) return `legs of about ${longest}`;
  const [count, unit] = shortest.split(' ');
  return `legs of ${longest.endsWith(unit) ? count : shortest} to ${longest}`;
}

export function phrasesOf(group: Group): Phrases {
  const { trend, since, change, rate, remark, ending, doubt } = group[0];
  return {
    name: passNames(group.map(({ number }) => number).reverse()),
    scale: scalePhrase(group),
    trend: TRENDS[trend + 1],
    since: since && `since ${since.time}`,
    turn: since && `(${since.type} ${since.value})`,
    // The highest pass is the last to be certain, so its date holds for them all.
    certain: since?.certainAt && `certain since ${since.certainAt}`,
    ...{ change, rate, remark, ending, doubt },
  };
}

export function sentenceOf(group: Group): string {
  const { name, scale, trend, since, turn, change, rate, remark, certain, ending, doubt } = phrasesOf(group);
  const state = [trend, since, turn].filter(Boolean).join(' ');
  return `${name}, ${scale}: ${[state, change, rate, remark, ending, certain, doubt].filter(Boolean).join(', ')}.`;
}
