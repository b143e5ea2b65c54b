import type { Series } from '../../engine/series';
import type { Seen } from '../../protocol/changes';

export function lastTimeOf({ times }: Series): number {
  return times[times.length - 1];
}

/** A time for each series, by its name. None ever moves back, so a file that is cut short and written again is no news. */
export class SeriesTimes {
  /** Counts the changes. */
  revision = 0;
  /** Row numbers cannot be compared with dates. */
  private readonly dated = new Map<string, number>();
  private readonly numbered = new Map<string, number>();

  constructor(seen: Seen = []) {
    for (const { upTo, isIndex, series } of seen) {
      for (const name of series) (isIndex ? this.numbered : this.dated).set(name, upTo);
    }
  }

  /** A series that has only just come starts at its end, or its whole history would be news. */
  include(allSeries: readonly Series[]): void {
    for (const series of allSeries)
      if (!this.timesOf(series).has(series.name)) this.advance(series, lastTimeOf(series));
  }

  of(series: Series): number {
    return this.timesOf(series).get(series.name) ?? -Infinity;
  }

  advance(series: Series, time: number): void {
    if (time <= this.of(series)) return;
    this.timesOf(series).set(series.name, time);
    this.revision++;
  }

  toSeen(): Seen {
    return [this.dated, this.numbered].flatMap((times) => {
      const entries = new Map<number, Seen[number]>();
      for (const [name, upTo] of times) {
        const entry = entries.get(upTo) ?? { upTo, isIndex: times === this.numbered, series: [] };
        entries.set(upTo, entry);
        entry.series.push(name);
      }
      return [...entries.values()];
    });
  }

  private timesOf({ axis }: Series): Map<string, number> {
    return axis.kind === 'index' ? this.numbered : this.dated;
  }
}
