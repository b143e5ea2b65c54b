// The engine's columns as the objects that the library promises. Millions of objects take seconds to make, so each list
// is made when it is first read.
import { NONE } from '../engine/series';
import type { Analysis } from '../engine/trends/analysis';
import type { Bars } from '../engine/trends/bars';
import { certainPasses, turnConfirmedBy } from '../engine/trends/certainty';
import { type Scale, scaleOf } from '../engine/trends/legs';
import { findOrders } from '../engine/trends/orders';
import { presentOf } from '../engine/trends/present';
import { type TurningPoints, typeName } from '../engine/trends/reversals';
import type { Turns } from '../engine/trends/sweep';
import { statesOf, timelineOf } from '../engine/trends/timeline';
import type { Turn as EngineTurn } from '../engine/trends/tracker';
import { formatWindow } from '../engine/windows/window-spec';
import { MILLISECOND } from '../time/units';
import { lazyObject } from './lazy';
import type { Bar, Pass, PassPresent, PendingTurn, Reversal, StackedReversal, Trends, Turn } from './types';

function listOf<Item>(count: number, itemAt: (index: number) => Item): Item[] {
  const list: Item[] = [];
  for (let index = 0; index < count; index++) list.push(itemAt(index));
  return list;
}

function indexOrNull(position: number): number | null {
  return position === NONE ? null : position;
}

export function numberOrNull(number: number): number | null {
  return Number.isNaN(number) ? null : number;
}

function toReversal({ position, value, type }: TurningPoints, at: number, confirmedBy: number): Reversal {
  return { index: position[at], value: value[at], type: typeName(type[at]), confirmedIndex: indexOrNull(confirmedBy) };
}

function toBars(bars: Bars): Bar[] {
  return listOf(bars.count, (bar) => ({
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
  }));
}

function toPasses(analysis: Analysis): Pass[] {
  return analysis.reversals.map((reversals, index) =>
    lazyObject<Pass>({
      bars: () => toBars(analysis.passes[index].bars),
      reversals: () => listOf(reversals.count, (at) => toReversal(reversals, at, reversals.confirmedBy[at])),
      trend: () => analysis.confirmedTrend(index + 1),
    }),
  );
}

function toStacked(analysis: Analysis): StackedReversal[] {
  const { position, value, type, confirmedBy, confirmedCount } = analysis.reversals[0];
  const orders = findOrders(analysis);
  return listOf(confirmedCount, (at) => ({
    index: position[at],
    value: value[at],
    type: typeName(type[at]),
    confirmedIndex: confirmedBy[at],
    order: orders.order[at],
    orderConfirmedIndex: orders.confirmedBy[at],
  }));
}

/** Only when it was confirmed needs the method's later passes, which cost as much again. */
function toLastTurn(analysis: Analysis, pass: number, turns: Turns): Turn {
  const at = turns.count - 1;
  return lazyObject<Turn>({
    index: () => turns.position[at],
    value: () => turns.value[at],
    type: () => typeName(turns.type[at]),
    confirmedIndex: () => indexOrNull(turnConfirmedBy(analysis, pass, at)),
    certainIndex: () => turns.certainBy[at],
  });
}

function toPresent(analysis: Analysis): PassPresent[] {
  const passes = certainPasses(analysis);
  return presentOf(analysis).map(({ number, trend, reach, level, isPastLevel, changePercent }) => {
    const { turns } = passes[number - 1];
    const toTurn = (at: number): Turn => ({
      index: turns.position[at],
      value: turns.value[at],
      type: typeName(turns.type[at]),
      confirmedIndex: indexOrNull(turnConfirmedBy(analysis, number, at)),
      certainIndex: turns.certainBy[at],
    });
    const since = turns.count > 0 ? toLastTurn(analysis, number, turns) : null;
    let scale: Scale | undefined;
    const median = (name: keyof Scale) => () => numberOrNull((scale ??= scaleOf(analysis.series, turns))[name]);
    return lazyObject<PassPresent>({
      pass: () => number,
      trend: () => trend,
      turns: () => listOf(turns.count, (at) => (since && at === turns.count - 1 ? since : toTurn(at))),
      since: () => since,
      changePercent: () => numberOrNull(changePercent),
      reach: () => reach?.value ?? null,
      level: () => level?.value ?? null,
      isPastLevel: () => isPastLevel,
      medianRows: median('rows'),
      medianDays: median('days'),
      medianChangePercent: median('changePercent'),
      medianWaitDays: median('waitDays'),
    });
  });
}

export function toPendingTurn({ pass, type, point }: EngineTurn, hasTimes: boolean): PendingTurn {
  const time = hasTimes ? point.time / MILLISECOND : null;
  return { pass, type: typeName(type), value: point.value, index: point.position, time };
}

export function toTrends(analysis: Analysis): Trends {
  const { series, parameters } = analysis;
  return lazyObject<Trends>({
    window: () => formatWindow(parameters.window),
    passes: () => toPasses(analysis),
    stacked: () => toStacked(analysis),
    present: () => toPresent(analysis),
    timeline: () => statesOf(analysis).map((states) => timelineOf(states, series.times.length)),
    pending: () => analysis.sweep.tracker.pending.map((turn) => toPendingTurn(turn, series.axis.kind !== 'index')),
  });
}
