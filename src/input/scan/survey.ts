// What later steps would each make a pass over the whole file for. Taken block by block, it is shared among the threads
// and finds the points still in the processor's cache.
import { countSteps } from '../detect/regularity';

export interface Range {
  least: number;
  most: number;
}

export interface Survey {
  /** Of the values, highs and lows. */
  range: Range;
  /** How the times go from each point to the next, whatever its series. */
  steps: { up: number; down: number };
}

function widen(range: Range, values: Float64Array): Range {
  let least = Infinity;
  let most = -Infinity;
  for (let point = 0, count = values.length; point < count; point++) {
    const value = values[point];
    if (value < least) least = value;
    if (value > most) most = value;
  }
  return { least: Math.min(least, range.least), most: Math.max(most, range.most) };
}

export function rangeOf(columns: readonly Float64Array[]): Range {
  return columns.reduce(widen, { least: Infinity, most: -Infinity });
}

export function surveyOf({
  times,
  values,
  highs,
  lows,
}: Record<'times' | 'values' | 'highs' | 'lows', Float64Array>): Survey {
  return { range: rangeOf([values, highs, lows]), steps: countSteps(times) };
}

/** @param step From the last time of the first part to the first of the second; NaN where either is empty. */
export function joinSurveys(first: Survey, second: Survey, step: number): Survey {
  return {
    range: {
      least: Math.min(first.range.least, second.range.least),
      most: Math.max(first.range.most, second.range.most),
    },
    steps: {
      up: first.steps.up + second.steps.up + Number(step > 0),
      down: first.steps.down + second.steps.down + Number(step < 0),
    },
  };
}
