// A day's file cannot tell 04/01 from 01/04, but the file of the 13th beside it can.
import type { DateOrder } from '../../time/axis';
import { timeToDate } from '../../time/calendar';
import { toLocal } from '../../time/zone';
import type { Outcome, Part } from './part';

function provesOrder({ axis, rows, zones }: Part): boolean {
  return axis.dateOrder !== undefined && rows[0].times.some((time) => timeToDate(toLocal(zones[0], time)).day > 12);
}

/** Files with the same columns come from one program, which writes its dates one way. */
function layoutOf({ reading }: Part): string {
  return JSON.stringify(reading.columns.map(({ name }) => name));
}

export interface Proof {
  order: DateOrder;
  layouts: Set<string>;
}

/** The order of day and month that some of the files prove, unless others prove the other. */
export function findProof(outcomes: readonly Outcome[]): Proof | undefined {
  const proving = outcomes.flatMap((outcome) => ('part' in outcome && provesOrder(outcome.part) ? [outcome.part] : []));
  const [order, other] = new Set(proving.map(({ axis }) => axis.dateOrder));
  return order && !other ? { order, layouts: new Set(proving.map(layoutOf)) } : undefined;
}

/** Whether a file was refused for want of an order, or guessed the other one. */
export function needsOrder(outcome: Outcome, { order }: Proof): boolean {
  if ('error' in outcome) return outcome.error.option === 'dateOrder';
  return 'part' in outcome && (outcome.part.axis.dateOrder ?? order) !== order;
}

export function isBoundBy(outcome: Outcome, { layouts }: Proof): boolean {
  return 'part' in outcome && layouts.has(layoutOf(outcome.part));
}
