// The engine's columns as the objects that the library promises.
import { NONE } from '../engine/series';
import type { Analysis, Pass as EnginePass } from '../engine/trends/analysis';
import { certainPasses, turnConfirmedBy } from '../engine/trends/certainty';
import { scaleOf } from '../engine/trends/legs';
import { findOrders } from '../engine/trends/orders';
import { presentOf } from '../engine/trends/present';
import { type TurningPoints, typeName } from '../engine/trends/reversals';
import { statesOf, timelineOf } from '../engine/trends/timeline';
import type { Pass, PassPresent, PassTimeline, Reversal, StackedReversal } from './types';

function indexOrNull(position: number): number | null {
  return position === NONE ? null : position;
}

function numberOrNull(number: number): number | null {
  return Number.isNaN(number) ? null : number;
}

function toReversal({ position, value, type }: TurningPoints, at: number, confirmedBy: number): Reversal {
  return { index: position[at], value: value[at], type: typeName(type[at]), confirmedIndex: indexOrNull(confirmedBy) };
}

export function toPass({ bars, reversals }: EnginePass): Pass {
  const lastConfirmed = bars.confirmedBy.subarray(0, bars.count).findLastIndex((row) => row !== NONE);
  return {
    bars: Array.from({ length: bars.count }, (_, bar) => ({
      kind: bars.isGap[bar] ? 'gap' : 'window',
      startIndex: bars.start[bar],
      endIndex: bars.end[bar],
      highIndex: bars.high[bar],
      lowIndex: bars.low[bar],
      high: bars.highValue[bar],
      low: bars.lowValue[bar],
      sign: bars.sign[bar],
      trend: bars.trend[bar],
      confirmedIndex: indexOrNull(bars.confirmedBy[bar]),
    })),
    reversals: Array.from(reversals.confirmedBy, (confirmedBy, at) => toReversal(reversals, at, confirmedBy)),
    trend: bars.trend[lastConfirmed] ?? 0,
  };
}

export function toStacked(analysis: Analysis): StackedReversal[] {
  const { reversals } = analysis.first;
  const orders = findOrders(analysis);
  return Array.from(orders.order, (order, at) => ({
    ...toReversal(reversals, at, NONE),
    confirmedIndex: reversals.confirmedBy[at],
    order,
    orderConfirmedIndex: orders.confirmedBy[at],
  }));
}

export function toPresent(analysis: Analysis): PassPresent[] {
  const passes = certainPasses(analysis);
  return presentOf(analysis).map(({ number, trend, reach, level, isPastLevel, changePercent }) => {
    const found = passes[number - 1].turns;
    const scale = scaleOf(analysis.series, found);
    const turns = Array.from(found.certainBy, (certainIndex, at) => ({
      ...toReversal(found, at, turnConfirmedBy(analysis, number, at)),
      certainIndex,
    }));
    return {
      pass: number,
      trend,
      turns,
      since: turns.at(-1) ?? null,
      changePercent: numberOrNull(changePercent),
      reach: reach?.value ?? null,
      level: level?.value ?? null,
      isPastLevel,
      medianRows: numberOrNull(scale.rows),
      medianDays: numberOrNull(scale.days),
      medianChangePercent: numberOrNull(scale.changePercent),
      medianWaitDays: numberOrNull(scale.waitDays),
    };
  });
}

export function toTimeline(analysis: Analysis): PassTimeline[] {
  return statesOf(analysis).map((states) => timelineOf(states, analysis.series.times.length));
}
