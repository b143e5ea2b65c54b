// The method looks only at highs and lows, so one wrong row becomes the largest turn of a series. docs/suspects.md has
// the rules.
import { type Series, withoutRows } from '../series';
import { findGaps } from './gaps';
import { findJumps } from './jumps';
import { NEIGHBOURHOOD, abruptRows, findSpikes, leastStepToSpike } from './spikes';
import { usualStep } from './usual';

export const SUSPECT_KINDS = ['gap', 'jump', 'spike', 'split'] as const;
export type SuspectKind = (typeof SUSPECT_KINDS)[number];

export interface Suspect {
  kind: SuspectKind;
  /** The spike's row, or the first after the change. */
  position: number;
  /** The row's value or, for a candle's spike, its High or Low. */
  value: number;
  /** The row before; `NONE` for a spike in the first row. */
  previous: number;
}

/** By how much adjusted ÷ close has to change. Ordinary dividends stay below it. */
const LEAST_SPLIT = 0.15;

/** @param spikes A bad close changes the factor too, but only until the next sound row. */
function findSplits(factors: Float64Array = new Float64Array(), spikes = new Set<number>()): number[] {
  const rows: number[] = [];
  let last = NaN;
  for (let row = 0; row < factors.length; row++) {
    if (Number.isNaN(factors[row])) continue;
    let sound = row;
    while (spikes.has(sound)) sound++;
    const differs = (at: number): boolean => Math.abs(factors[at] - last) > LEAST_SPLIT * last;
    if (sound > row && sound < factors.length && !differs(sound)) continue;
    if (differs(row)) rows.push(row);
    last = factors[row];
  }
  return rows;
}

function suspectsAt(kind: SuspectKind, rows: number[], { values }: Series): Suspect[] {
  return rows.map((position) => ({ kind, position, value: values[position], previous: position - 1 }));
}

function inOrder(suspects: Suspect[]): Suspect[] {
  return suspects.sort((a, b) => a.position - b.position || (a.kind < b.kind ? -1 : 1));
}

/** The splits, spikes and jumps, by position and then by kind. */
export function findSuspectValues(series: Series): Suspect[] {
  const { values } = series;
  if (values.length < NEIGHBOURHOOD) return suspectsAt('split', findSplits(series.adjustments), series);
  const usual = usualStep(values);
  const abrupt = abruptRows(values, leastStepToSpike(usual));
  const spikes = findSpikes(series, abrupt, usual);
  const spikeRows = new Set(spikes.map(({ position }) => position));
  const splits = findSplits(series.adjustments, spikeRows);
  const jumps = findJumps(values, abrupt, usual, spikeRows, new Set(splits));
  return inOrder([
    ...suspectsAt('split', splits, series),
    ...spikes.map(({ position, value }): Suspect => ({ kind: 'spike', position, value, previous: position - 1 })),
    ...jumps.map((jump): Suspect => ({ kind: 'jump', ...jump, value: values[jump.position] })),
  ]);
}

export function findSuspectGaps(series: Series): Suspect[] {
  return series.times.length < NEIGHBOURHOOD ? [] : suspectsAt('gap', findGaps(series), series);
}

/** Those of every kind, by position and then by kind. */
export function findSuspects(series: Series, gaps = findSuspectGaps(series)): Suspect[] {
  return inOrder([...findSuspectValues(series), ...gaps]);
}

/** The series itself where it has no spike. */
export function withoutSpikes(series: Series): Series {
  const rows = findSuspectValues(series).flatMap(({ kind, position }) => (kind === 'spike' ? [position] : []));
  return rows.length === 0 ? series : { ...withoutRows(series, rows), droppedSpikes: rows.length };
}
