import { UsageError } from '../errors';
import { parseSpan } from './duration';

export interface FrameBound {
  /** Negative for PRECEDING, 0 for CURRENT ROW, infinite for UNBOUNDED. */
  distance: number;
  /** A plain number counts rows or, in RANGE, the time column's own unit. */
  unit: 'plain' | 'micros' | 'months';
}

export interface Frame {
  kind: 'rows' | 'range';
  start: FrameBound;
  end: FrameBound;
}

const CURRENT_ROW: FrameBound = { distance: 0, unit: 'plain' };
const KEYWORDS = new Set(['PRECEDING', 'FOLLOWING', 'AND']);

/** The words of a frame clause, read from left to right. */
class Words {
  private readonly words: string[];
  private index = 0;

  constructor(text: string) {
    this.words = text.split(/\s+/).filter(Boolean);
  }

  get next(): string | undefined {
    return this.words[this.index]?.toUpperCase();
  }

  take(): string {
    return this.words[this.index++];
  }

  accept(word: string): boolean {
    if (this.next !== word) return false;
    this.index++;
    return true;
  }

  expect(...choices: string[]): string {
    const choice = choices.find((word) => this.accept(word));
    if (!choice) throw this.unexpected(...choices);
    return choice;
  }

  unexpected(...expected: string[]): UsageError {
    const { words, index } = this;
    return new UsageError(
      { code: 'frameSyntax', text: words.join(' '), found: words[index], place: index + 1, expected },
      'frame',
    );
  }
}

function readDistance(words: Words, kind: Frame['kind']): FrameBound {
  if (kind === 'rows') {
    if (!/^\d+$/.test(words.next ?? '')) throw words.unexpected('a whole number', 'UNBOUNDED', 'CURRENT ROW');
    return { distance: Number(words.take()), unit: 'plain' };
  }
  const isInterval = words.accept('INTERVAL');
  const terms: string[] = [];
  // Numbers, each with the unit after it if there is one.
  while (/^'?\.?\d/.test(words.next ?? '')) {
    const number = words.take();
    const unitFollows = /\d'?$/.test(number) && words.next !== undefined && !KEYWORDS.has(words.next);
    terms.push(unitFollows ? `${number} ${words.take()}` : number);
  }
  if (terms.length === 0) throw words.unexpected('a duration', 'a number', 'UNBOUNDED', 'CURRENT ROW');
  const text = terms.join(' ').replaceAll("'", '');
  if (!isInterval && Number.isFinite(Number(text))) return { distance: Number(text), unit: 'plain' };
  const { micros, months } = parseSpan(text, 'frame');
  return months === 0 ? { distance: micros, unit: 'micros' } : { distance: months, unit: 'months' };
}

function readBound(words: Words, kind: Frame['kind'], unbounded: 'PRECEDING' | 'FOLLOWING'): FrameBound {
  if (words.accept('CURRENT')) {
    words.expect('ROW');
    return CURRENT_ROW;
  }
  if (words.accept('UNBOUNDED')) {
    return { distance: words.expect(unbounded) === 'PRECEDING' ? -Infinity : Infinity, unit: 'plain' };
  }
  const { distance, unit } = readDistance(words, kind);
  return { distance: words.expect('PRECEDING', 'FOLLOWING') === 'PRECEDING' ? -distance || 0 : distance, unit };
}

/** Reads an SQL frame clause, such as `ROWS BETWEEN 2 PRECEDING AND CURRENT ROW`. */
export function parseFrame(text: string): Frame {
  const words = new Words(text);
  const kind = words.expect('ROWS', 'RANGE') === 'ROWS' ? 'rows' : 'range';
  const hasEnd = words.accept('BETWEEN');
  const start = readBound(words, kind, 'PRECEDING');
  if (hasEnd) words.expect('AND');
  const end = hasEnd ? readBound(words, kind, 'FOLLOWING') : CURRENT_ROW;
  if (words.next !== undefined) throw words.unexpected(hasEnd ? 'its end' : 'its end (two bounds need BETWEEN)');

  const backwards =
    start.unit === end.unit ? start.distance > end.distance : Math.sign(start.distance) > Math.sign(end.distance);
  if (backwards) throw new UsageError({ code: 'frameBackwards', text }, 'frame');
  return { kind, start, end };
}
