// Series laid over one another are each measured from their own value at the left edge of the view.
import { percentChange } from '../../engine/trends/legs';
import { formatPercent } from '../../output/display';
import type { Rebased } from '../../protocol/compare';
import { firstAfter } from '../../time/search';
import { suspectsOf } from '../chart/doubt';
import type { Known } from '../chart/known';

type Range = [from: number, to: number];

/** A series that misses more than this share of the period in view says so. */
const MAX_SHARE_MISSED = 0.02;

/** The row that is in force at the left edge, or else the first; and the last in view. Undefined where it has none. */
function endsWithin({ series: { times }, last }: Known, [from, to]: Range): [number, number] | undefined {
  if (times[0] > to || times[last] < from) return undefined;
  return [Math.max(0, firstAfter(times, from) - 1), firstAfter(times, to) - 1];
}

/** A split or a jump moves every later row, and a spike only its own. */
function suspectBetween({ series }: Known, first: number, last: number): string | undefined {
  return suspectsOf(series).find(({ kind, position }) =>
    kind === 'spike' ? position === first || position === last : kind !== 'gap' && position > first && position <= last,
  )?.kind;
}

export class Rebasing {
  /** Whether each starts at 100. Where a percentage of any of them means nothing, each starts at 0 and shows differences. */
  readonly isRatio: boolean;

  /** @param range The part of the view in which any of them has rows. */
  constructor(
    all: Known[],
    private readonly range: Range,
  ) {
    this.isRatio = all.every((known) => known.display.isRatio && (this.baseOf(known) ?? 1) > 0);
  }

  /** From the left edge to a row. */
  changeAt(known: Known, position: number): string | undefined {
    const [base, value] = [this.baseOf(known), known.series.values[position]];
    if (base === undefined) return undefined;
    return this.isRatio ? formatPercent(percentChange(base, value)) : known.display.difference(base, value);
  }

  of(known: Known): Rebased | undefined {
    const ends = endsWithin(known, this.range);
    if (!ends) return undefined;
    const { series, display } = known;
    const [[first, last], [from, to]] = [ends, this.range];
    const slack = MAX_SHARE_MISSED * (to - from);
    const rowText = (row: number): string => `${display.valueAt(row)} on ${display.timeAt(row)}`;
    const hasEnded = last === known.last && series.times[last] < to - slack;
    return {
      base: series.values[first],
      last: series.values[last],
      change: this.changeAt(known, last) ?? '',
      hint: `From ${rowText(first)} to ${rowText(last)}`,
      since: series.times[first] > from + slack ? display.timeAt(first) : undefined,
      until: hasEnded ? display.timeAt(last) : undefined,
      suspect: suspectBetween(known, first, last),
    };
  }

  private baseOf(known: Known): number | undefined {
    const ends = endsWithin(known, this.range);
    return ends && known.series.values[ends[0]];
  }
}
