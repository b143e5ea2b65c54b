import { MAX_TIME_LENGTH, parseClock, splitClock } from '../cells/clock';
import { DATE_PATTERNS } from '../cells/date-patterns';
import { isNumber } from '../cells/numbers';
import { spanStart } from '../cells/spans';
import { parseDateCell, parseWrittenTime } from '../cells/times';
import { isQuantity } from '../cells/units';
import { isMissing } from '../cells/words';
import { splitZoneName } from '../cells/zone-names';
import type { ClockStyle, TimeSpelling } from '../types';

export type CellKind = 'empty' | 'number' | 'time' | 'clock' | 'text';
export type Classifier = (cell: string) => CellKind;

/** The way in which a cell's clock is written, if it has one after its date. */
export function inlineClockOf(cell: string): ClockStyle {
  if (/^\d{8}[T _:]\d{4}(\D|$)/.test(cell)) return 'hhmm';
  if (/^\S+[T _]\d{6}/.test(cell)) return 'hhmmss';
  return splitClock(splitZoneName(cell)[0], 'colons') ? 'colons' : 'none';
}

/** Rules out most patterns before they are compiled, which would be much of the time of a small run. */
function hasMarksOf(cell: string, pattern: string): boolean {
  const upper = cell.toUpperCase();
  if (pattern.includes('%b') && !/[^ -@]{3}/.test(cell)) return false;
  return [...pattern.replace(/%.| /g, '').toUpperCase()].every((mark) => upper.includes(mark));
}

export function fitsPattern(cell: string, pattern: string, clock: ClockStyle): boolean {
  return hasMarksOf(cell, pattern) && !Number.isNaN(parseDateCell(cell, { pattern, clock }).local);
}

/** Tells what a cell could be. `given` is the user's own time format. */
export function cellClassifier(given: TimeSpelling | undefined): Classifier {
  const known = new Map<string, CellKind>();
  let likeliest = DATE_PATTERNS[0];

  function isDate(cell: string): boolean {
    const clock = inlineClockOf(cell);
    if (fitsPattern(cell, likeliest, clock)) return true;
    const pattern = DATE_PATTERNS.find((candidate) => fitsPattern(cell, candidate, clock));
    likeliest = pattern ?? likeliest;
    return pattern !== undefined;
  }

  function classify(cell: string): CellKind {
    if (isMissing(cell)) return 'empty';
    if (!/[\d０-９]/.test(cell)) return 'text';
    if (isNumber(cell)) return 'number';
    if (cell.length > MAX_TIME_LENGTH) return 'text';
    if (given?.kind === 'custom' && !Number.isNaN(parseWrittenTime([cell], given).local)) return 'time';
    if (cell.includes(':') && parseClock(cell, 'colons')) return 'clock';
    if (isDate(cell)) return 'time';
    const start = spanStart(cell);
    const startKind = start === undefined ? 'text' : classify(start);
    if (startKind === 'time' || startKind === 'clock') return startKind;
    return isQuantity(cell) ? 'number' : 'text';
  }

  return (cell) => {
    let kind = known.get(cell);
    if (!kind) known.set(cell, (kind = classify(cell)));
    return kind;
  };
}

export function commonest<Item>(items: readonly Item[]): Item | undefined {
  const counts = new Map<Item, number>();
  let best: Item | undefined;
  let bestCount = 0;
  for (const item of items) {
    const count = (counts.get(item) ?? 0) + 1;
    counts.set(item, count);
    if (count >= bestCount) [best, bestCount] = [item, count];
  }
  return best;
}

/** What most of a column's filled cells are. */
export function columnKind(kinds: readonly (CellKind | undefined)[]): CellKind {
  return commonest(kinds.filter((kind) => kind !== undefined && kind !== 'empty')) ?? 'empty';
}

export function shareOf<Item>(items: readonly Item[], test: (item: Item, index: number) => boolean): number {
  return items.length === 0 ? 0 : items.filter(test).length / items.length;
}

/** A filled record near the start of the file. */
export interface HeadRow {
  cells: string[];
  kinds: CellKind[];
  /** Whether it names columns by years or dates. Its kinds are then all text. */
  namesTimes?: boolean;
  line: number;
  /** Its position in the file. */
  start: number;
}
