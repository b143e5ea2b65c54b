import * as v from 'valibot';

export const number = v.pipe(v.number(), v.finite());
export const count = (most: number): v.GenericSchema<number> =>
  v.pipe(v.number(), v.integer(), v.minValue(0), v.maxValue(most));
export const index = count(2 ** 31);
export const word = v.pipe(v.string(), v.maxLength(1000));
export const changeStyle = v.picklist(['percent', 'difference']);
export const focus = v.object({ first: index, last: index, pass: v.optional(index), isTop: v.optional(v.boolean()) });

/**
 * How the user is looking at the series. `known` is the x up to which it is known. `knownTime` is the time that the
 * user chose, which holds for every series; where it is absent, that is the time of the last known row.
 * `changes` is absent until the user chooses between percentages and differences.
 */
export const view = v.object({
  trueTime: v.boolean(),
  known: v.optional(number),
  knownTime: v.optional(number),
  changes: v.optional(changeStyle),
  showsCandles: v.optional(v.boolean()),
});

export type View = v.InferOutput<typeof view>;

/** A point or a stretch of the shown series, by position. */
export interface Focus {
  first: number;
  last: number;
  pass?: number;
  /** Which turn is meant, since a top and a bottom may share a candle. */
  isTop?: boolean;
}
